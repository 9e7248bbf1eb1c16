// Rows added at the end of a table.

import type { RowWrite } from '../workbook/cell-writes.js';
import type { TableView } from '../workbook/table-view.js';
import type { LiftedFilters } from './filters.js';
import { endingAt, formatColumn, rowsFrom, writeCells } from './ranges.js';
import type { Work } from './session.js';

/** Blank at first: they push down what lies below, and can take their formats before their values. */
function addBlankRows(table: Excel.Table, rows: readonly RowWrite[]): Excel.Range {
  const blanks = rows.map((cells) => cells.map(() => null));
  table.rows.add(-1, blanks as unknown as string[][]);
  return lastRows(table, rows.length);
}

function lastRows(table: Excel.Table, count: number): Excel.Range {
  return endingAt(table.getDataBodyRange().getLastRow(), count);
}

/** Call the result after the next sync. */
function watchColumns(table: Excel.Table, { shape }: TableView): () => boolean {
  const header = table.getHeaderRowRange().load('values');
  return () => JSON.stringify(header.values[0]?.map(String)) === JSON.stringify(shape.headers);
}

/** False, with nothing added, if the columns are no longer where `view` has them. */
export async function appendRows(
  work: Work,
  tableId: string,
  filters: LiftedFilters,
  rows: readonly RowWrite[],
  view: TableView,
): Promise<boolean> {
  const outcome = await work.run(async (context) => {
    const table = context.workbook.tables.getItem(tableId);
    const liftFilters = filters.watch(table);
    const sameBefore = watchColumns(table, view);
    const body = table.getDataBodyRange().load('rowCount');
    await context.sync();
    if (!sameBefore()) return 'skipped';

    liftFilters();
    const sameThen = watchColumns(table, view);
    const range = addBlankRows(table, rows);
    for (const column of view.columns) formatColumn(range, column.position, column);
    writeCells(range, rows, true);
    try {
      await context.sync();
      return sameThen() ? 'added' : 'misplaced';
    } catch (error) {
      const sameAfter = watchColumns(table, view);
      const after = table.getDataBodyRange().load('rowCount');
      const tail = rowsFrom(after, body.rowCount, rows.length).load('values');
      await context.sync();
      const grew = after.rowCount === body.rowCount + rows.length;
      if (grew && tail.values.every((cells) => view.isEmpty(cells)))
        lastRows(table, rows.length).delete('Up');
      await context.sync();
      if (sameAfter()) throw error;
      return 'skipped';
    }
  });
  if (outcome === 'misplaced') {
    await work.uncancellable.run(async (context) => {
      lastRows(context.workbook.tables.getItem(tableId), rows.length).delete('Up');
      await context.sync();
    });
  }
  return outcome === 'added';
}

/** Gives back rows that were removed just as the user touched them. */
export function restoreRows(
  work: Work,
  tableId: string,
  filters: LiftedFilters,
  rows: readonly RowWrite[],
): Promise<void> {
  return work.run(async (context) => {
    const table = context.workbook.tables.getItem(tableId);
    const liftFilters = filters.watch(table);
    await context.sync();
    liftFilters();
    writeCells(addBlankRows(table, rows), rows);
    await context.sync();
  });
}
