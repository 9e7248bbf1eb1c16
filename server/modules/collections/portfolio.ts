// Cheques and credit invoices, from the day they are taken in payment until they are money.

import { replaceRows } from '../../catalog/derived-rows.js';
import { AMOUNT, choice, code, date, decimal, reference, text } from '../../catalog/fields.js';
import { defineTable, type RowOf } from '../../catalog/table.js';
import type { Change, Workspace } from '../../catalog/workspace.js';
import { type Problem, problem } from '../../values/faults.js';
import { say } from '../../values/language.js';
import { amountOf, type Cents, cents } from '../../values/money.js';
import { foldCode } from '../../values/text.js';
import { TREASURY_ACCOUNT, type TreasuryAccount } from '../chart/treasury.js';
import { CURRENCY } from '../company/reference-tables.js';
import { ORIGIN } from '../documents/fields.js';
import { type Origin, rowsFrom } from '../documents/origin.js';
import { CUSTOMER } from '../parties/customers.js';
import { BANK, ISSUER } from './fields.js';

const hasLeft = (number: string, by: string): Problem =>
  problem(
    'paper-has-left',
    `El valor n.º ${number} ya salió de la cartera con el comprobante «${by}». Primero quítelo de ese comprobante.`,
    `No. ${number} has already left the portfolio with document "${by}". First take it off that document.`,
  );

const changedSince = (number: string): Problem =>
  problem(
    'paper-changed',
    `El valor n.º ${number} no puede salir de la cartera antes de entrar, ni por otro importe. Revise las fechas, o cargue el comprobante de nuevo.`,
    `No. ${number} cannot leave the portfolio before it came in, or for another amount. Check the dates, or record the document again.`,
  );

const repeated = (number: string, holder: string): Problem =>
  problem(
    'repeated-cheque',
    `El valor n.º ${number} ya se recibió con «${holder}». Si es otro con el mismo número, indique su banco o su librador.`,
    `No. ${number} was already received with "${holder}". If it is another with the same number, give its bank or its issuer.`,
  );

const TWO_WAYS = problem(
  'cheque-disagrees',
  'Otra fila da este mismo cheque con otra fecha o en otra cuenta. Iguálelas.',
  'Another row gives this same cheque with another date or in another account. Make them agree.',
);

export const PAPER_KINDS = {
  cheque: { label: say('Cheque', 'Cheque') },
  'credit-invoice': { label: say('Factura de crédito', 'Credit invoice') },
} as const;

export const portfolio = defineTable({
  name: 'portfolio',
  label: say('Valores recibidos', 'Cheques and credit invoices'),
  help: say(
    'Cada cheque y factura de crédito que entró en cartera, y qué fue de él.',
    'Each cheque and credit invoice that entered the portfolio, and what became of it.',
  ),
  derived: true,
  key: ['identity'],
  fields: {
    identity: text({ label: say('Valor', 'Paper'), required: true, width: 24 }),
    kind: choice({ label: say('Clase', 'Kind'), choices: PAPER_KINDS, required: true }),
    number: code({ label: say('Número', 'Number'), required: true, width: 12 }),
    bank: BANK,
    issuer: ISSUER,
    dueDate: date({ label: say('Vencimiento', 'Due date'), required: true }),
    currency: reference({ ...CURRENCY, required: true }),
    amount: decimal({ ...AMOUNT, currencyFrom: 'currency', label: say('Importe', 'Amount'), required: true }),
    localAmount: decimal({
      ...AMOUNT,
      label: say('Importe en moneda local', 'Local amount'),
      required: true,
    }),
    state: choice({
      label: say('Estado', 'State'),
      choices: {
        held: { label: say('En cartera', 'In portfolio') },
        deposited: { label: say('Depositado', 'Deposited') },
        collected: { label: say('Cobrada', 'Collected') },
        returned: { label: say('Rechazado', 'Bounced') },
      },
      default: 'held',
    }),
    customer: reference({ ...CUSTOMER, required: true }),
    date: date({ label: say('Recibido el', 'Received on'), required: true }),
    account: reference({ ...TREASURY_ACCOUNT, required: true }),
    ...ORIGIN,
    leftOn: date({ label: say('Salió el', 'Left on') }),
    leftBy: text({ label: say('Salió con', 'Left with'), width: 14 }),
    leftTo: reference({ ...TREASURY_ACCOUNT, label: say('Depositado en', 'Deposited in') }),
    leftFor: decimal({ ...AMOUNT, label: say('Salió por', 'Left for') }),
    returnedOn: date({ label: say('Rechazado el', 'Bounced on') }),
    returnedBy: text({ label: say('Rechazado con', 'Bounced with'), width: 14 }),
  },
  check({ number, state, date: received, localAmount, leftOn, leftFor, returnedOn }, checking) {
    if (state === 'held') return;
    const inOrder =
      received <= (leftOn ?? received) && (leftOn ?? received) <= (returnedOn ?? leftOn ?? received);
    if (!inOrder || leftFor !== localAmount) checking.fault('date', changedSince(number));
  },
});

export type Paper = RowOf<typeof portfolio>;

/** A line of a document that brings money in. */
export interface Tendered {
  readonly treasury: TreasuryAccount;
  readonly line: {
    readonly cheque: string | null;
    readonly bank: string | null;
    readonly chequeDate: string | null;
    readonly issuer: string | null;
  };
  readonly amount: Cents;
  readonly local: Cents;
  readonly cause: Change;
}

export interface Intake extends Origin {
  /** Null for a deleted document. */
  readonly header: Pick<Paper, 'customer' | 'date' | 'currency'> | null;
  readonly tenders: readonly Tendered[];
}

export function paperKindOf({ kind }: TreasuryAccount): Paper['kind'] | undefined {
  if (kind === 'cheques') return 'cheque';
  return kind === 'credit-invoices' ? 'credit-invoice' : undefined;
}

/** Leading zeros do not make another cheque. A credit invoice has one paper for each of its due dates. */
export function identityOf(
  { treasury, line }: Pick<Tendered, 'treasury' | 'line'>,
  received: string,
): string {
  const dueDate = paperKindOf(treasury) === 'credit-invoice' ? (line.chequeDate ?? received) : null;
  const parts = [line.cheque?.replace(/^0+(?=.)/, ''), line.bank, line.issuer, dueDate];
  return foldCode(parts.filter(Boolean).join(' / '));
}

type Wanted = Omit<Paper, 'id' | 'state' | `left${string}` | `returned${string}`>;

function papersIn({ header, tenders, document, source }: Intake, workspace: Workspace): Map<Wanted, Change> {
  const papers = new Map<string, Wanted>();
  const causes = new Map<Wanted, Change>();
  for (const tender of tenders) {
    const { treasury, line, amount, local, cause } = tender;
    const kind = paperKindOf(treasury);
    if (!header || !kind || line.cheque === null) continue;
    const identity = identityOf(tender, header.date);
    const dueDate = line.chequeDate ?? header.date;
    const same = papers.get(identity);
    if (same) {
      if ((line.chequeDate && same.dueDate !== dueDate) || same.account !== treasury.id)
        workspace.fault(cause, 'chequeDate', TWO_WAYS);
      same.amount = amountOf(cents(same.amount) + amount);
      same.localAmount = amountOf(cents(same.localAmount) + local);
      continue;
    }
    const { cheque: number, bank, issuer } = line;
    const paper = { ...header, identity, kind, number, bank, issuer, dueDate, document, source };
    const wanted = { ...paper, account: treasury.id, amount: amountOf(amount), localAmount: amountOf(local) };
    papers.set(identity, wanted);
    causes.set(wanted, cause);
  }
  return causes;
}

const FIXED_ONCE_LEFT = ['identity', 'amount', 'localAmount', 'account', 'customer'] as const;

/** Makes each document's papers be those that its lines give. */
export async function keepPortfolio(intakes: readonly Intake[], workspace: Workspace): Promise<void> {
  const recorded = await rowsFrom(workspace, portfolio, intakes);
  const wanted = new Map(intakes.map((intake) => [intake, papersIn(intake, workspace)]));
  const identities = [...wanted.values()].flatMap((papers) =>
    [...papers.keys()].map(({ identity }) => identity),
  );
  const rewritten = new Set([...recorded.values()].flat().map(({ id }) => id));
  const holders = new Map<string, string>();
  for (const { id, identity, document } of await workspace.where(portfolio, 'identity', identities))
    if (!rewritten.has(id)) holders.set(identity, document);
  // Recorded documents claim theirs first, so that the newcomer is the one at fault.
  for (const intake of intakes.toSorted((a, b) => Number(a.former === null) - Number(b.former === null))) {
    const papers = wanted.get(intake) as Map<Wanted, Change>;
    for (const [paper, cause] of papers) {
      const holder = holders.get(paper.identity);
      if (holder === undefined) holders.set(paper.identity, intake.document);
      else {
        workspace.fault(cause, 'cheque', repeated(paper.number, holder));
        papers.delete(paper);
      }
    }
    for (const left of recorded.get(intake)?.filter(({ state }) => state !== 'held') ?? []) {
      if (![...papers.keys()].some((paper) => FIXED_ONCE_LEFT.every((name) => paper[name] === left[name])))
        workspace.fault(
          intake.cause,
          'reference',
          hasLeft(left.number, left.returnedBy ?? left.leftBy ?? ''),
        );
    }
    replaceRows(workspace, portfolio, recorded.get(intake), [...papers.keys()], { cause: intake.cause });
  }
}
