// A cube is asked for as a report is: with values by name. Besides its `parameters`, each of its
// dimensions is a filter: `A,B` for any of some values, `A..M` for a range, `""` for the empty one.

import { z } from 'zod';
import { cubeViewSchema, valueSchema } from './catalog.js';

export const cubeParametersSchema = z.record(z.string(), valueSchema);
export type CubeParameters = z.infer<typeof cubeParametersSchema>;

/** `sheet` is the lines of a pull; `json`, an array of objects by field name. */
export const extractFormatSchema = z.enum(['sheet', 'xlsx', 'csv', 'json']);
export type ExtractFormat = z.infer<typeof extractFormatSchema>;

export const extractRequestSchema = z.strictObject({
  parameters: cubeParametersSchema.default({}),
  format: extractFormatSchema,
});

/** A cube worked out and kept for two hours, to be fetched by its id. */
export const extractViewSchema = z.object({
  id: z.string(),
  format: extractFormatSchema,
  fileName: z.string(),
  rowCount: z.number(),
  expiresAt: z.string(),
});
export type ExtractView = z.infer<typeof extractViewSchema>;

const figures = z.array(z.string());

/** One measure by `rows` and `columns`. Figures are exact decimals. */
export const crossTableSchema = z.object({
  rows: z.array(z.string()),
  columns: z.array(z.string()),
  measure: z.string(),
  /** The ISO code of a measure in the books' currency. */
  currency: z.string().nullable(),
  /** In order, each with one value for each of `rows` or `columns`. Choices come by their id. */
  rowKeys: z.array(z.array(valueSchema)),
  columnKeys: z.array(z.array(valueSchema)),
  /** By row, then by column. Null where there is nothing to add. */
  cells: z.array(z.array(z.string().nullable())),
  rowTotals: figures,
  columnTotals: figures,
  total: z.string(),
});
export type CrossTable = z.infer<typeof crossTableSchema>;

export const storeRequestSchema = z.strictObject({
  parameters: cubeParametersSchema.default({}),
  /** By default the setup's, or else the cube's and the company's together. */
  name: z.string().optional(),
  /** Goes ahead though the filters leave out rows that the period now has. */
  narrower: z.boolean().optional(),
  dryRun: z.boolean().optional(),
});
export type StoreRequest = z.infer<typeof storeRequestSchema>;

export const storeOutcomeSchema = z.object({
  /** What to ask for to read it: `stored-` and its name. */
  cube: z.string(),
  created: z.boolean(),
  deleted: z.number(),
  inserted: z.number(),
  rowCount: z.number(),
});
export type StoreOutcome = z.infer<typeof storeOutcomeSchema>;

export const storedPartSchema = z.object({
  company: z.string(),
  branch: z.number(),
  rowCount: z.number(),
  from: z.string().nullable(),
  to: z.string().nullable(),
  storedAt: z.string(),
  storedBy: z.string(),
});

/** Read like any other cube, by its `name`. `source` is the cube that fills it. */
export const storedCubeViewSchema = cubeViewSchema.extend({
  source: z.string(),
  parts: z.array(storedPartSchema),
});
export type StoredCubeView = z.infer<typeof storedCubeViewSchema>;

export const feedTokenRequestSchema = z.strictObject({
  name: z.string().min(1).max(100),
  /** Limits it to one company. Without this it reads all that its user may. */
  company: z.string().optional(),
});

/** It opens the OData feed and nothing else, until it is revoked. */
export const feedTokenViewSchema = z.object({
  id: z.string(),
  name: z.string(),
  company: z.string().nullable(),
  createdAt: z.string(),
});
export type FeedTokenView = z.infer<typeof feedTokenViewSchema>;

/** The token is shown this once. `path` is the feed's, from the server's root. */
export const issuedFeedTokenSchema = feedTokenViewSchema.extend({ token: z.string(), path: z.string() });
export type IssuedFeedToken = z.infer<typeof issuedFeedTokenSchema>;
