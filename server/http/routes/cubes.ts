import { pipeline } from 'node:stream/promises';
import { z } from 'zod';
import { storedCubeView } from '../../changes/cube-view.js';
import { reading, writing } from '../../changes/desk.js';
import { removeStoredCube } from '../../changes/store-cube.js';
import { readableStoredCubes } from '../../changes/stored-cubes.js';
import {
  crossTableSchema,
  type ExtractFormat,
  extractRequestSchema,
  extractViewSchema,
  storedCubeViewSchema,
  storeOutcomeSchema,
  storeRequestSchema,
} from '../../contract/cubes.js';
import { rowsPageSchema, sheetLineSchema } from '../../contract/sheets.js';
import type { Extract } from '../../service/cube-tasks.js';
import { Spool } from '../../service/spool.js';
import { runLong, runWatched } from '../long-work.js';
import { ANSWERED, type CompanyCall, type Route, route } from '../route.js';
import { NDJSON, XLSX } from './answers.js';
import { parametersIn, setQuery, windowQuery } from './queries.js';

const askedIn = ({ parameter }: CompanyCall, set: readonly string[] | undefined) => ({
  cube: parameter('cube'),
  parameters: parametersIn(set),
});

const extractsOf = ({ store, caller }: CompanyCall): Spool<Extract> => new Spool(store, 'extract', caller);

async function sendExtract(call: CompanyCall, id: string): Promise<typeof ANSWERED> {
  const { response, visit } = call;
  const extracts = extractsOf(call);
  const { about, parts } = await extracts.open(id, visit.actor);
  if (about.format === 'sheet') response.type(NDJSON);
  else response.attachment(about.fileName);
  await pipeline(async function* () {
    for (let position = 0; position < parts; position++) yield await extracts.part(id, position);
  }, response);
  return ANSWERED;
}

async function sendCube(
  call: CompanyCall,
  set: readonly string[] | undefined,
  format: ExtractFormat,
): Promise<typeof ANSWERED> {
  const { id } = await runWatched(call, 'extractCube', { ...askedIn(call, set), format });
  return sendExtract(call, id).finally(() => extractsOf(call).remove(id));
}

export const CUBE_ROUTES: readonly Route[] = [
  route({
    id: 'getCubeRows',
    method: 'get',
    path: '/cubes/{cube}/rows',
    summary:
      "A page of a cube's rows, as objects by field name. To read many pages, use an extract or the feed.",
    access: 'company',
    query: setQuery.extend(windowQuery(1000, 10_000).shape),
    result: rowsPageSchema,
    handle: (call, { query: { set, offset, limit } }) =>
      runWatched(call, 'cubePage', { ...askedIn(call, set), offset, limit }),
  }),
  route({
    id: 'getCubeSheet',
    method: 'get',
    path: '/cubes/{cube}/sheet',
    summary: "A cube as a sheet's cells, one JSON value a line, with the pivot table to make of them.",
    access: 'company',
    query: setQuery,
    result: sheetLineSchema,
    gives: [NDJSON],
    handle: (call, { query }) => sendCube(call, query.set, 'sheet'),
  }),
  route({
    id: 'getCubeWorkbook',
    method: 'get',
    path: '/cubes/{cube}/workbook',
    summary: 'A cube as a file. An .xlsx has a pivot table and a chart.',
    access: 'company',
    query: setQuery.extend({ format: z.enum(['xlsx', 'csv']).default('xlsx') }),
    gives: [XLSX, 'text/csv'],
    handle: (call, { query }) => sendCube(call, query.set, query.format),
  }),
  route({
    id: 'getCrossTable',
    method: 'get',
    path: '/cubes/{cube}/cross-table',
    summary: 'One of `measures`, totalled by the dimensions of `rows` and `columns`.',
    access: 'company',
    query: setQuery,
    result: crossTableSchema,
    handle: (call, { query }) => runWatched(call, 'crossTable', askedIn(call, query.set)),
  }),
  route({
    id: 'createExtract',
    method: 'post',
    path: '/cubes/{cube}/extracts',
    summary: 'Works a cube out and keeps it for two hours. It changes no data.',
    access: 'company',
    body: extractRequestSchema,
    status: 201,
    result: extractViewSchema,
    long: true,
    handle: (call, { body }) => runLong(call, 'extractCube', { ...body, cube: call.parameter('cube') }),
  }),
  route({
    id: 'getExtract',
    method: 'get',
    path: '/extracts/{extract}',
    summary: 'A kept cube, in the format that was asked for.',
    access: 'company',
    gives: [XLSX, 'text/csv', 'application/json', NDJSON],
    handle: (call) => sendExtract(call, call.parameter('extract')),
  }),
  route({
    id: 'storeCube',
    method: 'post',
    path: '/cubes/{cube}/store',
    summary: "Fills a stored cube: each company's rows of the period are replaced, and all others stay.",
    access: 'company',
    body: storeRequestSchema,
    result: storeOutcomeSchema,
    long: true,
    handle: (call, { body }) => runLong(call, 'storeCube', { ...body, cube: call.parameter('cube') }),
  }),
  route({
    id: 'listStoredCubes',
    method: 'get',
    path: '/stored-cubes',
    summary: 'The stored cubes of which the caller may read every company.',
    access: 'company',
    result: z.object({ items: z.array(storedCubeViewSchema) }),
    handle: ({ visit }) =>
      reading(visit, async (desk) => ({
        items: (await readableStoredCubes(desk)).map((stored) => storedCubeView(desk, stored)),
      })),
  }),
  route({
    id: 'removeStoredCube',
    method: 'delete',
    path: '/stored-cubes/{cube}',
    summary: 'Removes a stored cube and its rows. This cannot be undone.',
    access: 'company',
    status: 204,
    async handle({ visit, parameter }) {
      await writing(visit, (desk) => removeStoredCube(desk, parameter('cube')));
      return undefined;
    },
  }),
];
