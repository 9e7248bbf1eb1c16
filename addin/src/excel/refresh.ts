import type { SheetLayout } from '../../../server/contract/sheets.js';
import type { PlainCell } from '../../../server/values/cells.js';
import { receivePull } from '../workbook/pulled-lines.js';
import { planRefresh } from '../workbook/refresh-plan.js';
import { type BoundTable, type Refreshed, type RefreshRequest, WorkbookError } from '../workbook/workbook.js';
import { readTies } from './bindings.js';
import { takeSnapshot } from './edits.js';
import { withoutFilters } from './filters.js';
import { updateGridColumns } from './grids.js';
import { storeLists, updateDropDowns } from './lists.js';
import { refreshPivots } from './pivots.js';
import { refreshReport } from './reports.js';
import type { Work } from './session.js';
import { FORMULAS } from './table-reader.js';
import { type Counts, PASSES, TableWriter } from './table-writer.js';

export async function refresh(work: Work, table: BoundTable, request: RefreshRequest): Promise<Refreshed> {
  const { id: tableId, binding } = table;
  if (binding.view === 'preview') throw new WorkbookError('unsupported', [binding.view]);
  const { layout, fresh } = await fetchFresh(work, request);
  if (layout.binding.view !== binding.view) throw new Error('The lines are of another view than the table');
  if (binding.view === 'report' || binding.view === 'cube') {
    const refreshed = await refreshReport(work, tableId, layout, fresh);
    return { ...refreshed, stalePivots: await refreshPivots(work.unstoppable, table, layout.pivot) };
  }
  const addedColumns = binding.view === 'grid' ? await updateGridColumns(work, tableId, layout) : [];
  const counts: Counts = { updated: 0, added: 0, removed: 0 };
  for (let pass = 0; pass < PASSES; pass++) {
    const { view, rows, edited, sheet } = await takeSnapshot(work, tableId, layout, FORMULAS);
    // The answers were given about cells as they stood, not about what has been typed since.
    const answers = pass === 0 && request.resolutions ? { resolutions: request.resolutions } : {};
    const verdicts = edited.size > 0 ? (await request.rebase({ sheet, ...answers })).rows : [];
    const plan = await planRefresh({ view, rows, edited, fresh, verdicts, formulaNote: request.formulaNote });
    const disturbed = await withoutFilters(work, tableId, async (filters) => {
      const writer = new TableWriter(work, tableId, view, filters);
      await writer.carryOut(plan, counts);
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
      addedColumns,
      goneColumns: view.gone.map(({ header }) => header),
      lostNotes: 0,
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
