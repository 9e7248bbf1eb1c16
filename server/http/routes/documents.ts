import { z } from 'zod';
import type { PrintedFile } from '../../service/printing.js';
import { cleanText } from '../../values/text.js';
import { runWatched } from '../long-work.js';
import { ANSWERED, type CompanyCall, type Route, route } from '../route.js';
import { parametersIn, setQuery } from './queries.js';

const TYPES = { pdf: 'application/pdf', xml: 'application/xml', txt: 'application/octet-stream' } as const;

const table = z
  .string()
  .optional()
  .describe('Without it, an invoice, or else the one other document that has the reference.');

function send(
  { response }: CompanyCall,
  { name, content }: PrintedFile,
  format: keyof typeof TYPES,
): typeof ANSWERED {
  response.attachment(`${name}.${format}`).type(TYPES[format]).end(content);
  return ANSWERED;
}

export const DOCUMENT_ROUTES: readonly Route[] = [
  route({
    id: 'getDocument',
    method: 'get',
    path: '/documents/{reference}',
    summary: 'A document as a PDF, or as the XML that its authority was sent.',
    access: 'company',
    query: z.object({ table, format: z.enum(['pdf', 'xml']).default('pdf') }),
    gives: [TYPES.pdf, TYPES.xml],
    async handle(call, { query }) {
      const request = { ...query, references: [call.parameter('reference')] };
      return send(call, await runWatched(call, 'print', request), query.format);
    },
  }),
  route({
    id: 'printDocuments',
    method: 'post',
    path: '/printouts',
    summary: 'Several documents as one PDF, in the order given. It changes no data.',
    access: 'company',
    body: z.object({ table, references: z.array(z.string()).min(1) }),
    gives: [TYPES.pdf],
    async handle(call, { body }) {
      const request = { ...body, references: body.references.map(cleanText), format: 'pdf' } as const;
      return send(call, await runWatched(call, 'print', request), 'pdf');
    },
  }),
  route({
    id: 'getReportTextFile',
    method: 'get',
    path: '/reports/{report}/text-file',
    summary: "A report that has a `textFile`, in its layout's columns and encoding.",
    access: 'company',
    query: setQuery,
    gives: [TYPES.txt],
    async handle(call, { query }) {
      const asked = { report: call.parameter('report'), parameters: parametersIn(query.set) };
      return send(call, await runWatched(call, 'textFile', asked), 'txt');
    },
  }),
];
