import { fiscalStatusSchema, submissionRequestSchema, submissionSchema } from '../../contract/fiscal.js';
import { runLong } from '../long-work.js';
import { type Route, route } from '../route.js';

export const FISCAL_ROUTES: readonly Route[] = [
  route({
    id: 'getFiscalStatus',
    method: 'get',
    path: '/fiscal',
    summary: 'What is waiting for the tax authority, what needs a person, and what to do about it.',
    access: 'company',
    result: fiscalStatusSchema,
    handle: async ({ visit }) => (await import('../../fiscal/status.js')).fiscalStatus(visit),
  }),
  route({
    id: 'submitInvoices',
    method: 'post',
    path: '/fiscal/submissions',
    summary:
      'Resolves what is unknown and sends what is pending. Repeating it is safe. Cancelling its job stops after the batch in hand.',
    access: 'company',
    body: submissionRequestSchema,
    result: submissionSchema,
    long: true,
    handle: (call, { body }) => runLong(call, 'submit', body),
  }),
];
