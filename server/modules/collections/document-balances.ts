// Copies each document's balance from its open items, and warns of customers over their limit.

import { pick } from '../../catalog/query.js';
import { type Change, surviving, type Workspace } from '../../catalog/workspace.js';
import { groupBy } from '../../values/batches.js';
import { type Problem, problem } from '../../values/faults.js';
import { amountOf, type Cents, cents, sumOf } from '../../values/money.js';
import type { State } from '../current-account/items.js';
import { instalments, receivables } from '../current-account/receivables.js';
import type { Item } from '../current-account/side.js';
import { spokenAmount } from '../ledger/spoken-amount.js';
import { customers } from '../parties/customers.js';
import { type Invoice, salesInvoices } from '../sales/invoices.js';
import { receipts } from './receipts.js';

const instalmentsDiffer = (invoice: string): Problem =>
  problem(
    'later-change',
    `Las cuotas de «${invoice}» se modificaron después y no coincidirían con el comprobante. Deshaga primero ese cambio.`,
    `The instalments of "${invoice}" were changed later and would not agree with the document. Undo that change first.`,
  );

const overLimit = (customer: string, risk: Cents, limit: Cents): Problem =>
  problem(
    'credit-limit',
    `Con este comprobante «${customer}» debe ${spokenAmount(risk).es} y su límite de crédito es ${spokenAmount(limit).es}. Confirme si le vende igual, o amplíe el límite en «Clientes».`,
    `With this document "${customer}" owes ${spokenAmount(risk).en} and its credit limit is ${spokenAmount(limit).en}. Commit if you will sell to it anyway, or raise the limit in "Customers".`,
  );

const MOST_PRESSING: readonly State[] = ['returned', 'pending', 'overpaid'];

/** All the items of each document of a table that the plan touches, by reference. */
async function itemsTouched(
  workspace: Workspace,
  source: string,
  headers: readonly Change[],
): Promise<Map<string, Item[]>> {
  const changed = surviving(workspace.changesOf(instalments)).filter(({ after }) => after.source === source);
  const itemsOf = groupBy(
    changed.map(({ after }) => after),
    ({ document }) => document,
  );
  // A new document's items are all among the changes.
  const recorded = new Set(itemsOf.keys());
  for (const { before, after } of workspace.changesOf(instalments))
    if (!after && before?.source === source) recorded.add(before.document);
  for (const { id, after } of headers) {
    if (after && id < 0) recorded.delete(String(after.reference));
    else if (after) recorded.add(String(after.reference));
  }
  const all = (await workspace.where(instalments, 'document', recorded)).filter(
    (item) => item.source === source,
  );
  for (const [document, items] of groupBy(all, (item) => item.document)) itemsOf.set(document, items);
  return itemsOf;
}

export async function keepDocumentBalances(workspace: Workspace): Promise<void> {
  const receiptItems = await itemsTouched(workspace, receipts.name, workspace.changesOf(receipts));
  for (const receipt of await workspace.where(receipts, 'reference', receiptItems.keys())) {
    const balance = sumOf(receiptItems.get(receipt.reference) ?? [], (item) => cents(item.balance));
    workspace.update(receipts, receipt, { onAccount: amountOf(-balance) });
  }

  const changes = workspace.changesOf(salesInvoices);
  const itemsOf = await itemsTouched(workspace, salesInvoices.name, changes);
  const keep = (invoice: Invoice): void => {
    const items = itemsOf.get(invoice.reference);
    if (!items) return;
    itemsOf.delete(invoice.reference);
    const first = items[0] as Item;
    const agree =
      sumOf(items, ({ localAmount }) => cents(localAmount)) === cents(invoice.localTotal) &&
      items.every((item) => item.date === invoice.date && receivables.partyOf(item) === invoice.customer);
    // A fault already found in the invoice leaves its items as they were, and needs no echo.
    const change = workspace.changeOf(salesInvoices, invoice.id);
    if (!agree && !change?.typed) workspace.fault(change ?? null, null, instalmentsDiffer(invoice.reference));
    const balance = sumOf(items, (item) => cents(item.balance));
    workspace.update(salesInvoices, invoice, {
      balance: amountOf(first.kind === 'credit' ? -balance : balance),
      state: MOST_PRESSING.find((state) => items.some((item) => item.state === state)) ?? 'settled',
    });
  };
  for (const { after } of changes) if (after) keep(after);
  for (const invoice of await workspace.where(salesInvoices, 'reference', [...itemsOf.keys()])) keep(invoice);
}

function unpaid(item: Item | null): Cents {
  const balance = cents(item?.localBalance ?? null);
  return balance > 0n ? balance : 0n;
}

/** Each invoice from the one that crosses the limit onwards gets the warning. */
export async function warnOfCreditLimits(workspace: Workspace): Promise<void> {
  const raised = surviving(workspace.changesOf(salesInvoices)).filter(
    ({ id, before, after, typed }) =>
      (typed || (id < 0 && after.invoice === null)) &&
      cents(after.localTotal) > (before?.customer === after.customer ? cents(before.localTotal) : 0n),
  );
  if (raised.length === 0) return;
  const owners = await workspace.byId(
    customers,
    new Set(raised.flatMap(({ after }) => after.customer ?? [])),
  );
  const risks = new Map<number | null, Cents>();
  for (const [id, { creditLimit }] of owners) if (cents(creditLimit) > 0n) risks.set(id, 0n);
  if (risks.size === 0) return;
  const stored = await workspace.stored.query({
    from: instalments,
    where: [
      ['customer', 'in', new Set(risks.keys())],
      ['localBalance', '>', '0'],
    ],
    select: { customer: pick.number('customer'), risk: pick.sum('localBalance') },
  });
  for (const { customer, risk } of stored) risks.set(customer, cents(risk));
  const add = (customer: number | null, amount: Cents): void => {
    if (risks.has(customer)) risks.set(customer, (risks.get(customer) ?? 0n) + amount);
  };
  const owedOn = new Map<string, Cents>();
  for (const { before, after } of workspace.changesOf(instalments)) {
    if (before) add(receivables.partyOf(before), -unpaid(before));
    if (!after || !risks.has(receivables.partyOf(after))) continue;
    add(receivables.partyOf(after), unpaid(after));
    owedOn.set(after.document, (owedOn.get(after.document) ?? 0n) + unpaid(after));
  }
  const warnings: [Change, Problem][] = [];
  for (const change of raised.toReversed()) {
    const { customer, reference } = change.after;
    const [risk, owner] = [risks.get(customer), owners.get(customer ?? 0)];
    if (risk === undefined || !owner || risk <= cents(owner.creditLimit)) continue;
    warnings.push([change, overLimit(owner.code, risk, cents(owner.creditLimit))]);
    add(customer, -(owedOn.get(reference) ?? 0n));
  }
  for (const [change, warning] of warnings.reverse()) workspace.warn(change, 'customer', warning);
}
