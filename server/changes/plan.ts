import { createHash } from 'node:crypto';
import type { Table } from '../catalog/table.js';
import type { Reading } from '../contract/changes.js';
import type { ChangesetRow } from '../store/schema.js';
import { batchesOf } from '../values/batches.js';
import type { Problem } from '../values/faults.js';
import type { Values } from '../values/value.js';
import type { Desk } from './desk.js';
import type { Draft } from './draft.js';
import { type DraftChange, isRunning, touches } from './draft-change.js';
import type { Notes } from './notes.js';

export interface Counts {
  created: number;
  updated: number;
  deleted: number;
}

/** What a changeset records of each table that it writes. */
export interface WriteCounts extends Counts {
  /** None of it was asked for. */
  effect?: true;
  /** How many of them are running figures alone. */
  running?: number;
}

export interface RecordCounts extends Counts {
  unchanged: number;
  rejected: number;
}

export interface Skip {
  readonly table: Table;
  readonly record: Readonly<Values>;
  readonly field: string;
  readonly reason: Problem;
}

/** What a changeset would do. It holds the accepted changes only; the notes tell of the rest. */
export interface Plan {
  readonly kind: ChangesetRow['kind'];
  readonly subject: string;
  readonly undoes?: number;
  readonly draft: Draft;
  readonly notes: Notes;
  readonly counts: RecordCounts;
  readonly readings: readonly Reading[];
  readonly skips?: readonly Skip[];
}

/** Works out a plan from the records at a desk, and changes none of them. */
export type Planner = (desk: Desk) => Promise<Plan>;

const COUNTED_AS = { create: 'created', update: 'updated', delete: 'deleted' } as const;

export function countChanges(changes: Iterable<DraftChange>): Counts {
  const counts = { created: 0, updated: 0, deleted: 0 };
  for (const { action } of changes) counts[COUNTED_AS[action]]++;
  return counts;
}

export function countWrites(changes: readonly DraftChange[]): WriteCounts {
  const counts: WriteCounts = countChanges(changes);
  if (changes.every(({ follows }) => follows)) counts.effect = true;
  for (const change of changes) if (isRunning(change)) counts.running = (counts.running ?? 0) + 1;
  return counts;
}

export function changesIn(
  { catalog }: Desk,
  draft: Draft,
  wanted: (change: DraftChange) => boolean,
): DraftChange[] {
  return ([] as DraftChange[]).concat(
    ...catalog.tables.map((table) => draft.changesOf(table).all.filter(wanted)),
  );
}

const knownWrites = new WeakMap<Plan, Map<Table, DraftChange[]>>();

/** The changes that will be written, by table, leaving out the tables that have none. */
export function writesOf(desk: Desk, plan: Plan): Map<Table, DraftChange[]> {
  const writes = knownWrites.get(plan) ?? findWrites(desk, plan);
  knownWrites.set(plan, writes);
  return writes;
}

function findWrites({ catalog }: Desk, { draft }: Plan): Map<Table, DraftChange[]> {
  const writes = catalog.tables.map(
    (table) => [table, draft.changesOf(table).all.filter((change) => change.writes)] as const,
  );
  return new Map(writes.filter(([, changes]) => changes.length > 0));
}

/**
 * Equal for two plans that change the same cells in the same way, whatever else has moved. Running
 * figures and serial numbers are left out, or one person's invoice would spoil another's preview.
 */
export function digestOf(desk: Desk, plan: Plan): string {
  const hash = createHash('sha256');
  for (const [table, changes] of writesOf(desk, plan)) {
    const fields = table.running ? [] : table.fields.filter(({ running, serial }) => !running && !serial);
    const cellsOf = (change: DraftChange): unknown[] =>
      fields.flatMap(({ name }) =>
        touches(change, name) ? [name, change.before?.[name], change.after?.[name]] : [],
      );
    const rows = changes.filter((change) => fields.some(({ name }) => touches(change, name)));
    for (const batch of batchesOf(rows)) {
      hash.update(JSON.stringify([table.name, batch.map((change) => [change.id, ...cellsOf(change)])]));
    }
  }
  return hash.digest('base64url');
}
