// Keeps each invoice line's cost equal to what the stock ledger says that its goods cost.

import type { Discrepancy, Proof } from '../../catalog/proof.js';
import { pick } from '../../catalog/query.js';
import type { Table } from '../../catalog/table.js';
import type { Records, Workspace } from '../../catalog/workspace.js';
import { batchesOf, groupBy } from '../../values/batches.js';
import { say } from '../../values/language.js';
import { amountOf, type Cents, cents, divide, sumOf } from '../../values/money.js';
import { byAge } from '../stock/average.js';
import { refuseSwitchingTracking } from '../stock/guards.js';
import { type LedgerRow, stockLedger } from '../stock/ledger.js';
import { units } from '../stock/quantities.js';
import { deliveryNoteLines } from './delivery-note-lines.js';
import { deliveryNotes } from './delivery-notes.js';
import { type InvoiceLine, salesInvoiceLines, salesInvoices } from './invoices.js';
import { salesOrderLines } from './orders.js';

export async function keepLineCosts(workspace: Workspace): Promise<void> {
  await refuseSwitchingTracking([salesOrderLines, deliveryNoteLines, salesInvoiceLines], workspace);
  const invoices = await invoicesReached(workspace);
  if (invoices.size === 0) return;
  const { lines, costOf } = await costsIn(invoices, workspace);
  for (const line of lines) workspace.update(salesInvoiceLines, line, { localCost: costOf(line) });
}

async function invoicesReached(workspace: Workspace): Promise<Set<number>> {
  const [invoices, deliveries] = [new Set<number>(), new Set<number>()];
  const [invoiced, delivered] = [new Set<string>(), new Set<string>()];
  for (const { before, after } of workspace.changesOf(stockLedger)) {
    const move = after ?? before;
    if (move?.source === salesInvoices.name) invoiced.add(move.document);
    if (move?.source === deliveryNotes.name) delivered.add(move.document);
  }
  for (const { id, after } of workspace.changesOf(salesInvoices)) {
    if (after && invoiced.delete(after.reference)) invoices.add(id);
  }
  for (const { id } of await workspace.where(salesInvoices, 'reference', invoiced)) invoices.add(id);
  for (const { id } of await workspace.where(deliveryNotes, 'reference', delivered)) deliveries.add(id);

  for (const { before, after } of workspace.changesOf(salesInvoiceLines)) {
    if (after) invoices.add(after.document);
    if (before?.deliveryNote) deliveries.add(before.deliveryNote);
    if (after?.deliveryNote) deliveries.add(after.deliveryNote);
  }
  for (const { before, after } of workspace.changesOf(deliveryNoteLines)) {
    if (before?.invoice) invoices.add(before.invoice);
    if (after?.invoice) invoices.add(after.invoice);
  }
  for (const { document } of await workspace.where(salesInvoiceLines, 'deliveryNote', deliveries))
    invoices.add(document);
  for (const { invoice } of await workspace.where(deliveryNoteLines, 'document', deliveries)) {
    if (invoice !== null) invoices.add(invoice);
  }
  return invoices;
}

/** Finds the move of a line of any of these documents. */
async function movesOf(
  header: Table,
  ids: Iterable<number>,
  records: Records,
): Promise<(document: number, line: number | null) => LedgerRow | undefined> {
  const headers = await records.byId(header, ids);
  const references = [...headers.values()].map(({ reference = null }) => reference);
  const byReference = groupBy(
    await records.where(stockLedger, 'document', references),
    ({ document }) => document,
  );
  return (document, line) =>
    byReference
      .get(String(headers.get(document)?.reference))
      ?.find((move) => move.line === line && move.source === header.name);
}

/** A line's cost is empty while no goods have moved for it. */
async function costsIn(
  invoices: ReadonlySet<number>,
  records: Records,
): Promise<{ lines: InvoiceLine[]; costOf(line: InvoiceLine): string | null }> {
  const lines = await records.where(salesInvoiceLines, 'document', invoices);
  const awaiting = new Set(lines.filter((line) => line.awaitsDelivery).map(({ document }) => document));
  const later = await records.where(deliveryNoteLines, 'invoice', awaiting);
  const earlier = new Set(lines.flatMap(({ deliveryNote }) => deliveryNote ?? []));
  const ownMove = await movesOf(salesInvoices, invoices, records);
  const deliveryMove = await movesOf(
    deliveryNotes,
    new Set([...earlier, ...later.map(({ document }) => document)]),
    records,
  );
  const deliveredLater = groupBy(later, ({ invoice, sourceLine }) => `${invoice} ${sourceLine}`);

  // Rounding what has been invoiced so far makes a delivery's invoices add up to its cost.
  const shares = new Map<number, Cents>();
  const invoicing = (await records.where(salesInvoiceLines, 'deliveryNote', earlier)).sort(byAge);
  for (const sharing of groupBy(
    invoicing,
    ({ deliveryNote, sourceLine }) => `${deliveryNote} ${sourceLine}`,
  ).values()) {
    let [quantity, given] = [0n, 0n];
    for (const { id, deliveryNote, sourceLine, signedQuantity } of sharing) {
      const move = deliveryMove(deliveryNote ?? 0, sourceLine);
      if (!move) break;
      quantity += units(signedQuantity);
      const share = divide(cents(move.cost) * quantity, units(move.quantity)) - given;
      shares.set(id, share);
      given += share;
    }
  }

  function costOf({ id, document, line, deliveryNote, awaitsDelivery }: InvoiceLine): Cents | undefined {
    if (deliveryNote !== null) return shares.get(id);
    if (!awaitsDelivery) {
      const move = ownMove(document, line);
      return move && -cents(move.cost);
    }
    const deliveries = deliveredLater.get(`${document} ${line}`);
    return (
      deliveries && -sumOf(deliveries, (each) => cents(deliveryMove(each.document, each.line)?.cost ?? null))
    );
  }
  return {
    lines,
    costOf(line) {
      const cost = costOf(line);
      return cost === undefined ? null : amountOf(cost);
    },
  };
}

export const lineCostsProof: Proof = {
  name: 'sales-costs',
  label: say(
    'El costo de cada renglón facturado es el de su salida de stock',
    "Every invoiced line's cost is that of its stock exit",
  ),
  async run(inquiry) {
    const all = await inquiry.query({
      from: salesInvoices,
      select: { id: pick.number('id'), reference: pick.text('reference') },
    });
    const discrepancies: Discrepancy[] = [];
    let compared = 0;
    for (const batch of batchesOf(all)) {
      const references = new Map(batch.map(({ id, reference }) => [id, reference]));
      const { lines, costOf } = await costsIn(new Set(references.keys()), inquiry);
      compared += lines.length;
      for (const line of lines) {
        const [expected, found] = [costOf(line) ?? '0', line.localCost ?? '0'];
        if (expected === found) continue;
        const reference = references.get(line.document);
        const subject = say(`${reference}, renglón ${line.line}`, `${reference}, line ${line.line}`);
        discrepancies.push({ subject, expected, found });
      }
    }
    return { compared, discrepancies };
  },
};
