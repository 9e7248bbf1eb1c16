import { z } from 'zod';
import { valueSchema } from './catalog.js';
import { tableCountsSchema } from './changes.js';

export const changesetViewSchema = z.object({
  changeset: z.number(),
  committedAt: z.string(),
  author: z.string(),
  kind: z.enum(['setup', 'push', 'process', 'undo', 'fiscal']),
  /** What it was, for people: the file, the process, or what it undid. */
  title: z.string(),
  undoes: z.number().nullable(),
  undoneBy: z.number().nullable(),
  tables: z.array(tableCountsSchema),
});
export type ChangesetView = z.infer<typeof changesetViewSchema>;

export const changesetListSchema = z.object({
  items: z.array(changesetViewSchema),
  /** Pass it as `before` for the next, older page. */
  next: z.number().nullable(),
});
export type ChangesetList = z.infer<typeof changesetListSchema>;

/** One value that a cell has held. Newest first. */
export const cellRevisionSchema = z.object({
  changeset: z.number(),
  committedAt: z.string(),
  author: z.string(),
  title: z.string(),
  action: z.enum(['create', 'update', 'delete']),
  field: z.string(),
  before: valueSchema,
  after: valueSchema,
});
export type CellRevision = z.infer<typeof cellRevisionSchema>;
