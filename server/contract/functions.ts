import { z } from 'zod';
import { valueSchema } from './catalog.js';

export const MOST_CALLS = 10_000;

export const functionCallsSchema = z.strictObject({
  /** Whether numbers that stand for dates, given and returned, count from 1904. */
  date1904: z.boolean().optional(),
  /** `name` is a function's name in the catalog or in a formula. A missing argument is null. */
  calls: z.array(z.strictObject({ name: z.string(), arguments: z.array(valueSchema) })).max(MOST_CALLS),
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
