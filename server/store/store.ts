import type { Kysely } from 'kysely';
import type { Databases } from './dialect.js';
import { migrate } from './migrate.js';
import { MIGRATIONS, SCRATCH_MIGRATIONS } from './migrations/index.js';
import type { ScratchSchema } from './schema.js';
import { Session } from './session.js';

export interface StoreLocation {
  readonly dataFolder: string;
  /** Selects PostgreSQL. */
  readonly databaseUrl: string | undefined;
}

export class Store {
  readonly dataFolder: string;
  readonly #databases: Databases;

  private constructor(databases: Databases, dataFolder: string) {
    this.dataFolder = dataFolder;
    this.#databases = databases;
  }

  /** Opens the data and brings it up to this version. */
  static async open({ dataFolder, databaseUrl }: StoreLocation): Promise<Store> {
    const databases = databaseUrl
      ? (await import('./postgres.js')).openPostgres(databaseUrl)
      : (await import('./sqlite.js')).openSqlite(dataFolder);
    const store = new Store(databases, dataFolder);
    try {
      await migrate(databases.main, databases.dialect, 'migrations', MIGRATIONS);
    } catch (error) {
      await store.close();
      throw error;
    }
    return store;
  }

  /** Call before using `scratch`. Only a server needs it, so a command never opens it. */
  prepareScratch(): Promise<void> {
    return migrate(
      this.#databases.scratch,
      this.#databases.dialect,
      'scratch_migrations',
      SCRATCH_MIGRATIONS,
    );
  }

  get scratch(): Kysely<ScratchSchema> {
    return this.#databases.scratch;
  }

  /** Sees the data as it was at one moment, however long the work takes. */
  read<T>(work: (session: Session) => Promise<T>): Promise<T> {
    const { main, dialect } = this.#databases;
    return main
      .transaction()
      .setIsolationLevel('repeatable read')
      .setAccessMode('read only')
      .execute((transaction) => work(new Session(transaction, dialect)));
  }

  write<T>(work: (session: Session) => Promise<T>): Promise<T> {
    const { main, dialect } = this.#databases;
    return main.transaction().execute((transaction) => work(new Session(transaction, dialect)));
  }

  async close(): Promise<void> {
    await Promise.all([this.#databases.main.destroy(), this.#databases.scratch.destroy()]);
  }
}
