import { parse as parsePath } from 'node:path';
import { z } from 'zod';
import { type Desk, reading } from '../../changes/desk.js';
import { type Listing, listingAsSheet } from '../../changes/listing.js';
import { pageOfLines } from '../../changes/packed-changes.js';
import { previewListing } from '../../changes/preview-listing.js';
import {
  changeViewSchema,
  faultViewSchema,
  outcomeSchema,
  overviewRowSchema,
  pageSchema,
  planViewSchema,
  skipViewSchema,
} from '../../contract/changes.js';
import { jobViewSchema } from '../../contract/jobs.js';
import { commitRequestSchema, planRequestSchema } from '../../contract/requests.js';
import { sheetLineSchema } from '../../contract/sheets.js';
import { listingWorkbookOf } from '../../service/downloads.js';
import { Jobs } from '../../service/jobs.js';
import { keptPlans } from '../../service/tasks.js';
import { say } from '../../values/language.js';
import { runLong } from '../long-work.js';
import { ANSWERED, type CompanyCall, type Route, route } from '../route.js';
import { NDJSON, sendFile, sendSheet, XLSX } from './answers.js';
import { changesQuery, counting, windowQuery } from './queries.js';

const SECTION_ITEMS = {
  skips: skipViewSchema,
  faults: faultViewSchema,
  warnings: faultViewSchema,
};

function previewOf(desk: Desk, { visit, caller, parameter }: CompanyCall): Listing {
  const [plans, id] = [keptPlans(visit, caller), parameter('plan')];
  return previewListing(desk, {
    faults: plans.all(id, 'faults'),
    changes: plans.all(id, 'changes'),
    skips: plans.all(id, 'skips'),
  });
}

const SECTION_ROUTES = (['skips', 'faults', 'warnings'] as const).map((section) =>
  route({
    id: `getPlan${section[0]?.toUpperCase()}${section.slice(1)}`,
    method: 'get',
    path: `/plans/{plan}/${section}`,
    summary: `A page of a plan's ${section}.`,
    access: 'company',
    query: windowQuery(100, 5000),
    result: pageSchema(SECTION_ITEMS[section]),
    handle: ({ visit, caller, parameter }, { query }) =>
      keptPlans(visit, caller).page(parameter('plan'), section, query.offset, query.limit),
  }),
);

export const PLAN_ROUTES: readonly Route[] = [
  route({
    id: 'createPlan',
    method: 'post',
    path: '/plans',
    summary:
      'Works out what a push, a process or an undo would change, and keeps it for two hours. It changes no data.',
    access: 'company',
    body: planRequestSchema,
    status: 201,
    result: planViewSchema,
    long: true,
    handle: (call, { body }) => runLong(call, 'plan', body),
  }),
  route({
    id: 'getPlan',
    method: 'get',
    path: '/plans/{plan}',
    summary: 'A kept plan, with the first page of its changes, faults and warnings.',
    access: 'company',
    result: planViewSchema,
    handle: ({ visit, caller, parameter }) => keptPlans(visit, caller).view(parameter('plan')),
  }),
  route({
    id: 'getPlanChanges',
    method: 'get',
    path: '/plans/{plan}/changes',
    summary: "A page of a plan's changes: what was asked for, and then its effects.",
    access: 'company',
    query: changesQuery,
    result: pageSchema(changeViewSchema),
    handle: ({ visit, caller, parameter }, { query: { offset, limit, firstLine } }) =>
      keptPlans(visit, caller).page(parameter('plan'), 'changes', offset, limit, pageOfLines(firstLine)),
  }),
  ...SECTION_ROUTES,
  route({
    id: 'getPlanOverview',
    method: 'get',
    path: '/plans/{plan}/overviews/{overview}',
    summary: "A page of the rows of one of a plan's overviews.",
    access: 'company',
    query: windowQuery(100, 5000),
    result: pageSchema(overviewRowSchema),
    handle: ({ visit, caller, parameter }, { query }) =>
      keptPlans(visit, caller).overviewRows(
        parameter('plan'),
        parameter('overview'),
        query.offset,
        query.limit,
      ),
  }),
  route({
    id: 'getPlanSheet',
    method: 'get',
    path: '/plans/{plan}/sheet',
    summary: "The preview as a sheet's cells: old, new, change and why a record was skipped.",
    access: 'company',
    result: sheetLineSchema,
    gives: [NDJSON],
    handle: (call) =>
      reading(call.visit, async (desk) =>
        sendSheet(call.response, await listingAsSheet(desk, previewOf(desk, call))),
      ),
  }),
  route({
    id: 'getPlanWorkbook',
    method: 'get',
    path: '/plans/{plan}/workbook',
    summary: 'The preview as a file.',
    access: 'company',
    gives: [XLSX],
    handle: (call) =>
      reading(call.visit, async (desk) => {
        const listing = previewOf(desk, call);
        return sendFile(
          call.response,
          desk,
          listing.label[desk.language],
          'xlsx',
          await listingWorkbookOf(desk, listing),
        );
      }),
  }),
  route({
    id: 'getMarkedCopy',
    method: 'get',
    path: '/plans/{plan}/marked-copy',
    summary: 'The uploaded file, with its faulty cells marked and explained.',
    access: 'company',
    gives: [XLSX],
    async handle({ workers, caller, parameter, response, language }) {
      const { name, content } = await workers.run(caller, 'markCopy', parameter('plan'));
      response
        .attachment(`${parsePath(name).name} (${say('con marcas', 'marked')[language]}).xlsx`)
        .end(content);
      return ANSWERED;
    },
  }),
  route({
    id: 'commitPlan',
    method: 'post',
    path: '/plans/{plan}/commit',
    summary: 'Applies exactly what the plan showed, or refuses with `stale-plan`. Repeating it applies once.',
    access: 'company',
    headers: { 'Idempotency-Key': "Defaults to the plan's id. Using one key for two plans is refused." },
    body: commitRequestSchema,
    result: outcomeSchema,
    long: true,
    handle: (call, { body }) =>
      runLong(call, 'commit', {
        plan: call.parameter('plan'),
        partial: body.partial ?? false,
        key: call.request.get('Idempotency-Key')?.slice(0, 255),
      }),
  }),
  route({
    id: 'getJob',
    method: 'get',
    path: '/jobs/{job}',
    summary: "A job's progress, and its result once it has ended.",
    access: 'company',
    query: z.object({
      wait: counting.max(2000).default(0).describe('Milliseconds to wait for the job to end.'),
    }),
    result: jobViewSchema,
    handle: ({ store, caller, parameter }, { query }) =>
      new Jobs(store, caller).view(parameter('job'), query.wait),
  }),
  route({
    id: 'cancelJob',
    method: 'delete',
    path: '/jobs/{job}',
    summary: 'Asks a job to stop and leave nothing. It may still finish first: ask for its state.',
    access: 'company',
    status: 202,
    result: jobViewSchema,
    handle: ({ store, caller, parameter }) => new Jobs(store, caller).cancel(parameter('job')),
  }),
];
