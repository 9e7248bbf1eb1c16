// A row as it was read, and how to tell that the user has changed it since.

import type { PlainCell } from '../../../server/values/cells.js';
import type { CellWrite } from './cell-writes.js';

export interface SheetRow {
  /** From 0, in the table's body. */
  readonly index: number;
  readonly values: readonly PlainCell[];
  /** By position, for the cells that have one. */
  readonly formulas: ReadonlyMap<number, string>;
}

const NO_FORMULAS: ReadonlyMap<number, string> = new Map();

/** `entries` is Excel's `formulas`, which repeats the value of a cell that has none. */
export function sheetRow(
  index: number,
  values: readonly PlainCell[],
  entries: readonly PlainCell[],
): SheetRow {
  const formulas = entries.flatMap((entry, position): [number, string][] =>
    typeof entry === 'string' && entry.startsWith('=') && entry !== values[position]
      ? [[position, entry]]
      : [],
  );
  return { index, values, formulas: formulas.length > 0 ? new Map(formulas) : NO_FORMULAS };
}

/** What would put the cell back as it is. */
export function entryAt({ values, formulas }: SheetRow, position: number): CellWrite {
  const formula = formulas.get(position);
  return formula ? { formula } : values[position];
}

// Our own writes change a formula's result, and our deletions its row numbers.
function typedAt({ values, formulas }: SheetRow, position: number): PlainCell | undefined {
  return formulas.get(position)?.replace(/(?<=[A-Z]\$?)\d+/g, '') ?? values[position];
}

export function isUntouched(before: SheetRow, now: SheetRow | undefined): boolean {
  return (
    now?.values.length === before.values.length &&
    before.values.every((_, position) => typedAt(before, position) === typedAt(now, position))
  );
}
