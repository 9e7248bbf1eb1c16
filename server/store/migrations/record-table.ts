// Released migrations call this, so what it writes for a given input must never change.

import type { Dialect } from '../dialect.js';

/** Decimals are integers scaled by their field's places; flags are 0 or 1; dates are ISO text. */
type ColumnKind = 'code' | 'text' | 'date' | 'number';

export interface RecordTable {
  readonly name: string;
  /** A kind, or `> table` for a reference. A closing `!` means not null. */
  readonly columns: Readonly<Record<string, `${ColumnKind | `> ${string}`}${'' | '!'}`>>;
  readonly unique: string;
  /** Each leaves out the rows in which its last column is empty. */
  readonly indexes?: readonly string[];
}

export function createRecordTable(types: Dialect['types'], table: RecordTable): string[] {
  const columns = definitionsOf(types, table.columns);
  const indexes = (table.indexes ?? []).map((indexed) => {
    const last = indexed.split(', ').at(-1);
    return `create index ${table.name}_by_${last} on ${table.name} (${indexed}) where ${last} is not null`;
  });
  return [
    `create table ${table.name} (
      id ${types.id} primary key,
      company_id bigint not null references companies (id) deferrable initially deferred,
      ${columns.join(',\n      ')},
      unique (${table.unique})
    )`,
    ...indexes,
  ];
}

/** The columns must admit null, since the table may have rows. */
export function addColumns(
  types: Dialect['types'],
  table: string,
  columns: RecordTable['columns'],
): string[] {
  return definitionsOf(types, columns).map((column) => `alter table ${table} add column ${column}`);
}

function definitionsOf(types: Dialect['types'], columns: RecordTable['columns']): string[] {
  return Object.entries(columns).flatMap(([name, declared]) => {
    const notNull = declared.endsWith('!') ? ' not null' : '';
    return columnsFor(types, name, declared.replace('!', ''), notNull);
  });
}

function columnsFor(types: Dialect['types'], name: string, kind: string, notNull: string): string[] {
  switch (kind) {
    case 'code':
      return [`"${name}" text${notNull}`, `"${name}_key" ${types.sortedText}${notNull}`];
    case 'text':
    case 'date':
      return [`"${name}" ${types.sortedText}${notNull}`];
    case 'number':
      return [`"${name}" bigint${notNull}`];
    default:
      // Deferred, because one changeset may write records that refer to each other in any order.
      return [`"${name}_id" bigint${notNull} references ${kind.slice(2)} (id) deferrable initially deferred`];
  }
}
