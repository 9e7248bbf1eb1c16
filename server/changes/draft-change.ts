import type { Field, Row, Table } from '../catalog/table.js';
import type { Change, Explanation } from '../catalog/workspace.js';
import type { Origin } from '../sheets/entries.js';

export type Action = 'create' | 'update' | 'delete';

export class DraftChange implements Change {
  readonly table: Table;
  readonly id: number;
  readonly before: Row | null;
  after: Row | null;
  /** The sheet and row that asked for it. */
  origin: Origin | undefined = undefined;
  row = 0;
  /** A line's document, or the change that an effect follows from. */
  cause: DraftChange | undefined = undefined;
  explain: Explanation | undefined = undefined;
  rejected = false;
  /** Made by an effect or by upkeep, and not asked for. */
  follows = false;
  /** One bit for each proposed field that its row filled. */
  typedCells = 0;

  constructor(table: Table, id: number, before: Row | null, after: Row | null) {
    this.table = table;
    this.id = id;
    this.before = before;
    this.after = after;
  }

  get typed(): boolean {
    return this.origin !== undefined;
  }

  get action(): Action {
    if (!this.before) return 'create';
    return this.after ? 'update' : 'delete';
  }

  /** The record that stands or falls as one, with its lines and effects. */
  get root(): DraftChange {
    return this.cause ? this.cause.root : this;
  }

  /** This change and a later one to the same record, as one. */
  continuedBy(later: DraftChange): DraftChange {
    const whole = new DraftChange(this.table, this.id, this.before, later.after);
    whole.origin = this.origin;
    whole.row = this.row;
    whole.cause = this;
    return whole;
  }

  /** False for a document whose lines alone changed. */
  get writes(): boolean {
    if (!this.before || !this.after) return this.before !== this.after;
    return !this.table.same(this.before, this.after);
  }
}

export function touches({ before, after }: Change, name: string): boolean {
  return (before?.[name] ?? null) !== (after?.[name] ?? null);
}

export function changedFields(change: Change): Field[] {
  return change.table.fields.filter(({ name }) => touches(change, name));
}

/** Without the running figures, which follow from the rest. */
export function settledFields(fields: readonly Field[]): Field[] {
  return fields.filter(({ running }) => !running);
}

export function movesOnlyRunning(change: Change): boolean {
  if (!change.before || !change.after) return false;
  return change.table.fields.every(({ name, running }) => running || !touches(change, name));
}

/** Upkeep's work, such as a balance or a counter, which is not listed as a change. */
export function isRunning(change: DraftChange): boolean {
  return change.follows && (change.table.running === true || movesOnlyRunning(change));
}
