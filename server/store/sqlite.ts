import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { Kysely, SqliteAdapter, SqliteIntrospector, SqliteQueryCompiler } from 'kysely';
import type { Databases, Dialect, SqlValue } from './dialect.js';
import { SqlitePool } from './sqlite-pool.js';

// Enough to spread the cost of a call, few enough that the statement compiles at once.
const PARAMETERS_PER_STATEMENT = 2000;

const CLAUSES_KEPT = 200;

const valuesClauses = new Map<string, string>();

function valuesClause(columns: number, rows: number): string {
  const shape = `${columns}x${rows}`;
  let clause = valuesClauses.get(shape);
  if (!clause) {
    const row = `(${Array(columns).fill('?').join(',')})`;
    clause = `values ${Array(rows).fill(row).join(',')}`;
    if (valuesClauses.size >= CLAUSES_KEPT) valuesClauses.clear();
    valuesClauses.set(shape, clause);
  }
  return clause;
}

const dialect: Dialect = {
  name: 'sqlite',
  // `integer primary key` makes the id the table's own row id.
  types: { id: 'integer', sortedText: 'text', bytes: 'blob', clustered: 'without rowid' },
  rowsPerStatement: (columns) => Math.ceil(PARAMETERS_PER_STATEMENT / columns),
  rows(types, rows) {
    const parameters: SqlValue[] = [];
    for (const row of rows) parameters.push(...row);
    return { sql: valuesClause(types.length, rows.length), parameters };
  },
  // SQLite keeps the order of a cross join, so it probes the index once for each row.
  lookUp: (source, table, condition) => `(${source}) given cross join ${table} t where ${condition}`,
  oneOf: (expression, type, values) => ({
    sql: `${expression} in (select cast(value as ${type}) from json_each(?))`,
    parameters: [JSON.stringify(values)],
  }),
  byCodePoint: '',
  jsonArray: (expressions) => `json_array(${expressions.join(', ')})`,
  jsonAggregate: (expression) => `json_group_array(${expression})`,
  foldAccents: (expression) => `fold_accents(${expression})`,
  placeholders: (sql) => sql,
  // A write transaction already holds the whole database.
  lockSchema: undefined,
  sortOnDisk: 'pragma temp_store = file',
  // Spares SQLite copying every page that a statement touches in order to take back just that one.
  orRollback: ' or rollback',
  forUpdate: '',
};

function open<Tables>(file: string, synchronous: 'full' | 'normal'): Kysely<Tables> {
  return new Kysely<Tables>({
    dialect: {
      createDriver: () => new SqlitePool(file, synchronous),
      createAdapter: () => new SqliteAdapter(),
      createIntrospector: (db) => new SqliteIntrospector(db),
      createQueryCompiler: () => new SqliteQueryCompiler(),
    },
  });
}

export function openSqlite(folder: string): Databases {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  return {
    dialect,
    main: open(join(folder, 'planilla.sqlite'), 'full'),
    scratch: open(join(folder, 'scratch.sqlite'), 'normal'),
  };
}
