// Runs every check and effect over a draft, until what is left in it can all be committed.

import { type FieldDeclarations, labelOf } from '../catalog/fields.js';
import type { Table } from '../catalog/table.js';
import type { Checking, Circumstances } from '../catalog/workspace.js';
import { required, tooManyDigits } from '../sheets/cell-problems.js';
import { outOfBounds } from '../sheets/cell-reader.js';
import { fitsExactly } from '../values/decimal.js';
import type { Desk } from './desk.js';
import { Draft } from './draft.js';
import { type DraftChange, touches } from './draft-change.js';
import { Integrity } from './integrity.js';
import type { Notes } from './notes.js';
import { onlyAdjustable } from './problems.js';
import { booksOf, workspaceOf } from './workspace.js';

/**
 * Leaves in the draft only the accepted changes, with their effects, and returns the rejected
 * ones. Rejecting a record can spoil those that relied on it, so the checks run again until a
 * round rejects nothing. An undo passes `withEffects` off: it reverses the old effects itself.
 */
export async function settle(
  desk: Desk,
  draft: Draft,
  notes: Notes,
  withEffects: boolean,
): Promise<DraftChange[]> {
  await desk.progress('checking', 0, null);
  // Rejected records stay for the first round, so that all their faults are found at once.
  // Only those that the rules could not even look at go now.
  const rejected = draft.drop((change) => change.root.rejected && !isWhole(change));
  let circumstances = await desk.circumstances(draft);
  checkRecords(desk, draft, notes, circumstances);
  for (const table of desk.catalog.tables)
    checkValues(table, draft.changesOf(table).all, notes, circumstances);
  await review(desk, draft, notes, circumstances, withEffects);

  // An undo goes whole or not at all, so a second round would only report the first one's refusals.
  if (!withEffects) {
    draft.absorb(await effectsOf(desk, draft, notes, circumstances, false));
    return rejected;
  }

  for (let known = 0; ; ) {
    if (notes.rejections > known) {
      known = notes.rejections;
      for (const change of draft.drop(({ root }) => root.rejected)) rejected.push(change);
      circumstances = await desk.circumstances(draft);
      await review(desk, draft, notes, circumstances, true);
      continue;
    }
    notes.startRound();
    const effects = await effectsOf(desk, draft, notes, circumstances, true);
    // An effect that names no cause cannot be left out by rejecting one record.
    if (effects.drop((change) => change.rejected).length > 0) {
      notes.fatal = true;
      return rejected;
    }
    if (notes.rejections === known) {
      draft.absorb(effects);
      return rejected;
    }
    notes.reconsiderRound();
  }
}

/** Whether the rules' types hold for it. A missing text stands in as an empty one. */
function isWhole({ table, after }: DraftChange): boolean {
  if (!after) return true;
  const missing = table.required.filter(({ name }) => after[name] === null);
  if (missing.some((field) => field.type !== 'text' && field.type !== 'code')) return false;
  for (const { name } of missing) after[name] = '';
  return true;
}

async function effectsOf(
  desk: Desk,
  draft: Draft,
  notes: Notes,
  circumstances: Circumstances,
  withEffects: boolean,
): Promise<Draft> {
  const layer = new Draft(draft);
  const workspace = workspaceOf(desk, layer, circumstances, notes);
  const { tables, modules } = desk.catalog;
  for (const module of withEffects ? modules : []) {
    await module.react?.(workspace);
    for (const table of module.tables) {
      const changes = table.rules.effects ? layer.allChangesOf(table) : [];
      if (changes.length === 0) continue;
      await desk.progress('checking', 0, null);
      await table.rules.effects?.(changes, workspace);
    }
  }
  checkRecords(desk, layer, notes, circumstances);
  const integrity = new Integrity(desk, layer, notes);
  const deletes = (each: Draft, table: Table): boolean =>
    each.changesOf(table).all.some(({ after }) => !after);
  const written = tables.filter((table) => layer.changesOf(table).all.length > 0);
  const losing = new Set(
    written.length > 0 ? tables.filter((table) => deletes(draft, table) || deletes(layer, table)) : [],
  );
  for (const table of written) {
    const changes = layer.changesOf(table).all;
    await integrity.checkEffects(table, changes, losing);
    await table.rules.review?.(changes, workspace, notes);
    await integrity.checkDeletions(table, changes, ({ running }) => !running);
  }
  for (const module of modules) await module.upkeep?.(workspace);

  for (const table of tables) {
    await integrity.checkDeletions(table, draft.changesOf(table).all, ({ derived }) => derived === true);
    await integrity.checkDeletions(table, layer.changesOf(table).all, ({ running }) => running === true);
    checkValues(table, layer.changesOf(table).all, notes, circumstances);
  }
  return layer;
}

function checkRecords({ catalog }: Desk, draft: Draft, notes: Notes, circumstances: Circumstances): void {
  for (const table of catalog.tables) {
    for (const change of draft.changesOf(table).all) {
      if (change.typed && table.derived && !(change.before && change.after)) {
        notes.fault(change, null, onlyAdjustable(table.label));
      }
      if (!change.after) continue;

      if (!table.rules.check) continue;
      const checking: Checking<FieldDeclarations> = {
        country: circumstances.country,
        practice: circumstances.practice,
        today: circumstances.today,
        settings: circumstances.settings,
        before: change.before,
        touched: (...names) => !change.before || names.some((name) => touches(change, name)),
        fault: (field, problem) => notes.fault(change, field, problem),
        warn: (field, problem) => notes.warn(change, field, problem),
      };
      table.rules.check(change.after, checking);
    }
  }
}

/** Holds computed values to the limits that a cell's parser holds typed ones to. */
function checkValues(
  table: Table,
  changes: readonly DraftChange[],
  notes: Notes,
  { country }: Circumstances,
): void {
  if (changes.length === 0) return;
  const limited = table.fields
    .map((field, index) => ({ field, position: index + 1 }))
    .filter(({ field }) => field.required || field.type === 'decimal');
  for (const change of changes) {
    if (change.typed || !change.after) continue;
    const [values, earlier] = [table.valuesOf(change.after), change.before && table.valuesOf(change.before)];
    for (const { field, position } of limited) {
      const value = values[position] ?? null;
      if (earlier && value === earlier[position]) continue;
      if (value === null && field.required)
        notes.fault(change, field.name, required(labelOf(field, country)));
      if (value === null || field.type !== 'decimal') continue;
      const figure = String(value);
      const fits = fitsExactly(figure, field.places);
      // One figure that is too long makes every total of its document so.
      if (!fits && change.root.rejected) continue;
      const problem = fits ? outOfBounds(field, figure) : tooManyDigits(figure);
      if (problem) notes.fault(change, field.name, problem);
    }
  }
}

/** While effects are still to come, the derived rows that they may remove do not block a deletion. */
async function review(
  desk: Desk,
  draft: Draft,
  notes: Notes,
  circumstances: Circumstances,
  effectsToCome: boolean,
): Promise<void> {
  const integrity = new Integrity(desk, draft, notes);
  for (const table of desk.catalog.tables) {
    const changes = draft.changesOf(table).all;
    if (changes.length === 0) continue;
    await desk.progress('checking', 0, null);
    await integrity.check(table, changes);
    await table.rules.review?.(changes, booksOf(desk, draft, circumstances), notes);
    await integrity.checkDeletions(
      table,
      changes,
      ({ derived, running }) => !running && !(derived && effectsToCome),
    );
  }
}
