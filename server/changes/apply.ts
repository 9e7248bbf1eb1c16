import type { Field, Row, Table } from '../catalog/table.js';
import type { Summary } from '../contract/changes.js';
import { addChangeset, findChangeset } from '../store/changesets.js';
import { RecordWriter } from '../store/record-writer.js';
import { Revisions } from '../store/revisions.js';
import { batchesOf, groupBy } from '../values/batches.js';
import type { Values } from '../values/value.js';
import type { Desk } from './desk.js';
import { type Action, changedFields, type DraftChange, touches } from './draft-change.js';
import { countWrites, type Plan, writesOf } from './plan.js';

/** Lets a repeated request be answered with the first one's result. */
export interface Idempotency {
  readonly key: string;
  /** Of the request, to tell a repeat from another request under the same key. */
  readonly digest: string;
}

// Deletions go first and creations last, so that a key is free before it is taken again.
const ORDER: readonly Action[] = ['delete', 'update', 'create'];

/** Writes a plan and its history. Returns the changeset's number, or null if it changes nothing. */
export async function apply(
  desk: Desk,
  plan: Plan,
  summary: Summary,
  idempotency?: Idempotency,
): Promise<number | null> {
  const { session, company } = desk;
  const writes = writesOf(desk, plan);
  if (writes.size === 0) return null;

  const number = company.lastChangeset + 1;
  const total = [...writes.values()].reduce((sum, changes) => sum + changes.length, 0);
  let done = 0;
  for (const action of ORDER) {
    // Children before their parents for deletions, and after them otherwise.
    for (const [table, changes] of action === 'delete' ? [...writes].reverse() : writes) {
      for (const batch of batchesOf(changes.filter((change) => change.action === action))) {
        await desk.progress('writing', done, total);
        await write(desk, number, table, action, batch);
        done += batch.length;
      }
    }
  }

  // Times never run backwards, whatever the servers' clocks say, or "as of" would skip changesets.
  const previous = await findChangeset(session, company, number - 1);
  const now = Math.max(Date.now(), previous ? Date.parse(previous.committed_at) : 0);
  const counts = Object.fromEntries(
    [...writes].map(([table, changes]) => [table.name, countWrites(changes)]),
  );
  await addChangeset(session, {
    company_id: company.id,
    number,
    committed_at: new Date(now).toISOString(),
    author: desk.actor.name,
    author_id: desk.actor.id ?? null,
    kind: plan.kind,
    subject: plan.subject,
    undoes: plan.undoes ?? null,
    previous_record_id: company.lastRecordId,
    last_record_id: company.lastRecordId + plan.draft.idsUsed,
    counts: JSON.stringify(counts),
    idempotency_key: idempotency?.key ?? null,
    request_digest: idempotency?.digest ?? null,
    outcome: idempotency ? JSON.stringify(summary) : null,
  });
  return number;
}

async function write(
  { session, company }: Desk,
  changeset: number,
  table: Table,
  action: Action,
  changes: readonly DraftChange[],
): Promise<void> {
  const writer = new RecordWriter(session, company);
  const revisions = new Revisions(session, company);
  const recordsOf = (some: readonly DraftChange[]): Row[] =>
    some.map(({ before, after }) => (after ?? before) as Row);
  if (action === 'create') {
    await writer.insert(table, recordsOf(changes));
    const restored = changes.filter(({ id }) => id > 0);
    await revisions.add(
      table,
      changeset,
      'restore',
      restored.map(({ id }) => [id, null]),
    );
  } else if (action === 'delete') {
    await writer.delete(table, recordsOf(changes));
    await revisions.add(table, changeset, action, oldValues(changes, table.fields));
  } else {
    for (const alike of groupBy(changes, changedNames).values()) {
      const fields = changedFields(alike[0] as DraftChange);
      await writer.update(table, fields, recordsOf(alike));
      await revisions.add(table, changeset, action, oldValues(alike, fields));
    }
  }
}

function changedNames(change: DraftChange): string {
  let names = '';
  for (const { name } of change.table.fields) if (touches(change, name)) names += `${name} `;
  return names;
}

function oldValues(changes: readonly DraftChange[], fields: readonly Field[]): [number, Values][] {
  return changes.map(({ id, before }) => {
    const old: Values = {};
    for (const { name } of fields) old[name] = before?.[name] ?? null;
    return [id, old];
  });
}
