import type { Process } from '../catalog/process.js';
import type { ProcessWorkspace } from '../catalog/workspace.js';
import type { Values } from '../values/value.js';
import { demand } from './actor.js';
import type { Desk } from './desk.js';
import { Draft } from './draft.js';
import { DraftChange } from './draft-change.js';
import { Notes } from './notes.js';
import { readParameters } from './parameters.js';
import { changesIn, countChanges, type Plan, type Skip } from './plan.js';
import { settle } from './settle.js';
import { workspaceOf } from './workspace.js';

export async function planProcess(desk: Desk, process: Process, given: Readonly<Values>): Promise<Plan> {
  demand(desk.actor, 'write', process);
  const draft = new Draft(desk.stored);
  const notes = new Notes();
  const circumstances = await desk.circumstances();
  const parameters = await readParameters(desk, process, given, circumstances, notes);

  const skips: Skip[] = [];
  const tally = { asItWas: 0, rejected: 0 };
  const workspace: ProcessWorkspace = {
    ...workspaceOf(desk, draft, circumstances, notes, () => tally.asItWas++),
    skip: (table, record, field, reason) => skips.push({ table, record, field, reason }),
    reject(table, values, field, problem) {
      const record = { ...table.blank(0), ...values, id: draft.newId() };
      notes.fault(new DraftChange(table, record.id, record, record), field, problem);
      tally.rejected++;
    },
  };
  if (!notes.fatal) await process.run(parameters, workspace);
  for (const table of desk.catalog.tables) {
    if (draft.changesOf(table).all.length > 0) demand(desk.actor, 'write', table);
  }

  const dropped = await settle(desk, draft, notes, true);
  const accepted = changesIn(desk, draft, ({ cause, follows }) => !cause && !follows);
  return {
    kind: 'process',
    subject: process.name,
    draft,
    notes,
    counts: {
      ...countChanges(accepted),
      unchanged: tally.asItWas + skips.length,
      rejected: tally.rejected + dropped.filter(({ cause }) => !cause).length,
    },
    readings: [],
    skips,
  };
}
