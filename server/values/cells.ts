/** A cell whose plain value would lose something that the reader of a field needs. */
export type MarkedCell =
  /** `iso` is `YYYY-MM-DD`, with `THH:MM:SS` unless it is midnight. */
  | { readonly kind: 'date'; readonly iso: string }
  /** A time of day or a duration, in days. */
  | { readonly kind: 'time'; readonly days: number }
  /** Shown as a percentage: 0.21 reads 21 %. */
  | { readonly kind: 'percent'; readonly number: number }
  /** Shown with leading zeros: 45 reads 00045. */
  | { readonly kind: 'padded'; readonly number: number; readonly text: string }
  | { readonly kind: 'error'; readonly text: string }
  /** A formula saved without its result. */
  | { readonly kind: 'uncalculated' };

/** A cell as any source gives it: a file, a live sheet or a program. Empty is null. */
export type Cell = string | number | boolean | null | MarkedCell;

/** A cell as we write it. A date is its serial number on the 1900 system. */
export type PlainCell = string | number | boolean | null;

export const SHEET_ROWS = 1_048_576;
export const SHEET_COLUMNS = 16_384;
export const CELL_CHARACTERS = 32_767;

/** Column 0 is `A`. */
export function columnLetters(column: number): string {
  const letter = String.fromCharCode(65 + (column % 26));
  return column < 26 ? letter : columnLetters(Math.floor(column / 26) - 1) + letter;
}

/** Rows count from 1, as users see them, and columns from 0. */
export function cellAddress(row: number, column: number): string {
  return `${columnLetters(column)}${row}`;
}

export function parseCellAddress(address: string): { row: number; column: number } | undefined {
  const [, letters, digits] = /^([A-Z]{1,3})(\d{1,7})$/.exec(address) ?? [];
  if (!letters) return undefined;
  const position = [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0);
  return { row: Number(digits), column: position - 1 };
}

export function isBlank(cell: Cell | undefined): boolean {
  return cell === null || cell === undefined || (typeof cell === 'string' && cell.trim() === '');
}
