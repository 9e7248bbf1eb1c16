import type { Kysely } from 'kysely';
import { problem, Refusal } from '../values/faults.js';
import type { Dialect } from './dialect.js';
import { Session } from './session.js';

export interface Migration {
  readonly name: string;
  statements(types: Dialect['types']): string[];
}

const NEWER_DATA = problem(
  'newer-data',
  'Estos datos los guardó una versión más nueva de Planilla. Actualice Planilla para abrirlos.',
  'This data was stored by a newer version of Planilla. Upgrade Planilla to open it.',
);

/** Applies what is pending in one transaction, so a crash leaves the earlier version whole. */
export async function migrate<Tables>(
  db: Kysely<Tables>,
  dialect: Dialect,
  ledger: string,
  migrations: readonly Migration[],
): Promise<void> {
  // The usual start takes no lock, so it does not wait behind a long load. If the ledger cannot
  // be read, the transaction below creates it or reports the real error.
  const known = await appliedIn(new Session(db, dialect), ledger).catch(() => []);
  if (pending(known, migrations).length === 0) return;

  await db.transaction().execute(async (transaction) => {
    const session = new Session(transaction, dialect);
    if (dialect.lockSchema) await session.query(dialect.lockSchema);
    await session.query(
      `create table if not exists ${ledger} (name text primary key, applied_at text not null)`,
    );
    for (const migration of pending(await appliedIn(session, ledger), migrations)) {
      for (const statement of migration.statements(dialect.types)) await session.query(statement);
      await session.query(`insert into ${ledger} values (?, ?)`, [migration.name, new Date().toISOString()]);
    }
  });
}

async function appliedIn<Tables>(session: Session<Tables>, ledger: string): Promise<string[]> {
  const rows = await session.query<{ name: string }>(`select name from ${ledger}`);
  return rows.map(({ name }) => name).sort();
}

function pending(applied: readonly string[], migrations: readonly Migration[]): Migration[] {
  if (applied.some((name, position) => migrations[position]?.name !== name)) {
    throw new Refusal(NEWER_DATA, 'conflict');
  }
  return migrations.slice(applied.length);
}
