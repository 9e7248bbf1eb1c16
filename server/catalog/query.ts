// Questions that the store answers in SQL: totals, and listings too long to load as records.

import type { Value } from '../values/value.js';
import type { Field, Table } from './table.js';

/** A field of the table, or of a record that it refers to: `invoice.customer.code`. */
export type Path = string;

export type Comparison = '=' | '!=' | '<' | '<=' | '>' | '>=';

/** A reference is compared by id. Only `=` and `!=` take null. */
export type Filter =
  readonly [Path, Comparison, Value] | readonly [Path, 'in', readonly Value[] | ReadonlySet<Value>];

/** All must hold. The undefined ones are skipped. */
export type Filters = readonly (Filter | undefined)[];

/** The filter for an optional parameter: none while it is empty. */
export function given(path: Path, comparison: Comparison, value: Value): Filter | undefined {
  return value === null ? undefined : [path, comparison, value];
}

/** Both days included; either may be open. */
export function between(path: Path, from: string | null, to: string | null): Filters {
  return [given(path, '>=', from), given(path, '<=', to)];
}

/** One column of an answer. Once any is a total, the others are what the totals are grouped by. */
export interface Term<T extends Value = Value> {
  readonly kind: 'value' | 'year' | 'month' | 'sum' | 'min' | 'max' | 'count';
  readonly path: Path;
  /** For a total: only the rows that pass these count. */
  readonly only?: Filters | undefined;
  /** Never set: it carries the type of the answer. */
  readonly gives?: T;
}

const value = <T extends Value>(path: Path): Term<T> => ({ kind: 'value', path });

export const pick = {
  /** A code, text, date, choice or decimal. */
  text: value<string>,
  optionalText: value<string | null>,
  /** An integer, a reference, or `id`. */
  number: value<number>,
  optionalNumber: value<number | null>,
  flag: value<boolean>,
  year: (path: Path): Term<number> => ({ kind: 'year', path }),
  /** `YYYY-MM`. */
  month: (path: Path): Term<string> => ({ kind: 'month', path }),
  /** Of a decimal field: exact, and zero when there are no rows. */
  sum: (path: Path, only?: Filters): Term<string> => ({ kind: 'sum', path, only }),
  min: <T extends Value = string>(path: Path, only?: Filters): Term<T | null> => ({
    kind: 'min',
    path,
    only,
  }),
  max: <T extends Value = string>(path: Path, only?: Filters): Term<T | null> => ({
    kind: 'max',
    path,
    only,
  }),
  count: (only?: Filters): Term<number> => ({ kind: 'count', path: 'id', only }),
} as const;

export type Terms = Readonly<Record<string, Term>>;

export type Answer<S extends Terms> = {
  -readonly [Name in keyof S]: S[Name] extends Term<infer T> ? T : never;
};

export interface Query<S extends Terms = Terms> {
  readonly from: Table;
  readonly where?: Filters;
  readonly select: S;
  /** Names of the terms, with `-` in front for descending order. Empty values come first. */
  readonly order?: readonly string[];
  readonly limit?: number;
}

/** Answers from what is committed: it does not see a plan's changes. */
export interface Queries {
  query<const S extends Terms>(query: Query<S>): Promise<Answer<S>[]>;
  /** In batches, in flat memory. */
  stream<const S extends Terms>(query: Query<S>): AsyncIterable<Answer<S>[]>;
}

/** The references that a path follows, and the field that it ends in: none for `id`. */
export function follow(table: Table, path: Path): { via: Field[]; field: Field | undefined } {
  const names = path.split('.');
  const last = names.pop() as string;
  let owner = table;
  const via = names.map((name) => {
    const field = owner.field(name);
    if (field.type !== 'reference') throw new Error(`${name}, in ${path}, is not a reference`);
    owner = field.target;
    return field;
  });
  return { via, field: last === 'id' ? undefined : owner.field(last) };
}
