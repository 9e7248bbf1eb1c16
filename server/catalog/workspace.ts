// What the engine offers to a module's rules. Rules never see the database.

import type { Country } from '../values/countries.js';
import type { Problem } from '../values/faults.js';
import type { Text } from '../values/language.js';
import type { Value, Values } from '../values/value.js';
import type { FieldDeclarations, ValuesOf } from './fields.js';
import type { Filters, Queries } from './query.js';
import type { Row, Table } from './table.js';

/** Reads one company's records. Every call takes many values, so that rules work in batches. */
export interface Records {
  byId<F extends FieldDeclarations>(table: Table<F>, ids: Iterable<number>): Promise<Map<number, Row<F>>>;
  /** The records whose field holds any of the values. */
  where<F extends FieldDeclarations>(
    table: Table<F>,
    field: keyof F & string,
    values: Iterable<Value>,
  ): Promise<Row<F>[]>;
  all<F extends FieldDeclarations>(table: Table<F>): Promise<Row<F>[]>;
}

export interface Circumstances {
  readonly country: Country;
  /** Fixed when the company is created: its documents go only to a stand-in for the authority. */
  readonly practice: boolean;
  /** In the company's time zone. */
  readonly today: string;
  /** The row of the `company` table. */
  readonly settings: Readonly<Values>;
}

/** The records as they will be if the plan is committed. */
export interface Books extends Records, Circumstances {
  /** The records that pass filters on their own fields. */
  find<F extends FieldDeclarations>(table: Table<F>, filters: Filters): Promise<Row<F>[]>;
  /** All that the plan does to a table so far, from the stored record to the latest. */
  changesOf<F extends FieldDeclarations>(table: Table<F>): readonly Change<F>[];
  /** The first change that the plan makes to a record. A fault in it is shown at its row. */
  changeOf<F extends FieldDeclarations>(table: Table<F>, id: number): Change<F> | undefined;
  /** Totals of what is committed, without the plan's changes. */
  readonly stored: Queries;
}

/** One line of the answer to "why this number?". */
export interface Step {
  readonly label: Text;
  /** A decimal. */
  readonly value: string;
}

/** The steps behind computed fields. A function, so that only a preview pays for the wording. */
export type Explanation = (change: Change) => Readonly<Record<string, readonly Step[]>>;

export interface Change<F extends FieldDeclarations = FieldDeclarations> {
  readonly table: Table;
  readonly id: number;
  /** Null for a new record. */
  readonly before: Row<F> | null;
  /** Null for a deleted one. Equal to `before` for a document whose lines alone changed. */
  readonly after: Row<F> | null;
  /** Whether a person wrote it in a sheet, and no process or effect did. */
  readonly typed: boolean;
}

export interface Findings {
  /** Rejects the change, and with it the rest of its document. Without a change, the whole plan. */
  fault(change: Change | null, field: string | null, problem: Problem): void;
  warn(change: Change | null, field: string | null, problem: Problem): void;
}

export interface Checking<F extends FieldDeclarations> extends Circumstances {
  readonly before: Row<F> | null;
  /** Whether any of these fields is new or differs from what is stored. */
  touched(...fields: (keyof F & string)[]): boolean;
  fault(field: keyof F & string, problem: Problem): void;
  warn(field: keyof F & string, problem: Problem): void;
}

export interface Provenance {
  /** The change that this one follows from. A fault in either rejects that one. */
  readonly cause?: Change;
  readonly explain?: Explanation;
}

export interface Workspace extends Books, Findings {
  /** Call it between batches. It throws if the user has cancelled. */
  progress(done: number, total: number): Promise<void>;
  /** Fields left out get their defaults. */
  create<F extends FieldDeclarations>(
    table: Table<F>,
    values: Partial<ValuesOf<F>>,
    provenance?: Provenance,
  ): Row<F>;
  /** Returns the record as it leaves it. Running figures are written into a record that the plan already changes. */
  update<F extends FieldDeclarations>(
    table: Table<F>,
    record: Row<F>,
    values: Partial<ValuesOf<F>>,
    provenance?: Provenance,
  ): Row<F>;
  remove<F extends FieldDeclarations>(table: Table<F>, record: Row<F>, provenance?: Provenance): void;
}

/** What a process may say about the records that it looked at and did not change. */
export interface ProcessWorkspace extends Workspace {
  /** `record` may be one that does not exist, with only its key. `field` is the one left alone. */
  skip(table: Table, record: Readonly<Values>, field: string, reason: Problem): void;
  /** A fault in one record's result. The others can still go in a partial commit. */
  reject(table: Table, record: Readonly<Values>, field: string, problem: Problem): void;
}

/** The records that the changes leave in place, with the change that each came from. */
export function surviving<F extends FieldDeclarations>(
  changes: readonly Change<F>[],
): (Change<F> & { after: Row<F> })[] {
  return changes.filter((change): change is Change<F> & { after: Row<F> } => change.after !== null);
}

/** Whether the change gives, alters or takes away any of these fields. */
export function touched<F extends FieldDeclarations>(
  { before, after }: Change<F>,
  ...fields: readonly (keyof F & string)[]
): boolean {
  return fields.some((name) => (before?.[name] ?? null) !== (after?.[name] ?? null));
}

/** The record that a change is about, even if it deletes it. */
export function recordOf<F extends FieldDeclarations>({ before, after }: Change<F>): Row<F> {
  return (after ?? before) as Row<F>;
}
