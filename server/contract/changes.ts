import { z } from 'zod';
import { valueSchema } from './catalog.js';

export const faultViewSchema = z.object({
  code: z.string(),
  message: z.string(),
  sheet: z.string().nullable(),
  /** An A1 address in the user's own sheet or file. */
  cell: z.string().nullable(),
  field: z.string().nullable(),
  table: z.string().nullable(),
  /** The record's key, when it has one. */
  record: z.string().nullable(),
  /** Present when `code` is `conflict`. If `field` is `_action`, a deletion met an edit. */
  conflict: z
    .object({ original: valueSchema, theirs: valueSchema, mine: valueSchema, author: z.string() })
    .optional(),
});
export type FaultView = z.infer<typeof faultViewSchema>;

export const cellChangeSchema = z.object({
  field: z.string(),
  before: valueSchema,
  after: valueSchema,
  cell: z.string().nullable(),
  /** How a computed value came about. Each `value` is a decimal. */
  steps: z.array(z.object({ label: z.string(), value: z.string() })).optional(),
  /** In a new or deleted document: neither typed nor one of its leading figures. */
  minor: z.literal(true).optional(),
});
export type CellChange = z.infer<typeof cellChangeSchema>;

const recordChangeSchema = z.object({
  table: z.string(),
  action: z.enum(['create', 'update', 'delete']),
  /** The values of the key, joined for reading. */
  record: z.string(),
  name: z.string().nullable(),
  sheet: z.string().nullable(),
  row: z.number().nullable(),
  /** The changed cells of an update; the filled ones of a creation or a deletion. */
  cells: z.array(cellChangeSchema),
});

/** A record, with those of its lines that change. */
export const changeViewSchema = recordChangeSchema.extend({
  /** Over HTTP, a page of them. */
  lines: z.array(recordChangeSchema).optional(),
  lineCount: z.number().optional(),
});
export type ChangeView = z.infer<typeof changeViewSchema>;

/** A record that a process looked at and left as it is, for a reason. */
export const skipViewSchema = z.object({
  table: z.string(),
  record: z.string(),
  name: z.string().nullable(),
  field: z.string(),
  /** What the field holds, and keeps. */
  value: valueSchema,
  code: z.string(),
  reason: z.string(),
});
export type SkipView = z.infer<typeof skipViewSchema>;

export const tableCountsSchema = z.object({
  table: z.string(),
  label: z.string(),
  created: z.number(),
  updated: z.number(),
  deleted: z.number(),
  /** All of it follows from other changes. */
  effect: z.literal(true).optional(),
  /** How many of them only move running figures, such as balances and counters, and are not listed. */
  running: z.number().optional(),
});
export type TableCounts = z.infer<typeof tableCountsSchema>;

/** Decimals, one for each column. */
const figuresSchema = z.array(z.string().nullable());

const overviewLineSchema = z.object({
  code: z.string(),
  name: z.string().nullable(),
  /** Null for what is deleted. */
  figures: figuresSchema.nullable(),
  /** For what is edited or deleted. */
  before: figuresSchema.optional(),
});
export type OverviewLineView = z.infer<typeof overviewLineSchema>;

/** `parts` are what it is made of, in the same columns. */
export const overviewRowSchema = overviewLineSchema.extend({ parts: z.array(overviewLineSchema).optional() });
export type OverviewRowView = z.infer<typeof overviewRowSchema>;

const overviewHeadSchema = z.object({
  name: z.string(),
  label: z.string(),
  /** What its rows are. */
  heading: z.string(),
  rank: z.enum(['documents', 'links', 'books', 'detail']),
  columns: z.array(z.object({ label: z.string(), places: z.number() })),
  rowCount: z.number(),
  totals: z.array(overviewLineSchema),
  remark: z.string().nullable(),
});
export type OverviewHead = z.infer<typeof overviewHeadSchema>;

/** What a changeset does to one area, with the first page of its rows. */
export const overviewViewSchema = overviewHeadSchema.extend({ rows: z.array(overviewRowSchema) });
export type OverviewView = z.infer<typeof overviewViewSchema>;

export const decimalMarkSchema = z.enum(['point', 'comma']);
export type DecimalMark = z.infer<typeof decimalMarkSchema>;

export const dateOrderSchema = z.enum(['day-first', 'month-first']);
export type DateOrder = z.infer<typeof dateOrderSchema>;

/** What was assumed in order to read one sheet. Null means that nothing had to be. */
export const readingSchema = z.object({
  sheet: z.string(),
  table: z.string(),
  encoding: z.string().nullable(),
  separator: z.string().nullable(),
  decimalMark: decimalMarkSchema.nullable(),
  dateOrder: dateOrderSchema.nullable(),
  headerRow: z.number(),
  rows: z.number(),
  skipped: z.object({
    title: z.number(),
    empty: z.number(),
    repeatedHeader: z.number(),
    totals: z.number(),
  }),
  columns: z.array(z.object({ column: z.string(), header: z.string(), field: z.string().nullable() })),
});
export type Reading = z.infer<typeof readingSchema>;

/** For a push, the counts are of the file's records; `tables` also counts what follows from them. */
export const summarySchema = z.object({
  created: z.number(),
  updated: z.number(),
  deleted: z.number(),
  unchanged: z.number(),
  rejected: z.number(),
  tables: z.array(tableCountsSchema),
  /** The totals of the documents that it writes, if any. */
  totals: z.array(overviewHeadSchema).optional(),
  readings: z.array(readingSchema),
  /** `whole`: no faults. `partial`: only with `partial`. `no`: nothing to write, or nothing can be. */
  committable: z.enum(['whole', 'partial', 'no']),
  /** How many of the unchanged a process skipped for a reason. */
  skipCount: z.number(),
  faultCount: z.number(),
  warningCount: z.number(),
  /** Over HTTP, the first page of each. */
  faults: z.array(faultViewSchema),
  warnings: z.array(faultViewSchema),
});
export type Summary = z.infer<typeof summarySchema>;

/** `changeset` is null when nothing was written. */
export const outcomeSchema = summarySchema.extend({ changeset: z.number().nullable() });
export type Outcome = z.infer<typeof outcomeSchema>;

const listCountsSchema = z.object({
  changeCount: z.number(),
  /** The list of changes starts with this many that were asked for. */
  askedCount: z.number(),
  /** The rest follow from those: table by table, each from its `offset`. */
  effects: z.array(tableCountsSchema.extend({ offset: z.number() })),
});
export type ListCounts = z.infer<typeof listCountsSchema>;

export const planViewSchema = summarySchema.extend({
  id: z.string(),
  expiresAt: z.string(),
  ...listCountsSchema.shape,
  overviews: z.array(overviewViewSchema),
  /** The first page. With faults, these are what a partial commit would apply. */
  changes: z.array(changeViewSchema),
  skips: z.array(skipViewSchema),
});
export type PlanView = z.infer<typeof planViewSchema>;

export function pageSchema<Item extends z.ZodType>(item: Item) {
  return z.object({ total: z.number(), offset: z.number(), items: z.array(item) });
}
export interface Page<Item> {
  total: number;
  offset: number;
  items: Item[];
}

export const progressViewSchema = z.object({
  stage: z.enum(['waiting', 'reading', 'checking', 'previewing', 'writing', 'sending']),
  done: z.number(),
  total: z.number().nullable(),
});
export type ProgressView = z.infer<typeof progressViewSchema>;
