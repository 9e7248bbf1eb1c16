// Which rows of a table go to the server, and in what form.

import type { LiveCell, LiveSheet } from '../../../server/contract/requests.js';
import type { PlainCell } from '../../../server/values/cells.js';
import { paced } from './pace.js';
import type { TableView } from './table-view.js';

/** A row with what tells a date from a number, and an error from text. */
export interface DetailedRow {
  /** From 0, in the body or the range that was read. */
  readonly index: number;
  readonly values: readonly PlainCell[];
  readonly formats: readonly string[];
  readonly errors: readonly boolean[];
}

export interface RowsToSend {
  readonly edited: ReadonlySet<number>;
  /** The edited rows and those that they cannot be understood without, in order. */
  readonly sent: readonly number[];
}

export async function rowsToSend(
  view: TableView,
  rows: readonly (readonly PlainCell[])[],
): Promise<RowsToSend> {
  const edited = new Set<number>();
  await paced(rows, (cells, index) => {
    if (view.isEdited(cells)) edited.add(index);
  });
  if (edited.size === 0) return { edited, sent: [] };
  // A row with no identity goes on from the one above, so it takes that one's.
  let above = '';
  const identities: (string | null)[] = [];
  await paced(rows, (cells, index) => {
    const counts = edited.has(index) || !view.isEmpty(cells);
    if (counts) above = view.identityOf(cells) ?? above;
    identities.push(counts ? above : null);
  });
  const wanted = new Set([...edited].map((index) => identities[index]));
  return { edited, sent: identities.flatMap((identity, index) => (wanted.has(identity) ? index : [])) };
}

export function liveCell({ values, formats, errors }: DetailedRow, position: number): LiveCell {
  const value = values[position] ?? '';
  const format = formats[position] ?? 'General';
  if (errors[position]) return { error: String(value) };
  if (typeof value === 'number' && format !== 'General') return { number: value, format };
  return value === '' ? null : value;
}

/** The user's own columns, and our notes, go blank. */
export function liveSheetOf(view: TableView, rows: readonly DetailedRow[]): LiveSheet {
  const { sheet, headerRow, firstColumn, headers, date1904 } = view.shape;
  const columns = headers.map((_, position) => view.columnAt(position));
  return {
    name: sheet,
    table: view.layout.binding.table,
    firstColumn,
    date1904,
    rows: [
      { number: headerRow, cells: columns.map((column) => column?.header ?? null) },
      ...rows.map((row) => ({
        number: view.rowNumber(row.index),
        cells: columns.map((column) =>
          column && column.role !== 'status' ? liveCell(row, column.position) : null,
        ),
      })),
    ],
  };
}
