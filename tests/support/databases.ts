import { randomUUID } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import { afterAll, beforeAll, describe } from 'vitest';
import { machine } from './machine.js';

async function onPostgres(sql) {
  const client = new pg.Client({ connectionString: machine.postgres });
  await client.connect();
  await client.query(sql).finally(() => client.end());
}

/** An empty installation: a folder, and for PostgreSQL a schema of its own. */
export async function temporaryLocation(database = 'sqlite') {
  const dataFolder = mkdtempSync(join(tmpdir(), 'planilla-'));
  const schema = `test_${randomUUID().replaceAll('-', '')}`;
  let databaseUrl: string | undefined;
  if (database === 'postgres') {
    await onPostgres(`create schema ${schema}`);
    const url = new URL(machine.postgres);
    url.searchParams.set('options', `-c search_path=${schema}`);
    databaseUrl = url.href;
  }
  async function remove() {
    rmSync(dataFolder, { recursive: true, force: true, maxRetries: 5 });
    if (databaseUrl) await onPostgres(`drop schema ${schema} cascade`);
  }
  return { dataFolder, databaseUrl, remove };
}

/** Runs a suite on each database. `location` is filled in before the suite's own hooks run. */
export function onEachDatabase(name, suite, databases = ['sqlite', 'postgres']) {
  for (const database of databases) {
    describe.skipIf(database === 'postgres' && !machine.postgres)(`${name} (${database})`, () => {
      const location = {};
      beforeAll(async () => {
        Object.assign(location, await temporaryLocation(database));
      });
      afterAll(() => location.remove());
      suite(location);
    });
  }
}
