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
  /** Column types for migrations. `sortedText` orders by code point, the same on both. */
  readonly types: { readonly id: string; readonly sortedText: string; readonly bytes: string };
  /** Rows that one `rows` statement should carry. */
  rowsPerStatement(columns: number): number;
  /** A query that yields these rows, in columns named `column1`, `column2` and so on. */
  rows(types: readonly SqlType[], rows: readonly (readonly SqlValue[])[]): Statement;
  /** An aggregate that packs the expressions of every row into one JSON array of arrays. */
  packRows(expressions: readonly string[]): string;
  /** The text in lower case and without accents. */
  foldAccents(expression: string): string;
  placeholders(sql: string): string;
  /** Holds off other processes that would migrate, until the transaction ends. */
  readonly lockSchema: string | undefined;
  /** Appended to a select, holds its rows until the transaction ends. */
  readonly forUpdate: string;
}

export interface Databases {
  readonly dialect: Dialect;
  readonly main: Kysely<Schema>;
  /** Has connections of its own, so a preview or a progress report never waits for a commit. */
  readonly scratch: Kysely<ScratchSchema>;
}
