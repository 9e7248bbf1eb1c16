// Reads a table's place and its body, hidden and filtered rows included.

import type { PlainCell } from '../../../server/values/cells.js';
import { serialFromDate } from '../../../server/values/dates.js';
import { indexesUpTo, RANGE_BYTES, runsOf } from '../workbook/blocks.js';
import type { DetailedRow } from '../workbook/edits.js';
import { type SheetRow, sheetRow } from '../workbook/sheet-rows.js';
import type { TableShape } from '../workbook/table-view.js';
import { WorkbookError } from '../workbook/workbook.js';
import { rowsFrom } from './ranges.js';
import type { Work } from './session.js';

const BYTES_A_READ_CELL = 14;

/** Call the result after the next sync. Only a preview API names the date system, so ask for a date. */
export function probeDateSystem(context: Excel.RequestContext): () => boolean {
  const probe = context.workbook.functions.date(2000, 1, 1).load('value');
  return () => probe.value !== serialFromDate('2000-01-01');
}

export function readShape(work: Work, tableId: string): Promise<TableShape> {
  return work.run(async (context) => {
    const table = context.workbook.tables.getItemOrNullObject(tableId).load('showHeaders');
    await context.sync();
    if (table.isNullObject) throw new WorkbookError('table-gone');
    if (!table.showHeaders) throw new WorkbookError('headers-hidden');
    const sheet = table.worksheet.load('name');
    const header = table.getHeaderRowRange().load('rowIndex,columnIndex,values');
    const body = table.getDataBodyRange().load('rowCount');
    const is1904 = probeDateSystem(context);
    await context.sync();
    return {
      sheet: sheet.name,
      headerRow: header.rowIndex + 1,
      firstColumn: header.columnIndex,
      headers: (header.values[0] ?? []).map(String),
      rowCount: body.rowCount,
      date1904: is1904(),
    };
  });
}

/** Which properties of a range to load, and what to make of each of its rows. */
export interface Reading<Row> {
  readonly properties: readonly string[];
  readonly rowOf: (range: Excel.Range, offset: number, index: number) => Row;
}

export const VALUES: Reading<{ readonly values: PlainCell[] }> = {
  properties: ['values'],
  rowOf: (range, offset) => ({ values: range.values[offset] ?? [] }),
};

export const FORMULAS: Reading<SheetRow> = {
  properties: ['values', 'formulas'],
  rowOf: (range, offset, index) => sheetRow(index, range.values[offset] ?? [], range.formulas[offset] ?? []),
};

export const DETAILS: Reading<DetailedRow> = {
  properties: ['values', 'numberFormat', 'valueTypes'],
  rowOf: (range, offset, index) => ({
    index,
    values: range.values[offset] ?? [],
    formats: range.numberFormat[offset] ?? [],
    errors: (range.valueTypes[offset] ?? []).map((type) => type === 'Error'),
  }),
};

/** Call the result after the next sync. */
export function loadRows<Row>(
  rangeOf: (first: number, count: number) => Excel.Range,
  indexes: readonly number[],
  { properties, rowOf }: Reading<Row>,
): () => Row[] {
  const runs = runsOf(indexes, (index) => index).map(({ first, items }) => ({
    items,
    range: rangeOf(first, items.length).load([...properties]),
  }));
  return () => runs.flatMap(({ items, range }) => items.map((index, offset) => rowOf(range, offset, index)));
}

export interface Source {
  readonly range: (context: Excel.RequestContext) => Excel.Range;
  readonly width: number;
}

export function bodyOf(tableId: string, { headers }: TableShape): Source {
  return {
    range: (context) => context.workbook.tables.getItem(tableId).getDataBodyRange(),
    width: headers.length,
  };
}

export async function readRows<Row>(
  work: Work,
  source: Source,
  indexes: readonly number[],
  reading: Reading<Row>,
  onBlock?: (done: number) => void,
): Promise<Row[]> {
  const rows: Row[] = [];
  const rowBytes = source.width * reading.properties.length * BYTES_A_READ_CELL;
  await work.blocks.each(
    indexes,
    (index, previous) => rowBytes + (previous === index - 1 ? 0 : RANGE_BYTES),
    async (block) => {
      const read = await work.run(async (context) => {
        const range = source.range(context);
        const loaded = loadRows((first, count) => rowsFrom(range, first, count), block, reading);
        await context.sync();
        return loaded();
      });
      for (const row of read) rows.push(row);
      onBlock?.(rows.length);
    },
  );
  return rows;
}

export async function readColumn(
  work: Work,
  tableId: string,
  shape: TableShape,
  position: number,
): Promise<PlainCell[]> {
  const range: Source['range'] = (context) => bodyOf(tableId, shape).range(context).getColumn(position);
  const rows = await readRows(work, { range, width: 3 }, indexesUpTo(shape.rowCount), VALUES);
  return rows.map(({ values }) => values[0] ?? '');
}

export function readBody<Row>(
  work: Work,
  tableId: string,
  shape: TableShape,
  reading: Reading<Row>,
): Promise<Row[]> {
  const report = (done: number): void => work.report('reading', done, shape.rowCount);
  return readRows(work, bodyOf(tableId, shape), indexesUpTo(shape.rowCount), reading, report);
}
