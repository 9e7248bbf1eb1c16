// What keeps a recorded document from changing.

import { type Change, recordOf, touched, type Workspace } from '../../catalog/workspace.js';
import { flowsOf } from './flow.js';
import { carriedForward } from './flow-problems.js';
import { type Invoice, salesInvoiceLines, salesInvoices } from './invoices.js';
import { AUTHORITY_KNOWS, invoicingClosed } from './problems.js';
import { salesSettingsIn } from './settings.js';
import type { Stage } from './stages.js';
import { type ChangedDocument, materialChange } from './working-documents.js';

/** Where a fault about a change is shown: at the cell that changed, or at the one that deletes. */
export function cellOf(change: Change, whenNew: string): string {
  if (!change.after) return '_action';
  return change.before ? (materialChange(change) ?? whenNew) : whenNew;
}

/** A document that a later one was made from is not edited in a sheet. Repricing may still change its prices. */
export async function refuseLocked(
  workspace: Workspace,
  stage: Stage,
  documents: readonly ChangedDocument[],
  lineChanges: readonly Change[],
): Promise<void> {
  const edited = documents.filter(({ before, cause }) => before && cause.typed);
  const flows = await flowsOf(
    workspace,
    stage,
    edited.map(({ header }) => header.id),
  );
  if (flows.size === 0) return;
  const editedLines = new Map(
    lineChanges.filter(materialChange).map((change) => [recordOf(change).document, change]),
  );
  for (const { header, cause } of edited) {
    // One made in this very plan is made from the document as edited.
    const successor = flows.get(header.id)?.successors.find(({ line }) => line.id > 0);
    if (!successor) continue;
    const { stage: later, line } = successor;
    const named = (await workspace.byId(later.header, [line.document])).get(line.document);
    const change = materialChange(cause) ? cause : (editedLines.get(header.id) ?? cause);
    workspace.fault(
      change,
      cellOf(change, 'article'),
      carriedForward(later.header.label, named?.reference ?? ''),
    );
  }
}

export function authorityMayKnow({ fiscalStatus, issuedElsewhere }: Invoice): boolean {
  return !issuedElsewhere && (fiscalStatus === 'unknown' || fiscalStatus === 'authorized');
}

/** The authority's own answers are written without these rules, so nothing here may alter one. */
function altersStamp(change: Change): boolean {
  if (change.table !== salesInvoices) return false;
  const leavesTests =
    change.before?.fiscalEnvironment === 'homologation' &&
    change.before.fiscalStatus === 'authorized' &&
    touched(change, 'fiscalEnvironment');
  const sealed = change.before !== null && authorityMayKnow(change.before as Invoice);
  if (leavesTests || !(sealed || change.typed)) return false;
  return (
    touched(change, 'number', 'authorization') || (sealed && touched(change, 'fiscalStatus', 'fiscalMessage'))
  );
}

/** Upkeep, so that undo heeds the closing date and the authority too. */
export async function refuseSealedInvoices(workspace: Workspace): Promise<void> {
  const changes: Change[] = [
    ...workspace.changesOf(salesInvoices),
    ...workspace.changesOf(salesInvoiceLines),
  ];
  if (changes.length === 0) return;
  const { closingDate } = await salesSettingsIn(workspace);
  const idOf = (change: Change): number =>
    change.table === salesInvoices ? change.id : Number(recordOf(change).document);
  const suspects = changes.filter(
    (change) => (closingDate || idOf(change) > 0) && (materialChange(change) || altersStamp(change)),
  );
  const headers = await workspace.byId(salesInvoices, new Set(suspects.map(idOf)));
  const refused = new Set<number>();
  // A line's own edit is the cause of its header's new totals, so the lines are looked at first.
  for (const change of suspects.reverse()) {
    const id = idOf(change);
    const own = workspace.changeOf(salesInvoices, id);
    const [stored, latest] = [own ? own.before : headers.get(id), headers.get(id)];
    const closed = closingDate && [stored, latest].some((each) => each && each.date <= closingDate);
    const known = stored && authorityMayKnow(stored);
    if (refused.has(id) || !(known || closed)) continue;
    refused.add(id);
    const blamed = change.typed && stored && latest ? change : (own ?? change);
    workspace.fault(
      blamed,
      cellOf(blamed, 'date'),
      known ? AUTHORITY_KNOWS : invoicingClosed(closingDate ?? ''),
    );
  }
}
