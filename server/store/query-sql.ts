// A module's query as SQL.

import { type Filter, type Filters, follow, type Path, type Query, type Term } from '../catalog/query.js';
import type { Field, Table } from '../catalog/table.js';
import { fromScaled } from '../values/decimal.js';
import type { Value } from '../values/value.js';
import { comparedColumnOf, sqlTableOf, valueColumnOf } from './columns.js';
import type { Dialect, SqlValue, Statement } from './dialect.js';
import type { RecordIds } from './record-ids.js';

export interface Scope {
  readonly dialect: Dialect;
  readonly ids: RecordIds;
  readonly companyId: number;
}

interface Located {
  readonly alias: string;
  readonly field: Field | undefined;
}

export class QuerySql {
  /** In the order in which the parts were written. */
  readonly parameters: unknown[] = [];
  readonly #table: Table;
  readonly #scope: Scope;
  readonly #joins = new Map<string, { alias: string; optional: boolean; sql: string }>();

  constructor(table: Table, scope: Scope) {
    this.#table = table;
    this.#scope = scope;
  }

  /** Call it last: the other parts add the joins that they need. */
  from(): string {
    return [`${sqlTableOf(this.#table)} t`, ...[...this.#joins.values()].map(({ sql }) => sql)].join(' ');
  }

  where(filters: Filters = []): string {
    const { ids, companyId } = this.#scope;
    // Indexes on plain fields start with the company. Without such a filter, naming it would only
    // draw SQLite from the table, where a company's rows lie together, into an index.
    const onPlainField = filters.some((filter) => {
      const { via, field } = follow(this.#table, filter?.[0] ?? 'id');
      return (
        via.length === 0 &&
        (field?.type === 'date' || this.#table.key[0] === field) &&
        field?.type !== 'reference'
      );
    });
    return `${onPlainField ? `t.company_id = ${companyId}` : ids.within('t.id')} and ${this.all(filters)}`;
  }

  /** In the stored form, which groups and sorts rightly. */
  expression({ kind, path, only }: Term): string {
    const { alias, field } = this.locate(path);
    const column = `${alias}.${field ? valueColumnOf(field).name : 'id'}`;
    if (kind === 'value') return column;
    if (kind === 'year') return `cast(substr(${column}, 1, 4) as bigint)`;
    if (kind === 'month') return `substr(${column}, 1, 7)`;
    const total = `${kind}(${column})${only ? ` filter (where ${this.all(only)})` : ''}`;
    return kind === 'sum' ? `coalesce(${total}, 0)` : total;
  }

  locate(path: Path): Located {
    const { via, field } = follow(this.#table, path);
    let [alias, optional, walked] = ['t', false, ''];
    for (const step of via) {
      if (step.type !== 'reference') continue;
      walked += `.${step.name}`;
      let join = this.#joins.get(walked);
      if (!join) {
        const next = `j${this.#joins.size}`;
        const mayLack: boolean = optional || !(step.required || step.default !== undefined);
        const on = `${next}.id = ${alias}.${valueColumnOf(step).name}`;
        const sql = `${mayLack ? 'left ' : ''}join ${sqlTableOf(step.target)} ${next} on ${on}`;
        join = { alias: next, optional: mayLack, sql };
        this.#joins.set(walked, join);
      }
      ({ alias, optional } = join);
    }
    return { alias, field };
  }

  all(filters: Filters): string {
    return filters.flatMap((filter) => (filter ? this.#test(filter) : [])).join(' and ') || '1 = 1';
  }

  #test([path, comparison, operand]: Filter): string {
    const { alias, field } = this.locate(path);
    const compared = field && comparedColumnOf(field);
    const column = `${alias}.${compared?.name ?? 'id'}`;
    const encode = (value: Value): SqlValue =>
      compared && field.type !== 'reference'
        ? compared.encode(value)
        : this.#scope.ids.toStored(Number(value));
    if (comparison === 'in') {
      const values = [...operand].filter((value) => value !== null).map(encode);
      const { sql, parameters } = this.#scope.dialect.oneOf(column, compared?.type ?? 'bigint', values);
      this.parameters.push(...parameters);
      return sql;
    }
    if (operand === null) return `${column} is ${comparison === '=' ? '' : 'not '}null`;
    this.parameters.push(encode(operand));
    const mark = `cast(? as ${compared?.type ?? 'bigint'})`;
    return comparison === '!='
      ? `(${column} is null or ${column} <> ${mark})`
      : `${column} ${comparison} ${mark}`;
  }
}

const isTotal = ({ kind }: Term): boolean => !['value', 'year', 'month'].includes(kind);

export interface CompiledQuery extends Statement {
  /** Turns each selected column into its value. */
  readonly readers: readonly ((stored: SqlValue) => Value)[];
}

export function compileQuery({ from, where, select, order = [], limit }: Query, scope: Scope): CompiledQuery {
  const sql = new QuerySql(from, scope);
  const terms = Object.values(select);
  const columns = terms.map((term) => shown(term, sql, scope.ids));
  const conditions = sql.where(where);
  const groups = terms.some(isTotal) ? terms.filter((term) => !isTotal(term)) : [];
  const grouping = groups.map((term) => sql.expression(term)).join(', ');
  const ordering = order.map((name) => {
    const term = select[name.replace(/^-/, '')];
    if (!term) throw new Error(`The query selects no ${name}`);
    const collation = sql.locate(term.path).field?.type === 'code' ? scope.dialect.byCodePoint : '';
    return `${sql.expression(term)}${collation} ${name.startsWith('-') ? 'desc nulls last' : 'nulls first'}`;
  });
  const clauses = [
    `select ${columns.map((column, position) => `${column.sql} as c${position}`).join(', ')}`,
    `from ${sql.from()} where ${conditions}`,
    grouping && `group by ${grouping}`,
    ordering.length > 0 && `order by ${ordering.join(', ')}`,
    limit !== undefined && `limit ${Math.trunc(limit)}`,
  ];
  return {
    sql: clauses.filter(Boolean).join(' '),
    parameters: sql.parameters,
    readers: columns.map(({ read }) => read),
  };
}

const asStored = (stored: SqlValue): Value => stored;

function shown(
  term: Term,
  sql: QuerySql,
  ids: RecordIds,
): { sql: string; read: (stored: SqlValue) => Value } {
  const expression = sql.expression(term);
  const { field } = sql.locate(term.path);
  if (term.kind === 'count' || term.kind === 'year') return { sql: expression, read: asStored };
  if (!field || field.type === 'reference') return { sql: ids.own(expression), read: asStored };
  if (field.type === 'boolean')
    return { sql: expression, read: (flag) => (flag === null ? null : flag === 1) };
  if (field.type !== 'decimal') return { sql: expression, read: asStored };
  // A scaled decimal may pass 2^53, where a JavaScript number would lose digits.
  return {
    sql: `cast(${expression} as text)`,
    read: (digits) => (digits === null ? null : fromScaled(String(digits), field.places)),
  };
}
