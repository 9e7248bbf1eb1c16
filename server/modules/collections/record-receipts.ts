// What a receipt does: it credits the customer, settles instalments, fills the portfolio and posts.

import { type Books, recordOf, surviving, touched, type Workspace } from '../../catalog/workspace.js';
import { type Problem, problem } from '../../values/faults.js';
import { sumOf } from '../../values/money.js';
import { type OpenItem, opened } from '../current-account/accounts.js';
import { compareText, later } from '../current-account/items.js';
import { keepOpenItems } from '../current-account/open-items.js';
import { allocations, instalments } from '../current-account/receivables.js';
import type { Item } from '../current-account/side.js';
import { CONTESTS, contested } from '../documents/contests.js';
import { originOf, rowsFrom } from '../documents/origin.js';
import { post } from '../ledger/posting.js';
import { spokenAmount } from '../ledger/spoken-amount.js';
import type { Figures } from '../ledger/templates.js';
import { Collector } from './collector.js';
import { type Completed, completeReceipts, type ReceiptChange, type Tender } from './complete-receipts.js';
import { unsettledItems } from './debts.js';
import { keepPortfolio } from './portfolio.js';
import { receiptLines, receipts } from './receipts.js';
import { collectionEntries, Treasury } from './tenders.js';

const TYPE = 'REC';

export const notTheCustomers = (invoice: string): Problem =>
  problem(
    'other-customer',
    `La factura «${invoice}» es de otro cliente. Corrija la factura o el cliente.`,
    `Invoice "${invoice}" is another customer's. Fix the invoice or the customer.`,
  );

export const nothingOwed = (invoice: string, number: number | null): Problem =>
  contested(
    CONTESTS.debt,
    'nothing-owed',
    `«${invoice}» no tiene saldo por cobrar${number === null ? '' : ` en una cuota ${number}`}. Indique otra factura o cuota; en «Cuotas» están las pendientes.`,
    `Nothing is owed on "${invoice}"${number === null ? '' : ` in an instalment ${number}`}. Give another invoice or instalment; "Instalments" lists the open ones.`,
  );

const leftOver = (invoice: string, rest: bigint): Problem =>
  problem(
    'left-on-account',
    `Sobran ${spokenAmount(rest).es} después de cancelar «${invoice}», y quedan a cuenta. Aplíquelos con el proceso «Imputar».`,
    `${spokenAmount(rest).en} is left after settling "${invoice}", and stays on account. Apply it with the process "Allocate".`,
  );

/** The recorded receipts whose allocations the plan's changes call into question. */
export function materiallyChanged(books: Books): ReceiptChange[] {
  const byLines = new Set<number>();
  for (const change of books.changesOf(receiptLines)) {
    if (touched(change, 'amount', 'invoice', 'instalment', 'chequeDate', 'line'))
      byLines.add(recordOf(change).receipt);
  }
  return books
    .changesOf(receipts)
    .filter(
      (change) =>
        change.before &&
        (byLines.has(change.id) ||
          touched(change, 'date', 'customer', 'currency', 'exchangeRate', 'allocation', 'waive')),
    );
}

/** Takes back all that changed receipts had allocated, and returns their ids. */
export async function releaseReceipts(workspace: Workspace): Promise<Set<number>> {
  const changed = materiallyChanged(workspace);
  const causes = new Map<number, ReceiptChange>();
  for (const [{ cause }, items] of await rowsFrom(workspace, instalments, changed.map(originOf)))
    for (const { id } of items) causes.set(id, cause as ReceiptChange);
  for (const allocation of await workspace.where(allocations, 'applied', causes.keys()))
    workspace.remove(allocations, allocation, { cause: causes.get(allocation.applied) as ReceiptChange });
  return new Set(changed.map(({ id }) => id));
}

function figuresOf({ customer, currency, tenders }: Completed, treasury: Treasury): Figures {
  return {
    total: -sumOf(tenders, ({ local }) => local),
    party: { customer: customer.id, account: customer.account },
    foreign: treasury.foreign(currency, -sumOf(tenders, ({ amount }) => amount)),
    tenders: tenders.map(({ treasury: { account, name }, line, amount, local }) => ({
      account: line.ledgerAccount ?? account,
      amount: -local,
      caption:
        (line.cheque ?? line.certificate) === null ? null : `${name} ${line.cheque ?? line.certificate}`,
      foreign: treasury.foreign(currency, -amount),
    })),
  };
}

export async function recordReceipts(released: ReadonlySet<number>, workspace: Workspace): Promise<void> {
  const changes = workspace.changesOf(receipts);
  if (changes.length === 0) return;
  const treasury = await Treasury.of(workspace);
  const entryOf = await collectionEntries(workspace);
  const kept = (await completeReceipts(surviving(changes), treasury, workspace)).map((completed) => {
    const { change, receipt, customer, currency, rate, tenders } = completed;
    const figures = figuresOf(completed, treasury);
    const header = { customer: customer.id, date: receipt.date, currency };
    const totals = { rate, total: -sumOf(tenders, ({ amount }) => amount), localTotal: figures.total };
    return {
      ...originOf(change),
      completed,
      header,
      tenders,
      debt: {
        ...header,
        ...totals,
        kind: 'receipt',
        type: TYPE,
        terms: null,
        dueDate: null,
        appliesTo: null,
      },
      entry: entryOf(
        change,
        receipt.date,
        (usual) => `${usual} ${receipt.reference} ${customer.name}`,
        figures,
      ),
    } as const;
  });
  const deleted = changes
    .filter(({ before, after }) => before && !after)
    .map((change) => ({
      ...originOf(change),
      completed: null,
      header: null,
      tenders: [],
      debt: null,
      entry: null,
    }));
  const documents = [...deleted, ...kept];
  const itemsOf = await keepOpenItems(documents, workspace);
  await keepPortfolio(documents, workspace);
  await post(documents, workspace);

  const toAllocate = kept
    .filter(({ cause, former }) => former === null || released.has(cause.id))
    .sort((a, b) => compareText(a.header.date, b.header.date));
  if (toAllocate.length === 0) return;
  const owners = new Set(toAllocate.map(({ header }) => header.customer));
  const collector = await Collector.over(workspace, await unsettledItems(workspace, owners));
  for (const document of toAllocate)
    allocateReceipt(document.completed, opened(itemsOf.get(document)?.[0] as Item), collector, workspace);
  collector.finish();
}

/** The rows that name an invoice go first, so that the others cannot take it from them. */
function allocateReceipt(
  completed: Completed,
  from: OpenItem,
  collector: Collector,
  workspace: Workspace,
): void {
  const { receipt, currency, rate, tenders } = completed;
  const { date, waive, customer, allocation, exchangeRate } = receipt;
  const unnamed = ({ invoice }: Tender): number => Number(!invoice);
  for (const { line, invoice, amount, local, cause } of tenders.toSorted((a, b) => unnamed(a) - unnamed(b))) {
    const paidOn = later(line.chequeDate ?? chequeDateOn(tenders, line) ?? date, date);
    const money = { date, paidOn, currency, rate, waive, left: amount, localLeft: local };
    const spending = { from, money, clauseRate: exchangeRate, details: { line: line.line }, cause };
    if (!invoice) {
      if (allocation !== null && allocation !== 'on-account')
        collector.spend(spending, collector.debtsInOrder(customer, allocation, money, date));
      continue;
    }
    const debts = collector.debtsOn(customer, invoice.reference, line.instalment);
    const settledHere =
      from.given.length > 0 && tenders.some((each) => each.line.line < line.line && each.invoice === invoice);
    if (invoice.customer !== customer) workspace.fault(cause, 'invoice', notTheCustomers(invoice.reference));
    else if (debts.length === 0 && !settledHere)
      workspace.fault(cause, 'invoice', nothingOwed(invoice.reference, line.instalment));
    else {
      collector.spend(spending, debts);
      if (money.left > 0n) workspace.warn(cause, 'amount', leftOver(invoice.reference, money.left));
    }
  }
}

/** A cheque that is split over several rows needs its date on the first alone. */
function chequeDateOn(
  tenders: readonly Tender[],
  { cheque, bank }: Tender['line'],
): string | null | undefined {
  if (cheque === null) return null;
  return tenders.find(({ line }) => line.cheque === cheque && line.bank === bank)?.line.chequeDate;
}
