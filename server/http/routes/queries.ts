import { z } from 'zod';

/** A query parameter that may be given more than once. */
export const repeated = z.preprocess(
  (given) => (typeof given === 'string' ? [given] : given),
  z.array(z.string()).max(200),
);

export const selectionQuery = z.object({
  where: repeated
    .optional()
    .describe('`field=value`, or with `!=`, `>=`, `<=`, `>`, `<`, or `~` for "contains".'),
  search: z.string().max(200).optional().describe('Words that must all appear in the codes or names.'),
  asOf: z
    .string()
    .optional()
    .describe("A past time, in the company's zone unless it has an offset, or a changeset's number."),
});

export const counting = z.coerce
  .number()
  .int()
  .min(0)
  .max(2 ** 31);

export function windowQuery(usual: number, most: number) {
  return z.object({ offset: counting.default(0), limit: counting.min(1).max(most).default(usual) });
}

export const setQuery = z.object({
  set: repeated
    .pipe(z.array(z.string().regex(/^[^=]+=/)))
    // The last would otherwise win, and a filter be lost without a word.
    .refine((set) => Object.keys(parametersIn(set)).length === set.length, 'a name is given twice')
    .optional()
    .describe('A parameter, as `name=value`.'),
});

export function parametersIn(set: readonly string[] = []): Record<string, string> {
  const pairs = set.map((text) => text.split(/=(.*)/s, 2));
  return Object.fromEntries(pairs);
}

export const changesQuery = windowQuery(100, 5000).extend({
  firstLine: counting.default(0).describe('Each record comes with up to 100 of its lines, from this one.'),
});
