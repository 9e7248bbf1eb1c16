// The rows of a bound table that the user can see, so that an action never reaches what a filter hides.

import type { SheetLayout } from '../../../server/contract/sheets.js';
import { batchesOf } from '../../../server/values/batches.js';
import { type BoundTable, type RowScope, WorkbookError } from '../workbook/workbook.js';
import { readView } from './grids.js';
import { rowsFrom } from './ranges.js';
import { excelCodeOf, type Work } from './session.js';
import { bodyOf, readRows, type Source, VALUES } from './table-reader.js';

interface Run {
  readonly first: number;
  readonly count: number;
}

const PARTS = 16;

function partsOf({ first, count }: Run): Run[] {
  const size = Math.ceil(count / PARTS);
  return Array.from({ length: Math.ceil(count / size) }, (_, part) => ({
    first: first + part * size,
    count: Math.min(size, count - part * size),
  }));
}

/** Excel answers null for a run that is hidden in part, which is then asked about in pieces. */
async function visibleIn(work: Work, body: Source, runs: readonly Run[]): Promise<number[]> {
  const found: number[][] = [];
  for (const batch of batchesOf(runs)) {
    const hidden = await work.run(async (context) => {
      const range = body.range(context);
      const asked = batch.map(({ first, count }) => rowsFrom(range, first, count).load('rowHidden'));
      await context.sync();
      return asked.map(({ rowHidden }): boolean | null => rowHidden);
    });
    for (const [position, { first, count }] of batch.entries())
      if (hidden[position] === false)
        found.push(Array.from({ length: count }, (_, offset) => first + offset));
    const mixed = batch.filter(({ count }, position) => hidden[position] === null && count > 1);
    found.push(await visibleIn(work, body, mixed.flatMap(partsOf)));
  }
  return found.flat().sort((a, b) => a - b);
}

function selectedRun(work: Work, sheet: string, top: number, rowCount: number): Promise<Run> {
  return work.run(async (context) => {
    const active = context.workbook.worksheets.getActiveWorksheet().load('name');
    const selected = context.workbook.getSelectedRange().load('rowIndex,rowCount');
    try {
      await context.sync();
    } catch (error) {
      throw excelCodeOf(error) === 'InvalidSelection' ? new WorkbookError('nothing-selected') : error;
    }
    const first = Math.max(0, selected.rowIndex - top);
    const end = Math.min(rowCount, selected.rowIndex + selected.rowCount - top);
    return { first, count: active.name === sheet ? end - first : 0 };
  });
}

export async function visibleRows(
  work: Work,
  { id }: BoundTable,
  layout: SheetLayout,
  { within, fields }: RowScope,
): Promise<Record<string, string>[]> {
  const view = await readView(work, id, layout);
  const { shape } = view;
  const body = bodyOf(id, shape);
  const run =
    within === 'table'
      ? { first: 0, count: shape.rowCount }
      : await selectedRun(work, shape.sheet, shape.headerRow, shape.rowCount);
  const indexes = await visibleIn(work, body, run.count > 0 ? [run] : []);
  const rows = indexes.map((): Record<string, string> => ({}));
  for (const field of fields) {
    const position = shape.headers.findIndex((_, at) => view.columnAt(at)?.field === field);
    if (position < 0) continue;
    const column: Source = { range: (context) => body.range(context).getColumn(position), width: 1 };
    for (const [at, { values }] of (await readRows(work, column, indexes, VALUES)).entries())
      Object.assign(rows[at] ?? {}, { [field]: String(values[0] ?? '').trim() });
  }
  return rows;
}
