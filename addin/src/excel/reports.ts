// Replaces the rows of a report or a cube inside its table, so that formulas and pivots still point at it.

import type { SheetLayout } from '../../../server/contract/sheets.js';
import type { PlainCell } from '../../../server/values/cells.js';
import { type Notes, planReport, type ReportPlan } from '../workbook/report-plan.js';
import { type Refreshed, WorkbookError } from '../workbook/workbook.js';
import { amendBinding } from './bindings.js';
import { withoutFilters } from './filters.js';
import { readView } from './grids.js';
import { rowsWithin } from './ranges.js';
import type { Work } from './session.js';
import { FORMULAS, readBody } from './table-reader.js';
import { type Counts, PASSES, TableWriter } from './table-writer.js';

export async function refreshReport(
  work: Work,
  tableId: string,
  layout: SheetLayout,
  fresh: readonly PlainCell[][],
): Promise<Refreshed> {
  const counts: Counts = { updated: 0, added: 0, removed: 0 };
  const notes: Notes = new Map();
  // Half of an old report over half of a new one would add up to neither.
  const writing = work.unstoppable;
  let firstNew = fresh.length;
  for (let pass = 0; pass < PASSES; pass++) {
    const reading = pass === 0 ? work : writing;
    const view = await readView(reading, tableId, layout);
    const rows = await readBody(reading, tableId, view.shape, FORMULAS);
    firstNew = Math.min(firstNew, rows.length);
    const plan = await planReport(view, rows, fresh, notes);
    reading.signal?.throwIfAborted();
    const disturbed = await withoutFilters(writing, tableId, async (filters) => {
      const writer = new TableWriter(writing, tableId, view, filters);
      await writer.carryOut(plan, counts);
      if (!writer.disturbed) await fillDown(writing, tableId, plan, firstNew, fresh.length);
      return writer.disturbed;
    });
    if (disturbed) continue;
    await amendBinding(writing, tableId, { parameters: layout.binding.parameters });
    const untouched = { unsent: 0, heldByFormulas: 0, addedColumns: [], goneColumns: [] };
    return { ...counts, ...untouched, lostNotes: plan.lostNotes, total: fresh.length };
  }
  throw new WorkbookError('sheet-changing');
}

/** Excel does this itself only for the columns that it has taken as calculated. */
async function fillDown(
  work: Work,
  tableId: string,
  { formulas }: ReportPlan,
  from: number,
  to: number,
): Promise<void> {
  const due = formulas.filter(({ index }) => Math.max(from, index + 1) < to);
  if (due.length === 0) return;
  await work.run(async (context) => {
    const body = context.workbook.tables.getItem(tableId).getDataBodyRange();
    const models = due.map(({ position, index }) => ({
      position,
      first: Math.max(from, index + 1),
      cell: body.getCell(index, position).load('formulasR1C1,numberFormat'),
    }));
    await context.sync();
    for (const { position, first, cell } of models) {
      const added = rowsWithin(body.getColumn(position), first, to - first);
      added.numberFormat = cell.numberFormat;
      added.formulasR1C1 = cell.formulasR1C1;
    }
    await context.sync();
  });
}
