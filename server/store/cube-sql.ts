// A question to a cube, in one company, as SQL. Only the tables that it needs are joined.

import { type Condition, type Cube, type Dimension, isOfCompany, type Measure } from '../catalog/cube.js';
import type { CompanyProfile } from '../catalog/inquiry.js';
import type { ScalarField } from '../catalog/table.js';
import { fromScaled } from '../values/decimal.js';
import { foldCode } from '../values/text.js';
import type { Value } from '../values/value.js';
import { comparedColumnOf, valueColumnOf } from './columns.js';
import type { SqlValue, Statement } from './dialect.js';
import { QuerySql, type Scope } from './query-sql.js';

export interface CubeQuery {
  readonly cube: Cube;
  readonly dimensions: readonly Dimension[];
  readonly measures: readonly Measure[];
  /** One row for each of the table's, in place of totals. */
  readonly detail: boolean;
  /** Both days included. */
  readonly from: string | null;
  readonly to: string | null;
  readonly conditions: readonly Condition[];
}

export interface CubeScope extends Scope {
  readonly profile: CompanyProfile;
}

/** Each part adds its parameters as it is written, so write them in the statement's order. */
export class CubeSql {
  readonly #cube: Cube;
  readonly #scope: CubeScope;
  readonly #sql: QuerySql;

  constructor(cube: Cube, scope: CubeScope) {
    this.#cube = cube;
    this.#scope = scope;
    this.#sql = new QuerySql(cube.from, scope);
  }

  statement(sql: string): Statement {
    return { sql, parameters: this.#sql.parameters };
  }

  /** With `compared`, a code in the form in which it is compared and sorted. */
  dimension({ source, field }: Dimension, compared = false): string {
    if ('profile' in source) {
      const value = this.#scope.profile[source.profile];
      return this.#mark(compared && typeof value === 'string' ? foldCode(value) : value, field);
    }
    if ('cases' in source) {
      const cases = Object.entries(source.cases).map(
        ([id, { when }]) => `when ${this.#sql.all(when)} then '${id}'`,
      );
      return `case ${cases.join(' ')} end`;
    }
    const { alias, field: stored } = this.#sql.locate(source.path);
    if (compared && stored?.type === 'code') return `${alias}.${comparedColumnOf(stored).name}`;
    return this.#sql.expression({ kind: source.part ?? 'value', path: source.path });
  }

  /** In one row. */
  measure({ plus, minus, only }: Measure): string {
    const value = (path: string | undefined): string =>
      path ? `coalesce(${this.#sql.expression({ kind: 'value', path })}, 0)` : '0';
    const figure = minus ? `(${value(plus)} - ${value(minus)})` : value(plus);
    return only ? `case when ${this.#sql.all(only)} then ${figure} else 0 end` : figure;
  }

  /** What follows `from`. Call it last. */
  rows({ from, to, conditions }: Pick<CubeQuery, 'from' | 'to' | 'conditions'>): string {
    const { source } = this.#named('date') as Dimension;
    const date = 'path' in source ? source.path : '';
    const period = [
      from ? ([date, '>=', from] as const) : undefined,
      to ? ([date, '<=', to] as const) : undefined,
    ];
    const where = `${this.#sql.where([...period, ...(this.#cube.where ?? [])])} and ${this.test({ all: conditions })}`;
    return `${this.#sql.from()} where ${where}`;
  }

  test(condition: Condition): string {
    const joined = (parts: readonly Condition[], word: string, none: string): string =>
      `(${parts.map((part) => this.test(part)).join(word) || none})`;
    if ('all' in condition) return joined(condition.all, ' and ', '1 = 1');
    if ('any' in condition) return joined(condition.any, ' or ', '1 = 0');
    // In SQL a comparison with an empty value is neither true nor false.
    if ('not' in condition) return `(not coalesce(${this.test(condition.not)}, false))`;

    const item = this.#named(condition.field);
    const column = (): string => ('source' in item ? this.dimension(item, true) : this.measure(item));
    const { encode, type } = comparedColumnOf(item.field);
    if ('among' in condition) {
      const values = condition.among.filter((value) => value !== null).map(encode);
      const { sql, parameters } = this.#scope.dialect.oneOf(column(), type, values);
      this.#sql.parameters.push(...parameters);
      return condition.among.includes(null) ? `(${sql} or ${column()} is null)` : sql;
    }
    const { test, value } = condition;
    if (value === null) return `(${column()} is ${test === '=' ? '' : 'not '}null)`;
    const mark = (): string => this.#mark(encode(value), item.field);
    const length = [...String(encode(value))].length;
    switch (test) {
      case '!=':
        return `(${column()} is null or ${column()} <> ${mark()})`;
      case 'contains':
        return length === 0
          ? `(${column()} is not null)`
          : `(replace(${column()}, ${mark()}, '') <> ${column()})`;
      case 'startswith':
        return `(substr(${column()}, 1, ${length}) = ${mark()})`;
      case 'endswith':
        return `(substr(${column()}, length(${column()}) - ${length} + 1) = ${mark()})`;
      default:
        return `(${column()} ${test} ${mark()})`;
    }
  }

  #named(name: string): Dimension | Measure {
    const item = [...this.#cube.dimensions, ...this.#cube.measures].find((each) => each.name === name);
    if (!item) throw new Error(`The cube ${this.#cube.name} has no ${name}`);
    return item;
  }

  #mark(value: SqlValue, field: ScalarField): string {
    this.#sql.parameters.push(value);
    return `cast(? as ${valueColumnOf(field).type})`;
  }
}

/** Selects `c0`, `c1`…: the expressions, then the measures, totalled by the expressions unless in detail. */
export function selectFacts(sql: CubeSql, query: CubeQuery, expressions: readonly string[]): string {
  const { measures, detail } = query;
  const figures = measures.map((measure) => (detail ? sql.measure(measure) : `sum(${sql.measure(measure)})`));
  const columns = [...expressions, ...figures].map((column, position) => `${column} as c${position}`);
  const select = `select ${columns.join(', ')} from ${sql.rows(query)}`;
  if (detail) return select;
  if (expressions.length === 0) return `${select} having count(*) > 0`;
  return `${select} group by ${expressions.map((_, position) => position + 1).join(', ')}`;
}

const ownDimensions = ({ dimensions }: CubeQuery): Dimension[] =>
  dimensions.filter((each) => !isOfCompany(each));

export function countStatement(query: CubeQuery, scope: CubeScope): Statement {
  const sql = new CubeSql(query.cube, scope);
  if (query.detail) return sql.statement(`select count(*) as n from ${sql.rows(query)}`);
  const groups = selectFacts(
    sql,
    query,
    ownDimensions(query).map((each) => sql.dimension(each)),
  );
  return sql.statement(`select count(*) as n from (${groups}) facts`);
}

export interface Window {
  readonly offset: number;
  readonly limit: number;
}

export interface CubeStatement extends Statement {
  /** From the column `cells`: the dimensions, the measures, and in detail an id unique in the cube. */
  read(cells: string): Value[];
}

export function rowsStatement(query: CubeQuery, scope: CubeScope, window?: Window): CubeStatement {
  const { dialect, profile } = scope;
  const sql = new CubeSql(query.cube, scope);
  const own = ownDimensions(query);
  const facts = selectFacts(sql, query, [
    ...own.map((each) => sql.dimension(each)),
    ...(query.detail ? ['t.id'] : []),
  ]);
  const firstMeasure = own.length + Number(query.detail);
  const shown = (field: ScalarField, position: number): string =>
    // A scaled decimal may pass 2^53, where a JavaScript number would lose digits.
    field.type === 'decimal' ? `cast(c${position} as text)` : `c${position}`;
  const cells = [
    ...query.dimensions.map((each) => (isOfCompany(each) ? 'null' : shown(each.field, own.indexOf(each)))),
    ...query.measures.map(({ field }, position) => shown(field, firstMeasure + position)),
    ...(query.detail ? [`c${own.length}`] : []),
  ];
  const order = query.detail
    ? [`c${own.length}`]
    : own.map(
        ({ field }, position) =>
          `c${position}${field.type === 'code' ? dialect.byCodePoint : ''} nulls first`,
      );
  const clauses = [
    `select cast(${dialect.jsonArray(cells)} as text) as cells from (${facts}) facts`,
    order.length > 0 && `order by ${order.join(', ')}`,
    window && `limit ${Math.trunc(window.limit)} offset ${Math.trunc(window.offset)}`,
  ];

  const readers = [...query.dimensions, ...query.measures].flatMap((item, position) => {
    const { field } = item;
    const reader = (read: (stored: Value) => Value) => ({ position, read });
    if ('source' in item && 'profile' in item.source) {
      const constant = profile[item.source.profile];
      return reader(() => constant);
    }
    if (field.type === 'boolean') return reader((flag) => (flag === null ? null : flag === 1));
    if (field.type !== 'decimal') return [];
    return reader((digits) =>
      digits === null || digits === '0' ? digits : fromScaled(digits as string, field.places),
    );
  });
  return {
    ...sql.statement(clauses.filter(Boolean).join(' ')),
    read(packed) {
      const values: Value[] = JSON.parse(packed);
      for (const { position, read } of readers) values[position] = read(values[position] ?? null);
      return values;
    },
  };
}
