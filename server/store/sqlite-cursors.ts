// SQLite has no cursors in its SQL. Kysely's own streams would do, but one holds its transaction's
// connection until it ends, and a report must look records up while it reads.

import type Database from 'better-sqlite3';

export const CURSOR_COMMAND = /^(?:declare (\w+) no scroll cursor for (.+)|fetch (\d+) from (\w+))$/s;

export class SqliteCursors {
  readonly #database: Database.Database;
  readonly #open = new Map<string, Iterator<unknown>>();

  constructor(database: Database.Database) {
    this.#database = database;
  }

  run(command: string, parameters: readonly unknown[]): unknown[] {
    const [, declared, query, count, fetched = ''] = CURSOR_COMMAND.exec(command) ?? [];
    if (declared && query) {
      this.#open.set(declared, this.#database.prepare(query).iterate(parameters));
      return [];
    }
    const cursor = this.#open.get(fetched);
    const rows: unknown[] = [];
    while (cursor && rows.length < Number(count)) {
      const { done, value } = cursor.next();
      if (done) break;
      rows.push(value);
    }
    return rows;
  }

  /** A reader that stopped early would otherwise keep the connection busy. */
  closeAll(): void {
    for (const cursor of this.#open.values()) cursor.return?.();
    this.#open.clear();
  }
}
