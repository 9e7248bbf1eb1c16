// Sees a table through its layout, and keeps a grid's columns in step with the server's.

import type { SheetColumn, SheetLayout } from '../../../server/contract/sheets.js';
import type { KnownColumn } from '../workbook/bindings.js';
import { indexesUpTo } from '../workbook/blocks.js';
import { inferColumns, planColumns, reconcile } from '../workbook/grid-columns.js';
import { type TableShape, TableView } from '../workbook/table-view.js';
import { WorkbookError } from '../workbook/workbook.js';
import { amendBinding, storedBindingOf } from './bindings.js';
import { dressHeader } from './looks.js';
import { formatColumn, writeCells } from './ranges.js';
import type { Work } from './session.js';
import { bodyOf, readRows, readShape, VALUES } from './table-reader.js';

const SAMPLE_ROWS = 200;

export async function readView(work: Work, tableId: string, layout: SheetLayout): Promise<TableView> {
  const shape = await readShape(work, tableId);
  if (layout.binding.view !== 'grid') return new TableView(layout, shape);
  return new TableView(
    layout,
    shape,
    reconcile(await knownColumns(work, tableId, layout, shape), layout, shape),
  );
}

async function knownColumns(
  work: Work,
  tableId: string,
  layout: SheetLayout,
  shape: TableShape,
): Promise<readonly KnownColumn[]> {
  const noted = (await storedBindingOf(work, tableId))?.columns;
  if (noted) return noted;
  const indexes = indexesUpTo(Math.min(SAMPLE_ROWS, shape.rowCount));
  const rows = await readRows(work, bodyOf(tableId, shape), indexes, VALUES);
  const columns = inferColumns(
    layout,
    shape,
    rows.map(({ values }) => values),
  );
  await amendBinding(work, tableId, { columns });
  return columns;
}

/** Retitles and adds columns, and returns the headers added. No row looks edited for it. */
export async function updateGridColumns(work: Work, tableId: string, layout: SheetLayout): Promise<string[]> {
  const view = (await readView(work, tableId, layout)).demandKeys();
  const { retitled, added, position } = planColumns(view);
  const titles = new Map(retitled.map(({ field, header }) => [field, header]));
  const columns = (view.known ?? []).map(({ field, header }) => ({
    field,
    header: titles.get(field) ?? header,
  }));
  work.signal?.throwIfAborted();
  // The note must follow the headers, whatever the user cancels.
  const steady = work.uncancellable;
  if (retitled.length > 0) {
    await steady.run(async (context) => {
      const row = context.workbook.tables.getItem(tableId).getHeaderRowRange().load('values');
      await context.sync();
      if (JSON.stringify(row.values[0]?.map(String)) !== JSON.stringify(view.shape.headers))
        throw new WorkbookError('sheet-changing');
      for (const each of retitled) writeCells(row.getColumn(each.position), [[each.header]]);
      await context.sync();
    });
  }
  const headers: string[] = [];
  try {
    for (const column of added) {
      await addColumn(steady, tableId, column, position + headers.length);
      columns.push({ field: column.field, header: column.header });
      headers.push(column.header);
    }
  } catch (error) {
    // With no room to its right, the grid goes on with the columns that it has.
    if (!(error instanceof WorkbookError && error.code === 'no-room')) throw error;
  } finally {
    await amendBinding(steady, tableId, { columns });
  }
  return headers;
}

function addColumn(work: Work, tableId: string, column: SheetColumn, position: number): Promise<void> {
  return work.run(async (context) => {
    const table = context.workbook.tables.getItem(tableId);
    const header = table.columns.add(position).getHeaderRowRange();
    writeCells(header, [[column.header]]);
    dressHeader(header, column);
    formatColumn(table.getDataBodyRange(), position, column);
    await context.sync();
  });
}
