import { z } from 'zod';
import { catalogView } from '../../changes/catalog-view.js';
import { reading } from '../../changes/desk.js';
import { Pull } from '../../changes/pull.js';
import { gridOf } from '../../changes/pulled-grid.js';
import { asObjects, asSheet } from '../../changes/pulled-sheet.js';
import { catalogViewSchema } from '../../contract/catalog.js';
import { rebaseRequestSchema, rebaseSchema, rowsPageSchema, sheetLineSchema } from '../../contract/sheets.js';
import { csvOf, gridWorkbookOf, pullsOf, workbookOf } from '../../service/downloads.js';
import { problem, Refusal } from '../../values/faults.js';
import type { Values } from '../../values/value.js';
import { type Route, route } from '../route.js';
import { NDJSON, sendFile, sendSheet, XLSX } from './answers.js';
import { repeated, selectionQuery, windowQuery } from './queries.js';

const grid = z
  .stringbool()
  .default(false)
  .describe('As a grid, if the table has one. Only for a sheet or an xlsx.');

const GRID_IS_A_WORKBOOK = problem(
  'invalid-request',
  'Una grilla solo se descarga como xlsx.',
  'A grid can only be pulled as xlsx.',
);

export const TABLE_ROUTES: readonly Route[] = [
  route({
    id: 'getCatalog',
    method: 'get',
    path: '/catalog',
    summary: 'The tables and processes that the caller may use, with their fields.',
    access: 'company',
    result: catalogViewSchema,
    handle: ({ visit }) =>
      reading(visit, async ({ catalog, company, language, actor }) =>
        catalogView(catalog, company.country, language, actor),
      ),
  }),
  route({
    id: 'getRows',
    method: 'get',
    path: '/tables/{table}/rows',
    summary: 'A page of rows, as objects by field name. Send `_version` back with an edit to have it merged.',
    access: 'company',
    query: selectionQuery.extend(windowQuery(1000, 10_000).shape).extend({
      sort: z.string().optional().describe('A field, with `-` in front for descending order.'),
    }),
    result: rowsPageSchema,
    handle: ({ visit, parameter }, { query: { offset, limit, sort, ...selection } }) =>
      reading(visit, async (desk) => {
        const pull = await Pull.of(desk, desk.catalog.table(parameter('table')), selection, {
          sort,
          window: { offset, limit },
        });
        const rows: Values[] = [];
        for await (const batch of asObjects(pull, true)) rows.push(...batch);
        return { total: pull.total, offset, rows };
      }),
  }),
  route({
    id: 'getSheet',
    method: 'get',
    path: '/tables/{table}/sheet',
    summary: "A table as a sheet's cells, one JSON value a line. Without the last line, the answer was cut.",
    access: 'company',
    query: selectionQuery.extend({ layoutOnly: z.stringbool().default(false), grid }),
    result: sheetLineSchema,
    gives: [NDJSON],
    handle: ({ visit, parameter, response }, { query: { layoutOnly, grid, ...selection } }) =>
      reading(visit, async (desk) => {
        const table = desk.catalog.table(parameter('table'));
        const options = layoutOnly ? { window: { offset: 0, limit: 0 } } : {};
        const sheet = await (grid
          ? gridOf(desk, table, selection)
          : asSheet(await Pull.of(desk, table, selection, options)));
        return sendSheet(response, sheet, layoutOnly);
      }),
  }),
  route({
    id: 'rebaseRows',
    method: 'post',
    path: '/tables/{table}/rebase',
    summary: 'Tells a refresh what it may overwrite in rows that the user has edited. It writes nothing.',
    access: 'company',
    body: rebaseRequestSchema,
    result: rebaseSchema,
    handle: ({ workers, caller, parameter }, { body }) =>
      workers.run(caller, 'rebase', { ...body, table: parameter('table') }),
  }),
  route({
    id: 'getWorkbook',
    method: 'get',
    path: '/workbook',
    summary: 'One or more tables as a file, ready to edit and push back.',
    access: 'company',
    query: selectionQuery.extend({ table: repeated, format: z.enum(['xlsx', 'csv']).default('xlsx'), grid }),
    gives: [XLSX, 'text/csv'],
    handle: ({ visit, response }, { query: { table, format, grid, ...selection } }) =>
      reading(visit, async (desk) => {
        const [only, another] = table;
        const name = only && !another ? desk.catalog.table(only).label[desk.language] : desk.company.code;
        if (grid && format === 'csv') throw new Refusal(GRID_IS_A_WORKBOOK, 'usage');
        if (grid) return sendFile(response, desk, name, 'xlsx', await gridWorkbookOf(desk, table, selection));
        const pulls = await pullsOf(desk, table, selection);
        return sendFile(
          response,
          desk,
          name,
          format,
          format === 'csv' ? csvOf(pulls, true) : await workbookOf(desk, pulls),
        );
      }),
  }),
];
