// One transaction, in which the outbox's rows and the documents' own cells change together.

import type { Workspace } from '../../catalog/workspace.js';
import { apply } from '../../changes/apply.js';
import { type Desk, type Visit, writing } from '../../changes/desk.js';
import { Draft } from '../../changes/draft.js';
import { type Note, Notes } from '../../changes/notes.js';
import { changesIn, countChanges, type Plan } from '../../changes/plan.js';
import { summaryOf } from '../../changes/views.js';
import { workspaceOf } from '../../changes/workspace.js';
import type { Outcome } from '../../contract/changes.js';
import { Refusal } from '../../values/faults.js';
import { inBothLanguages } from '../../values/language.js';

export interface FiscalDraft {
  readonly desk: Desk;
  readonly workspace: Workspace;
  plan(): Plan;
}

/** No rule of the books runs on it: an authorisation is a fact, and a closed period must not lose it. */
export async function fiscalDraft(desk: Desk, subject: string): Promise<FiscalDraft> {
  const [draft, notes] = [new Draft(desk.stored), new Notes()];
  return {
    desk,
    workspace: workspaceOf(desk, draft, await desk.circumstances(), notes),
    plan: () => ({
      kind: 'fiscal',
      subject,
      draft,
      notes,
      counts: {
        ...countChanges(changesIn(desk, draft, () => true)),
        unchanged: 0,
        rejected: notes.rejections,
      },
      readings: [],
    }),
  };
}

function refusalOf(faults: readonly Note[]): Refusal {
  const message = inBothLanguages((language) =>
    faults.map(({ problem }) => problem.message[language]).join(' '),
  );
  return new Refusal({ code: faults.at(-1)?.problem.code ?? '', message });
}

/** Holds the company's lock, as every commit does, so no edit or undo comes between what it reads and writes. */
export function fiscalChange<T>(
  visit: Visit,
  subject: string,
  work: (draft: FiscalDraft) => Promise<T>,
): Promise<{ result: T; outcome: Outcome }> {
  // Cancelling must not roll back what the authority has answered.
  return writing({ ...visit, progress: undefined }, async (desk) => {
    const draft = await fiscalDraft(desk, subject);
    const result = await work(draft);
    const plan = draft.plan();
    if (plan.notes.fatal) throw refusalOf(plan.notes.faults);
    const summary = await summaryOf(desk, plan);
    return { result, outcome: { changeset: await apply(desk, plan, summary), ...summary } };
  });
}
