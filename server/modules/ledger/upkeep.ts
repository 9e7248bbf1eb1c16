// What must hold of the ledger after every plan, undo included.

import { pick } from '../../catalog/query.js';
import { type Change, surviving, touched, type Workspace } from '../../catalog/workspace.js';
import { addDays, spokenDate } from '../../values/dates.js';
import { type Problem, problem } from '../../values/faults.js';
import { accounts, chartOf } from '../chart/accounts.js';
import { ledgerEntries, ledgerLines } from './entries.js';
import { type FiscalYear, fiscalYears, strandedEntries, yearOn } from './fiscal-years.js';
import { locksOf } from './locks.js';
import { numberEntries, renumberAbsorbed, showNumbers } from './numbering.js';
import { objectionToLine } from './posting.js';
import { ledgerSettings } from './settings.js';
import { refuseTornEntries, refuseTornManualEntries } from './torn-entries.js';
import { codeFor, yearAround } from './year-dates.js';

/** A year opened for a later day would end beyond the calendar. */
const LAST_DAY = '9997-12-31';

const farAhead = (day: string): Problem =>
  problem(
    'distant-date',
    `El ${spokenDate(day).es} cae en un ejercicio muy lejano. Revise el año.`,
    `${day} falls in a fiscal year that is far ahead. Check the year.`,
  );

const USED = {
  postable: problem(
    'account-in-use',
    'La cuenta tiene asientos y no puede pasar a ser un rubro. Cree el rubro con otro código y póngala dentro.',
    'The account has entries and cannot become a heading. Create the heading under another code and put it inside.',
  ),
  control: problem(
    'account-in-use',
    'La cuenta tiene asientos, y cambiar su control la separaría de las cuentas corrientes. Cree otra cuenta.',
    "The account has entries, and changing its control would part it from the parties' balances. Create another account.",
  ),
} as const;

export async function keepLedger(workspace: Workspace): Promise<void> {
  await refuseChangingUsedAccounts(workspace);
  await refuseTornManualEntries(workspace);
  if (workspace.changesOf(fiscalYears).length > 0) {
    for await (const fault of strandedEntries(workspace)) workspace.fault(...fault);
    await renumberAbsorbed(workspace);
  }
  if (workspace.changesOf(ledgerEntries).length + workspace.changesOf(ledgerLines).length === 0) return;
  await refuseLockedDays(workspace);
  await refuseTornEntries(workspace);
  await refuseRestoringToChangedAccounts(workspace);
  await numberEntries(workspace, await openYears(workspace));
  await showNumbers(workspace);
}

async function refuseChangingUsedAccounts(workspace: Workspace): Promise<void> {
  const altered = surviving(workspace.changesOf(accounts)).filter(
    (change) => change.before?.postable && touched(change, 'postable', 'control'),
  );
  if (altered.length === 0) return;
  const counts = await workspace.stored.query({
    from: ledgerLines,
    where: [['account', 'in', altered.map(({ id }) => id)]],
    select: { account: pick.number('account'), lines: pick.count() },
  });
  const remaining = new Map(counts.map(({ account, lines }) => [account, lines]));
  for (const { before, after } of workspace.changesOf(ledgerLines)) {
    if (before && before.account !== after?.account)
      remaining.set(before.account, (remaining.get(before.account) ?? 0) - 1);
  }
  for (const change of altered.filter(({ id }) => (remaining.get(id) ?? 0) > 0)) {
    const field = touched(change, 'postable') ? 'postable' : 'control';
    workspace.fault(change, field, USED[field]);
  }
}

/** Undo brings lines back without posting them, and their accounts may have changed meanwhile. */
async function refuseRestoringToChangedAccounts(workspace: Workspace): Promise<void> {
  const restored = surviving(workspace.changesOf(ledgerLines)).filter(
    (change) => change.id > 0 && touched(change, 'account'),
  );
  if (restored.length === 0) return;
  const masters = { chart: await chartOf(workspace), centres: new Map() };
  for (const change of restored) {
    const objection = objectionToLine({ ...change.after, amount: 0n }, masters, [change.after]);
    if (objection) workspace.fault(change, ...objection);
  }
}

async function refuseLockedDays(workspace: Workspace): Promise<void> {
  const lockOn = await locksOf(workspace);
  const refused = new Set<number>();
  const check = (change: Change, entry: number): void => {
    const { before, after } = change;
    const lock = (before && lockOn(String(before.date))) ?? (after && lockOn(String(after.date)));
    if (!lock || refused.has(entry)) return;
    refused.add(entry);
    workspace.fault(change, 'date', lock);
  };
  for (const change of workspace.changesOf(ledgerEntries)) check(change, change.id);
  // A new entry's lines stand or fall with it.
  for (const change of workspace.changesOf(ledgerLines)) {
    const entry = (change.after ?? change.before)?.entry ?? 0;
    if (entry > 0) check(change, entry);
  }
}

/** All the years, once each changed entry has one. */
async function openYears(workspace: Workspace): Promise<FiscalYear[]> {
  const years = await workspace.all(fiscalYears);
  const homeless = surviving(workspace.changesOf(ledgerEntries)).filter(
    ({ after }) => !yearOn(years, after.date),
  );
  if (homeless.length === 0) return years;
  const [settings] = await workspace.all(ledgerSettings);
  const horizon = addDays(workspace.today, 366);
  for (const change of homeless) {
    const { date } = change.after;
    if (date > horizon) workspace[date > LAST_DAY ? 'fault' : 'warn'](change, 'date', farAhead(date));
    if (date > LAST_DAY || yearOn(years, date)) continue;
    const span = yearAround(date, years, settings?.closingMonth ?? 12);
    const taken = years.map(({ code }) => code);
    years.push(workspace.create(fiscalYears, { ...span, code: codeFor(span, taken), automatic: true }));
  }
  return years;
}
