// The feed's pages. An answer longer than one is worked out once, in one transaction, and kept:
// so every page shows the same moment, whatever is committed meanwhile, and costs the same.

import { createHash } from 'node:crypto';
import { checkBranches } from '../../changes/companies.js';
import { type CubeQuestion, countRows, cubeRows } from '../../changes/cube-rows.js';
import { reading, type Visit } from '../../changes/desk.js';
import type { ScratchOwner } from '../../store/scratch.js';
import { type Problem, problem, Refusal } from '../../values/faults.js';
import { excerpt } from '../../values/text.js';
import type { Value } from '../../values/value.js';
import { Spool, type Spooled } from '../spool.js';
import { readFilter } from './filter.js';
import { type EntitySet, entitySets, fieldsOf, ROW } from './metadata.js';
import { invalidOption, unknownProperty } from './problems.js';

export interface FeedQuery {
  readonly set: string;
  readonly allCompanies: boolean;
  readonly select: readonly string[] | undefined;
  readonly filter: string | undefined;
  readonly skip: number;
  readonly top: number | undefined;
  readonly count: boolean;
  readonly pageSize: number;
  /** Decimals and long integers go in quotes. */
  readonly numbersAsText: boolean;
}

export interface FeedPage {
  readonly query: FeedQuery;
  /** JSON objects, with commas between. */
  readonly rows: string;
  /** Of all the rows that pass the filter. */
  readonly count: number;
  readonly skipToken: string | undefined;
}

type Answer = Pick<FeedPage, 'query' | 'count'> & { readonly digest: string };

const unknownSet = (name: string, sets: readonly EntitySet[]): Problem => {
  const names = sets.map((set) => set.name).join(', ');
  return problem(
    'unknown-cube',
    `La fuente no tiene «${excerpt(name)}», o usted no puede verlo. Las opciones son: ${names}.`,
    `The feed has no "${excerpt(name)}", or you may not see it. The options are: ${names}.`,
  );
};

function questionOf({ cube, companies }: EntitySet, { select, filter }: FeedQuery): CubeQuestion {
  const names = [ROW, ...fieldsOf(cube).map(({ name }) => name)];
  const unknown = select?.find((name) => !names.includes(name));
  if (unknown !== undefined) throw unknownProperty('$select', unknown, names);
  const selected = ({ name }: { name: string }): boolean => select?.includes(name) ?? true;
  checkBranches(companies);
  return {
    cube,
    // So that rows come in the order of their key.
    companies: [...companies].sort((a, b) => a.desk.company.id - b.desk.company.id),
    dimensions: cube.dimensions.filter(selected),
    measures: cube.measures.filter(selected),
    detail: true,
    from: null,
    to: null,
    conditions: filter === undefined ? [] : [readFilter(filter, fieldsOf(cube))],
  };
}

function entityWriter(
  question: CubeQuestion,
  { numbersAsText }: FeedQuery,
): (row: readonly Value[]) => string {
  // A decimal's digits go as they are: through a JavaScript number they might change.
  const asNumber = (value: Value): string => (numbersAsText && value !== null ? `"${value}"` : String(value));
  const properties = fieldsOf(question).map(({ name, type }) => ({
    start: `,"${name}":`,
    write: type === 'decimal' || type === 'integer' ? asNumber : (value: Value) => JSON.stringify(value),
  }));
  return (row) => {
    let entity = `{"${ROW}":${asNumber(row[properties.length] ?? null)}`;
    for (const [position, { start, write }] of properties.entries())
      entity += start + write(row[position] ?? null);
    return `${entity}}`;
  };
}

async function* pagesOf(question: CubeQuestion, query: FeedQuery, length: number): AsyncGenerator<string> {
  const write = entityWriter(question, query);
  const page: string[] = [];
  for await (const batch of cubeRows(question, {
    window: { offset: query.skip, limit: length },
    total: length,
  })) {
    for (const row of batch) if (page.push(write(row)) === query.pageSize) yield page.splice(0).join(',');
  }
  if (page.length > 0) yield page.join(',');
}

async function pageOf(
  spool: Spool<Answer>,
  { id, about, parts }: Spooled<Answer>,
  position: number,
): Promise<FeedPage> {
  const rows = String(await spool.part(id, position));
  return { ...about, rows, skipToken: position + 1 < parts ? `${id}.${position + 1}` : undefined };
}

export function firstFeedPage(visit: Visit, owner: ScratchOwner, query: FeedQuery): Promise<FeedPage> {
  return reading(visit, async (desk) => {
    const sets = await entitySets(desk, query.allCompanies);
    const set = sets.find(({ name }) => name === query.set);
    if (!set) throw new Refusal(unknownSet(query.set, sets), 'not-found');
    const question = questionOf(set, query);
    const count = await countRows(question);
    const length = Math.min(Math.max(0, count - query.skip), query.top ?? count);
    if (length <= query.pageSize) {
      let rows = '';
      for await (const page of pagesOf(question, query, length)) rows = page;
      return { query, rows, count, skipToken: undefined };
    }
    // Power Query asks the same thing several times in one refresh.
    const digest = createHash('sha256')
      .update(JSON.stringify([query, set.version]))
      .digest('base64url');
    const spool = new Spool<Answer>(visit.store, 'feed', owner);
    const kept =
      (await spool.reuse((answer) => answer.digest === digest)) ??
      (await spool.keep(question, { query, count, digest }, async (add) => {
        for await (const page of pagesOf(question, query, length)) await add(Buffer.from(page));
      }));
    return pageOf(spool, kept, 0);
  });
}

export async function laterFeedPage(
  { store, actor }: Visit,
  owner: ScratchOwner,
  skipToken: string,
): Promise<FeedPage> {
  const [, id, position] = /^([\da-f-]{36})\.(\d{1,9})$/.exec(skipToken) ?? [];
  if (!id)
    throw invalidOption(
      '$skiptoken',
      'use el enlace de la página anterior tal como vino.',
      "use the previous page's link as it came.",
    );
  const spool = new Spool<Answer>(store, 'feed', owner);
  return pageOf(spool, await spool.open(id, actor), Number(position));
}
