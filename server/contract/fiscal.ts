import { z } from 'zod';
import { outcomeSchema } from './changes.js';

export const fiscalEnvironmentSchema = z.enum(['practice', 'homologation', 'production']);

/** Something that a person should see to. */
export const attentionSchema = z.object({
  code: z.string(),
  /** `blocked`: something is not sent until a person acts. */
  severity: z.enum(['blocked', 'warning']),
  /** What happened, and what to do. */
  message: z.string(),
  /** The process that settles it, if there is one, with the parameters to start from. */
  process: z.string().nullable(),
  parameters: z.record(z.string(), z.string()),
});
export type Attention = z.infer<typeof attentionSchema>;

/** What the authority numbers consecutively: one kind of voucher at one point of sale. */
export const fiscalSeriesSchema = z.object({
  key: z.string(),
  label: z.string(),
  state: z.enum(['idle', 'sending', 'retrying', 'stopped']),
  lastNumber: z.number().nullable(),
  /** Documents that have their number and no answer yet. */
  unanswered: z.number(),
  nextAttemptAt: z.string().nullable(),
  message: z.string().nullable(),
});
export type FiscalSeriesView = z.infer<typeof fiscalSeriesSchema>;

export const fiscalStatusSchema = z.object({
  /** Null in a country whose documents are not sent. */
  authority: z.string().nullable(),
  /** Null until `configure-fiscal` has run. */
  environment: fiscalEnvironmentSchema.nullable(),
  /** "Sin validez fiscal", outside production. */
  mark: z.string().nullable(),
  sending: z.enum(['on-request', 'automatic']),
  pending: z.number(),
  /** Of the pending, those that someone asked to send, which the server keeps trying. */
  requested: z.number(),
  unknown: z.number(),
  rejected: z.number(),
  /** Issued under a code granted ahead, and still to be reported. */
  unreported: z.number(),
  series: z.array(fiscalSeriesSchema),
  attention: z.array(attentionSchema),
  /** The first hundred rejected documents, oldest first. */
  rejections: z.array(z.object({ reference: z.string(), date: z.string(), message: z.string() })),
  certificate: z.object({ expiresAt: z.string(), daysLeft: z.number() }).nullable(),
});
export type FiscalStatus = z.infer<typeof fiscalStatusSchema>;

export const submissionRequestSchema = z.object({
  invoices: z.array(z.string()).min(1).optional().describe('References. By default, all that are pending.'),
  dryRun: z.boolean().optional().describe('Only says what would be sent, and what the local checks refuse.'),
});
export type SubmissionRequest = z.infer<typeof submissionRequestSchema>;

/** The cells of an invoice that sending fills in, by their names in `sales-invoices`. */
export const submittedDocumentSchema = z.object({
  reference: z.string(),
  fiscalStatus: z.enum(['pending', 'unknown', 'authorized', 'rejected']).nullable(),
  number: z.string().nullable(),
  authorization: z.string().nullable(),
  authorizationDue: z.string().nullable(),
  fiscalMessage: z.string().nullable(),
});
export type SubmittedDocument = z.infer<typeof submittedDocumentSchema>;

/**
 * `updated` counts what was authorised, or in a dry run what would be sent; `rejected`, what was
 * refused here or there; and `unchanged`, what is still pending or unknown.
 */
export const submissionSchema = outcomeSchema.extend({
  environment: fiscalEnvironmentSchema,
  mark: z.string().nullable(),
  /** How many calls were made to the authority. */
  requests: z.number(),
  documents: z.array(submittedDocumentSchema),
});
export type Submission = z.infer<typeof submissionSchema>;
