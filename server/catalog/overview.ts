// An overview tells what a changeset does to one area, as a small table of figures.

import type { Text } from '../values/language.js';
import type { Value } from '../values/value.js';
import type { FieldDeclarations } from './fields.js';
import type { Row, Table } from './table.js';
import type { Change, Records } from './workspace.js';

/** A changeset, planned or committed, with the books on either side of it. */
export interface Scene {
  readonly before: Records;
  readonly after: Records;
  /** What it writes to one of the overview's `tables`. */
  changesOf<F extends FieldDeclarations>(table: Table<F>): readonly Change<F>[];
  /** The records as it leaves them, and those that it deletes as they were. */
  known<F extends FieldDeclarations>(
    table: Table<F>,
    ids: Iterable<number | null>,
  ): Promise<Map<Value, Row<F>>>;
  /** A decimal field's total beforehand, for each of these values of a reference. */
  sumsBefore(table: Table, field: string, by: string, ids: readonly number[]): Promise<Map<Value, string>>;
  /** In the reader's language. */
  word(text: Text): string;
  /** A field's label in the company's country. */
  labelOf(table: Table, field: string): Text;
}

export interface OverviewColumn {
  readonly label: Text;
  /** Decimal places always shown. */
  readonly places: number;
}

/** Decimals, one for each column. */
export type Figures = (string | null)[];

export interface OverviewLine {
  readonly code: string;
  readonly name: string | null;
  /** Null for what is deleted. */
  readonly figures: Figures | null;
  /** For what is edited or deleted. */
  readonly before?: Figures | undefined;
}

export interface OverviewRow extends OverviewLine {
  /** What it is made of, in the same columns. */
  readonly parts?: OverviewLine[];
}

export interface Summarised {
  readonly columns: readonly OverviewColumn[];
  readonly rowCount: number;
  readonly totals: readonly OverviewLine[];
  readonly remark?: Text | undefined;
  /** A function, so that a commit pays only for the totals. */
  rows(): Promise<OverviewRow[]>;
}

export interface Overview {
  readonly name: string;
  readonly label: Text;
  /** What its rows are. */
  readonly heading: Text;
  /** The tables whose changes it tells of. It is made when any of them is written. */
  readonly tables: readonly Table[];
  /** The other tables that it shows. Only a reader of all of both gets it. */
  readonly names: readonly Table[];
  /** The order in which they are shown. The totals of `documents` are told after a commit; `detail` starts folded. */
  readonly rank: 'documents' | 'links' | 'books' | 'detail';
  summarise(scene: Scene): Promise<Summarised>;
}

const CODES = new Intl.Collator('en', { numeric: true });

/** `A2` comes before `A10`. */
export function byCodeAndName(left: OverviewLine, right: OverviewLine): number {
  return CODES.compare(left.code, right.code) || CODES.compare(left.name ?? '', right.name ?? '');
}
