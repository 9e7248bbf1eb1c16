// Under a filter Excel has been seen to lay a block on the wrong rows, and to ignore deletions.

import { WorkbookError } from '../workbook/workbook.js';
import type { Work } from './session.js';

function isFiltering(criteria: Excel.FilterCriteria | null): criteria is Excel.FilterCriteria {
  if (!criteria) return false;
  const { criterion1, values, color, icon, dynamicCriteria = 'Unknown' } = criteria;
  const isDynamic = dynamicCriteria !== null && dynamicCriteria !== 'Unknown';
  return Boolean(criterion1 || values?.length || color || (icon && icon.set !== 'Invalid') || isDynamic);
}

/** Excel fills in every part of the criteria that it gives, and wants only those that apply. */
function applicable(criteria: Excel.FilterCriteria): Excel.FilterCriteria {
  const said = Object.entries(criteria).filter(
    ([name, part]) => !name.startsWith('@') && part !== null && part !== 'Unknown' && part?.length !== 0,
  );
  return { ...Object.fromEntries(said), filterOn: criteria.filterOn };
}

export class LiftedFilters {
  readonly #byHeader = new Map<string, Excel.FilterCriteria>();

  /** Call the result after the next sync, ahead of the writes: the user may filter again at any time. */
  watch(table: Excel.Table): () => void {
    table.load('showFilterButton');
    const protection = table.worksheet.protection.load('protected');
    const columns = table.columns.load('items/name,items/filter/criteria');
    return () => {
      if (protection.protected) throw new WorkbookError('protected');
      for (const { name, filter } of columns.items) {
        if (isFiltering(filter.criteria)) this.#byHeader.set(name, applicable(filter.criteria));
      }
      if (table.showFilterButton || this.#byHeader.size > 0) table.clearFilters();
    };
  }

  async restore(work: Work, tableId: string): Promise<void> {
    for (const [header, criteria] of this.#byHeader) {
      try {
        await work.run(async (context) => {
          context.workbook.tables.getItem(tableId).columns.getItem(header).filter.apply(criteria);
          await context.sync();
        });
      } catch (error) {
        // The column may be gone by now. A filter left off hides nothing, and the rows are written.
        if (!(error instanceof WorkbookError)) throw error;
      }
    }
  }
}

export async function withoutFilters<Result>(
  work: Work,
  tableId: string,
  task: (filters: LiftedFilters) => Promise<Result>,
): Promise<Result> {
  const filters = new LiftedFilters();
  try {
    return await task(filters);
  } finally {
    await filters.restore(work.uncancellable, tableId);
  }
}
