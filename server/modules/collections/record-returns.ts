// A return debits the customer again, and is allocated against the payments that it takes back.

import { type Change, surviving, touched, type Workspace } from '../../catalog/workspace.js';
import { type Problem, problem } from '../../values/faults.js';
import { amountOf, cents, divide, smaller } from '../../values/money.js';
import { allocate, type OpenItem, opened } from '../current-account/accounts.js';
import { compareText } from '../current-account/items.js';
import { keepOpenItems } from '../current-account/open-items.js';
import { receivables } from '../current-account/receivables.js';
import type { Item } from '../current-account/side.js';
import { originOf } from '../documents/origin.js';
import { type Posting, post } from '../ledger/posting.js';
import { customers } from '../parties/customers.js';
import { tooEarly } from './find-papers.js';
import { portfolio } from './portfolio.js';
import { type Returned, returnFinder } from './returned.js';
import { paymentReturns } from './returns.js';
import { collectionEntries, Treasury } from './tenders.js';

const TYPE = 'DEV';

const notThePayments = (code: string): Problem =>
  problem(
    'return-account',
    `El cobro está en la cuenta «${code}», y la devolución sale de esa misma. Escriba esa, o vacíe la celda.`,
    `The payment is in account "${code}", and the return comes out of that same one. Type that one, or empty the cell.`,
  );

const SUBJECT_FIXED = problem(
  'return-locked',
  'En una devolución guardada solo cambian las notas. Elimínela y cárguela de nuevo.',
  'Only the notes of a recorded return can change. Delete it and load it again.',
);

const FIXED = ['reference', 'date', 'cheque', 'bank', 'issuer', 'invoice', 'instalment', 'account'] as const;

/** Takes away all that deleted returns did. */
export async function withdrawReturns(workspace: Workspace): Promise<void> {
  const changes = workspace.changesOf(paymentReturns).filter(({ before }) => before);
  for (const change of surviving(changes)) {
    const field = FIXED.find((name) => touched(change, name));
    if (field) workspace.fault(change, field, SUBJECT_FIXED);
  }
  const deleted = changes
    .filter(({ after }) => !after)
    .map((change) => ({ ...originOf(change), debt: null, entry: null }));
  if (deleted.length === 0) return;
  const causes = new Map(deleted.map(({ former, cause }) => [former, cause]));
  for (const paper of await workspace.where(portfolio, 'returnedBy', causes.keys())) {
    const back =
      paper.leftBy === null ? ({ state: 'held', leftFor: null } as const) : ({ state: 'deposited' } as const);
    const cause = causes.get(paper.returnedBy) as Change;
    workspace.update(portfolio, paper, { ...back, returnedOn: null, returnedBy: null }, { cause });
  }
  await keepOpenItems(deleted, workspace);
  await post(deleted, workspace);
}

function reopen(from: OpenItem, { reopens, onAccount }: Returned, cause: Change, workspace: Workspace): void {
  for (const [{ amount, localAmount, spent, paidOn, number }, instalment] of reopens) {
    const amounts = { amount: -cents(amount), local: -cents(localAmount), spent: -cents(spent) };
    allocate(receivables, workspace, [from, instalment], amounts, { paidOn, reverses: number }, cause);
  }
  // What the cheque left on account is cancelled too. Any rest stays as a debt of its own.
  const rest = onAccount ? smaller(from.balance, -onAccount.balance) : 0n;
  if (!onAccount || rest <= 0n) return;
  const local = divide(from.localBalance * rest, from.balance);
  allocate(
    receivables,
    workspace,
    [from, onAccount],
    { amount: -rest, local: -local, spent: -rest },
    {},
    cause,
  );
}

export async function recordReturns(workspace: Workspace): Promise<void> {
  const changes = surviving(workspace.changesOf(paymentReturns))
    .filter(({ before }) => !before)
    .sort((a, b) => compareText(a.after.date, b.after.date));
  if (changes.length === 0) return;
  const treasury = await Treasury.of(workspace);
  const find = await returnFinder(
    workspace,
    treasury,
    changes.map(({ after }) => after),
  );
  const found = changes.flatMap((change) => {
    const { after } = change;
    const returned = find(after);
    if ('code' in returned) {
      workspace.fault(change, after.cheque === null ? 'invoice' : 'cheque', returned);
      return [];
    }
    const { customer, currency, rate, amount, local, paper, since, treasury: account } = returned;
    const instalment = paper ? undefined : returned.reopens[0]?.[1].item;
    if (after.date < since)
      workspace.fault(change, 'date', tooEarly(paper?.number ?? instalment?.code ?? '', since));
    if ((after.account ?? account.id) !== account.id)
      workspace.fault(change, 'account', notThePayments(account.code));
    const receipt = returned.receipt?.id ?? null;
    const filled = { customer, receipt, account: account.id, amount: amountOf(amount) };
    workspace.update(paymentReturns, after, { ...filled, instalment: instalment?.number ?? null });
    if (paper) {
      const bounce = { returnedOn: after.date, returnedBy: after.reference, leftFor: paper.localAmount };
      workspace.update(portfolio, paper, { ...bounce, state: 'returned' }, { cause: change });
    }
    const totals = { customer, currency, rate, total: amount, localTotal: local, date: after.date };
    const debt = {
      ...totals,
      kind: 'return',
      type: TYPE,
      terms: null,
      dueDate: null,
      appliesTo: null,
    } as const;
    return { ...originOf(change), debt, returned };
  });

  const itemsOf = await keepOpenItems(found, workspace);
  const owners = await workspace.byId(
    customers,
    found.map(({ debt }) => debt.customer),
  );
  const entryOf = await collectionEntries(workspace);
  const postings = found.map((document): Posting => {
    const { cause, debt, returned } = document;
    reopen(opened(itemsOf.get(document)?.[0] as Item), returned, cause, workspace);
    const { name = '', account = null } = owners.get(debt.customer) ?? {};
    const foreign = treasury.foreign(debt.currency, debt.total);
    const tender = {
      account: returned.ledgerAccount ?? returned.treasury.account,
      amount: debt.localTotal,
      foreign,
    };
    const figures = {
      total: debt.localTotal,
      party: { customer: debt.customer, account },
      foreign,
      tenders: [{ ...tender, caption: returned.paper?.number }],
    };
    return {
      ...document,
      entry: entryOf(cause, debt.date, () => `Cobro devuelto ${document.document} ${name}`, figures),
    };
  });
  await post(postings, workspace);
}
