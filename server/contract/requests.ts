import { z } from 'zod';
import { SHEET_COLUMNS, SHEET_ROWS } from '../values/cells.js';
import { valueSchema } from './catalog.js';
import { dateOrderSchema, decimalMarkSchema } from './changes.js';

const rowNumber = z.number().int().min(1).max(SHEET_ROWS);

/** A number is sent with its format unless that is General: only it tells a date or a percentage. */
export const liveCellSchema = z.union([
  valueSchema,
  z.strictObject({ number: z.number(), format: z.string().max(255) }),
  z.strictObject({ error: z.string().max(50) }),
]);
export type LiveCell = z.infer<typeof liveCellSchema>;

/** Cells read from an open workbook: the header row and any rows below it, in order. */
export const liveSheetSchema = z.strictObject({
  name: z.string().min(1).max(100),
  /** The table that the add-in pulled into it. Without this it is recognised like a file's sheet. */
  table: z.string().optional(),
  /** The column of each row's first cell; 0 is A. */
  firstColumn: z
    .number()
    .int()
    .min(0)
    .max(SHEET_COLUMNS - 1),
  date1904: z.boolean(),
  rows: z.array(z.strictObject({ number: rowNumber, cells: z.array(liveCellSchema) })),
});
export type LiveSheet = z.infer<typeof liveSheetSchema>;

/** How to read a file that is not laid out like one of our tables. Other columns are ignored. */
export const mappingSchema = z.strictObject({
  table: z.string(),
  headerRow: rowNumber.optional(),
  decimalMark: decimalMarkSchema.optional(),
  dateOrder: dateOrderSchema.optional(),
  columns: z
    .array(
      z.union([
        /** `header` is the column's title, or `@C` for column C. */
        z.strictObject({ field: z.string(), header: z.string().min(1), optional: z.boolean().optional() }),
        z.strictObject({ field: z.string(), fixedValue: z.string() }),
      ]),
    )
    .min(1),
});
export type Mapping = z.infer<typeof mappingSchema>;

/** A file of `mappings/`, or one given to `--mapping`. */
export const mappingFileSchema = mappingSchema.extend({
  name: z.strictObject({ es: z.string(), en: z.string() }).optional(),
  /** Where the layout was learnt from. */
  source: z.string().optional(),
});

export const namedMappingSchema = mappingSchema.extend({
  code: z.string(),
  name: z.string(),
  builtIn: z.boolean(),
});
export type NamedMapping = z.infer<typeof namedMappingSchema>;

const sideSchema = z.enum(['theirs', 'mine']);

/** Answers to conflicts, by the sheet and cell that each fault named. `all` answers the rest. */
export const resolutionsSchema = z.strictObject({
  all: sideSchema.optional(),
  cells: z.array(z.strictObject({ sheet: z.string(), cell: z.string(), keep: sideSchema })).optional(),
});
export type Resolutions = z.infer<typeof resolutionsSchema>;

export const pushOptionsSchema = z.strictObject({
  table: z.string().optional(),
  /** Reads only this sheet of the workbook. */
  sheet: z.string().optional(),
  /** The code of a saved or built-in mapping, or the mapping itself. */
  mapping: z.union([z.string(), mappingSchema]).optional(),
  encoding: z.string().optional(),
  separator: z.string().length(1).optional(),
  decimalMark: decimalMarkSchema.optional(),
  dateOrder: dateOrderSchema.optional(),
  /** Creates the categories, units and the like that rows name but that do not exist. */
  createMissing: z.boolean().optional(),
  /** Lets rows that were not pulled change a recorded document. */
  overwrite: z.boolean().optional(),
  resolutions: resolutionsSchema.optional(),
});
export type PushOptions = z.infer<typeof pushOptionsSchema>;

const fileSource = z.strictObject({ kind: z.literal('file'), upload: z.string() });
const cellsSource = z.strictObject({ kind: z.literal('cells'), sheets: z.array(liveSheetSchema).min(1) });
const withOptions = { options: pushOptionsSchema.optional() };

export const planRequestSchema = z.discriminatedUnion('kind', [
  fileSource.extend(withOptions),
  cellsSource.extend(withOptions),
  /** Objects by field name. Faults address them as a sheet whose row 2 is the first object. */
  z.strictObject({
    kind: z.literal('rows'),
    table: z.string(),
    rows: z.array(z.record(z.string(), valueSchema)),
    ...withOptions,
  }),
  z.strictObject({
    kind: z.literal('process'),
    process: z.string(),
    parameters: z.record(z.string(), valueSchema),
  }),
  z.strictObject({ kind: z.literal('undo'), changeset: z.number().int().positive() }),
]);
export type PlanRequest = z.infer<typeof planRequestSchema>;

export const commitRequestSchema = z.strictObject({ partial: z.boolean().optional() });

export const uploadViewSchema = z.object({ id: z.string(), name: z.string(), expiresAt: z.string() });
export type UploadView = z.infer<typeof uploadViewSchema>;

const inspecting = {
  /** Suggest columns for this table, in place of the one that fits best. */
  table: z.string().optional(),
  headerRow: rowNumber.optional(),
};
export const inspectionRequestSchema = z.discriminatedUnion('kind', [
  fileSource.extend(inspecting),
  cellsSource.extend(inspecting),
]);
export type InspectionRequest = z.infer<typeof inspectionRequestSchema>;

/** The top of each sheet, with the columns that would be taken: the start of a mapping. */
export const inspectionSchema = z.object({
  sheets: z.array(
    z.object({
      name: z.string(),
      rows: z.array(z.object({ number: z.number(), cells: z.array(valueSchema) })),
      table: z.string().nullable(),
      headerRow: z.number().nullable(),
      columns: z.array(z.object({ column: z.string(), header: z.string(), field: z.string().nullable() })),
      /** The saved and built-in mappings whose headers are all in this sheet. */
      mappings: z.array(z.string()),
    }),
  ),
});
export type Inspection = z.infer<typeof inspectionSchema>;
