// An Excel table as the user has left it, seen through the layout that it was pulled with.

import type { SheetColumn, SheetLayout } from '../../../server/contract/sheets.js';
import { isBlank, type PlainCell } from '../../../server/values/cells.js';
import { DAYS_FROM_1900_TO_1904 } from '../../../server/values/dates.js';
import { parseRowVersion, type RowVersion, rowPrint, sealer } from '../../../server/values/row-version.js';
import { cleanText, foldCode, foldName } from '../../../server/values/text.js';
import type { KnownColumn } from './bindings.js';
import { WorkbookError } from './workbook.js';

export interface TableShape {
  readonly sheet: string;
  /** As users count, from 1. */
  readonly headerRow: number;
  /** 0 is A. */
  readonly firstColumn: number;
  readonly headers: readonly string[];
  /** Of the body, which has a blank row even when the table is empty. */
  readonly rowCount: number;
  readonly date1904: boolean;
}

/** A layout column that the table has. */
export interface PlacedColumn extends SheetColumn {
  /** Among the table's columns. */
  readonly position: number;
  /** Among the layout's; -1 for a grid's column that the layout no longer has. */
  readonly order: number;
}

export function sameCell(a: PlainCell | undefined, b: PlainCell | undefined): boolean {
  return a === b || String(a ?? '') === String(b ?? '');
}

/** Moves a layout column's number between the workbook's date system and the 1900 one. */
export function shiftDate(cell: PlainCell, column: SheetColumn, days: number): PlainCell {
  return column.type === 'date' && typeof cell === 'number' ? cell + days : cell;
}

const GONE_COLUMN = {
  role: 'editable',
  type: 'number',
  format: 'General',
  width: 0,
  identifies: false,
  required: false,
  hint: '',
  list: null,
  references: null,
  order: -1,
} as const;

function placeColumns(
  layout: SheetLayout,
  headers: readonly string[],
  known: readonly KnownColumn[],
): PlacedColumn[] {
  const placed = new Map<number, PlacedColumn>();
  // First, since a title that the sheet still shows may by now be another list's.
  for (const { field, header } of known) {
    const position = headers.findIndex((each, at) => !placed.has(at) && foldName(each) === foldName(header));
    const order = layout.columns.findIndex((column) => column.field === field);
    const column = layout.columns[order];
    if (position >= 0)
      placed.set(
        position,
        column ? { ...column, position, order } : { ...GONE_COLUMN, field, header, position },
      );
  }
  const spellings: ((column: SheetColumn, header: string) => boolean)[] = [
    (column, header) => header === column.header || header === column.field,
    // Folded, `_version` would be taken for a user's "Versión".
    (column, header) => column.role !== 'version' && foldName(header) === foldName(column.header),
  ];
  for (const matches of spellings) {
    for (const [order, column] of layout.columns.entries()) {
      if ([...placed.values()].some((each) => each.order === order)) continue;
      const position = headers.findIndex((header, index) => !placed.has(index) && matches(column, header));
      if (position >= 0) placed.set(position, { ...column, position, order });
    }
  }
  return [...placed.values()].sort((a, b) => a.order - b.order);
}

export class TableView {
  readonly layout: SheetLayout;
  readonly shape: TableShape;
  readonly columns: readonly PlacedColumn[];
  /** Those that the user removed or retitled. */
  readonly missing: readonly SheetColumn[];
  /** For a grid: the columns that its prints are made of. */
  readonly known: readonly KnownColumn[] | undefined;
  /** A grid's columns that the server no longer has, and those that the sheet has never had. */
  readonly gone: readonly PlacedColumn[];
  readonly newcomers: readonly SheetColumn[];
  readonly status: PlacedColumn | undefined;
  readonly version: PlacedColumn | undefined;
  readonly #action: PlacedColumn | undefined;
  /** In the order of the print, with a gap for each that was removed. */
  readonly #editable: readonly (PlacedColumn | undefined)[];
  readonly #lag: number;
  readonly #seal: ReturnType<typeof sealer>;

  constructor(layout: SheetLayout, shape: TableShape, known?: readonly KnownColumn[]) {
    this.layout = layout;
    this.shape = shape;
    this.known = known;
    const all = placeColumns(layout, shape.headers, known ?? []);
    this.columns = all.filter(({ order }) => order >= 0);
    this.gone = all.filter(({ order }) => order < 0);
    const placed = (column: KnownColumn): PlacedColumn | undefined =>
      this.columns.find(({ field }) => field === column.field) ??
      this.gone.find(({ field, header }) => field === column.field && header === column.header);
    const printed = known ?? layout.columns.filter(({ role }) => role === 'editable');
    const absent = layout.columns.filter((column) => !placed(column));
    this.newcomers = absent.filter(
      ({ role, identifies, field }) =>
        role === 'editable' && !identifies && !printed.some((each) => each.field === field),
    );
    this.missing = absent.filter((column) => !this.newcomers.includes(column));
    this.#editable = printed.map(placed);
    this.#action = this.columns.find(({ role }) => role === 'action');
    this.status = this.columns.find(({ role }) => role === 'status');
    this.version = this.columns.find(({ role }) => role === 'version');
    this.#seal = sealer(layout.sealScope ?? '');
    this.#lag = shape.date1904 ? DAYS_FROM_1900_TO_1904 : 0;
  }

  /** Without its versions every row would pass for typed, and overwrite other people's changes. */
  demandKeys(): this {
    const lacking = this.missing.filter(({ identifies, role }) => identifies || role === 'version');
    if (lacking.length === 0) return this;
    throw new WorkbookError(
      'columns-missing',
      lacking.map(({ header }) => header),
    );
  }

  columnAt(position: number): PlacedColumn | undefined {
    return this.columns.find((column) => column.position === position);
  }

  rowNumber(index: number): number {
    return this.shape.headerRow + 1 + index;
  }

  /** A cell as the server would have written it. */
  read(cells: readonly PlainCell[], column: PlacedColumn): PlainCell {
    const cell = shiftDate(cells[column.position] ?? null, column, this.#lag);
    // A formula's result may carry binary noise past the fifteen digits that Excel shows.
    return typeof cell === 'number' && !Number.isInteger(cell) ? Number(cell.toPrecision(15)) : cell;
  }

  /** A cell of a pulled row as this workbook holds it. */
  forSheet(pulled: readonly PlainCell[], column: PlacedColumn): PlainCell {
    return shiftDate(pulled[column.order] ?? null, column, -this.#lag);
  }

  /** A row pasted from another company's sheet counts as typed: its version names a stranger. */
  versionOf(cells: readonly PlainCell[]): RowVersion | undefined {
    const version = this.version && parseRowVersion(String(cells[this.version.position] ?? ''));
    return version && version.seal === this.#seal(version.record, version.changeset) ? version : undefined;
  }

  /** The print that a pulled row has here, where a removed column counts as empty and a gone one keeps its `cells`. */
  printOfPulled(pulled: readonly PlainCell[], cells: readonly PlainCell[] = []): string {
    const cellOf = (column: PlacedColumn): PlainCell =>
      column.order < 0 ? this.read(cells, column) : (pulled[column.order] ?? null);
    return rowPrint(this.#editable.map((column) => (column ? cellOf(column) : null)));
  }

  isEmpty(cells: readonly PlainCell[]): boolean {
    return [...this.#editable, this.#action].every((column) => !column || isBlank(cells[column.position]));
  }

  isEdited(cells: readonly PlainCell[]): boolean {
    const version = this.versionOf(cells);
    if (!version) return !this.isEmpty(cells);
    if (this.#action && !isBlank(cells[this.#action.position])) return true;
    const printed = this.#editable.map((column) => (column ? this.read(cells, column) : null));
    while (version.print !== rowPrint(printed)) {
      // A grid's row may have been printed before its last columns were added.
      if (!this.known || printed.length === 0 || !isBlank(printed.pop())) return true;
    }
    return false;
  }

  /** What the rows of one record or document share. Null if those cells are blank. */
  identityOf(cells: readonly PlainCell[]): string | null {
    const parts = this.columns.filter(({ identifies }) => identifies).map(({ position }) => cells[position]);
    if (parts.every(isBlank)) return null;
    return JSON.stringify(parts.map((part) => foldCode(cleanText(String(part ?? '')))));
  }
}
