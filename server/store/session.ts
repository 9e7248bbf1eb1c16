import { CompiledQuery, type Kysely } from 'kysely';
import type { Dialect, SqlType, SqlValue } from './dialect.js';
import type { Schema } from './schema.js';

const ROWS_PER_FETCH = 2000;

/**
 * One transaction. The engine's tables go through Kysely's builder. The catalog's go through
 * `query`, since building a syntax tree for each of a million values costs more than storing it.
 */
export class Session<Tables = Schema> {
  readonly db: Kysely<Tables>;
  readonly dialect: Dialect;
  #cursors = 0;

  constructor(db: Kysely<Tables>, dialect: Dialect) {
    this.db = db;
    this.dialect = dialect;
  }

  async query<R>(sql: string, parameters: readonly unknown[] = []): Promise<R[]> {
    const compiled = CompiledQuery.raw(this.dialect.placeholders(sql), parameters as unknown[]);
    return (await this.db.executeQuery<R>(compiled)).rows;
  }

  /** Yields the rows in batches, without holding them all. Other reads may go on meanwhile. */
  async *stream<R>(sql: string, parameters: readonly unknown[]): AsyncGenerator<R[]> {
    const cursor = `rows_${++this.#cursors}`;
    // A cursor is otherwise planned for its first rows, and all of them are wanted.
    if (this.#cursors === 1 && this.dialect.name === 'postgres')
      await this.query('set local cursor_tuple_fraction = 1');
    await this.query(`declare ${cursor} no scroll cursor for ${sql}`, parameters);
    for (let more = true; more; ) {
      const rows = await this.query<R>(`fetch ${ROWS_PER_FETCH} from ${cursor}`);
      if (rows.length > 0) yield rows;
      more = rows.length === ROWS_PER_FETCH;
    }
  }

  /** For totals and listings of any size. Call it while no stream is being read. */
  async sortOnDisk(): Promise<void> {
    if (this.dialect.sortOnDisk) await this.query(this.dialect.sortOnDisk);
  }

  /** Selects rows as arrays. One JSON text crosses from the database faster than its values do. */
  async packed<R extends readonly SqlValue[]>(
    expressions: readonly string[],
    from: string,
    parameters: readonly unknown[] = [],
  ): Promise<R[]> {
    const [rows = []] = await this.packedColumns([this.dialect.jsonArray(expressions)], from, parameters);
    return rows as R[];
  }

  /** Selects each expression as one array of its values. */
  async packedColumns(
    expressions: readonly string[],
    from: string,
    parameters: readonly unknown[],
  ): Promise<unknown[][]> {
    const packs = expressions.map(
      (expression, index) => `${this.dialect.jsonAggregate(expression)} as pack${index}`,
    );
    const [result = {}] = await this.query<Record<string, string>>(
      `select ${packs.join(', ')} from ${from}`,
      parameters,
    );
    return Object.values(result).map((json) => JSON.parse(json));
  }

  /** Hands `use` a query that yields the rows, as many times as their number requires. */
  async inStatements(
    types: readonly SqlType[],
    rows: readonly (readonly SqlValue[])[],
    use: (source: string, parameters: readonly unknown[]) => Promise<unknown>,
  ): Promise<void> {
    const size = this.dialect.rowsPerStatement(types.length);
    for (let start = 0; start < rows.length; start += size) {
      const { sql, parameters } = this.dialect.rows(types, rows.slice(start, start + size));
      await use(sql, parameters);
    }
  }
}
