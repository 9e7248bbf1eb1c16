// A grid's columns are records, such as price lists, which come, go and change name after a pull.
// So the workbook notes the columns that its rows' prints were made of, and only ever adds to them.

import type { SheetColumn, SheetLayout } from '../../../server/contract/sheets.js';
import type { PlainCell } from '../../../server/values/cells.js';
import { foldName } from '../../../server/values/text.js';
import type { KnownColumn } from './bindings.js';
import { type TableShape, TableView } from './table-view.js';

function editable({ columns }: SheetLayout): SheetColumn[] {
  return columns.filter(({ role }) => role === 'editable');
}

/** Follows a record whose code has changed, and takes in the new ones that have a column by now. */
export function reconcile(
  known: readonly KnownColumn[],
  layout: SheetLayout,
  shape: TableShape,
): KnownColumn[] {
  const columns = editable(layout);
  const newcomers = columns.filter(({ field }) => !known.some((each) => each.field === field));
  const followed = known.map((each) => {
    if (columns.some(({ field }) => field === each.field)) return each;
    return { ...each, field: newcomers.find(({ header }) => header === each.header)?.field ?? each.field };
  });
  const added = new TableView(layout, shape, followed).columns
    .filter(({ role, field }) => role === 'editable' && !followed.some((each) => each.field === field))
    .map(({ field, position }) => ({ field, header: shape.headers[position] ?? '' }));
  return [...followed, ...added];
}

/** For a grid that the server wrote, which has no note yet: the reading that most of these rows bear out. */
export function inferColumns(
  layout: SheetLayout,
  shape: TableShape,
  rows: readonly (readonly PlainCell[])[],
): KnownColumn[] {
  const plain = new TableView(layout, shape);
  const asTheyLie = shape.headers
    .slice(0, (plain.status ?? plain.version)?.position)
    .flatMap((header, position) => {
      const { field = '', role = 'editable' } = plain.columnAt(position) ?? {};
      return role === 'editable' ? { field, header } : [];
    });
  const asLaidOut = plain.columns
    .filter(({ role }) => role === 'editable')
    .map(({ field, header }) => ({ field, header }));
  const edits = (known: readonly KnownColumn[]): number => {
    const view = new TableView(layout, shape, known);
    return rows.filter((cells) => view.isEdited(cells)).length;
  };
  return edits(asLaidOut) < edits(asTheyLie) ? asLaidOut : asTheyLie;
}

export interface ColumnChanges {
  /** To be made in this order. */
  readonly retitled: { readonly field: string; readonly position: number; readonly header: string }[];
  readonly added: SheetColumn[];
  /** Where the first of `added` goes. */
  readonly position: number;
}

export function planColumns(view: TableView): ColumnChanges {
  const headers = [...view.shape.headers];
  // A table cannot have a header twice. The field's name stands in while another column has the title.
  const titleFor = ({ header, field }: SheetColumn, position?: number): string =>
    headers.some((each, at) => at !== position && foldName(each) === foldName(header)) ? field : header;
  const placed = view.columns.filter(({ role }) => role === 'editable');
  const retitled: ColumnChanges['retitled'] = [];
  // Twice over, for two that have exchanged their names.
  for (const column of [...placed, ...placed].filter(({ identifies }) => !identifies)) {
    const { field, position } = column;
    const header = titleFor(column, position);
    if (header !== headers[position]) retitled.push({ field, position, header });
    headers[position] = header;
  }
  const last = Math.max(
    ...view.columns
      .filter(({ role }) => role === 'editable' || role === 'read-only')
      .map(({ position }) => position),
  );
  return {
    retitled,
    added: view.newcomers.map((column) => ({ ...column, header: titleFor(column) })),
    position: last + 1,
  };
}
