import { Kysely, PostgresDialect } from 'kysely';
import pg from 'pg';
import type { Databases, Dialect } from './dialect.js';

const dialect: Dialect = {
  name: 'postgres',
  types: { id: 'bigint', sortedText: 'text collate "C"', bytes: 'bytea', clustered: '' },
  rowsPerStatement: () => 5000,
  rows(types, rows) {
    const arrays = types.map((type) => `?::${type}[]`).join(', ');
    const names = types.map((_, column) => `column${column + 1}`).join(', ');
    return {
      sql: `select * from unnest(${arrays}) as given (${names})`,
      parameters: types.map((_, column) => rows.map((row) => row[column])),
    };
  },
  // Just after a load the statistics are stale, and a plain join would read the company's whole
  // table for every batch. `offset 0` keeps the planner from turning this back into one.
  lookUp: (source, table, condition) =>
    `(${source}) given cross join lateral (select * from ${table} t where ${condition} offset 0) t`,
  oneOf: (expression, type, values) => ({ sql: `${expression} = any(?::${type}[])`, parameters: [values] }),
  byCodePoint: ' collate "C"',
  jsonArray: (expressions) => `json_build_array(${expressions.join(', ')})`,
  jsonAggregate: (expression) => `coalesce(json_agg(${expression}), '[]')::text`,
  // Accents go first, so that `lower` meets plain letters whatever the database's locale.
  foldAccents: (expression) =>
    `lower(regexp_replace(normalize(${expression}, nfd), '[\\u0300-\\u036f]', '', 'g'))`,
  placeholders(sql) {
    let count = 0;
    return sql.replace(/\?/g, () => `$${++count}`);
  },
  lockSchema: "select pg_advisory_xact_lock(hashtext('planilla.migrations'))",
  sortOnDisk: undefined,
  orRollback: '',
  forUpdate: ' for no key update',
};

function open<Tables>(url: string): Kysely<Tables> {
  // Ids and counts stay far below 2^53. Decimals, which may not, are selected as text.
  const types = new pg.TypeOverrides();
  types.setTypeParser(pg.types.builtins.INT8, Number);
  const pool = new pg.Pool({ connectionString: url, types, application_name: 'planilla' });
  // Without a listener a dropped connection ends the process. The query that used it still fails.
  const leaveToTheQuery = (): void => undefined;
  pool.on('error', leaveToTheQuery);
  pool.on('connect', (client) => client.on('error', leaveToTheQuery));
  return new Kysely<Tables>({ dialect: new PostgresDialect({ pool }) });
}

export function openPostgres(url: string): Databases {
  return { dialect, main: open(url), scratch: open(url) };
}
