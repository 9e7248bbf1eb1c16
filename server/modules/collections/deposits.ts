import { AMOUNT, code, decimal, reference } from '../../catalog/fields.js';
import { defineTable } from '../../catalog/table.js';
import type { Workspace } from '../../catalog/workspace.js';
import { groupBy } from '../../values/batches.js';
import { type Problem, problem } from '../../values/faults.js';
import { say } from '../../values/language.js';
import { NOTES } from '../company/common-fields.js';
import { settingsIn } from '../company/company.js';
import { later } from '../current-account/items.js';
import { DOCUMENT_DATE, LINE, REFERENCE } from '../documents/fields.js';
import { type Origin, originOf } from '../documents/origin.js';
import { type EntryLine, type Posting, post } from '../ledger/posting.js';
import { NO_LINES } from './complete-receipts.js';
import { BANK, CHEQUE, ISSUER } from './fields.js';
import { notHeld, paperFinder, putBack, tooEarly } from './find-papers.js';
import { type Paper, portfolio } from './portfolio.js';
import { BANK_ACCOUNT, NOT_A_BANK } from './remittances.js';
import { inactive, otherCurrency, Treasury } from './tenders.js';

const hasBounced = ({ number, returnedBy }: Paper): Problem =>
  problem(
    'later-return',
    `El cheque n.º ${number} se rechazó después, con «${returnedBy}». Primero elimine esa devolución.`,
    `Cheque no. ${number} bounced later, with "${returnedBy}". First delete that return.`,
  );

export const chequeDeposits = defineTable({
  name: 'cheque-deposits',
  label: say('Depósitos de cheques', 'Cheque deposits'),
  aliases: ['Boletas de depósito'],
  help: say(
    'Los cheques que pasan de la cartera al banco: una fila por cheque.',
    'The cheques that go from the portfolio to the bank: one row each.',
  ),
  document: true,
  key: ['reference'],
  fields: { reference: REFERENCE, date: DOCUMENT_DATE, account: BANK_ACCOUNT, notes: NOTES },
});

export const chequeDepositLines = defineTable({
  name: 'cheque-deposit-lines',
  label: say('Cheques depositados', 'Cheque deposit lines'),
  help: chequeDeposits.help,
  linesOf: 'deposit',
  key: ['deposit', 'line'],
  fields: {
    deposit: reference({ to: chequeDeposits, label: chequeDeposits.label, required: true }),
    line: LINE,
    cheque: code({ ...CHEQUE, required: true }),
    bank: BANK,
    issuer: ISSUER,
    amount: decimal({ ...AMOUNT, label: say('Importe', 'Amount'), computed: true }),
  },
});

/** Frees the cheques of the changed deposits. What it returns takes them again, once receipts are recorded. */
export async function reopenDeposits(workspace: Workspace): Promise<() => Promise<void>> {
  const changes = workspace.changesOf(chequeDeposits);
  const bounced = await putBack(changes.map(originOf), 'cheque', workspace);
  return () => (changes.length === 0 ? Promise.resolve() : recordDeposits(bounced, workspace));
}

async function recordDeposits(bounced: ReadonlyMap<Paper, Origin>, workspace: Workspace): Promise<void> {
  const changes = workspace.changesOf(chequeDeposits);
  const lines = await workspace.where(
    chequeDepositLines,
    'deposit',
    changes.map(({ id }) => id),
  );
  const linesOf = groupBy(lines, ({ deposit }) => deposit);
  const find = await paperFinder(
    workspace,
    lines.map(({ cheque }) => cheque),
  );
  const treasury = await Treasury.of(workspace);
  const taken = new Map<number, Paper>();
  const postings: Posting[] = [];

  for (const change of changes) {
    const origin = originOf(change);
    const { before, after } = change;
    const bank = treasury.get(after?.account) ?? treasury.usual('bank', settingsIn(workspace).currency);
    if (!after || bank?.kind !== 'bank') {
      if (after) workspace.fault(change, 'account', NOT_A_BANK);
      postings.push({ ...origin, entry: null });
      continue;
    }
    if (!bank.active && before?.account !== bank.id) workspace.fault(change, 'account', inactive(bank.code));
    if (!linesOf.has(change.id)) workspace.fault(change, 'cheque', NO_LINES);
    workspace.update(chequeDeposits, after, { account: bank.id });
    const stays = (paper: Paper): boolean =>
      paper.state === 'returned' && paper.leftBy === origin.former && paper.leftTo === bank.id;
    const entryLines: EntryLine[] = [];
    for (const line of (linesOf.get(change.id) ?? []).sort((a, b) => a.line - b.line)) {
      const cause = workspace.changeOf(chequeDepositLines, line.id) ?? change;
      const paper = find(
        { ...line, number: line.cheque },
        ({ kind }) => kind === 'cheque',
        (each) => each.state === 'held' || stays(each),
      );
      const earlier = 'id' in paper ? taken.get(paper.id) : undefined;
      if (!('id' in paper) || earlier) {
        workspace.fault(cause, 'cheque', earlier ? notHeld(earlier) : (paper as Problem));
        continue;
      }
      const payable = later(paper.date, paper.dueDate);
      if (after.date < payable) workspace.fault(cause, 'date', tooEarly(paper.number, payable));
      if (!treasury.takes(bank, paper.currency)) workspace.fault(cause, 'account', otherCurrency(bank.code));
      const state = stays(paper) ? 'returned' : 'deposited';
      const left = {
        leftOn: after.date,
        leftBy: after.reference,
        leftTo: bank.id,
        leftFor: paper.localAmount,
      };
      taken.set(paper.id, workspace.update(portfolio, paper, { ...left, state }, { cause }));
      workspace.update(chequeDepositLines, line, { amount: paper.amount }, { cause });
      entryLines.push(treasury.paperLine(bank.id, paper, 1n), treasury.paperLine(paper.account, paper, -1n));
    }
    entryLines.sort((a, b) => Number(b.amount > 0n) - Number(a.amount > 0n));
    const concept = `Depósito de cheques ${after.reference}`;
    postings.push({ ...origin, entry: { date: after.date, concept, lines: entryLines } });
  }
  for (const [paper, { cause }] of bounced)
    if (!taken.has(paper.id)) workspace.fault(cause, 'reference', hasBounced(paper));
  await post(postings, workspace);
}
