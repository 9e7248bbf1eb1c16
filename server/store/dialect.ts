import type { Kysely } from 'kysely';
import type { Schema, ScratchSchema } from './schema.js';

export type SqlType = 'bigint' | 'text';
export type SqlValue = string | number | null;

/** SQL with `?` for each parameter. */
export interface Statement {
  readonly sql: string;
  readonly parameters: readonly unknown[];
}

/** All that differs between SQLite and PostgreSQL. */
export interface Dialect {
  readonly name: 'sqlite' | 'postgres';
  /**
   * For migrations. `sortedText` orders by code point, the same on both. `clustered` ends a table
   * whose rows are best kept in its primary key.
   */
  readonly types: {
    readonly id: string;
    readonly sortedText: string;
    readonly bytes: string;
    readonly clustered: string;
  };
  /** Rows that one `rows` statement should carry. */
  rowsPerStatement(columns: number): number;
  /** A query that yields these rows, in columns named `column1`, `column2` and so on. */
  rows(types: readonly SqlType[], rows: readonly (readonly SqlValue[])[]): Statement;
  /** What follows `from` to look each row of `source`, named `given`, up in a table named `t`. */
  lookUp(source: string, table: string, condition: string): string;
  /** A condition that takes any number of values in one parameter. */
  oneOf(expression: string, type: SqlType, values: readonly SqlValue[]): Statement;
  /** Follows a text in `order by`, so that both databases sort it alike. */
  readonly byCodePoint: string;
  /** A JSON array of one row's expressions. */
  jsonArray(expressions: readonly string[]): string;
  /** An aggregate: the text of a JSON array with the expression's value in every row. */
  jsonAggregate(expression: string): string;
  /** The text in lower case and without accents. */
  foldAccents(expression: string): string;
  placeholders(sql: string): string;
  /** Holds off other processes that would migrate, until the transaction ends. */
  readonly lockSchema: string | undefined;
  /** Lets a sort that outgrows the cache go to disk, until the transaction ends. */
  readonly sortOnDisk: string | undefined;
  /** Follows `insert` or `update` where any error is to end the whole transaction. */
  readonly orRollback: string;
  /** Appended to a select, holds its rows until the transaction ends. */
  readonly forUpdate: string;
}

export interface Databases {
  readonly dialect: Dialect;
  readonly main: Kysely<Schema>;
  /** Has connections of its own, so a preview or a progress report never waits for a commit. */
  readonly scratch: Kysely<ScratchSchema>;
}
