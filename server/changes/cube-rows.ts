// Reads a cube's rows from the companies asked, one company after another, in flat memory.

import type { Condition, Cube } from '../catalog/cube.js';
import {
  type CubeQuery,
  type CubeScope,
  CubeSql,
  countStatement,
  rowsStatement,
  type Window,
} from '../store/cube-sql.js';
import { RecordIds } from '../store/record-ids.js';
import type { Value, Values } from '../values/value.js';
import type { OpenCompany } from './companies.js';

export interface CubeQuestion extends CubeQuery {
  readonly companies: readonly OpenCompany[];
}

export function scopeOf({ desk, ...profile }: OpenCompany): CubeScope {
  return {
    dialect: desk.session.dialect,
    ids: new RecordIds(desk.company),
    companyId: desk.company.id,
    profile,
  };
}

/** For conditions on the company's own dimensions. */
export async function admits(
  cube: Cube,
  company: OpenCompany,
  conditions: readonly Condition[],
): Promise<boolean> {
  const cubeSql = new CubeSql(cube, scopeOf(company));
  const { sql, parameters } = cubeSql.statement(`select 1 as n where ${cubeSql.test({ all: conditions })}`);
  return (await company.desk.session.query(sql, parameters)).length > 0;
}

export async function countRows(question: CubeQuestion, companies = question.companies): Promise<number> {
  let count = 0;
  for (const company of companies) {
    const { sql, parameters } = countStatement(question, scopeOf(company));
    count += (await company.desk.session.query<{ n: number }>(sql, parameters))[0]?.n ?? 0;
  }
  return count;
}

/** Each row has the dimensions, then the measures, and in detail an id. `total` is for the progress. */
export async function* cubeRows(
  question: CubeQuestion,
  { window, total = null }: { window?: Window | undefined; total?: number | null } = {},
): AsyncGenerator<Value[][]> {
  let [done, offset] = [0, window?.offset ?? 0];
  await question.companies[0]?.desk.session.sortOnDisk();
  for (const company of question.companies) {
    const { session, progress } = company.desk;
    if (window && done >= window.limit) return;
    await progress('reading', done, total);
    const passed = offset > 0 ? await countRows(question, [company]) : Number.POSITIVE_INFINITY;
    if (passed <= offset) {
      offset -= passed;
      continue;
    }
    const { sql, parameters, read } = rowsStatement(
      question,
      scopeOf(company),
      window && { offset, limit: window.limit - done },
    );
    offset = 0;
    for await (const batch of session.stream<{ cells: string }>(sql, parameters)) {
      yield batch.map(({ cells }) => read(cells));
      done += batch.length;
      await progress('reading', done, total);
    }
  }
}

// Counting totals costs as much as working them out, so this many are simply held.
const TOTALS_HELD = 20_000;

/** For what must state its size before its rows. */
export async function countedRows(
  question: CubeQuestion,
): Promise<{ count: number; rows: AsyncIterable<Value[][]> }> {
  if (question.detail) {
    const count = await countRows(question);
    return { count, rows: cubeRows(question, { total: count }) };
  }
  const rest = cubeRows(question);
  const held: Value[][][] = [];
  let count = 0;
  while (count <= TOTALS_HELD) {
    const { done, value } = await rest.next();
    if (done) break;
    held.push(value);
    count += value.length;
  }
  async function* rows(): AsyncGenerator<Value[][]> {
    yield* held.splice(0);
    yield* rest;
  }
  return { count: count > TOTALS_HELD ? await countRows(question) : count, rows: rows() };
}

export async function* rowsAsObjects(
  { dimensions, measures }: CubeQuery,
  rows: AsyncIterable<Value[][]>,
): AsyncGenerator<Values[]> {
  const names = [...dimensions, ...measures].map(({ name }) => name);
  for await (const batch of rows) {
    yield batch.map((row) =>
      Object.fromEntries(names.map((name, position) => [name, row[position] ?? null])),
    );
  }
}
