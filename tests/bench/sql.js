// SQL straight to a benchmark's database. As a program, it prints the rows of its argument.

import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const SQL = fileURLToPath(import.meta.url);

/** Gives `work` a function from a statement to its rows. */
export async function withSql({ PLANILLA_DATA: folder, PLANILLA_DATABASE_URL: url }, work) {
  if (url) {
    const client = new (await import('pg')).default.Client({ connectionString: url });
    await client.connect();
    return work(async (sql) => (await client.query(sql)).rows).finally(() => client.end());
  }
  const database = new (await import('better-sqlite3')).default(join(folder, 'planilla.sqlite'));
  database.pragma('cache_size = -49152');
  return work(async (sql) => {
    const statement = database.prepare(sql);
    return statement.reader ? statement.all() : statement.run();
  }).finally(() => database.close());
}

if (process.argv[1] === SQL)
  console.log(JSON.stringify(await withSql(process.env, (query) => query(process.argv[2]))));
