// Where the user is, and what they have selected.

import type { LiveSheet } from '../../../server/contract/requests.js';
import { cellAddress } from '../../../server/values/cells.js';
import { indexesUpTo } from '../workbook/blocks.js';
import { liveCell } from '../workbook/edits.js';
import {
  type BoundTable,
  isReadOnly,
  type LayoutOf,
  type SelectedCell,
  WorkbookError,
} from '../workbook/workbook.js';
import { boundTables, storedBindingOf } from './bindings.js';
import { readView } from './grids.js';
import { findPivots } from './pivots.js';
import { writeCells } from './ranges.js';
import { excelCodeOf, type Work } from './session.js';
import {
  bodyOf,
  DETAILS,
  probeDateSystem,
  readRows,
  readShape,
  type Source,
  VALUES,
} from './table-reader.js';

const MOST_CELLS = 5_000_000;
const PLACE = 'rowIndex,columnIndex,rowCount,columnCount';

interface Whereabouts {
  /** The active one's name. */
  readonly sheet: string;
  readonly bound: BoundTable[];
  /** The bound tables of the active sheet. */
  readonly onSheet: BoundTable[];
  /** From 0, in the sheet. */
  readonly within?: { readonly table: BoundTable; readonly row: number; readonly column: number };
}

async function locate(work: Work): Promise<Whereabouts> {
  const bound = await boundTables(work);
  return work.run(async (context) => {
    const sheet = context.workbook.worksheets.getActiveWorksheet().load('name');
    await context.sync();
    const onSheet = bound.filter((table) => table.sheet === sheet.name);
    const place = { sheet: sheet.name, bound, onSheet };
    if (onSheet.length === 0) return place;
    const ranges = onSheet.map(({ id }) => context.workbook.tables.getItem(id).getRange().load(PLACE));
    const selected = context.workbook.getSelectedRange().load('rowIndex,columnIndex');
    try {
      await context.sync();
    } catch (error) {
      // A chart is selected, or several blocks of cells.
      if (excelCodeOf(error) === 'InvalidSelection') return place;
      throw error;
    }
    const { rowIndex: row, columnIndex: column } = selected;
    const holds = ({ rowIndex, rowCount, columnIndex, columnCount }: Excel.Range): boolean =>
      row >= rowIndex &&
      row < rowIndex + rowCount &&
      column >= columnIndex &&
      column < columnIndex + columnCount;
    const table = onSheet[ranges.findIndex(holds)];
    return table ? { ...place, within: { table, row, column } } : place;
  });
}

export async function activeTable(work: Work): Promise<BoundTable | null> {
  const { sheet, bound, onSheet, within } = await locate(work);
  const listings = bound.filter(({ binding }) => isReadOnly(binding));
  if (onSheet.length > 0 || listings.length === 0) return within?.table ?? onSheet[0] ?? null;
  const pivoted = (await findPivots(work)).filter((pivot) => pivot.sheet === sheet).map(({ table }) => table);
  return listings.find(({ binding }) => pivoted.includes(binding.excelTable.toLowerCase())) ?? null;
}

export async function selectedCell(work: Work, layoutOf: LayoutOf): Promise<SelectedCell | null> {
  const { within } = await locate(work);
  if (!within) return null;
  const { table, row, column } = within;
  const view = isReadOnly(table.binding)
    ? undefined
    : await readView(work, table.id, await layoutOf(table.binding));
  const shape = view?.shape ?? (await readShape(work, table.id));
  const index = row - shape.headerRow;
  if (index < 0 || index >= shape.rowCount) return null;
  const [{ values } = { values: [] }] = await readRows(work, bodyOf(table.id, shape), [index], VALUES);
  // A preview's layout cannot be fetched again, so its fields were noted when it was written.
  const noted = view ? undefined : (await storedBindingOf(work, table.id))?.columns;
  const cells = shape.headers.map((header, position) => {
    const placed = view?.columnAt(position);
    const value = view && placed ? view.read(values, placed) : (values[position] ?? null);
    return {
      column: (placed && view?.layout.columns[placed.order]) ?? null,
      field: (placed ?? noted?.find((each) => each.header === header))?.field ?? null,
      value: value === '' ? null : value,
    };
  });
  const cell = cells[column - shape.firstColumn];
  if (!cell) return null;
  return {
    ...cell,
    table,
    address: cellAddress(row + 1, column),
    version: view?.version && view.versionOf(values) ? String(values[view.version.position]) : null,
    row: Object.fromEntries(cells.flatMap(({ field, value }) => (field ? [[field, value]] : []))),
  };
}

export function jumpTo(work: Work, sheetName: string, cell: string): Promise<void> {
  return work.run(async (context) => {
    const sheet = context.workbook.worksheets.getItemOrNullObject(sheetName);
    await context.sync();
    if (sheet.isNullObject) throw new WorkbookError('table-gone', [sheetName]);
    sheet.activate();
    sheet.getRange(cell).select();
    await context.sync();
  });
}

export function writeSelectedCell(work: Work, code: string | number): Promise<void> {
  return work.run(async (context) => {
    writeCells(context.workbook.getSelectedRange().getCell(0, 0), [[code]]);
    await context.sync();
  });
}

export async function readSelection(work: Work): Promise<LiveSheet> {
  const { name, id, top, left, height, width, date1904 } = await work.run(async (context) => {
    const sheet = context.workbook.worksheets.getActiveWorksheet().load('id,name');
    const selected = context.workbook.getSelectedRange().load(PLACE);
    const is1904 = probeDateSystem(context);
    await context.sync();
    const single = selected.rowCount * selected.columnCount === 1;
    // Whole columns may be selected, so only the part that holds something is read.
    const used = (single ? selected.getSurroundingRegion() : selected)
      .getUsedRangeOrNullObject(true)
      .load(PLACE);
    await context.sync();
    if (used.isNullObject) throw new WorkbookError('nothing-selected');
    const { rowIndex, columnIndex, rowCount, columnCount } = used;
    const place = { top: rowIndex, left: columnIndex, height: rowCount, width: columnCount };
    return { name: sheet.name, id: sheet.id, date1904: is1904(), ...place };
  });
  if (height * width > MOST_CELLS) throw new WorkbookError('too-large');
  const source: Source = {
    range: (context) => context.workbook.worksheets.getItem(id).getRangeByIndexes(top, left, height, width),
    width,
  };
  const rows = await readRows(work, source, indexesUpTo(height), DETAILS, (done) =>
    work.report('reading', done, height),
  );
  return {
    name,
    firstColumn: left,
    date1904,
    rows: rows
      .map((row) => ({
        number: top + row.index + 1,
        cells: row.values.map((_, position) => liveCell(row, position)),
      }))
      .filter(({ cells }) => cells.some((cell) => cell !== null)),
  };
}
