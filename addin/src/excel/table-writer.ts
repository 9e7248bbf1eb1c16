// Changes a table's rows while the user goes on working in it.
//
// Excel has no conditional write. So each block is read just before it is written, and rows that
// the user has touched are left out. The batch that writes also reads first: if the user slipped
// in between the two, what they had is put back.

import { bytesOf, RANGE_BYTES, runsOf } from '../workbook/blocks.js';
import type { RowWrite } from '../workbook/cell-writes.js';
import type { Patch, RefreshPlan } from '../workbook/refresh-plan.js';
import { entryAt, isUntouched, type SheetRow } from '../workbook/sheet-rows.js';
import { sameCell, type TableView } from '../workbook/table-view.js';
import type { LiftedFilters } from './filters.js';
import { appendRows, restoreRows } from './new-rows.js';
import { rowsFrom, rowsWithin, writeCells } from './ranges.js';
import { excelCodeOf, type Work } from './session.js';
import { FORMULAS, loadRows } from './table-reader.js';

// A pass skips the rows that the user touches meanwhile, and the next one takes them up.
export const PASSES = 4;

export interface Counts {
  updated: number;
  added: number;
  removed: number;
}

interface Change {
  readonly row: SheetRow;
}

interface Outcome<Item> {
  readonly done: Item[];
  /** Changed although the user had just touched them, each with the row as the user had it. */
  readonly overrun: Item[];
}

const indexOf = ({ row }: Change): number => row.index;

function weigh(change: Change, previous: Change | undefined): number {
  const adjacent = previous && Math.abs(indexOf(change) - indexOf(previous)) === 1;
  return 2 * bytesOf(change.row.values) + (adjacent ? 0 : 2 * RANGE_BYTES);
}

export class TableWriter {
  /** Set when something was left undone because the user had changed the table. */
  disturbed = false;
  readonly #work: Work;
  readonly #tableId: string;
  readonly #view: TableView;
  readonly #filters: LiftedFilters;

  constructor(work: Work, tableId: string, view: TableView, filters: LiftedFilters) {
    this.#work = work;
    this.#tableId = tableId;
    this.#view = view;
    this.#filters = filters;
  }

  async carryOut(
    plan: Pick<RefreshPlan, 'patches' | 'additions' | 'removals'>,
    counts: Counts,
  ): Promise<void> {
    const total = plan.patches.length + plan.additions.length + plan.removals.length;
    let done = 0;
    const advance = (rows: number): void => {
      done += rows;
      this.#work.report('writing', done, total);
    };
    await this.#patch(plan.patches, (patches) => {
      counts.updated += patches.filter(({ visible }) => visible).length;
      advance(patches.length);
    });
    // Before the removals, so that the table is never emptied and left with a blank row.
    await this.#append(plan.additions, (rows) => {
      counts.added += rows;
      advance(rows);
    });
    await this.#remove(plan.removals, (rows) => {
      counts.removed += rows;
      advance(rows);
    });
  }

  #patch(patches: readonly Patch[], onDone: (done: readonly Patch[]) => void): Promise<void> {
    const write = (range: Excel.Range, run: readonly Patch[]): void =>
      writeCells(
        range,
        run.map(({ cells }) => cells),
      );
    return this.#work.blocks.each(patches, weigh, async (block) => {
      const { done, overrun } = await this.#guarded(this.#work, block, write);
      if (overrun.length > 0) {
        const stillOurs = ({ row, cells }: Patch, now: SheetRow | undefined): boolean =>
          cells.every((cell, at) => cell === undefined || sameCell(now?.values[at], cell as string)) &&
          now?.values.length === row.values.length;
        const putBack = (range: Excel.Range, run: readonly Patch[]): void =>
          writeCells(
            range,
            run.map(({ row, cells }) =>
              cells.map((cell, at) => (cell === undefined ? cell : entryAt(row, at))),
            ),
          );
        await this.#guarded(this.#work.uncancellable, overrun, putBack, stillOurs);
      }
      onDone(done);
    });
  }

  /** From the bottom up, so that the rows still to go keep their places. */
  #remove(rows: readonly SheetRow[], onDone: (count: number) => void): Promise<void> {
    const changes = rows.map((row) => ({ row })).reverse();
    return this.#work.blocks.each(changes, weigh, async (block) => {
      const { done, overrun } = await this.#guarded(this.#work, block.reverse(), (range) =>
        range.delete('Up'),
      );
      const entries = overrun.map(({ row }) => row.values.map((_, at) => entryAt(row, at)));
      if (entries.length > 0)
        await restoreRows(this.#work.uncancellable, this.#tableId, this.#filters, entries);
      onDone(done.length);
    });
  }

  async #append(rows: readonly RowWrite[], onDone: (count: number) => void): Promise<void> {
    await this.#work.blocks.each(rows, bytesOf, async (block) => {
      const added = await appendRows(this.#work, this.#tableId, this.#filters, block, this.#view);
      this.disturbed ||= !added;
      onDone(added ? block.length : 0);
    });
  }

  /** `changes` are in the order of their rows. */
  async #guarded<Item extends Change>(
    work: Work,
    changes: readonly Item[],
    apply: (range: Excel.Range, run: readonly Item[]) => void,
    isDue: (change: Item, now: SheetRow | undefined) => boolean = ({ row }, now) => isUntouched(row, now),
  ): Promise<Outcome<Item>> {
    const outcome = await work.run(async (context): Promise<Outcome<Item>> => {
      const table = context.workbook.tables.getItem(this.#tableId);
      const liftFilters = this.#filters.watch(table);
      const checked = table.getDataBodyRange().load('rowCount,columnCount');
      const check = loadRows(
        (first, count) => rowsFrom(checked, first, count),
        changes.map(indexOf),
        FORMULAS,
      );
      await context.sync();
      const now = check();
      const due = changes.filter(
        (change, at) => indexOf(change) < checked.rowCount && isDue(change, now[at]),
      );
      if (due.length === 0) return { done: [], overrun: [] };

      liftFilters();
      const body = table.getDataBodyRange();
      const lastLook = loadRows((first, count) => rowsWithin(body, first, count), due.map(indexOf), FORMULAS);
      context.application.suspendApiCalculationUntilNextSync();
      for (const { first, items } of runsOf(due, indexOf).reverse())
        apply(rowsWithin(body, first, items.length), items);
      try {
        await context.sync();
      } catch (error) {
        if (excelCodeOf(error) !== 'InvalidArgument') throw error;
        // If the table has just lost rows or changed its width, Excel refused before any cell changed.
        const resized = table.getDataBodyRange().load('rowCount,columnCount');
        await context.sync();
        const shrank = resized.rowCount < checked.rowCount;
        if (shrank || resized.columnCount !== checked.columnCount) return { done: [], overrun: [] };
        throw error;
      }
      const found = lastLook();
      return {
        done: due.filter((change, at) => isDue(change, found[at])),
        overrun: due.flatMap((change, at) =>
          found[at] && !isDue(change, found[at]) ? { ...change, row: found[at] } : [],
        ),
      };
    });
    this.disturbed ||= outcome.done.length < changes.length;
    return outcome;
  }
}
