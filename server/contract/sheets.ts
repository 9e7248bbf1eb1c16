import { z } from 'zod';
import { LANGUAGES } from '../values/language.js';
import { pivotSchema, valueSchema } from './catalog.js';
import { liveSheetSchema, resolutionsSchema } from './requests.js';

/**
 * Which rows to pull. Each of `where` is `field=value`, or uses `!=`, `>=`, `<=`, `>`, `<`, or `~`
 * for "contains". Equalities on one field are alternatives; all else must hold together.
 */
export const selectionSchema = z.object({
  where: z.array(z.string()).optional(),
  /** Words that must all appear in the code, the name or a name looked up. */
  search: z.string().optional(),
  asOf: z.string().optional(),
});
export type Selection = z.infer<typeof selectionSchema>;

/** Rows by field name, each with its `_version`. */
export const rowsPageSchema = z.object({
  total: z.number(),
  offset: z.number(),
  rows: z.array(z.record(z.string(), valueSchema)),
});
export type RowsPage = z.infer<typeof rowsPageSchema>;

/** What ties an Excel table to one of ours. It is kept in the workbook's hidden sheet. */
export const bindingSchema = z.object({
  excelTable: z.string(),
  company: z.string(),
  table: z.string(),
  language: z.enum(LANGUAGES),
  selection: selectionSchema,
  /**
   * Absent for a table in its long form. A `grid` is pushed and refreshed like one. A `report` or a
   * `cube`, named by `table`, is only refreshed, with its `parameters`. A `preview` is neither.
   */
  view: z.enum(['grid', 'report', 'cube', 'preview']).optional(),
  parameters: z.record(z.string(), valueSchema).optional(),
});
export type Binding = z.infer<typeof bindingSchema>;

export const sheetColumnSchema = z.object({
  /** A field's name; `_action`, `_status` or `_version`; or in a grid, such as `price:LIST`. */
  field: z.string(),
  header: z.string(),
  /** `editable` columns, in this order, make up the print in a row's `_version`. */
  role: z.enum(['editable', 'read-only', 'action', 'status', 'version']),
  type: z.enum(['text', 'number', 'date']),
  format: z.string(),
  width: z.number(),
  /** Rows that agree in all these columns are one record or document, and are sent together. */
  identifies: z.boolean(),
  required: z.boolean(),
  /** Shown when a cell of the column is selected. At most 255 characters. */
  hint: z.string(),
  /** The name of its drop-down in `lists`. */
  list: z.string().nullable(),
  references: z.string().nullable(),
});
export type SheetColumn = z.infer<typeof sheetColumnSchema>;

/** How a table lies in a sheet, the same in a downloaded workbook and in one that the pane fills. */
export const sheetLayoutSchema = z.object({
  binding: bindingSchema,
  sheetName: z.string(),
  columns: z.array(sheetColumnSchema),
  /** Columns that stay in view when scrolling right. */
  frozenColumns: z.number(),
  lists: z.record(z.string(), z.array(z.union([z.string(), z.number()]))),
  rowCount: z.number(),
  /** What the `_version` of its rows is sealed to. A row pasted from elsewhere has another seal. */
  sealScope: z.string().optional(),
  /** For a cube: the pivot table to make of it, and the name of that one's sheet. */
  pivot: pivotSchema.extend({ sheetName: z.string(), title: z.string(), subtitle: z.string() }).optional(),
});
export type SheetLayout = z.infer<typeof sheetLayoutSchema>;

/** The lines of a pull, as newline-delimited JSON: a layout, blocks of rows, and an end. */
export const sheetLineSchema = z.union([
  z.object({ layout: sheetLayoutSchema }),
  z.object({ rows: z.array(z.array(valueSchema)) }),
  z.object({ end: z.literal(true) }),
]);
export type SheetLine = z.infer<typeof sheetLineSchema>;

export const rebaseRequestSchema = z.strictObject({
  sheet: liveSheetSchema,
  resolutions: resolutionsSchema.optional(),
});
export type RebaseRequest = z.infer<typeof rebaseRequestSchema>;

/** What a refresh may do with a row that the user has edited or added. Ask after pulling. */
export const rowVerdictSchema = z.object({
  row: z.number(),
  /** The record that the row stands for, as in `_version`; null if there is none. */
  record: z.number().nullable(),
  /**
   * `merge`: take the fresh row and its version, except for the `unsent` fields.
   * `keep`: leave the row as it is, since it is new or has a fault or a conflict.
   * `remove`: its record is gone and it has nothing left to say.
   */
  verdict: z.enum(['merge', 'keep', 'remove']),
  unsent: z.array(z.string()),
});
export type RowVerdict = z.infer<typeof rowVerdictSchema>;

export const rebaseSchema = z.object({ rows: z.array(rowVerdictSchema) });
export type Rebase = z.infer<typeof rebaseSchema>;
