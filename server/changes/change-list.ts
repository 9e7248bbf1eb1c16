// The order in which a plan's changes are told: what was asked for, each record with its lines, then the effects.

import type { Row, Table } from '../catalog/table.js';
import { batchesOf, groupBy } from '../values/batches.js';
import type { Desk } from './desk.js';
import { DraftChange, isRunning } from './draft-change.js';
import type { ListedChange } from './packed-changes.js';
import { type Plan, writesOf } from './plan.js';

const NO_LINES: readonly DraftChange[] = [];

export interface ChangeGroup {
  readonly table: Table;
  readonly listed: readonly ListedChange[];
}

export interface ChangeList {
  readonly asked: readonly ChangeGroup[];
  readonly effects: readonly ChangeGroup[];
}

export async function changeListOf(desk: Desk, plan: Plan): Promise<ChangeList> {
  const [asked, effects]: [ChangeGroup[], ChangeGroup[]] = [[], []];
  for (const table of desk.catalog.sheetTables) {
    if (!desk.actor.may('read', table)) continue;
    const listed = groupBy(await listedIn(desk, plan, table), isEffect);
    for (const [effect, some] of listed) (effect ? effects : asked).push({ table, listed: some });
  }
  return { asked, effects };
}

function isEffect({ change, lines }: ListedChange): boolean {
  return change.follows && lines.every(({ follows }) => follows);
}

async function listedIn(desk: Desk, plan: Plan, table: Table): Promise<ListedChange[]> {
  const told = (of: Table): DraftChange[] =>
    (writesOf(desk, plan).get(of) ?? []).filter((change) => !isRunning(change));
  const lines = desk.catalog.linesOf(table);
  if (!lines?.linesOf) return told(table).map((change) => ({ change, lines: NO_LINES }));

  const owner = lines.linesOf.name;
  const byOwner = groupBy(told(lines), ({ before, after }) => Number(((after ?? before) as Row)[owner]));
  const changed = new Set(told(table));
  const headers = plan.draft.changesOf(table);
  const listed = headers.all.filter((change) => changed.has(change) || byOwner.has(change.id));
  const untouched = [...byOwner.keys()].filter((id) => !headers.has(id));
  for (const header of (await plan.draft.byId(table, untouched)).values()) {
    const change = new DraftChange(table, header.id, header, header);
    change.follows = true;
    listed.push(change);
  }
  return listed.map((change) => ({ change, lines: byOwner.get(change.id) ?? NO_LINES }));
}

export function sizeOf(groups: readonly ChangeGroup[]): number {
  return groups.reduce((sum, { listed }) => sum + listed.length, 0);
}

/** Each batch is of one table. */
export function* batchesIn(groups: readonly ChangeGroup[]): Generator<ListedChange[]> {
  for (const { listed } of groups) yield* batchesOf(listed);
}

export function inOrder({ asked, effects }: ChangeList): ChangeGroup[] {
  return [...asked, ...effects];
}
