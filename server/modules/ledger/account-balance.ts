// An account's balance for a cell, and the lines behind it.

import { date, decimal, reference } from '../../catalog/fields.js';
import { between, given, pick } from '../../catalog/query.js';
import { defineReport } from '../../catalog/report.js';
import { defineFunction } from '../../catalog/sheet-function.js';
import { groupBy, remember } from '../../values/batches.js';
import { addDays, compareDates } from '../../values/dates.js';
import { Refusal } from '../../values/faults.js';
import { say } from '../../values/language.js';
import { amountOf, type Cents, cents } from '../../values/money.js';
import { ACCOUNT, chartOf } from '../chart/accounts.js';
import { COST_CENTRE } from '../chart/cost-centres.js';
import { ON_DATE } from '../company/functions.js';
import { FROM } from '../documents/fields.js';
import { ENTRY_DATE, ENTRY_NUMBER, ledgerLines } from './entries.js';
import { captioned } from './reports/account-ledger.js';
import { BACKWARDS, COLUMNS } from './reports/scope.js';

const PARAMETERS = {
  account: reference({
    ...ACCOUNT,
    help: say('Su código. Un rubro suma todas sus cuentas.', 'Its code. A heading adds up all its accounts.'),
    required: true,
  }),
  date: ON_DATE,
  from: date({
    ...FROM,
    help: say('Cuenta solo los movimientos desde ese día.', 'Counts only the lines from that day on.'),
  }),
  costCentre: reference({ ...COST_CENTRE, help: say('Todos, si no se indica.', 'All, if not given.') }),
} as const;

export const accountDetail = defineReport({
  name: 'account-detail',
  label: say('Detalle de saldo de cuenta', 'Account balance detail'),
  help: say(
    'Los movimientos que forman el saldo de una cuenta o de un rubro.',
    'The lines that make up the balance of an account or a heading.',
  ),
  parameters: PARAMETERS,
  fields: {
    entry: ENTRY_NUMBER,
    date: ENTRY_DATE,
    document: COLUMNS.document,
    concept: COLUMNS.concept,
    amount: decimal({ ...COLUMNS.balance, label: say('Importe', 'Amount') }),
    name: COLUMNS.name,
    account: COLUMNS.account,
    costCentre: COLUMNS.costCentre,
  },
  async *rows({ account: wanted, date: until, from, costCentre: centre }, inquiry) {
    if (from && until < from) throw new Refusal(BACKWARDS);
    const accounts = (await chartOf(inquiry)).postableIn(wanted).map(({ id }) => id);
    for await (const batch of inquiry.stream({
      from: ledgerLines,
      where: [['account', 'in', accounts], ...between('date', from, until), given('costCentre', '=', centre)],
      select: {
        date: pick.text('date'),
        entry: pick.number('entry.number'),
        line: pick.number('line'),
        document: pick.text('entry.document'),
        concept: pick.text('entry.concept'),
        name: pick.text('account.name'),
        account: pick.text('account.code'),
        costCentre: pick.optionalText('costCentre.code'),
        caption: pick.optionalText('caption'),
        debit: pick.text('debit'),
        credit: pick.text('credit'),
      },
      order: ['date', 'entry', 'line'],
    })) {
      yield batch.map(({ line: _line, caption, debit, credit, ...row }) => ({
        ...row,
        concept: captioned(row.concept, caption),
        amount: amountOf(cents(debit) - cents(credit)),
      }));
    }
  },
});

interface Day {
  readonly date: string;
  readonly amount: Cents;
}

export const accountBalance = defineFunction({
  name: 'account-balance',
  label: say('SALDOCUENTA', 'ACCOUNTBALANCE'),
  help: say(
    'El saldo de una cuenta o de un rubro a una fecha: Debe menos Haber.',
    'The balance of an account or a heading at a date: debits less credits.',
  ),
  parameters: PARAMETERS,
  gives: 'decimal',
  detail: accountDetail.name,
  async answer(calls, inquiry) {
    const chart = await chartOf(inquiry);
    const asked = [...new Set(calls.map(({ account }) => account))];
    // One query for all the cells, however many dates they ask for.
    const totals = await inquiry.query({
      from: ledgerLines,
      where: [['account', 'in', new Set(asked.flatMap((id) => chart.postableIn(id).map((each) => each.id)))]],
      select: {
        account: pick.number('account'),
        costCentre: pick.optionalNumber('costCentre'),
        date: pick.text('date'),
        debit: pick.sum('debit'),
        credit: pick.sum('credit'),
      },
    });
    const byAccount = groupBy(totals, ({ account }) => account);
    const daysOf = (account: number, centre: number | null): Day[] =>
      chart
        .postableIn(account)
        .flatMap(({ id }) => byAccount.get(id) ?? [])
        .filter(({ costCentre }) => centre === null || costCentre === centre)
        .map((total) => ({ date: total.date, amount: cents(total.debit) - cents(total.credit) }));
    const balances = new Map<string, (day: string) => Cents>();
    return calls.map(({ account, date: until, from, costCentre }) => {
      if (from && until < from) return BACKWARDS;
      const balanceOn = remember(balances, `${account} ${costCentre}`, () =>
        runningBalance(daysOf(account, costCentre)),
      );
      return amountOf(balanceOn(until) - (from ? balanceOn(addDays(from, -1)) : 0n));
    });
  },
});

function runningBalance(days: readonly Day[]): (day: string) => Cents {
  let balance = 0n;
  const balances = days
    .toSorted((a, b) => compareDates(a.date, b.date))
    .map((day) => {
      balance += day.amount;
      return { date: day.date, amount: balance };
    });
  return (day) => balances.findLast((each) => each.date <= day)?.amount ?? 0n;
}
