// Turns credit invoices in the portfolio into cash, bank money or cheques.

import { AMOUNT, code, date, decimal, reference } from '../../catalog/fields.js';
import { defineTable, type RowOf } from '../../catalog/table.js';
import type { Change, Workspace } from '../../catalog/workspace.js';
import { groupBy, remember } from '../../values/batches.js';
import { type Problem, problem } from '../../values/faults.js';
import { say } from '../../values/language.js';
import { amountOf, cents, spread, sumOf } from '../../values/money.js';
import { NOTES } from '../company/common-fields.js';
import { DOCUMENT_DATE, LINE, REFERENCE } from '../documents/fields.js';
import { originOf } from '../documents/origin.js';
import { type EntryLine, type Posting, post } from '../ledger/posting.js';
import { spokenAmount } from '../ledger/spoken-amount.js';
import { CUSTOMER, CUSTOMER_NAME } from '../parties/customers.js';
import { NO_LINES } from './complete-receipts.js';
import { MONEY, PAPER, TREASURY } from './fields.js';
import { notHeld, type PaperFinder, paperFinder, putBack, tooEarly } from './find-papers.js';
import { type Intake, keepPortfolio, type Paper, portfolio, type Tendered } from './portfolio.js';
import { NO_ACCOUNT, Treasury } from './tenders.js';

const notWhole = ({ number, amount }: Paper, given: bigint): Problem =>
  problem(
    'settlement-amount',
    `La factura de crédito n.º ${number} es de ${spokenAmount(cents(amount)).es} y sus filas suman ${spokenAmount(given).es}. Corrija los importes, o déjelos vacíos.`,
    `Credit invoice no. ${number} is for ${spokenAmount(cents(amount)).en} and its rows add up to ${spokenAmount(given).en}. Fix the amounts, or leave them empty.`,
  );

const TWO_CURRENCIES = problem(
  'mixed-currencies',
  'Las facturas de crédito de un comprobante deben tener la misma moneda. Cancele esta en otro.',
  "A document's credit invoices must share one currency. Settle this one in another.",
);

export const creditSettlements = defineTable({
  name: 'credit-settlements',
  label: say('Cancelaciones de facturas de crédito', 'Credit invoice settlements'),
  aliases: ['Cancelaciones'],
  help: say(
    'El cobro de facturas de crédito en cartera de un cliente: una fila por cada una, o por cada valor que la paga.',
    "The collection of a customer's credit invoices in the portfolio: one row for each, or for each tender that pays it.",
  ),
  document: true,
  key: ['reference'],
  lookups: { customerName: CUSTOMER_NAME },
  fields: {
    reference: REFERENCE,
    date: DOCUMENT_DATE,
    customer: reference({ ...CUSTOMER, required: true }),
    total: decimal({ ...AMOUNT, label: say('Total', 'Total'), computed: true }),
    notes: NOTES,
  },
});

export const creditSettlementLines = defineTable({
  name: 'credit-settlement-lines',
  label: say('Facturas de crédito canceladas', 'Credit settlement lines'),
  help: creditSettlements.help,
  linesOf: 'settlement',
  key: ['settlement', 'line'],
  fields: {
    settlement: reference({ to: creditSettlements, label: creditSettlements.label, required: true }),
    line: LINE,
    creditInvoice: code({ label: say('Factura de crédito', 'Credit invoice'), required: true, width: 16 }),
    dueDate: date({
      label: say('Vencimiento', 'Due date'),
      help: say(
        'Hace falta si tiene varias cuotas en cartera.',
        'Needed if it has several instalments in the portfolio.',
      ),
      proposed: true,
    }),
    account: reference({
      ...TREASURY,
      help: say(
        'Vacía: la de cheques si hay un cheque; si no, la caja.',
        'Empty: the one for cheques if there is a cheque; otherwise cash.',
      ),
      proposed: true,
    }),
    amount: decimal({
      ...MONEY,
      help: say('Vacío: lo que le falta.', 'Empty: what it still lacks.'),
      proposed: true,
    }),
    ...PAPER,
  },
});

type Settlement = RowOf<typeof creditSettlements>;
type Line = RowOf<typeof creditSettlementLines>;

interface Settling {
  readonly workspace: Workspace;
  readonly treasury: Treasury;
  readonly find: PaperFinder;
  readonly taken: Map<number, Paper>;
}

/** Frees the papers of the changed settlements. What it returns takes them again, once receipts are recorded. */
export async function reopenSettlements(workspace: Workspace): Promise<() => Promise<void>> {
  await putBack(workspace.changesOf(creditSettlements).map(originOf), 'credit-invoice', workspace);
  return () => recordSettlements(workspace);
}

function papersOf(
  change: Change,
  { customer }: Settlement,
  lines: Line[],
  settling: Settling,
): Map<Paper, Line[]> {
  const { workspace, find, taken } = settling;
  const papers = new Map<Paper, Line[]>();
  for (const line of lines.sort((a, b) => a.line - b.line)) {
    const cause = workspace.changeOf(creditSettlementLines, line.id) ?? change;
    const paper = find(
      { number: line.creditInvoice, dueDate: line.dueDate },
      (each) => each.kind === 'credit-invoice' && each.customer === customer,
      ({ state }) => state === 'held',
    );
    const [first] = papers.keys();
    if (!('id' in paper)) workspace.fault(cause, 'creditInvoice', paper);
    else if (taken.has(paper.id))
      workspace.fault(cause, 'creditInvoice', notHeld(taken.get(paper.id) as Paper));
    else if (first && first.currency !== paper.currency)
      workspace.fault(cause, 'creditInvoice', TWO_CURRENCIES);
    else remember(papers, paper, () => []).push(line);
  }
  return papers;
}

function tendersFor(
  change: Change,
  paper: Paper,
  lines: readonly Line[],
  { workspace, treasury }: Settling,
): Tendered[] {
  let lacking = cents(paper.amount) - sumOf(lines, ({ amount }) => cents(amount));
  const amounts = lines.map(({ amount }) => {
    if (amount !== null || lacking <= 0n) return cents(amount);
    const rest = lacking;
    lacking = 0n;
    return rest;
  });
  const locals = spread(cents(paper.localAmount), amounts);
  return lines.flatMap((line, position) => {
    const edit = workspace.changeOf(creditSettlementLines, line.id);
    const cause = edit ?? change;
    const [amount = 0n, local = 0n] = [amounts[position], locals[position]];
    const account =
      treasury.get(line.account) ?? treasury.usual(line.cheque ? 'cheques' : 'cash', paper.currency);
    if (lacking !== 0n || amount === 0n)
      workspace.fault(cause, 'amount', notWhole(paper, cents(paper.amount) - lacking));
    if (!account) workspace.fault(cause, 'account', NO_ACCOUNT);
    if (!account || amount === 0n) return [];
    const tender = { treasury: account, line, amount, local, cause };
    treasury.objectTo(tender, paper.currency, !!edit && edit.before?.account !== account.id, workspace);
    const filled = { account: account.id, amount: amountOf(amount), dueDate: paper.dueDate };
    workspace.update(creditSettlementLines, line, filled, { cause });
    return tender;
  });
}

async function recordSettlements(workspace: Workspace): Promise<void> {
  const changes = workspace.changesOf(creditSettlements);
  if (changes.length === 0) return;
  const lines = await workspace.where(
    creditSettlementLines,
    'settlement',
    changes.map(({ id }) => id),
  );
  const linesOf = groupBy(lines, ({ settlement }) => settlement);
  const find = await paperFinder(
    workspace,
    lines.map(({ creditInvoice }) => creditInvoice),
  );
  const treasury = await Treasury.of(workspace);
  const settling = { workspace, treasury, find, taken: new Map<number, Paper>() };

  const documents = changes.map((change): Intake & Posting => {
    const { after } = change;
    if (after && !linesOf.has(change.id)) workspace.fault(change, 'creditInvoice', NO_LINES);
    const papers = after ? [...papersOf(change, after, linesOf.get(change.id) ?? [], settling)] : [];
    const currency = papers[0]?.[0].currency;
    if (!after || currency === undefined)
      return { ...originOf(change), header: null, tenders: [], entry: null };
    const tenders = papers.flatMap(([paper, own]) => tendersFor(change, paper, own, settling));
    const entryLines = tenders.map(
      ({ treasury: { account }, line, amount, local }): EntryLine => ({
        account: account ?? 0,
        amount: local,
        caption: line.cheque,
        foreign: treasury.foreign(currency, amount),
      }),
    );
    for (const [paper] of papers) {
      if (after.date < paper.date) workspace.fault(change, 'date', tooEarly(paper.number, paper.date));
      const left = {
        state: 'collected',
        leftOn: after.date,
        leftBy: after.reference,
        leftFor: paper.localAmount,
      } as const;
      settling.taken.set(paper.id, workspace.update(portfolio, paper, left, { cause: change }));
      entryLines.push(treasury.paperLine(paper.account, paper, -1n));
    }
    workspace.update(creditSettlements, after, { total: amountOf(sumOf(tenders, ({ amount }) => amount)) });
    const concept = `Cancelación de facturas de crédito ${after.reference}`;
    return {
      ...originOf(change),
      header: { customer: after.customer, date: after.date, currency },
      tenders,
      entry: { date: after.date, concept, lines: entryLines },
    };
  });
  await keepPortfolio(documents, workspace);
  await post(documents, workspace);
}
