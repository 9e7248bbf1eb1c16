// What reading a sheet gives to the engine: typed rows that still know their cells.

import type { Field, Table } from '../catalog/table.js';
import type { Reading } from '../contract/changes.js';
import { cellAddress } from '../values/cells.js';
import type { Problem } from '../values/faults.js';
import type { Value } from '../values/value.js';

/** Where a sheet keeps each field. */
export interface Origin {
  readonly sheet: string;
  readonly columns: ReadonlyMap<string, number>;
  /** Where to point when the field has no column: the key's. */
  readonly homeColumn: number;
}

export interface Place {
  readonly origin: Origin;
  readonly row: number;
}

export function addressOf({ origin, row }: Place, field: string | null): string {
  return cellAddress(row, (field === null ? undefined : origin.columns.get(field)) ?? origin.homeColumn);
}

export interface Remark {
  readonly field: string;
  readonly problem: Problem;
  readonly isFault: boolean;
}

export interface Entry extends Place {
  /** A reference is still its code. Undefined marks a cell that is absent or could not be read. */
  readonly values: Record<string, Value | undefined>;
  readonly deletes: boolean;
  /** From `_version`. In a grid, the record is the one that goes down. */
  readonly pulled: { readonly record: number; readonly changeset: number } | null;
  remarks: Remark[] | undefined;
  /** Fields whose digits came as a number or from a CSV, and so may have lost leading zeros. */
  bareDigits: string[] | undefined;
  /** It came from a CSV, where a spreadsheet may have rewritten any text. */
  readonly fromText: boolean;
  /** The amounts that name their currency, with its ISO code. */
  currencies: [field: string, code: string][] | undefined;
}

export function remark(entry: Entry, field: string, problem: Problem, isFault: boolean): void {
  entry.remarks ??= [];
  entry.remarks.push({ field, problem, isFault });
}

/** Takes what concerns a sheet or a file as a whole. A fault here refuses the whole push. */
export interface SheetFindings {
  fault(sheet: string | null, cell: string | null, problem: Problem): void;
  warn(sheet: string | null, cell: string | null, problem: Problem): void;
}

/** A computed amount of a document, as the rows that were not pulled give it. */
export interface StatedColumn {
  readonly sheet: string;
  readonly position: number;
  readonly table: Table;
  readonly field: Field;
  readonly amounts: { readonly row: number; readonly amount: string }[];
}

/** One sheet, recognised as one table. */
export interface Load {
  readonly table: Table;
  /** Those that the sheet gives, a document's line fields among them. */
  readonly fields: readonly Field[];
  /** Each of its rows gives an entry for every column across. */
  readonly isGrid: boolean;
  readonly estimatedRows: number | null;
  /** Complete once the entries have been read. */
  readonly reading: Reading;
  entries(): AsyncIterable<Entry[]>;
}

/** What a layout calls the column of a grid that holds a field for one record across. */
export function gridColumnName(field: string, code: string): string {
  return `${field}:${code}`;
}
