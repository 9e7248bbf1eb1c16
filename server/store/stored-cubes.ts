// A stored cube is a table of its own, made when it is first filled. Its rows are numbered as
// records are, so that it is read with the same SQL as any cube.

import { randomUUID } from 'node:crypto';
import { type Cube, isOfCompany } from '../catalog/cube.js';
import { sqlTableOf, writtenColumnsOf } from './columns.js';
import { type CubeQuery, type CubeScope, CubeSql, selectFacts } from './cube-sql.js';
import type { StoredCubePartRow, StoredCubeRow } from './schema.js';
import type { Session } from './session.js';

export function listStoredCubes({ db }: Session): Promise<StoredCubeRow[]> {
  return db.selectFrom('stored_cubes').selectAll().orderBy('name').execute();
}

/** With `lock`, nobody else fills or removes it until the transaction ends. */
export async function findStoredCube(
  session: Session,
  name: string,
  lock = false,
): Promise<StoredCubeRow | undefined> {
  const sql = `select * from stored_cubes where name = ?${lock ? session.dialect.forUpdate : ''}`;
  return (await session.query<StoredCubeRow>(sql, [name]))[0];
}

/** Says whether it was new. One who adds the same name at the same time waits, and is told no. */
export async function addStoredCube(
  { db }: Session,
  row: Omit<StoredCubeRow, 'table_name'>,
): Promise<boolean> {
  const added = await db
    .insertInto('stored_cubes')
    .values({ ...row, table_name: `stored_cube_${randomUUID().replaceAll('-', '')}` })
    .onConflict((conflict) => conflict.doNothing())
    .executeTakeFirst();
  return added.numInsertedOrUpdatedRows === 1n;
}

export async function createRowsTable(session: Session, { from: table }: Cube): Promise<void> {
  const { id, sortedText } = session.dialect.types;
  const columns = writtenColumnsOf(table.fields).map(
    ({ name, type }) => `${name} ${type === 'text' ? sortedText : type}`,
  );
  const name = sqlTableOf(table);
  await session.query(
    `create table ${name} (id ${id} primary key, company_id bigint not null, ${columns.join(', ')})`,
  );
  await session.query(`create index ${table.name}_by_date on ${name} (company_id, "date")`);
}

export async function dropStoredCube(
  session: Session,
  { name, table_name: table }: StoredCubeRow,
): Promise<void> {
  await session.db.deleteFrom('stored_cubes').where('name', '=', name).execute();
  await session.query(`drop table "${table}"`);
}

export function partsOf({ db }: Session, name: string): Promise<StoredCubePartRow[]> {
  return db
    .selectFrom('stored_cube_parts')
    .selectAll()
    .where('name', '=', name)
    .orderBy('company_id')
    .execute();
}

/** Deletes the company's rows dated in the query's period, and inserts the query's answer. */
export async function replacePeriod(
  session: Session,
  stored: Cube,
  query: CubeQuery,
  scope: CubeScope,
): Promise<void> {
  const table = sqlTableOf(stored.from);
  await session.query(`delete from ${table} where company_id = ? and "date" between ? and ?`, [
    scope.companyId,
    query.from ?? '0000',
    query.to ?? '9999-12-31',
  ]);
  const [last] = await session.query<{ id: number | null }>(
    `select max(id) as id from ${table} where ${scope.ids.within('id')}`,
  );

  const sql = new CubeSql(query.cube, scope);
  const dimensions = query.dimensions.filter((each) => !isOfCompany(each));
  const expressions = dimensions.flatMap((each) =>
    each.field.type === 'code' ? [sql.dimension(each), sql.dimension(each, true)] : [sql.dimension(each)],
  );
  const facts = selectFacts(sql, query, expressions);
  const names = writtenColumnsOf([...dimensions, ...query.measures].map(({ field }) => field)).map(
    ({ name }) => name,
  );
  const { sql: insert, parameters } = sql.statement(
    `insert into ${table} (id, company_id, ${names.join(', ')})
     select ${last?.id ?? scope.ids.stored('0')} + row_number() over (), ${scope.companyId}, facts.* from (${facts}) facts`,
  );
  await session.sortOnDisk();
  await session.query(insert, parameters);
}

/** Notes what the company now has in the cube, and returns how many rows that is. */
export async function recordPart(
  session: Session,
  { name, table_name: table }: StoredCubeRow,
  part: Pick<StoredCubePartRow, 'company_id' | 'stored_by' | 'filters'>,
): Promise<number> {
  const [held] = await session.query<Pick<StoredCubePartRow, 'row_count' | 'first_date' | 'last_date'>>(
    `select count(*) as row_count, min("date") as first_date, max("date") as last_date from "${table}" where company_id = ?`,
    [part.company_id],
  );
  const row = {
    row_count: 0,
    first_date: null,
    last_date: null,
    ...held,
    ...part,
    name,
    stored_at: new Date().toISOString(),
  };
  await session.db
    .insertInto('stored_cube_parts')
    .values(row)
    .onConflict((conflict) => conflict.columns(['name', 'company_id']).doUpdateSet(row))
    .execute();
  return row.row_count;
}
