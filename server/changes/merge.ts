// The three-way merge of one row: as pulled, as stored now, and as the user left it.

import { labelOf } from '../catalog/fields.js';
import type { Field, Row, Table } from '../catalog/table.js';
import type { Circumstances } from '../catalog/workspace.js';
import { required, rounded } from '../sheets/cell-problems.js';
import { roundTo } from '../values/decimal.js';
import type { Problem } from '../values/faults.js';
import type { Value, Values } from '../values/value.js';
import { ACTION } from '../values/workbook-parts.js';
import type { Match } from './matcher.js';
import type { Conflict } from './notes.js';
import * as problems from './problems.js';

export interface MergeContext {
  readonly circumstances: Circumstances;
  /** The user's answer to a conflict in this field, if one was given. */
  resolution(field: string): 'theirs' | 'mine' | undefined;
  /** The decimal places that this row's value keeps, when a referenced record limits them. */
  places(field: Field): number | undefined;
  fault(field: string | null, problem: Problem, conflict?: Conflict): void;
  warn(field: string | null, problem: Problem): void;
  emptied(field: Field, outcome: 'cleared' | 'kept'): void;
}

/** Returns the record as the row leaves it: `current` itself if nothing changes, null if none. */
export function merge(
  table: Table,
  fields: readonly Field[],
  match: Match,
  context: MergeContext,
): Row | null {
  if (match.entry.deletes) return mergeDeletion(table, match, context);
  if (match.current) return mergeEdits(table, fields, match, match.current, context);
  if (!match.base) return newRecord(table, fields, match, context);

  const { base, mine } = match;
  const edited = fields.some(({ name }) => mine[name] !== undefined && mine[name] !== base[name]);
  if (edited) context.fault(null, problems.EDITED_BUT_DELETED);
  else context.warn(null, problems.DELETED_SINCE);
  return null;
}

export function fillDefaults(table: Table, record: Row, circumstances: Circumstances): void {
  for (const field of table.defaulted) record[field.name] ??= defaultOf(field, record, circumstances);
}

export function defaultOf(field: Field, record: Readonly<Values>, circumstances: Circumstances): Value {
  return typeof field.default === 'function' ? field.default(record, circumstances) : (field.default ?? null);
}

function fitted(field: Field, value: Value, context: MergeContext): Value {
  if (field.type !== 'decimal' || !field.placesFrom || typeof value !== 'string') return value;
  const places = context.places(field) ?? field.places;
  const kept = roundTo(value, places);
  if (kept !== value) context.warn(field.name, rounded(value, kept, places));
  return kept;
}

function missing(field: Field, context: MergeContext): void {
  context.fault(field.name, required(labelOf(field, context.circumstances.country)));
}

function newRecord(
  table: Table,
  fields: readonly Field[],
  { mine, copied, key }: Match,
  context: MergeContext,
): Row {
  const record = table.blank(0);
  for (const field of fields) record[field.name] = fitted(field, mine[field.name] ?? null, context);
  for (const { name } of table.key) record[name] = mine[name] ?? null;
  fillDefaults(table, record, context.circumstances);
  for (const field of table.required) {
    if (record[field.name] === null && field !== table.linesOf) missing(field, context);
  }
  if (copied && key !== undefined && !table.linesOf) context.warn(null, problems.COPIED_ROW);
  return record;
}

function mergeEdits(
  table: Table,
  fields: readonly Field[],
  match: Match,
  current: Row,
  context: MergeContext,
): Row {
  const { base, entry } = match;
  let merged = current;
  for (const field of fields) {
    const { name } = field;
    const typed = match.mine[name];
    if (typed === undefined || typed === current[name] || typed === base?.[name]) continue;
    if (table.key.includes(field)) continue;
    const mine = fitted(field, typed, context);
    if (mine === current[name] || mine === base?.[name]) continue;

    if (mine === null && field.proposed && !base) continue;
    if (mine === null && field.default !== undefined) {
      if (base || current[name] !== defaultOf(field, current, context.circumstances))
        context.emptied(field, 'kept');
      continue;
    }
    if (mine === null && field.required) {
      missing(field, context);
      continue;
    }
    if (base && base[name] !== current[name]) {
      const side = context.resolution(name);
      if (!side) context.fault(name, problems.CONFLICT, conflictIn(name, base, current, mine, entry));
      if (side !== 'mine') continue;
    }
    if (mine === null && !field.proposed) context.emptied(field, 'cleared');
    if (merged === current) merged = table.copy(current);
    merged[name] = mine;
  }
  // A row that overwrites a record asks for its empty cells to be proposed anew.
  for (const { name, proposed, serial } of merged === current || base ? [] : fields) {
    if (proposed && !serial && match.mine[name] === null) merged[name] = null;
  }
  if (match.copied && merged !== current) context.warn(null, problems.COPIED_ONTO_EXISTING);
  return merged;
}

function mergeDeletion(
  table: Table,
  { base, current, key, mine, entry, copied }: Match,
  context: MergeContext,
): Row | null {
  if (key === undefined) {
    for (const field of table.key) if ((mine[field.name] ?? null) === null) missing(field, context);
    return null;
  }
  if (!current) {
    if (!base) context.warn(ACTION, problems.NOTHING_TO_DELETE);
    return null;
  }
  if (copied) context.warn(ACTION, problems.DELETES_ANOTHER);
  const moved = base && table.fields.find(({ name, computed }) => !computed && base[name] !== current[name]);
  if (!base || !moved) return null;
  const side = context.resolution(ACTION);
  if (!side) context.fault(ACTION, problems.CONFLICT, conflictIn(moved.name, base, current, null, entry));
  return side === 'mine' ? null : current;
}

function conflictIn(field: string, base: Row, current: Row, mine: Value, entry: Match['entry']): Conflict {
  return {
    record: current.id,
    pulledAt: entry.pulled?.changeset ?? 0,
    field,
    original: base[field] ?? null,
    theirs: current[field] ?? null,
    mine,
  };
}
