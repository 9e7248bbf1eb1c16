// The JSON of the API and the command line. The add-in imports only the types of this folder.

import { z } from 'zod';
import { COUNTRIES } from '../values/countries.js';

export const valueSchema = z.union([z.string(), z.number(), z.boolean(), z.null()]);

export const fieldViewSchema = z.object({
  name: z.string(),
  label: z.string(),
  help: z.string().nullable(),
  /** For a reference, the type of the code that it is written with. */
  type: z.enum(['code', 'text', 'decimal', 'integer', 'date', 'boolean', 'choice']),
  /** The table that a reference points to. */
  references: z.string().nullable(),
  choices: z.array(z.object({ id: z.string(), label: z.string() })).nullable(),
  /** Decimal places kept, and those always shown. */
  places: z.number().nullable(),
  shownPlaces: z.number().nullable(),
  default: valueSchema,
  key: z.boolean(),
  required: z.boolean(),
  readOnly: z.boolean(),
  /** False for a field that only other countries use. */
  local: z.boolean(),
  /** Whether it belongs to the lines of a document, not to its header. */
  line: z.boolean(),
  /** Suggested column width, in characters. */
  width: z.number(),
});
export type FieldView = z.infer<typeof fieldViewSchema>;

const declarationSchema = z.object({
  name: z.string(),
  label: z.string(),
  help: z.string(),
  module: z.string(),
  moduleLabel: z.string(),
});

export const tableViewSchema = declarationSchema.extend({
  /** Other words that find it in a search. */
  aliases: z.array(z.string()),
  /** Whether the one who asks may change it. */
  writable: z.boolean(),
  /** Whether `createMissing` can create its records. */
  createdOnDemand: z.boolean(),
  fields: z.array(fieldViewSchema),
});
export type TableView = z.infer<typeof tableViewSchema>;

export const processViewSchema = declarationSchema.extend({ parameters: z.array(fieldViewSchema) });
export type ProcessView = z.infer<typeof processViewSchema>;

export const catalogViewSchema = z.object({
  tables: z.array(tableViewSchema),
  processes: z.array(processViewSchema),
  reports: z.array(declarationSchema),
  cubes: z.array(declarationSchema),
  functions: z.array(declarationSchema),
});
export type CatalogView = z.infer<typeof catalogViewSchema>;

export const countrySchema = z.enum(COUNTRIES);
