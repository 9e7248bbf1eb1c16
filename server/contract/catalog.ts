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
  /** For a parameter: the heading that it goes under in a form. */
  group: z.string().nullable(),
  /** For a parameter that counts only while another has one of some values; `needed` then makes it required. */
  when: z.object({ field: z.string(), is: z.array(valueSchema), needed: z.boolean() }).nullable(),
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
  /** A `derived` table is filled by Planilla, from the documents. */
  kind: z.enum(['document', 'derived', 'records']),
  /** Whether its documents can be had as a PDF. */
  printable: z.boolean(),
  /** If it can also be pulled as a grid: the field that goes across, and the table that goes down. */
  grid: z.object({ across: z.string(), down: z.string() }).nullable(),
  /** Whether `createMissing` can create its records. */
  createdOnDemand: z.boolean(),
  fields: z.array(fieldViewSchema),
});
export type TableView = z.infer<typeof tableViewSchema>;

export const processViewSchema = declarationSchema.extend({
  parameters: z.array(fieldViewSchema),
  /** A reference parameter whose table holds saved values for the others, under their names. */
  savedBy: z.string().nullable(),
  /** It deals with a tax authority, so it may do something and yet change no record. */
  outside: z.boolean(),
});
export type ProcessView = z.infer<typeof processViewSchema>;

export const reportViewSchema = declarationSchema.extend({
  parameters: z.array(fieldViewSchema),
  fields: z.array(fieldViewSchema),
  /** Whether it can also be had as a text file, in a layout that an authority sets. */
  textFile: z.boolean(),
});
export type ReportView = z.infer<typeof reportViewSchema>;

/** Names of a cube's dimensions and measures, as a pivot table arranges them. */
export const pivotSchema = z.object({
  rows: z.array(z.string()),
  columns: z.array(z.string()),
  filters: z.array(z.string()),
  measures: z.array(z.string()),
  chart: z.enum(['column', 'bar', 'line']).nullable(),
});
export type Pivot = z.infer<typeof pivotSchema>;

export const cubeViewSchema = declarationSchema.extend({
  /** Those of a form: the period, the companies and a saved setup. */
  parameters: z.array(fieldViewSchema),
  /** Each is also a filter. `references` names the table of its codes. */
  dimensions: z.array(fieldViewSchema),
  /** They all add up. */
  measures: z.array(fieldViewSchema),
  /** The dimensions that suit most analyses, for a form to start with. */
  suggested: z.array(z.string()),
  pivot: pivotSchema,
});
export type CubeView = z.infer<typeof cubeViewSchema>;

export const functionViewSchema = declarationSchema.extend({
  /** What follows `=PLANILLA.` in each language. Both work in every Excel. */
  names: z.object({ es: z.string(), en: z.string() }),
  /** The report that lists the rows behind an answer. */
  detail: z.string().nullable(),
  parameters: z.array(fieldViewSchema),
});
export type FunctionView = z.infer<typeof functionViewSchema>;

export const catalogViewSchema = z.object({
  tables: z.array(tableViewSchema),
  processes: z.array(processViewSchema),
  reports: z.array(reportViewSchema),
  cubes: z.array(cubeViewSchema),
  functions: z.array(functionViewSchema),
});
export type CatalogView = z.infer<typeof catalogViewSchema>;

export const countrySchema = z.enum(COUNTRIES);
