// Kysely's own SQLite driver has one connection and sleeps inside SQLite while another process
// writes, which would freeze the server. This one keeps a pool and waits on the event loop.

import { setTimeout as sleep } from 'node:timers/promises';
import Database from 'better-sqlite3';
import {
  CompiledQuery,
  type DatabaseConnection,
  type Driver,
  type QueryResult,
  type TransactionSettings,
} from 'kysely';
import { problem, Refusal } from '../values/faults.js';
import { foldAccents } from '../values/text.js';
import { CURSOR_COMMAND, SqliteCursors } from './sqlite-cursors.js';

const PATIENCE_MS = 5 * 60_000;
const STATEMENTS_KEPT = 200;
const IDLE_CONNECTIONS_KEPT = 4;

const STILL_BUSY = problem(
  'database-busy',
  'La base de datos lleva varios minutos ocupada con otra carga. Vuelva a intentarlo cuando termine.',
  'The database has been busy with another load for several minutes. Try again when it ends.',
);

async function whenFree<T>(attempt: () => T): Promise<T> {
  const deadline = Date.now() + PATIENCE_MS;
  for (let pause = 2; Date.now() < deadline; pause = Math.min(pause * 2, 50)) {
    try {
      return attempt();
    } catch (error) {
      const busy = error instanceof Database.SqliteError && error.code.startsWith('SQLITE_BUSY');
      if (!busy) throw error;
    }
    await sleep(pause);
  }
  throw new Refusal(STILL_BUSY, 'conflict');
}

class Connection implements DatabaseConnection {
  readonly database: Database.Database;
  readonly cursors: SqliteCursors;
  readonly #statements = new Map<string, Database.Statement>();

  constructor(database: Database.Database) {
    this.database = database;
    this.cursors = new SqliteCursors(database);
  }

  executeQuery<R>({ sql, parameters }: CompiledQuery): Promise<QueryResult<R>> {
    return whenFree(() => {
      if (CURSOR_COMMAND.test(sql)) return { rows: this.cursors.run(sql, parameters) as R[] };
      const statement = this.#prepare(sql);
      if (statement.reader) return { rows: statement.all(parameters) as R[] };
      return { rows: [], numAffectedRows: BigInt(statement.run(parameters).changes) };
    });
  }

  async *streamQuery<R>(query: CompiledQuery): AsyncIterableIterator<QueryResult<R>> {
    yield await this.executeQuery<R>(query);
  }

  #prepare(sql: string): Database.Statement {
    let statement = this.#statements.get(sql);
    if (!statement) {
      if (this.#statements.size >= STATEMENTS_KEPT) this.#statements.clear();
      statement = this.database.prepare(sql);
      this.#statements.set(sql, statement);
    }
    return statement;
  }
}

export class SqlitePool implements Driver {
  readonly #file: string;
  readonly #synchronous: string;
  readonly #idle: Connection[] = [];

  constructor(file: string, synchronous: string) {
    this.#file = file;
    this.#synchronous = synchronous;
  }

  async init(): Promise<void> {
    await this.releaseConnection(await this.acquireConnection());
  }

  async acquireConnection(): Promise<Connection> {
    return this.#idle.pop() ?? this.#connect();
  }

  async #connect(): Promise<Connection> {
    const database = new Database(this.#file, { timeout: 0 });
    await whenFree(() => {
      // Only a new file takes it. Larger pages make a bulk load write a quarter as many.
      database.pragma('page_size = 16384');
      database.pragma('journal_mode = wal');
      database.pragma(`synchronous = ${this.#synchronous}`);
      database.pragma('foreign_keys = on');
      database.pragma('cache_size = -49152');
    });
    database.function('fold_accents', { deterministic: true }, (text: unknown) =>
      text === null ? null : foldAccents(String(text)),
    );
    return new Connection(database);
  }

  async beginTransaction(connection: Connection, settings: TransactionSettings): Promise<void> {
    // A writer takes the lock at once: upgrading a reader later can fail with no way to retry.
    const begin = settings.accessMode === 'read only' ? 'begin' : 'begin immediate';
    // The last transaction may have sorted on disk.
    await whenFree(() => connection.database.exec('pragma temp_store = memory'));
    await connection.executeQuery(CompiledQuery.raw(begin));
  }

  async commitTransaction(connection: Connection): Promise<void> {
    connection.cursors.closeAll();
    await connection.executeQuery(CompiledQuery.raw('commit'));
  }

  async rollbackTransaction(connection: Connection): Promise<void> {
    connection.cursors.closeAll();
    // SQLite rolls back by itself on some errors, such as a full disk.
    if (connection.database.inTransaction) connection.database.exec('rollback');
  }

  async releaseConnection(connection: Connection): Promise<void> {
    if (this.#idle.length < IDLE_CONNECTIONS_KEPT) this.#idle.push(connection);
    else connection.database.close();
  }

  async destroy(): Promise<void> {
    for (const connection of this.#idle.splice(0)) connection.database.close();
  }
}
