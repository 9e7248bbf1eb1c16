// Sending a company's documents, by request or in the background, and the way out of a stopped series.

import type { Change } from '../catalog/workspace.js';
import { demand } from '../changes/actor.js';
import { reading, type Visit } from '../changes/desk.js';
import { DraftChange } from '../changes/draft-change.js';
import { summaryOf } from '../changes/views.js';
import type { Submission, SubmissionRequest } from '../contract/fiscal.js';
import { resumeSending, submitInvoices } from '../modules/fiscal/processes.js';
import { fiscalSettingsIn, markOf } from '../modules/fiscal/settings.js';
import { type Invoice, salesInvoices } from '../modules/sales/invoices.js';
import { type Problem, problem } from '../values/faults.js';
import { say, type Text } from '../values/language.js';
import { issuerOf, withArca } from './arca/authority.js';
import { ArcaDocuments } from './arca/documents.js';
import { isSameVoucher } from './arca/gateway.js';
import { certificateWarnings } from './credentials/certificates.js';
import { acting, type Closing, chosenInvoices, type Operation } from './operation.js';
import { type FiscalDraft, fiscalChange, fiscalDraft } from './outbox/fiscal-change.js';
import { resume, stoppedSeries } from './outbox/resume.js';
import { aboutSeries, Run, readingBooks } from './outbox/run.js';
import { Sender } from './outbox/sender.js';
import { foresee, submissionOf } from './outbox/submission.js';

type Chosen = string | readonly string[] | null;

const WILL_ASK = say(
  'Se averiguará qué pasó con él, o se informará.',
  'It will be asked about, or reported.',
);

const willSend = ({ es, en }: Text): Text => say(`Se enviará como ${es}.`, `It will be sent as ${en}.`);

const stillRejected = (count: number): Problem =>
  problem(
    'rejected-earlier',
    `Hay comprobantes rechazados antes, que no se reenvían solos (${count}). Corríjalos, o ejecute «Reintentar comprobantes rechazados» (retry-invoices).`,
    `Some documents were rejected earlier, and are not sent again by themselves (${count}). Fix them, or run "Retry rejected invoices" (retry-invoices).`,
  );

const WILL_RESUME = problem('will-resume', 'se reanudará.', 'it will be resumed.');

async function submit(visit: Visit, chosen: Chosen, closing?: Closing): Promise<Submission> {
  demand(visit.actor, 'write', submitInvoices);
  const { only, rejected } = await readingBooks(visit, async (books) => {
    await issuerOf(books);
    const only = await chosenInvoices(books, chosen);
    const earlier = await books.find(salesInvoices, [['fiscalStatus', '=', 'rejected']]);
    return { only, rejected: earlier.filter(({ id }) => only?.has(id) ?? true) };
  });
  const run = new Run(visit, closing);
  return withArca(run, true, async ({ issuer }, authority) => {
    for (const warning of await certificateWarnings(visit.store, visit.companyId, issuer.environment))
      run.notice(warning);
    if (rejected.length > 0 && !only) run.notice(stillRejected(rejected.length));
    const settled = await new Sender(run, authority, { atOnce: true, asks: only ?? 'all' }).work();
    // One that was asked for by name gets an answer even if there was nothing to do.
    return submissionOf(
      run,
      authority.documents,
      [...new Set([...settled, ...(only ?? [])])],
      new Set(settled),
    );
  });
}

/** Goes on with what is unanswered or was asked for, as far as each series' back-off allows. */
export async function carryOn(visit: Visit, closing?: Closing): Promise<void> {
  const settings = await readingBooks(visit, fiscalSettingsIn);
  const run = new Run(visit, closing);
  const asks = settings?.sending === 'automatic' ? 'all' : 'none';
  await withArca(run, false, (_link, authority) =>
    new Sender(run, authority, { atOnce: false, asks }).work(),
  );
}

/** Shows in each document's message what would be done with it. Gives the documents that it looked at. */
async function foreseeSubmission(draft: FiscalDraft, chosen: Chosen): Promise<number[]> {
  const { desk, workspace } = draft;
  const { open, turns } = await foresee(
    draft,
    new ArcaDocuments(await issuerOf(workspace), desk.language, true),
    await chosenInvoices(workspace, chosen),
  );
  const ids = [...open, ...turns.flatMap(({ drawn }) => drawn.map(({ document }) => document))];
  const invoices = await workspace.byId(salesInvoices, ids);
  const tell = (id: number, message: Text): unknown =>
    workspace.update(salesInvoices, invoices.get(id) as Invoice, { fiscalMessage: message[desk.language] });
  for (const id of open) tell(id, WILL_ASK);
  for (const { series, drawn } of turns) {
    for (const { document, faults, warnings, awaits } of drawn) {
      const invoice = invoices.get(document) as Invoice;
      const change: Change = new DraftChange(salesInvoices, document, invoice, invoice);
      for (const { field, problem: reason } of awaits ? [] : faults) workspace.fault(change, field, reason);
      for (const { field, problem: reason } of awaits ? [awaits.reason] : warnings)
        workspace.warn(change, field, reason);
      if (!awaits && faults.length === 0) tell(document, willSend(series.label));
    }
  }
  return ids;
}

export function submission(
  visit: Visit,
  { invoices, dryRun }: SubmissionRequest,
  closing?: Closing,
): Promise<Submission> {
  if (!dryRun) return submit(visit, invoices ?? null, closing);
  return reading(visit, async (desk) => {
    demand(desk.actor, 'write', submitInvoices);
    const draft = await fiscalDraft(desk, submitInvoices.name);
    const ids = await foreseeSubmission(draft, invoices ?? null);
    const documents = await documentsAt(draft);
    const { environment } = documents;
    const described = await documents.describe(draft.workspace, ids);
    const mark = markOf(environment)?.[desk.language] ?? null;
    return {
      changeset: null,
      ...(await summaryOf(desk, draft.plan())),
      environment,
      mark,
      requests: 0,
      documents: [...described.values()],
    };
  });
}

export const submitting: Operation = acting(submitInvoices, {
  async foresee(draft, { invoices }) {
    await foreseeSubmission(draft, invoices);
  },
  act: (visit, { invoices }, closing) => submit(visit, invoices, closing),
});

async function documentsAt({ desk, workspace }: FiscalDraft): Promise<ArcaDocuments> {
  return new ArcaDocuments(await issuerOf(workspace), desk.language);
}

export const resuming: Operation = acting(resumeSending, {
  async foresee(draft, asked) {
    for (const { series, stop } of await stoppedSeries(draft, await documentsAt(draft), asked)) {
      draft.workspace.warn(null, null, aboutSeries(series, stop.problem));
      draft.workspace.warn(null, null, aboutSeries(series, WILL_RESUME));
    }
  },
  async act(visit, asked) {
    const { outcome } = await fiscalChange(visit, resumeSending.name, async (draft) => {
      const documents = await documentsAt(draft);
      for (const stopped of await stoppedSeries(draft, documents, asked))
        await resume(draft, documents, isSameVoucher, stopped, asked);
    });
    return outcome;
  },
});
