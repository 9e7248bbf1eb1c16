// An Excel table as the user has left it, seen through the layout that it was pulled with.

import type { SheetColumn, SheetLayout } from '../../../server/contract/sheets.js';
import type { PlainCell } from '../../../server/values/cells.js';
import { DAYS_FROM_1900_TO_1904 } from '../../../server/values/dates.js';
import { parseRowVersion, type RowVersion, rowPrint } from '../../../server/values/row-version.js';
import { cleanText, foldCode, foldName } from '../../../server/values/text.js';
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
  /** Among the layout's. */
  readonly order: number;
}

export function isBlank(cell: PlainCell | undefined): boolean {
  return cell === null || cell === undefined || (typeof cell === 'string' && cell.trim() === '');
}

export function sameCell(a: PlainCell | undefined, b: PlainCell | undefined): boolean {
  return a === b || String(a ?? '') === String(b ?? '');
}

/** Moves a layout column's number between the workbook's date system and the 1900 one. */
export function shiftDate(cell: PlainCell, column: SheetColumn, days: number): PlainCell {
  return column.type === 'date' && typeof cell === 'number' ? cell + days : cell;
}

function placeColumns(layout: SheetLayout, headers: readonly string[]): PlacedColumn[] {
  const placed = new Map<number, PlacedColumn>();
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
  readonly missing: readonly SheetColumn[];
  readonly status: PlacedColumn | undefined;
  readonly version: PlacedColumn | undefined;
  readonly #action: PlacedColumn | undefined;
  /** In the layout's order, with a gap for each that was removed. */
  readonly #editable: readonly (PlacedColumn | undefined)[];
  readonly #lag: number;

  constructor(layout: SheetLayout, shape: TableShape) {
    this.layout = layout;
    this.shape = shape;
    this.columns = placeColumns(layout, shape.headers);
    const placed = (column: SheetColumn): PlacedColumn | undefined =>
      this.columns.find(({ field }) => field === column.field);
    this.missing = layout.columns.filter((column) => !placed(column));
    this.#editable = layout.columns.filter(({ role }) => role === 'editable').map(placed);
    this.#action = this.columns.find(({ role }) => role === 'action');
    this.status = this.columns.find(({ role }) => role === 'status');
    this.version = this.columns.find(({ role }) => role === 'version');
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

  versionOf(cells: readonly PlainCell[]): RowVersion | undefined {
    return this.version && parseRowVersion(String(cells[this.version.position] ?? ''));
  }

  /** The print that a pulled row has here, where a removed column counts as empty. */
  printOfPulled(pulled: readonly PlainCell[]): string {
    return rowPrint(this.#editable.map((column) => (column ? (pulled[column.order] ?? null) : null)));
  }

  isEmpty(cells: readonly PlainCell[]): boolean {
    return [...this.#editable, this.#action].every((column) => !column || isBlank(cells[column.position]));
  }

  isEdited(cells: readonly PlainCell[]): boolean {
    const version = this.versionOf(cells);
    if (!version) return !this.isEmpty(cells);
    if (this.#action && !isBlank(cells[this.#action.position])) return true;
    return (
      version.print !== rowPrint(this.#editable.map((column) => (column ? this.read(cells, column) : null)))
    );
  }

  /** What the rows of one record or document share. Null if those cells are blank. */
  identityOf(cells: readonly PlainCell[]): string | null {
    const parts = this.columns.filter(({ identifies }) => identifies).map(({ position }) => cells[position]);
    if (parts.every(isBlank)) return null;
    return JSON.stringify(parts.map((part) => foldCode(cleanText(String(part ?? '')))));
  }
}
