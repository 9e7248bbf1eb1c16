// Finds the payment that each return takes back.

import type { Books } from '../../catalog/workspace.js';
import { groupBy } from '../../values/batches.js';
import { type Problem, problem } from '../../values/faults.js';
import { type Cents, cents, divide, RATE_PLACES, unscaled } from '../../values/money.js';
import type { TreasuryAccount } from '../chart/treasury.js';
import { type OpenItem, returnOf, withAllocations } from '../current-account/accounts.js';
import { compareText } from '../current-account/items.js';
import { allocations, instalments, receivables } from '../current-account/receivables.js';
import type { Allocation, Item } from '../current-account/side.js';
import { salesInvoices } from '../sales/invoices.js';
import { notHeld, paperFinder } from './find-papers.js';
import { identityOf, type Paper, paperKindOf } from './portfolio.js';
import { type Receipt, type ReceiptLine, receiptLines, receipts } from './receipts.js';
import type { PaymentReturn } from './returns.js';
import type { Treasury } from './tenders.js';

export interface Returned {
  readonly customer: number;
  readonly currency: number;
  readonly rate: string;
  readonly amount: Cents;
  readonly local: Cents;
  /** Where the money was, and since when. */
  readonly treasury: TreasuryAccount;
  readonly ledgerAccount: number | null;
  readonly since: string;
  readonly paper?: Paper;
  readonly receipt?: Receipt | undefined;
  /** The receipt's own item, which holds what it left on account. */
  readonly onAccount?: OpenItem | undefined;
  readonly reopens: readonly (readonly [Allocation, OpenItem])[];
}

const noPayment = (invoice: string): Problem =>
  problem(
    'nothing-to-return',
    `«${invoice}» no tiene un cobro que devolver, o el último ya se devolvió. Revise la factura y la cuota.`,
    `"${invoice}" has no payment to return, or its last one is already returned. Check the invoice and the instalment.`,
  );

const paidByPaper = (number: string): Problem =>
  problem(
    'paid-by-cheque',
    `Esa cuota se pagó con el valor n.º ${number}. Escríbalo en «Cheque» y vacíe la factura.`,
    `That instalment was paid with paper no. ${number}. Type it in "Cheque" and empty the invoice.`,
  );

/** The payments to an instalment that no return has taken back. */
function standing({ received }: OpenItem): Allocation[] {
  return received.filter((each) => each.kind === 'receipt' && !returnOf(each, received));
}

/** It never gives the same payment twice. */
export async function returnFinder(
  books: Books,
  treasury: Treasury,
  returns: readonly PaymentReturn[],
): Promise<(wanted: PaymentReturn) => Returned | Problem> {
  const findPaper = await paperFinder(
    books,
    returns.flatMap(({ cheque }) => cheque ?? []),
  );
  const paperFor = (wanted: PaymentReturn): Paper | Problem =>
    findPaper(
      { ...wanted, number: wanted.cheque ?? '' },
      () => true,
      ({ state }) => state === 'held' || state === 'deposited',
    );
  const invoices = await books.byId(
    salesInvoices,
    returns.flatMap(({ invoice }) => invoice ?? []),
  );
  const papers = returns.map(paperFor).flatMap((paper) => ('id' in paper ? paper : []));
  const named = await books.where(instalments, 'document', [
    ...[...invoices.values()].map(({ reference }) => reference),
    ...papers.map(({ document }) => document),
  ]);
  const ids = named.map(({ id }) => id);
  const links = [
    ...(await books.where(allocations, 'instalment', ids)),
    ...(await books.where(allocations, 'applied', ids)),
  ];
  const linked = await books.byId(
    instalments,
    links.flatMap(({ applied, instalment }) => [applied, instalment]),
  );
  const open = await withAllocations(receivables, books, [...named, ...linked.values()]);
  const itemsOf = groupBy(open.values(), ({ item }) => `${item.source} ${item.document}`);
  const payers = [...open.values()].flatMap(({ item }) =>
    item.source === receipts.name ? item.document : [],
  );
  const receiptOf = new Map(
    (await books.where(receipts, 'reference', payers)).map((each) => [each.reference, each]),
  );
  const lines = await books.where(
    receiptLines,
    'receipt',
    [...receiptOf.values()].map(({ id }) => id),
  );
  const linesOf = groupBy(lines, ({ receipt }) => receipt);
  const accountOf = (line: ReceiptLine): TreasuryAccount => treasury.get(line.account) as TreasuryAccount;
  const bounced = new Map<number, Paper>();
  const given = new Set<Allocation>();

  function ofPaper(wanted: PaymentReturn): Returned | Problem {
    const paper = paperFor(wanted);
    if (!('id' in paper)) return paper;
    if (bounced.has(paper.id)) return notHeld(bounced.get(paper.id) as Paper);
    bounced.set(paper.id, { ...paper, returnedBy: wanted.reference });
    const receipt = paper.source === receipts.name ? receiptOf.get(paper.document) : undefined;
    const [onAccount] = (receipt && itemsOf.get(`${receipts.name} ${receipt.reference}`)) ?? [];
    const own = (linesOf.get(receipt?.id ?? 0) ?? []).filter(
      (line) => identityOf({ treasury: accountOf(line), line }, paper.date) === paper.identity,
    );
    const paid = (onAccount?.given ?? []).filter((allocation) =>
      own.some(({ line }) => line === allocation.line),
    );
    const [amount, local] = [cents(paper.amount), cents(paper.localAmount)];
    return {
      customer: paper.customer,
      currency: paper.currency,
      rate: onAccount?.item.rate ?? rateOf(local, amount),
      amount,
      local,
      treasury: treasury.get(paper.leftTo ?? paper.account) as TreasuryAccount,
      ledgerAccount: null,
      since: paper.leftOn ?? paper.date,
      paper,
      receipt,
      onAccount,
      reopens: paid.map((allocation) => [allocation, open.get(allocation.instalment) as OpenItem]),
    };
  }

  function ofInvoice({ invoice, instalment: number }: PaymentReturn): Returned | Problem {
    const reference = invoices.get(invoice ?? 0)?.reference ?? '';
    const last = (itemsOf.get(`${salesInvoices.name} ${reference}`) ?? [])
      .filter(({ item }) => (number ?? item.number) === item.number)
      .flatMap((instalment) => standing(instalment).map((allocation) => [allocation, instalment] as const))
      .filter(([allocation]) => !given.has(allocation))
      .sort(
        ([a, x], [b, y]) =>
          compareText(a.date, b.date) || x.item.number - y.item.number || a.number - b.number,
      )
      .at(-1);
    if (!last) return noPayment(reference);
    const [allocation, instalment] = last;
    given.add(allocation);
    const payer = open.get(allocation.applied)?.item as Item;
    const receipt = receiptOf.get(payer.document);
    const tenders = linesOf.get(receipt?.id ?? 0) ?? [];
    const line = (tenders.find((each) => each.line === allocation.line) ?? tenders[0]) as ReceiptLine;
    if (paperKindOf(accountOf(line))) return paidByPaper(line.cheque ?? '');
    return {
      customer: receivables.partyOf(instalment.item),
      currency: payer.currency,
      rate: payer.rate,
      amount: cents(allocation.spent),
      local: cents(allocation.localAmount),
      treasury: accountOf(line),
      ledgerAccount: line.ledgerAccount,
      since: allocation.date,
      receipt,
      reopens: [last],
    };
  }

  return (wanted) => (wanted.cheque === null ? ofInvoice(wanted) : ofPaper(wanted));
}

function rateOf(local: Cents, foreign: Cents): string {
  return unscaled(divide(local * 10n ** BigInt(RATE_PLACES), foreign), RATE_PLACES);
}
