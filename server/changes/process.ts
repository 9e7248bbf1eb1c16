import type { Process } from '../catalog/process.js';
import type { Values } from '../values/value.js';
import { demand } from './actor.js';
import type { Desk } from './desk.js';
import { Draft } from './draft.js';
import { Notes } from './notes.js';
import { readParameters } from './parameters.js';
import { changesIn, countChanges, type Plan } from './plan.js';
import { settle } from './settle.js';
import { workspaceOf } from './workspace.js';

export async function planProcess(desk: Desk, process: Process, given: Readonly<Values>): Promise<Plan> {
  demand(desk.actor, 'write', process);
  const draft = new Draft(desk.stored);
  const notes = new Notes();
  const circumstances = await desk.circumstances();
  const parameters = await readParameters(desk, process.parameters, given, circumstances, notes);
  if (!notes.fatal) await process.run(parameters, workspaceOf(draft, circumstances, notes));
  for (const table of desk.catalog.tables) {
    if (draft.changesOf(table).size > 0) demand(desk.actor, 'write', table);
  }

  const dropped = await settle(desk, draft, notes, true);
  const accepted = [...changesIn(desk, draft)].filter(({ cause }) => !cause);
  return {
    kind: 'process',
    subject: process.name,
    draft,
    notes,
    counts: {
      ...countChanges(accepted),
      unchanged: 0,
      rejected: dropped.filter(({ cause }) => !cause).length,
    },
    readings: [],
  };
}
