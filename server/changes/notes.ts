import type { Row, Table } from '../catalog/table.js';
import type { Change, Findings } from '../catalog/workspace.js';
import { addressOf, type Place, type SheetFindings } from '../sheets/entries.js';
import type { Problem } from '../values/faults.js';
import type { Value } from '../values/value.js';
import type { DraftChange } from './draft-change.js';

/** Two edits of one cell. References are still ids. */
export interface Conflict {
  readonly record: number;
  readonly pulledAt: number;
  readonly field: string;
  readonly original: Value;
  readonly theirs: Value;
  readonly mine: Value;
}

/** A fault or a warning, and what it is about. */
export interface Note {
  readonly problem: Problem;
  readonly sheet: string | null;
  readonly cell: string | null;
  readonly field: string | null;
  readonly table: Table | null;
  /** The record, or its key as the user typed it. */
  readonly record: Row | string | null;
  readonly conflict?: Conflict | undefined;
}

function placeOf(change: DraftChange | undefined): Place | undefined {
  if (!change) return undefined;
  return change.origin ? { origin: change.origin, row: change.row } : placeOf(change.cause);
}

interface Said {
  readonly identity: string;
  readonly note: Note;
  readonly root: DraftChange | undefined;
  readonly isFault: boolean;
}

/** Collects everything that a plan has to say. */
export class Notes implements Findings {
  readonly faults: Note[] = [];
  readonly warnings: Note[] = [];
  /** A fault that is no single record's: not even a partial commit can go ahead. */
  fatal = false;
  /** Grows whenever a record is newly rejected. */
  rejections = 0;
  readonly #said = new Set<string>();
  /** What the present round of effects has said. */
  #round: Said[] | undefined;

  readonly ofSheets: SheetFindings = {
    fault: (sheet, cell, problem) => {
      this.fatal = true;
      this.faults.push({ problem, sheet, cell, field: null, table: null, record: null });
    },
    warn: (sheet, cell, problem) => {
      this.warnings.push({ problem, sheet, cell, field: null, table: null, record: null });
    },
  };

  fault(change: Change | null, field: string | null, problem: Problem): void {
    this.add(change as DraftChange | null, true, noteOn(change as DraftChange | null, field, problem));
  }

  warn(change: Change | null, field: string | null, problem: Problem): void {
    this.add(change as DraftChange | null, false, noteOn(change as DraftChange | null, field, problem));
  }

  reject({ root }: DraftChange): void {
    if (!root.rejected) this.rejections++;
    root.rejected = true;
  }

  add(change: DraftChange | null, isFault: boolean, note: Note): void {
    if (isFault && !change) this.fatal = true;
    if (isFault && change) this.reject(change);
    // Checks run again after each rejection, and one fault in a cell is enough to hear about.
    const where = note.cell ? `${note.sheet}!${note.cell}` : `${change?.root.id} ${note.table?.name}`;
    const what = change ? isFault || note.problem.code : note.problem.message.en;
    const identity = `${where} ${note.field} ${what}`;
    if (this.#said.has(identity)) return;
    this.#said.add(identity);
    (isFault ? this.faults : this.warnings).push(note);
    this.#round?.push({ identity, note, root: change?.root, isFault });
  }

  startRound(): void {
    this.#round = [];
  }

  /**
   * Before effects run again without the rejected records, takes back what those may have caused:
   * the others' warnings, and the faults of records that only went without what they had taken.
   */
  reconsiderRound(): void {
    const round = this.#round ?? [];
    this.#round = undefined;
    const contests = new Map<DraftChange, number>();
    let firmest = Number.POSITIVE_INFINITY;
    for (const { note, root, isFault } of round) {
      if (!isFault || !root) continue;
      const contest = note.problem.contest ?? 0;
      contests.set(root, Math.min(contest, contests.get(root) ?? contest));
      firmest = Math.min(firmest, contest);
    }
    for (const [root, contest] of contests) {
      if (contest === firmest) continue;
      root.rejected = false;
      this.rejections--;
    }
    const withdrawn = round.filter(({ root }) => root && !root.rejected);
    for (const { identity } of withdrawn) this.#said.delete(identity);
    const notes = new Set(withdrawn.map(({ note }) => note));
    for (const list of [this.faults, this.warnings]) {
      const kept = list.filter((note) => !notes.has(note));
      list.length = 0;
      for (const note of kept) list.push(note);
    }
  }
}

/** Users know a derived row by the document or line that it follows from. */
function subjectOf(change: DraftChange): DraftChange {
  return change.table.derived && change.cause ? subjectOf(change.cause) : change;
}

function noteOn(change: DraftChange | null, field: string | null, problem: Problem): Note {
  const place = placeOf(change ?? undefined);
  const subject = change && subjectOf(change);
  return {
    problem,
    sheet: place?.origin.sheet ?? null,
    cell: place ? addressOf(place, field) : null,
    field,
    table: subject?.table ?? null,
    record: subject?.after ?? subject?.before ?? null,
  };
}
