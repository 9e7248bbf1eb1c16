import { z } from 'zod';
import { reading } from '../../changes/desk.js';
import { changesetChanges, changesetList, changesetView, rowHistory } from '../../changes/history.js';
import { changeViewSchema, pageSchema } from '../../contract/changes.js';
import { cellRevisionSchema, changesetListSchema, changesetViewSchema } from '../../contract/history.js';
import { NO_SUCH_ROUTE } from '../errors.js';
import { type CompanyCall, type Route, route } from '../route.js';
import { counting, windowQuery } from './queries.js';

function changesetIn({ parameter }: CompanyCall): number {
  if (!/^\d{1,9}$/.test(parameter('changeset'))) throw NO_SUCH_ROUTE;
  return Number(parameter('changeset'));
}

export const HISTORY_ROUTES: readonly Route[] = [
  route({
    id: 'listChangesets',
    method: 'get',
    path: '/changesets',
    summary: 'Changesets, newest first.',
    access: 'company',
    query: z.object({ before: counting.optional(), limit: counting.min(1).max(500).default(50) }),
    result: changesetListSchema,
    handle: ({ visit }, { query }) =>
      reading(visit, (desk) => changesetList(desk, query.limit, query.before)),
  }),
  route({
    id: 'getChangeset',
    method: 'get',
    path: '/changesets/{changeset}',
    summary: 'Who made a changeset, when, and how many records it changed.',
    access: 'company',
    result: changesetViewSchema,
    handle: (call) => reading(call.visit, (desk) => changesetView(desk, changesetIn(call))),
  }),
  route({
    id: 'getChangesetChanges',
    method: 'get',
    path: '/changesets/{changeset}/changes',
    summary: 'A page of what a changeset changed, cell by cell.',
    access: 'company',
    query: windowQuery(100, 5000),
    result: pageSchema(changeViewSchema),
    handle: (call, { query }) =>
      reading(call.visit, (desk) => changesetChanges(desk, changesetIn(call), query)),
  }),
  route({
    id: 'getRowHistory',
    method: 'get',
    path: '/tables/{table}/history',
    summary: "Every value that a row's cells have held, newest first.",
    access: 'company',
    query: z.object({ version: z.string().describe("The row's `_version`."), field: z.string().optional() }),
    result: z.object({ items: z.array(cellRevisionSchema) }),
    handle: ({ visit, parameter }, { query }) =>
      reading(visit, async (desk) => {
        const table = desk.catalog.table(parameter('table'));
        const record = desk.versions.read(table, query.version)?.record ?? 0;
        return { items: await rowHistory(desk, table, record, query.field) };
      }),
  }),
];
