// Finds, in SQL, which records a pull gives and in what order.

import type { Column } from '../catalog/columns.js';
import type { Table } from '../catalog/table.js';
import { foldAccents } from '../values/text.js';
import type { Value } from '../values/value.js';
import { comparedColumnOf, sqlTableOf, valueColumnOf } from './columns.js';
import type { StoredRecords } from './stored-records.js';

export type Operator = '=' | '!=' | '>=' | '<=' | '>' | '<' | '~';

/** Holds if it holds for any of the values. A reference is compared by its code. */
export interface Condition {
  readonly column: Column;
  readonly operator: Operator;
  readonly values: readonly Value[];
}

export interface Query {
  readonly table: Table;
  readonly lines: Table | undefined;
  readonly conditions: readonly Condition[];
  /** Each word must appear in one of the searched columns. */
  readonly words: readonly string[];
  readonly searched: readonly Column[];
  /** Empty values come first. It ends with the key, so the order is total. */
  readonly order: readonly { readonly column: Column; readonly descending: boolean }[];
}

export interface Window {
  readonly offset: number;
  readonly limit: number;
}

export interface Selected {
  readonly total: number;
  /** Row by row, the record's id and, in a table with lines, the line's if it has one. */
  readonly records: readonly number[];
  readonly lines: readonly (number | null)[];
}

class SelectionSql {
  readonly parameters: unknown[] = [];
  readonly #joins = new Map<string, string>();
  readonly #query: Query;
  readonly #records: StoredRecords;

  constructor(query: Query, records: StoredRecords) {
    this.#query = query;
    this.#records = records;
    const { lines } = query;
    if (lines?.linesOf) {
      this.#joins.set(
        'l',
        `left join ${sqlTableOf(lines)} l on l.${valueColumnOf(lines.linesOf).name} = t.id`,
      );
    }
  }

  /** Call after `where` and `orderBy`, which add the joins that they need. */
  from(): string {
    return [`${sqlTableOf(this.#query.table)} t`, ...this.#joins.values()].join(' ');
  }

  where(): string {
    const { conditions, words, searched } = this.#query;
    const tests = [
      ...conditions.map(({ column, operator, values }) =>
        values.map((value) => this.#test(column, operator, value)),
      ),
      ...words.map((word) => searched.map((column) => this.#test(column, '~', word))),
    ];
    const alternatives = tests.map((each) => `(${each.join(' or ') || '1 = 0'})`);
    return [`t.company_id = ${this.#records.company.id}`, ...alternatives].join(' and ');
  }

  orderBy(): string {
    const terms = this.#query.order.map(({ column, descending }) => {
      const expression = `${this.#aliasOf(column)}.${comparedColumnOf(column.scalar).name}`;
      // A key is never empty, and without the clause PostgreSQL can use its index.
      if (column.isKey) return `${expression}${descending ? ' desc' : ''}`;
      return `${expression} ${descending ? 'desc nulls last' : 'nulls first'}`;
    });
    return terms.join(', ') || 't.id';
  }

  #aliasOf({ table, field }: Column): string {
    const owner = table === this.#query.table ? 't' : 'l';
    if (field.type !== 'reference') return owner;
    const alias = `"${owner}_${field.name}"`;
    const join = `left join ${sqlTableOf(field.target)} ${alias} on ${alias}.id = ${owner}.${valueColumnOf(field).name}`;
    this.#joins.set(alias, join);
    return alias;
  }

  #test(column: Column, operator: Operator, value: Value): string {
    const alias = this.#aliasOf(column);
    if (operator === '~') {
      this.parameters.push(`%${foldAccents(String(value)).replace(/[!%_]/g, '!$&')}%`);
      const text = `${alias}.${valueColumnOf(column.scalar).name}`;
      return `${this.#records.session.dialect.foldAccents(text)} like ? escape '!'`;
    }
    const compared = comparedColumnOf(column.scalar);
    const expression = `${alias}.${compared.name}`;
    if (value === null) return `${expression} is ${operator === '=' ? '' : 'not '}null`;
    this.parameters.push(compared.encode(value));
    return operator === '!='
      ? `(${expression} is null or ${expression} <> ?)`
      : `${expression} ${operator} ?`;
  }
}

export async function selectRows(records: StoredRecords, query: Query, window?: Window): Promise<Selected> {
  const sql = new SelectionSql(query, records);
  const where = sql.where();
  const counted = `select count(*) as total from ${sql.from()} where ${where}`;
  const order = sql.orderBy();
  const limit = window ? ` limit ${window.limit} offset ${window.offset}` : '';
  const ordered = `select ${records.ids.own('t.id')} as record, ${query.lines ? records.ids.own('l.id') : 'null'} as line
    from ${sql.from()} where ${where} order by ${order}${limit}`;
  // Both databases feed an aggregate the rows of an ordered subquery in that order.
  const [ids = [], lines = []] = await records.session.packedColumns(
    query.lines ? ['record', 'line'] : ['record'],
    `(${ordered}) chosen`,
    sql.parameters,
  );
  const [count] = window ? await records.session.query<{ total: number }>(counted, sql.parameters) : [];
  return { total: count?.total ?? ids.length, records: ids as number[], lines: lines as (number | null)[] };
}
