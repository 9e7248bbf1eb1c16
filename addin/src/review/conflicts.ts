import type { FaultView, Resolutions } from '../api/contract.js';

export type Side = 'theirs' | 'mine';

export type Conflict = FaultView & Required<Pick<FaultView, 'conflict'>> & { sheet: string; cell: string };

export interface Answers {
  /** By `conflictKey`. */
  readonly each: ReadonlyMap<string, Side>;
  /** For the conflicts of a file with too many faults to list them all. */
  readonly unlisted?: Side | undefined;
}

export const NO_ANSWERS: Answers = { each: new Map() };

export function isConflict(fault: FaultView): fault is Conflict {
  return fault.conflict !== undefined && fault.sheet !== null && fault.cell !== null;
}

/**
 * An answer is about a record and two values, not about an address. So it follows its row when
 * the sheet is sorted, and lapses when either side changes again.
 */
export function conflictKey({ table, record, field, conflict }: Conflict): string {
  return JSON.stringify([table, record, field, conflict.theirs, conflict.mine]);
}

export function answered(answers: Answers, conflicts: readonly Conflict[], side: Side): Answers {
  const given = conflicts.map((conflict) => [conflictKey(conflict), side] as const);
  return { ...answers, each: new Map([...answers.each, ...given]) };
}

/** The answers as the server takes them; undefined when none applies. */
export function resolutionsFor(
  conflicts: readonly Conflict[],
  { each, unlisted }: Answers,
): Resolutions | undefined {
  const cells = conflicts.flatMap((conflict) => {
    const keep = each.get(conflictKey(conflict));
    return keep ? [{ sheet: conflict.sheet, cell: conflict.cell, keep }] : [];
  });
  return cells.length > 0 || unlisted ? { cells, all: unlisted } : undefined;
}
