// What replacing a report's rows does to each row of its table.

import { isBlank, type PlainCell } from '../../../server/values/cells.js';
import { rowPrint } from '../../../server/values/row-version.js';
import type { CellWrite } from './cell-writes.js';
import { paced } from './pace.js';
import type { RefreshPlan } from './refresh-plan.js';
import type { SheetRow } from './sheet-rows.js';
import { sameCell, type TableView } from './table-view.js';
import { WorkbookError } from './workbook.js';

/** What the user typed in columns of their own: by the row's content, then by header. */
export type Notes = Map<string, ReadonlyMap<string, PlainCell>>;

export interface ReportPlan extends Pick<RefreshPlan, 'patches' | 'additions' | 'removals'> {
  /** The user's columns that hold formulas, each with the last row that has one. */
  readonly formulas: { readonly position: number; readonly index: number }[];
  readonly lostNotes: number;
}

/** A report's rows have no identity but their cells. Equal rows are told apart by their turn. */
function rowNamer(): (cells: readonly PlainCell[]) => string {
  const seen = new Map<string, number>();
  return (cells) => {
    const print = rowPrint(cells);
    seen.set(print, (seen.get(print) ?? 0) + 1);
    return `${print} ${seen.get(print)}`;
  };
}

/** Taken for the user's own, a retitled column would go on showing old figures among the new. */
function refuseRetitled(view: TableView, typed: readonly number[]): void {
  const retitled = view.missing.filter((column) => {
    const order = view.layout.columns.indexOf(column);
    const left = view.columns.findLast((each) => each.order < order);
    return typed.includes((left?.position ?? -1) + 1);
  });
  const lacking = view.columns.length === 0 ? view.missing : retitled;
  if (lacking.length > 0)
    throw new WorkbookError(
      'columns-missing',
      lacking.map(({ header }) => header),
    );
}

/** `notes` gains those of these rows, so that a later pass still has the ones that an earlier one moved. */
export async function planReport(
  view: TableView,
  rows: readonly SheetRow[],
  fresh: readonly (readonly PlainCell[])[],
  notes: Notes,
): Promise<ReportPlan> {
  const { headers } = view.shape;
  const own = [...headers.keys()].filter((position) => !view.columnAt(position));
  const formulas = own
    .map((position) => ({ position, index: rows.findLastIndex((row) => row.formulas.has(position)) }))
    .filter(({ index }) => index >= 0);
  const typed = own.filter((position) => !formulas.some((each) => each.position === position));
  refuseRetitled(
    view,
    typed.filter((position) => rows.some(({ values }) => !isBlank(values[position]))),
  );

  const nameOld = rowNamer();
  await paced(typed.length > 0 ? rows : [], ({ values }) => {
    const name = nameOld(view.columns.map((column) => view.read(values, column)));
    const filled = typed.filter((position) => !isBlank(values[position]));
    if (filled.length > 0)
      notes.set(name, new Map(filled.map((at) => [headers[at] ?? '', values[at] ?? null])));
  });

  const plan: Omit<ReportPlan, 'lostNotes'> = {
    patches: [],
    additions: [],
    // A table always has a row, which an empty report leaves blank.
    removals: rows.slice(Math.max(1, fresh.length)),
    formulas,
  };
  const nameNew = rowNamer();
  let keptNotes = 0;
  await paced(fresh.length > 0 ? fresh : [[]], (pulled, index) => {
    const cells: (PlainCell | undefined)[] = headers.map(() => undefined);
    for (const column of view.columns) cells[column.position] = view.forSheet(pulled, column);
    const noted =
      notes.size > 0 ? notes.get(nameNew(view.columns.map(({ order }) => pulled[order] ?? null))) : undefined;
    if (noted) keptNotes++;
    for (const position of typed) cells[position] = noted?.get(headers[position] ?? '') ?? null;
    const row = rows[index];
    if (!row) {
      plan.additions.push(cells);
      return;
    }
    const changed = cells.map(
      (cell, at): CellWrite => (sameCell(row.values[at], cell) && !row.formulas.has(at) ? undefined : cell),
    );
    if (changed.some((cell) => cell !== undefined)) plan.patches.push({ row, cells: changed, visible: true });
  });
  return { ...plan, lostNotes: notes.size - keptNotes };
}
