// What a committed changeset did, worked out from the present and the revisions since.

import type { Row, Table } from '../catalog/table.js';
import { findChangeset } from '../store/changesets.js';
import { Revisions } from '../store/revisions.js';
import type { ChangesetRow } from '../store/schema.js';
import { Refusal } from '../values/faults.js';
import type { Desk } from './desk.js';
import { DraftChange } from './draft-change.js';
import type { WriteCounts } from './plan.js';
import { unknownChangeset } from './problems.js';

export async function changesetNumbered({ session, company }: Desk, number: number): Promise<ChangesetRow> {
  const changeset = await findChangeset(session, company, number);
  if (!changeset) throw new Refusal(unknownChangeset(number), 'not-found');
  return changeset;
}

export function countsIn({ catalog }: Desk, changeset: ChangesetRow): Map<Table, WriteCounts> {
  const counts: Record<string, WriteCounts> = JSON.parse(changeset.counts);
  return new Map(Object.entries(counts).map(([name, each]) => [catalog.stored(name), each]));
}

export async function recordsChanged(desk: Desk, changeset: ChangesetRow, table: Table): Promise<number[]> {
  const { number, previous_record_id: after, last_record_id: upTo } = changeset;
  const revisions = new Revisions(desk.session, desk.company);
  // A record that it created and that has since been deleted is known only by its revisions.
  const later =
    upTo > after ? await revisions.recordsRevised(table, number + 1, desk.company.lastChangeset) : [];
  const ids = new Set([
    ...(await revisions.recordsRevised(table, number, number)),
    ...(await desk.stored.idsOf(table, after, upTo)),
    ...later.filter((id) => id > after && id <= upTo),
  ]);
  return [...ids].sort((a, b) => a - b);
}

/** Each change, with the record as it stands today. */
export async function changesOf(
  desk: Desk,
  { number }: ChangesetRow,
  table: Table,
  ids: readonly number[],
): Promise<{ changes: DraftChange[]; present: Map<number, Row> }> {
  const present = await desk.stored.byId(table, ids);
  const before = await desk.past(number - 1).rewound(table, ids, present);
  const after = await desk.past(number).rewound(table, ids, present);
  const changes = ids.map((id) => new DraftChange(table, id, before.get(id) ?? null, after.get(id) ?? null));
  return { changes, present };
}
