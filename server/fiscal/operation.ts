// How a process that deals with an authority is carried out. No call is ever made inside a
// transaction: one kind asks first and plans afterwards, and the other acts in place of a commit.

import type { FieldDeclarations, ValuesOf } from '../catalog/fields.js';
import type { OutsideProcess } from '../catalog/process.js';
import type { Books, Findings, ProcessWorkspace } from '../catalog/workspace.js';
import { demand } from '../changes/actor.js';
import { type Desk, reading, type Visit } from '../changes/desk.js';
import { Notes } from '../changes/notes.js';
import { readParameters } from '../changes/parameters.js';
import type { Plan } from '../changes/plan.js';
import { planProcess } from '../changes/process.js';
import type { Outcome } from '../contract/changes.js';
import { invoicesNamed, referencesIn } from '../modules/fiscal/processes.js';
import { Refusal } from '../values/faults.js';
import type { Values } from '../values/value.js';
import { type FiscalDraft, fiscalDraft } from './outbox/fiscal-change.js';

/** Whether the process that does the work wants to end. */
export type Closing = () => boolean;

export interface Operation {
  readonly process: OutsideProcess;
  /** Gives plain data, which is kept with a preview so that its commit asks nothing again. */
  consult?(visit: Visit, given: Readonly<Values>): Promise<unknown>;
  plan(desk: Desk, given: Readonly<Values>, answer: unknown): Promise<Plan>;
  act?(visit: Visit, given: Readonly<Values>, closing?: Closing): Promise<Outcome>;
}

async function parametersOf<P extends FieldDeclarations>(
  desk: Desk,
  process: OutsideProcess<P>,
  given: Readonly<Values>,
): Promise<ValuesOf<P>> {
  demand(desk.actor, 'write', process);
  const notes = new Notes();
  const parameters = await readParameters(desk, process, given, await desk.circumstances(), notes);
  if (notes.faults[0]) throw new Refusal(notes.faults[0].problem);
  return parameters as ValuesOf<P>;
}

export function consulting<P extends FieldDeclarations, Answer>(
  process: OutsideProcess<P>,
  steps: {
    consult(visit: Visit, parameters: ValuesOf<P>): Promise<Answer>;
    apply(workspace: ProcessWorkspace, parameters: ValuesOf<P>, answer: Answer): Promise<void>;
  },
): Operation {
  return {
    process,
    consult: async (visit, given) =>
      steps.consult(visit, await reading(visit, (desk) => parametersOf(desk, process, given))),
    plan: (desk, given, answer) =>
      planProcess(
        desk,
        {
          ...process,
          run: (parameters, workspace) => steps.apply(workspace, parameters as ValuesOf<P>, answer as Answer),
        },
        given,
      ),
  };
}

export function acting<P extends FieldDeclarations>(
  process: OutsideProcess<P>,
  steps: {
    foresee(draft: FiscalDraft, parameters: ValuesOf<P>): Promise<void>;
    act(visit: Visit, parameters: ValuesOf<P>, closing?: Closing): Promise<Outcome>;
  },
): Operation {
  return {
    process,
    async plan(desk, given) {
      const draft = await fiscalDraft(desk, process.name);
      await steps.foresee(draft, await parametersOf(desk, process, given));
      return draft.plan();
    },
    act: async (visit, given, closing) =>
      steps.act(visit, await reading(visit, (desk) => parametersOf(desk, process, given)), closing),
  };
}

const REFUSING: Findings = {
  fault(_change, _field, problem) {
    throw new Refusal(problem, 'not-found');
  },
  warn: () => undefined,
};

/** Nothing means all. */
export async function chosenInvoices(
  books: Books,
  list: string | readonly string[] | null,
): Promise<Set<number> | undefined> {
  if (list === null) return undefined;
  const invoices = await invoicesNamed(
    { ...books, ...REFUSING },
    typeof list === 'string' ? referencesIn(list) : list,
  );
  return new Set(invoices.map(({ id }) => id));
}
