import { z } from 'zod';
import { errorViewSchema } from './access.js';
import { progressViewSchema } from './changes.js';

/** Long work, asked for with `Prefer: respond-async`. `result` is what the request would return. */
export const jobViewSchema = z.object({
  id: z.string(),
  state: z.enum(['running', 'done', 'failed', 'cancelled']),
  progress: progressViewSchema,
  result: z.unknown().optional(),
  error: errorViewSchema.optional(),
});
export type JobView = z.infer<typeof jobViewSchema>;
