// Reads instalments as the payment rules need them.

import type { Books } from '../../catalog/workspace.js';
import { groupBy } from '../../values/batches.js';
import { type Cents, cents, sumOf, toLocal } from '../../values/money.js';
import { type OpenItem, withAllocations } from '../current-account/accounts.js';
import { isLocalOnly } from '../current-account/attach-notes.js';
import { alternativesIn } from '../current-account/items.js';
import { allocations, instalments, receivables } from '../current-account/receivables.js';
import type { CollectionSettings } from '../current-account/settings.js';
import type { Item } from '../current-account/side.js';
import { customers } from '../parties/customers.js';
import { salesInvoiceLines, salesInvoices } from '../sales/invoices.js';
import { interestPolicies } from '../terms/interest-policies.js';
import { paymentTerms } from '../terms/payment-terms.js';
import { type Adjustment, adjustments } from './adjustments.js';
import type { Owed } from './charges.js';
import { interestVatFinder, invoicesOf } from './note-lines.js';

export interface Debt {
  readonly open: OpenItem;
  readonly owed: Owed;
}

/** The customers' items that may have a balance: those that had one, and those that the plan has touched. */
export async function unsettledItems(books: Books, owners: ReadonlySet<number>): Promise<OpenItem[]> {
  const unsettled = await books.find(instalments, [
    ['customer', 'in', owners],
    ['state', '!=', 'settled'],
  ]);
  const touched = new Set<number>();
  for (const { before, after } of books.changesOf(allocations)) {
    const allocation = after ?? before;
    if (allocation) touched.add(allocation.instalment).add(allocation.applied);
  }
  for (const { id, before } of books.changesOf(instalments)) if (before) touched.add(id);
  const others = [...(await books.byId(instalments, touched)).values()].filter((item) =>
    owners.has(receivables.partyOf(item)),
  );
  return [...(await withAllocations(receivables, books, unsettled.concat(others))).values()];
}

/** By instalment. */
export async function pendingAdjustments(books: Books): Promise<Map<number, Adjustment[]>> {
  return groupBy(await books.find(adjustments, [['note', '=', null]]), ({ instalment }) => instalment);
}

/** An instalment's two balances once its pending notes are issued. */
export function balancesWith(open: OpenItem, pending: readonly Adjustment[] = []): [Cents, Cents] {
  let { balance, localBalance } = open;
  for (const { purpose, total } of pending) {
    if (!isLocalOnly(purpose)) balance += cents(total);
    localBalance += isLocalOnly(purpose) ? cents(total) : toLocal(cents(total), open.item.rate);
  }
  return [balance, localBalance];
}

/** The policy is the customer's, else that of the terms, else the general one. */
async function interestFinder(
  books: Books,
  settings: CollectionSettings,
  items: readonly Item[],
): Promise<(item: Item) => Owed['interest']> {
  const policies = new Map((await books.all(interestPolicies)).map((policy) => [policy.id, policy]));
  if (policies.size === 0 || settings.interestNotes === 'never') return () => null;
  const owners = await books.byId(customers, new Set(items.map(receivables.partyOf)));
  const terms = new Map((await books.all(paymentTerms)).map((each) => [each.id, each]));
  const vatOn = await interestVatFinder(books, items);
  return (item) => {
    const id =
      owners.get(receivables.partyOf(item))?.interestPolicy ??
      terms.get(item.terms ?? 0)?.interestPolicy ??
      settings.interestPolicy;
    const policy = policies.get(id ?? 0);
    return policy ? { ...policy, vatOn: (net) => vatOn(item, net) } : null;
  };
}

/** The items of the notes, allocated to instalments with alternative dates, that moved goods. */
async function notesOfGoods(books: Books, items: readonly OpenItem[]): Promise<Set<number>> {
  const applied = items
    .filter(({ item }) => (item.firstDate ?? item.secondDate) !== null)
    .flatMap(({ received }) => received.filter(({ kind, purpose }) => kind !== 'receipt' && !purpose))
    .map((allocation) => allocation.applied);
  const notes = [...(await books.byId(instalments, applied)).values()];
  const noteOf = await invoicesOf(books, notes);
  const idOf = (item: Item): number | null => noteOf(item)?.id ?? null;
  const lines = await books.where(salesInvoiceLines, 'document', notes.map(idOf));
  const moving = new Set<number | null>(lines.flatMap((line) => (line.movesStock ? line.document : [])));
  return new Set(notes.filter((item) => moving.has(idOf(item))).map(({ id }) => id));
}

/** Those of the items on which something is owed. */
export async function debtsAmong(
  books: Books,
  settings: CollectionSettings,
  items: readonly OpenItem[],
): Promise<Debt[]> {
  const pendingOf = await pendingAdjustments(books);
  const owing = items.filter(
    (open) => cents(open.item.amount) > 0n && balancesWith(open, pendingOf.get(open.item.id))[0] > 0n,
  );
  const interestOn = await interestFinder(
    books,
    settings,
    owing.map(({ item }) => item),
  );
  const ofGoods = await notesOfGoods(books, owing);
  return owing.map((open) => {
    const { item, received } = open;
    const pending = pendingOf.get(item.id) ?? [];
    const [balance, localBalance] = balancesWith(open, pending);
    const adjustable = !item.waived && item.source === salesInvoices.name;
    const isPayment = ({ kind }: { kind: string }): boolean => kind === 'receipt' || kind === 'return';
    const owed: Owed = {
      real: { date: item.dueDate, amount: cents(item.amount) },
      alternatives: alternativesIn(item),
      currency: item.currency,
      rate: item.rate,
      corrections: -sumOf(received, (each) => (ofGoods.has(each.applied) ? cents(each.amount) : 0n)),
      payments: received.filter(isPayment).map(({ amount, paidOn }) => ({ amount: cents(amount), paidOn })),
      adjusted: new Set([...received, ...pending].flatMap(({ purpose }) => purpose ?? [])),
      usesAlternatives: adjustable && settings.dueDateNotes !== 'never',
      interest: adjustable ? interestOn(item) : null,
      balance,
      localBalance,
    };
    return { open, owed };
  });
}
