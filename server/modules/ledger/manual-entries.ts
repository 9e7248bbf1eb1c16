// Checks manual entries as wholes, converts their foreign lines and posts them.

import { type Change, touched, type Workspace } from '../../catalog/workspace.js';
import { groupBy } from '../../values/batches.js';
import { type Problem, problem } from '../../values/faults.js';
import { say } from '../../values/language.js';
import { amountOf, cents, sumOf, toLocal } from '../../values/money.js';
import { objectionToAccount } from '../chart/account-use.js';
import { type Share, splitsOf } from '../chart/cost-centres.js';
import { settingsIn } from '../company/company.js';
import { originOf } from '../documents/origin.js';
import { type DocumentRates, documentRates } from '../documents/rates.js';
import { journalEntries, journalEntryLines, type ManualEntry, type ManualLine } from './journal-entries.js';
import {
  type Entry,
  type EntryLine,
  type Masters,
  mastersOf,
  objectionToLine,
  post,
  unbalanced,
} from './posting.js';
import { splitLine } from './templates.js';

const TOO_FEW_LINES = problem(
  'too-few-lines',
  'Un asiento lleva al menos dos filas con la misma referencia: una al Debe y otra al Haber. Agregue la que falta.',
  'An entry takes at least two rows with the same reference: a debit and a credit. Add the missing one.',
);

const WORTH_NOTHING = problem(
  'one-side',
  'Con esa cotización el importe no llega a un centavo. Revise el importe y la cotización.',
  'At that rate the amount is less than a cent. Check the amount and the rate.',
);

const NOT_FOR_SUPPLIERS = problem(
  'not-control-account',
  'Solo una cuenta de control de proveedores lleva proveedor. Vacíe la celda o cambie la cuenta.',
  "Only a suppliers' control account takes a supplier. Empty the cell or change the account.",
);

interface Context extends Masters {
  readonly workspace: Workspace;
  readonly rateOf: DocumentRates;
  readonly splits: ReadonlyMap<number, readonly Share[]>;
}

export async function recordManualEntries(workspace: Workspace): Promise<void> {
  const changes = workspace.changesOf(journalEntries);
  if (changes.length === 0) return;
  const context: Context = {
    ...(await mastersOf(workspace)),
    workspace,
    rateOf: await documentRates(workspace),
    splits: await splitsOf(workspace),
  };
  const ids = changes.map(({ id }) => id);
  const lines = groupBy(await workspace.where(journalEntryLines, 'entry', ids), ({ entry }) => entry);
  const postings = changes.flatMap((change) => {
    const own = (lines.get(change.id) ?? []).toSorted((a, b) => a.line - b.line);
    const entry = change.after && entryOf(change, change.after, own, context);
    return entry === undefined ? [] : { ...originOf(change), entry };
  });
  await post(postings, workspace);
}

/** Nothing if it has a fault. */
function entryOf(
  change: Change,
  manual: ManualEntry,
  own: readonly ManualLine[],
  context: Context,
): Entry | undefined {
  const { workspace } = context;
  const results = own.map((line) => linesOf(line, change, manual.date, context));
  if (own.length < 2) workspace.fault(change, 'reference', TOO_FEW_LINES);
  if (own.length < 2 || results.includes(undefined)) return undefined;

  const lines = results.flatMap((each) => each ?? []);
  const debit = sumOf(lines, ({ amount }) => (amount > 0n ? amount : 0n));
  const credit = debit - sumOf(lines, ({ amount }) => amount);
  if (debit !== credit) {
    const edited = own.map(({ id }) => workspace.changeOf(journalEntryLines, id)).findLast(Boolean);
    const side = cents(edited?.after?.debit ?? null) > 0n ? 'debit' : 'credit';
    workspace.fault(edited ?? change, edited ? side : 'reference', unbalanced(debit, credit));
    return undefined;
  }
  // An emptied number cell keeps the entry's number.
  const number = manual.number ?? (change.before?.number as number | null | undefined) ?? undefined;
  if (number) workspace.update(journalEntries, manual, { number });
  const concept = manual.concept ?? own.find(({ caption }) => caption)?.caption ?? manual.reference;
  return { date: manual.date, concept, lines, number };
}

/** One row's lines in the ledger: several if it is split. Nothing if it has a fault. */
function linesOf(row: ManualLine, header: Change, date: string, context: Context): EntryLine[] | undefined {
  const { workspace, chart, rateOf, splits } = context;
  const edit = workspace.changeOf(journalEntryLines, row.id);
  const refuse = (field: string, reason: Problem): undefined => {
    workspace.fault(edit ?? header, field, reason);
    return undefined;
  };
  const ownCurrency = settingsIn(workspace).currency;
  const currency = row.currency ?? ownCurrency;
  // The rate of the currency that the row had before is of no use to the new one.
  const stale = edit?.before && touched(edit, 'currency') && !touched(edit, 'exchangeRate');
  const rate = rateOf(currency, date, stale ? null : row.exchangeRate);
  if (typeof rate !== 'string') return refuse('exchangeRate', rate);
  const typed = cents(row.debit) - cents(row.credit);
  const amount = toLocal(typed, rate);
  if (amount === 0n) return refuse('exchangeRate', WORTH_NOTHING);

  const { account, caption, costCentre, supplier } = row;
  const foreign = currency === ownCurrency ? null : { currency, amount: typed };
  const whole: EntryLine = { account, amount, caption, costCentre, supplier, foreign };
  const shares = row.split === null ? undefined : splits.get(row.split);
  const lines = shares ? splitLine(whole, shares) : [whole];
  const known = chart.get(account);
  if (known && edit && touched(edit, 'account', 'costCentre', 'split', 'supplier')) {
    if (supplier !== null && known.control !== 'suppliers') return refuse('supplier', NOT_FOR_SUPPLIERS);
    const objection = objectionToAccount(known, 'manual');
    if (objection) return refuse('account', objection);
    for (const line of lines) {
      const [field, reason] = objectionToLine(line, context, edit.before ? [edit.before] : []) ?? [];
      if (field && reason) return refuse(field === 'costCentre' && shares ? 'split' : field, reason);
    }
  }

  const steps = [
    { label: say('Importe en moneda extranjera', 'Foreign amount'), value: amountOf(typed) },
    { label: say('Cotización', 'Exchange rate'), value: rate },
  ];
  workspace.update(
    journalEntryLines,
    row,
    { amount: amountOf(amount), exchangeRate: foreign ? rate : row.exchangeRate && (stale ? null : rate) },
    foreign ? { cause: header, explain: () => ({ amount: steps }) } : { cause: header },
  );
  return lines;
}
