// Issues the notes of adjustments, and takes them away with the payments that raised them.

import type { Change, Workspace } from '../../catalog/workspace.js';
import { surviving } from '../../catalog/workspace.js';
import { groupBy } from '../../values/batches.js';
import { type Problem, problem } from '../../values/faults.js';
import { cents } from '../../values/money.js';
import { allocate, opened, withAllocations } from '../current-account/accounts.js';
import { isLocalOnly } from '../current-account/attach-notes.js';
import { PURPOSES } from '../current-account/fields.js';
import { allocations, instalments, receivables } from '../current-account/receivables.js';
import { collectionSettingsIn } from '../current-account/settings.js';
import type { Item } from '../current-account/side.js';
import { freeReferences } from '../documents/free-references.js';
import { type DocumentType, documentTypes } from '../sales/document-types.js';
import { type Invoice, salesInvoiceLines, salesInvoices } from '../sales/invoices.js';
import { recordInvoices } from '../sales/record-invoices.js';
import { type Adjustment, adjustments } from './adjustments.js';
import type { Purpose } from './charges.js';
import { invoicesOf, noteDrafter } from './note-lines.js';

const noType = (purpose: Purpose, isDebit: boolean): Problem =>
  problem(
    'no-note-type',
    `Falta un tipo de comprobante de ${isDebit ? 'débito' : 'crédito'} para «${PURPOSES[purpose].label.es}». Créelo en «${documentTypes.label.es}», o cambie «Parámetros de cobranzas».`,
    `There is no ${isDebit ? 'debit' : 'credit'} document type for "${PURPOSES[purpose].label.en}". Add one to "${documentTypes.label.en}", or change "Collection settings".`,
  );

const noteStays = (note: string): Problem =>
  problem(
    'note-stays',
    `La nota «${note}», que generó este cobro, ya se envió al organismo y se conserva. Si no corresponde, anúlela con otra nota.`,
    `Note "${note}", which this payment raised, has been sent to the authority and stays. If it is not due, cancel it with another note.`,
  );

function changesTo(
  workspace: Workspace,
  notes: readonly Invoice[],
): Change<typeof salesInvoices.declaredFields>[] {
  return notes.flatMap(({ id }) => workspace.changeOf(salesInvoices, id) ?? []);
}

/** Removes the adjustments of the allocations that the plan has removed, with their notes. */
export async function withdrawNotes(workspace: Workspace): Promise<void> {
  const removed = new Map<string, Change>();
  const touched = new Set<number>();
  for (const change of workspace.changesOf(allocations)) {
    if (!change.before || change.after) continue;
    removed.set(`${change.before.applied} ${change.before.instalment}`, change);
    touched.add(change.before.instalment);
  }
  const causes = new Map<number, Change>();
  for (const adjustment of await workspace.where(adjustments, 'instalment', touched)) {
    const cause = removed.get(`${adjustment.applied} ${adjustment.instalment}`);
    if (!cause) continue;
    workspace.remove(adjustments, adjustment, { cause });
    if (adjustment.note !== null && !adjustment.manual) causes.set(adjustment.note, cause);
  }
  if (causes.size === 0) return;

  const linesOf = groupBy(
    await workspace.where(salesInvoiceLines, 'document', causes.keys()),
    (line) => line.document,
  );
  const gone: Invoice[] = [];
  for (const [id, note] of await workspace.byId(salesInvoices, causes.keys())) {
    const cause = causes.get(id) as Change;
    if (note.fiscalStatus !== null && note.fiscalStatus !== 'pending') {
      workspace.warn(cause, 'reference', noteStays(note.reference));
      continue;
    }
    for (const line of linesOf.get(id) ?? []) workspace.remove(salesInvoiceLines, line, { cause });
    workspace.remove(salesInvoices, note, { cause });
    gone.push(note);
  }
  await recordInvoices(changesTo(workspace, gone), workspace);
}

/** An adjustment whose note a user deletes is pending again, and a user's own note stands in for a pending one. */
export async function followManualNotes(workspace: Workspace): Promise<void> {
  const deleted = new Map(
    workspace.changesOf(salesInvoices).flatMap((each) => (each.after ? [] : [[each.id, each]])),
  );
  for (const adjustment of await workspace.where(adjustments, 'note', deleted.keys())) {
    const cause = deleted.get(adjustment.note ?? 0) as Change;
    workspace.update(adjustments, adjustment, { note: null, issued: false, manual: false }, { cause });
  }

  const attached = surviving(workspace.changesOf(allocations)).filter(({ after }) => after.purpose !== null);
  if (attached.length === 0) return;
  const items = await workspace.byId(
    instalments,
    attached.map(({ after }) => after.applied),
  );
  const noteOf = await invoicesOf(workspace, [...items.values()]);
  const targets = attached.map(({ after }) => after.instalment);
  const waiting = groupBy(
    (await workspace.where(adjustments, 'instalment', targets)).filter(({ note }) => note === null),
    ({ instalment, purpose }) => `${instalment} ${purpose}`,
  );
  for (const cause of attached) {
    const { applied, instalment, purpose } = cause.after;
    const note = noteOf(items.get(applied) as Item);
    const adjustment = waiting.get(`${instalment} ${purpose}`)?.shift();
    if (note && adjustment)
      workspace.update(adjustments, adjustment, { note: note.id, issued: true, manual: true }, { cause });
  }
}

function typeFor(
  types: readonly DocumentType[],
  { purpose, total }: Adjustment,
  taxedExchange: boolean,
): DocumentType | undefined {
  const kind = cents(total) > 0n ? 'debit' : 'credit';
  const suitable = types.filter((type) => type.purpose === purpose && (type.internal || type.kind === kind));
  const internal = purpose === 'rounding' || (purpose === 'exchange-difference' && !taxedExchange);
  return suitable.find((type) => type.internal === internal) ?? suitable[0];
}

/** Issues the note of each adjustment that the plan has marked as issued. */
export async function issueNotes(workspace: Workspace): Promise<void> {
  const due = surviving(workspace.changesOf(adjustments)).filter(
    ({ after }) => after.issued && after.note === null,
  );
  if (due.length === 0) return;
  const { taxedExchange } = await collectionSettingsIn(workspace);
  const types = (await workspace.all(documentTypes)).sort((a, b) => a.id - b.id);
  const items = await workspace.byId(
    instalments,
    due.flatMap(({ after }) => [after.instalment, after.applied]),
  );
  const itemOf = (id: number): Item => items.get(id) as Item;
  const typed = due.flatMap((cause) => {
    const type = typeFor(types, cause.after, taxedExchange);
    if (!type) workspace.fault(cause, 'amount', noType(cause.after.purpose, cents(cause.after.total) > 0n));
    return type ? { cause, type, adjustment: cause.after, instalment: itemOf(cause.after.instalment) } : [];
  });
  const references = await freeReferences(
    workspace,
    salesInvoices,
    typed.map(({ type, adjustment }) => `${type.code}-${itemOf(adjustment.applied).document}`),
  );
  const targets = typed.map(({ instalment }) => instalment);
  const draft = await noteDrafter(workspace, targets);
  const notes = typed.map(({ cause, type, adjustment, instalment }, position) => {
    const { header, lines } = draft(adjustment, instalment, type);
    const note = workspace.create(
      salesInvoices,
      { ...header, reference: references[position] as string },
      { cause },
    );
    for (const [index, line] of lines.entries())
      workspace.create(salesInvoiceLines, { ...line, document: note.id, line: index + 1 }, { cause });
    workspace.update(adjustments, adjustment, { note: note.id }, { cause });
    return note;
  });
  await recordInvoices(changesTo(workspace, notes), workspace);

  // Recording sent each note to its invoice at large. It belongs to one instalment, and to all of it.
  const recorded = await workspace.where(instalments, 'document', references);
  const itemsOf = groupBy(
    recorded.filter(({ source }) => source === salesInvoices.name),
    ({ document }) => document,
  );
  const ids = [...itemsOf.values()].flat().map(({ id }) => id);
  for (const allocation of await workspace.where(allocations, 'applied', ids))
    workspace.remove(allocations, allocation);
  const open = await withAllocations(receivables, workspace, targets);
  for (const [position, { cause, adjustment, instalment }] of typed.entries()) {
    const { purpose } = adjustment;
    for (const item of itemsOf.get(references[position] as string) ?? []) {
      const [note, target] = [opened(item), open.get(instalment.id) ?? opened(instalment)];
      const amounts = {
        amount: isLocalOnly(purpose) ? 0n : -note.balance,
        local: -note.localBalance,
        spent: -note.balance,
      };
      allocate(receivables, workspace, [note, target], amounts, { purpose }, cause);
    }
  }
}
