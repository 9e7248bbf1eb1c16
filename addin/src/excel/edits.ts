// Reads a table at one moment, although it takes several calls and the user may sort between them.

import type { LiveSheet } from '../../../server/contract/requests.js';
import type { SheetLayout } from '../../../server/contract/sheets.js';
import type { PlainCell } from '../../../server/values/cells.js';
import { liveSheetOf, rowsToSend } from '../workbook/edits.js';
import type { TableView } from '../workbook/table-view.js';
import { type BoundTable, type Edits, isReadOnly, WorkbookError } from '../workbook/workbook.js';
import { readView } from './grids.js';
import type { Work } from './session.js';
import {
  bodyOf,
  DETAILS,
  type Reading,
  readBody,
  readColumn,
  readRows,
  readShape,
  VALUES,
} from './table-reader.js';

const ATTEMPTS = 3;

export interface Snapshot<Row> {
  readonly view: TableView;
  readonly rows: Row[];
  readonly edited: ReadonlySet<number>;
  readonly sheet: LiveSheet;
}

export async function takeSnapshot<Row extends { readonly values: readonly PlainCell[] }>(
  work: Work,
  tableId: string,
  layout: SheetLayout,
  reading: Reading<Row>,
): Promise<Snapshot<Row>> {
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const view = (await readView(work, tableId, layout)).demandKeys();
    const { shape } = view;
    const position = view.version?.position ?? 0;
    const rows = await readBody(work, tableId, shape, reading);
    const { edited, sent } = await rowsToSend(
      view,
      rows.map(({ values }) => values),
    );
    // Formats weigh as much as values, so they are read only for the rows that are sent.
    const detailed = await readRows(work, bodyOf(tableId, shape), sent, DETAILS);
    const same = (index: number, at: number, cell: PlainCell | undefined): boolean =>
      rows[index]?.values[at] === cell;
    const steady =
      detailed.every(({ index, values }) => values.every((cell, at) => same(index, at, cell))) &&
      JSON.stringify(await readShape(work, tableId)) === JSON.stringify(shape) &&
      (await readColumn(work, tableId, shape, position)).every((cell, index) => same(index, position, cell));
    if (steady) return { view, rows, edited, sheet: liveSheetOf(view, detailed) };
  }
  throw new WorkbookError('sheet-changing');
}

export async function readEdits(
  work: Work,
  { id, binding }: BoundTable,
  layout: SheetLayout,
): Promise<Edits> {
  if (isReadOnly(binding)) {
    const view = await readView(work, id, layout);
    const totalRows = view.shape.rowCount;
    return { sheet: liveSheetOf(view, []), editedRows: 0, totalRows, missingColumns: [], goneColumns: [] };
  }
  const { view, rows, edited, sheet } = await takeSnapshot(work, id, layout, VALUES);
  return {
    sheet,
    editedRows: edited.size,
    totalRows: rows.filter(({ values }) => !view.isEmpty(values)).length,
    missingColumns: view.missing.filter(({ role }) => role === 'editable').map(({ header }) => header),
    goneColumns: view.gone.map(({ header }) => header),
  };
}
