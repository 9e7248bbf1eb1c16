// Excel parses every string that an add-in writes. This is how text gets past that unchanged.

import type { PlainCell } from '../../../server/values/cells.js';

/** Null empties the cell, and undefined leaves it alone. */
export type CellWrite = PlainCell | { readonly formula: string } | undefined;
export type RowWrite = readonly CellWrite[];

/** Three assignments, in this order. In each, null leaves a cell alone; a null grid is skipped. */
export interface Assignments {
  readonly formatsBefore: (string | null)[][] | null;
  readonly values: PlainCell[][];
  readonly formatsAfter: (string | null)[][] | null;
}

const TEXT = '@';

// Whether a text format stops these is not documented. An apostrophe in a General cell does.
function needsApostrophe(cell: CellWrite): cell is string {
  return typeof cell === 'string' && /^\s*[=+\-'@]/.test(cell);
}

function assigned(cell: CellWrite): PlainCell {
  if (cell === undefined) return null;
  if (cell === null) return '';
  if (typeof cell === 'object') return cell.formula;
  return needsApostrophe(cell) ? `'${cell}` : cell;
}

function formats(
  rows: readonly RowWrite[],
  formatOf: (cell: CellWrite) => string | null,
): (string | null)[][] | null {
  const grid = rows.map((cells) => Array.from(cells, formatOf));
  return grid.some((cells) => cells.some((format) => format !== null)) ? grid : null;
}

/** `formatted` says that the cells which take text are known to have the text format. */
export function assignmentsFor(rows: readonly RowWrite[], formatted: boolean): Assignments {
  return {
    formatsBefore: formats(rows, (cell) => {
      if (needsApostrophe(cell) || (typeof cell === 'object' && cell !== null)) return 'General';
      return typeof cell === 'string' && cell !== '' && !formatted ? TEXT : null;
    }),
    values: rows.map((cells) => Array.from(cells, assigned)),
    formatsAfter: formats(rows, (cell) => (needsApostrophe(cell) ? TEXT : null)),
  };
}
