import { z } from 'zod';
import { changesetChanges } from '../../changes/changeset-list.js';
import { reading } from '../../changes/desk.js';
import { changesetList, changesetView, rowHistory } from '../../changes/history.js';
import { FIRST_PAGE } from '../../changes/kept-plans.js';
import { changesetOverviews, withFirstRows } from '../../changes/overviews.js';
import { pageOfLines } from '../../changes/packed-changes.js';
import {
  changeViewSchema,
  overviewRowSchema,
  overviewViewSchema,
  pageSchema,
} from '../../contract/changes.js';
import { cellRevisionSchema, changesetListSchema, changesetViewSchema } from '../../contract/history.js';
import { NO_SUCH_ROUTE } from '../errors.js';
import { type CompanyCall, type Route, route } from '../route.js';
import { changesQuery, counting, windowQuery } from './queries.js';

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
    summary: 'A page of what a changeset was asked to change, cell by cell, or of its effects on one table.',
    access: 'company',
    query: changesQuery.extend({
      effects: z.string().optional().describe('The table whose effects to list.'),
    }),
    result: pageSchema(changeViewSchema),
    handle: (call, { query }) =>
      reading(call.visit, (desk) =>
        changesetChanges(
          desk,
          changesetIn(call),
          query,
          query.effects ? desk.catalog.table(query.effects) : undefined,
          pageOfLines(query.firstLine),
        ),
      ),
  }),
  route({
    id: 'getChangesetOverviews',
    method: 'get',
    path: '/changesets/{changeset}/overviews',
    summary: 'What a changeset did to documents, stock, the journal and balances.',
    access: 'company',
    result: z.object({ items: z.array(overviewViewSchema) }),
    handle: (call) =>
      reading(call.visit, async (desk) => ({
        items: await withFirstRows(await changesetOverviews(desk, changesetIn(call)), FIRST_PAGE),
      })),
  }),
  route({
    id: 'getChangesetOverview',
    method: 'get',
    path: '/changesets/{changeset}/overviews/{overview}',
    summary: "A page of the rows of one of a changeset's overviews.",
    access: 'company',
    query: windowQuery(100, 5000),
    result: pageSchema(overviewRowSchema),
    handle: (call, { query: { offset, limit } }) =>
      reading(call.visit, async (desk) => {
        const [overview] = await changesetOverviews(desk, changesetIn(call), call.parameter('overview'));
        const rows = (await overview?.rows()) ?? [];
        return { total: rows.length, offset, items: rows.slice(offset, offset + limit) };
      }),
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
