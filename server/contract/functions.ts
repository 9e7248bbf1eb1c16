import { z } from 'zod';
import { valueSchema } from './catalog.js';

export const MOST_CALLS = 10_000;

/** `name` is a function's name in the catalog or in a formula. A missing argument is null. */
const callSchema = z.strictObject({ name: z.string(), arguments: z.array(valueSchema) });
export type FunctionCall = z.infer<typeof callSchema>;

export const functionCallsSchema = z.strictObject({
  /** Whether numbers that stand for dates, given and returned, count from 1904. */
  date1904: z.boolean().optional(),
  calls: z.array(callSchema).max(MOST_CALLS),
});
export type FunctionCalls = z.infer<typeof functionCallsSchema>;

export const functionAnswerSchema = z.union([
  /** As a cell would hold it. */
  z.object({ value: valueSchema }),
  z.object({
    /** `not-found` is `#N/A`; `invalid` is `#VALUE!`. */
    error: z.enum(['not-found', 'invalid']),
    code: z.string(),
    message: z.string(),
  }),
]);
export type FunctionAnswer = z.infer<typeof functionAnswerSchema>;

export const functionAnswersSchema = z.object({ answers: z.array(functionAnswerSchema) });
export type FunctionAnswers = z.infer<typeof functionAnswersSchema>;

export const detailRequestSchema = callSchema.extend({ date1904: z.boolean().optional() });
export type DetailRequest = z.infer<typeof detailRequestSchema>;

/** The rows behind a function's answer. */
export const functionDetailSchema = z.object({
  /** The report that lists them, and the parameters that it takes to do so. */
  report: z.string(),
  parameters: z.record(z.string(), valueSchema),
  /** The report's field that adds up to the answer, and its exact sum over all the rows. */
  field: z.string(),
  sum: z.string(),
  /** How many rows there are. `rows` has the first hundred. */
  total: z.number(),
  rows: z.array(z.record(z.string(), valueSchema)),
});
export type FunctionDetail = z.infer<typeof functionDetailSchema>;
