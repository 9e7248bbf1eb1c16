import { z } from 'zod';
import { type Desk, reading } from '../../changes/desk.js';
import { detailOf } from '../../changes/function-detail.js';
import { callFunctions } from '../../changes/functions.js';
import { type Listing, listingAsSheet } from '../../changes/listing.js';
import { runReport } from '../../changes/report.js';
import {
  detailRequestSchema,
  functionAnswersSchema,
  functionCallsSchema,
  functionDetailSchema,
} from '../../contract/functions.js';
import { rowsPageSchema, sheetLineSchema } from '../../contract/sheets.js';
import { listingCsvOf, listingWorkbookOf } from '../../service/downloads.js';
import type { Values } from '../../values/value.js';
import { type CompanyCall, type Route, route } from '../route.js';
import { NDJSON, sendFile, sendSheet, XLSX } from './answers.js';
import { parametersIn, setQuery, windowQuery } from './queries.js';

function withReport<T>(
  { visit, parameter }: CompanyCall,
  set: readonly string[] = [],
  work: (desk: Desk, listing: Listing) => Promise<T>,
): Promise<T> {
  const given = parametersIn(set);
  return reading(visit, async (desk) =>
    work(desk, await runReport(desk, desk.catalog.report(parameter('report')), given)),
  );
}

export const REPORT_ROUTES: readonly Route[] = [
  route({
    id: 'getReportRows',
    method: 'get',
    path: '/reports/{report}/rows',
    summary: "A page of a report's rows, as objects by field name.",
    access: 'company',
    query: setQuery.extend(windowQuery(1000, 10_000).shape),
    result: rowsPageSchema,
    handle: (call, { query: { set, offset, limit } }) =>
      withReport(call, set, async (_desk, listing) => {
        const rows: Values[] = [];
        let total = 0;
        for await (const batch of listing.rows) {
          rows.push(...batch.slice(Math.max(0, offset - total), Math.max(0, offset + limit - total)));
          total += batch.length;
        }
        return { total, offset, rows };
      }),
  }),
  route({
    id: 'getReportSheet',
    method: 'get',
    path: '/reports/{report}/sheet',
    summary: "A report as a sheet's cells, one JSON value a line.",
    access: 'company',
    query: setQuery,
    result: sheetLineSchema,
    gives: [NDJSON],
    handle: (call, { query }) =>
      withReport(call, query.set, async (desk, listing) =>
        sendSheet(call.response, await listingAsSheet(desk, listing)),
      ),
  }),
  route({
    id: 'getReportWorkbook',
    method: 'get',
    path: '/reports/{report}/workbook',
    summary: 'A report as a file.',
    access: 'company',
    query: setQuery.extend({ format: z.enum(['xlsx', 'csv']).default('xlsx') }),
    gives: [XLSX, 'text/csv'],
    handle: (call, { query: { set, format } }) =>
      withReport(call, set, async (desk, listing) => {
        const download =
          format === 'csv' ? listingCsvOf(listing, true) : await listingWorkbookOf(desk, listing);
        return sendFile(call.response, desk, listing.label[desk.language], format, download);
      }),
  }),
  route({
    id: 'callFunctions',
    method: 'post',
    path: '/functions',
    summary: 'Answers a batch of worksheet-function calls, in their order. It changes no data.',
    access: 'company',
    body: functionCallsSchema,
    result: functionAnswersSchema,
    handle: async ({ visit }, { body }) => ({
      answers: await reading(visit, (desk) => callFunctions(desk, body)),
    }),
  }),
  route({
    id: 'getFunctionDetail',
    method: 'post',
    path: '/functions/detail',
    summary: 'The rows behind one call of a worksheet function, and their sum. It changes no data.',
    access: 'company',
    body: detailRequestSchema,
    result: functionDetailSchema,
    handle: ({ visit }, { body }) => reading(visit, (desk) => detailOf(desk, body)),
  }),
];
