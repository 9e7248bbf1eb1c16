import type { SheetLayout } from '../../../server/contract/sheets.js';
import type { PlainCell } from '../../../server/values/cells.js';
import { receivePull } from '../workbook/pulled-lines.js';
import { planRefresh, type RefreshPlan } from '../workbook/refresh-plan.js';
import { type Refreshed, type RefreshRequest, WorkbookError } from '../workbook/workbook.js';
import { readTies } from './bindings.js';
import { takeSnapshot } from './edits.js';
import { withoutFilters } from './filters.js';
import { storeLists, updateDropDowns } from './lists.js';
import type { Work } from './session.js';
import { FORMULAS } from './table-reader.js';
import { TableWriter } from './table-writer.js';

// A pass skips the rows that the user touches meanwhile, and the next one takes them up.
const PASSES = 4;

interface Counts {
  updated: number;
  added: number;
  removed: number;
}

export async function refresh(work: Work, tableId: string, request: RefreshRequest): Promise<Refreshed> {
  const { layout, fresh } = await fetchFresh(work, request);
  const counts: Counts = { updated: 0, added: 0, removed: 0 };
  for (let pass = 0; pass < PASSES; pass++) {
    const { view, rows, edited, sheet } = await takeSnapshot(work, tableId, layout, FORMULAS);
    // The answers were given about cells as they stood, not about what has been typed since.
    const answers = pass === 0 && request.resolutions ? { resolutions: request.resolutions } : {};
    const verdicts = edited.size > 0 ? (await request.rebase({ sheet, ...answers })).rows : [];
    const plan = planRefresh({ view, rows, edited, fresh, verdicts, formulaNote: request.formulaNote });
    const disturbed = await withoutFilters(work, tableId, async (filters) => {
      const writer = new TableWriter(work, tableId, view, filters);
      await carryOut(work, writer, plan, counts);
      return writer.disturbed;
    });
    if (disturbed) continue;

    const { stored } = await readTies(work);
    await updateDropDowns(work, tableId, view, await storeLists(work, layout, stored[0]?.binding));
    const filled = (each: readonly { values: readonly PlainCell[] }[]): number =>
      each.filter(({ values }) => !view.isEmpty(values)).length;
    const blanksRemoved = plan.removals.filter(
      ({ values }) => view.isEmpty(values) && !view.versionOf(values),
    );
    return {
      ...counts,
      removed: counts.removed - blanksRemoved.length,
      unsent: plan.unsent,
      heldByFormulas: plan.heldByFormulas,
      total: filled(rows) + plan.additions.length - filled(plan.removals),
    };
  }
  throw new WorkbookError('sheet-changing');
}

async function fetchFresh(
  work: Work,
  { lines }: RefreshRequest,
): Promise<{ layout: SheetLayout; fresh: PlainCell[][] }> {
  const fresh: PlainCell[][] = [];
  let total: number | null = null;
  const layout = await receivePull(
    lines,
    {
      start: ({ rowCount }) => {
        total = rowCount;
      },
      rows: (rows) => {
        for (const row of rows) fresh.push(row);
        work.report('fetching', fresh.length, total);
      },
    },
    work.signal,
  );
  return { layout, fresh };
}

async function carryOut(work: Work, writer: TableWriter, plan: RefreshPlan, counts: Counts): Promise<void> {
  const total = plan.patches.length + plan.additions.length + plan.removals.length;
  let done = 0;
  const advance = (rows: number): void => {
    done += rows;
    work.report('writing', done, total);
  };
  await writer.patch(plan.patches, (patches) => {
    counts.updated += patches.filter(({ visible }) => visible).length;
    advance(patches.length);
  });
  // Before the removals, so that the table is never emptied and left with a blank row.
  await writer.append(plan.additions, (rows) => {
    counts.added += rows;
    advance(rows);
  });
  await writer.remove(plan.removals, (rows) => {
    counts.removed += rows;
    advance(rows);
  });
}
