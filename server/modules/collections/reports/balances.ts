import { boolean, reference } from '../../../catalog/fields.js';
import { given, pick } from '../../../catalog/query.js';
import { defineReport } from '../../../catalog/report.js';
import { defineFunction } from '../../../catalog/sheet-function.js';
import { batchesOf, groupBy } from '../../../values/batches.js';
import { say } from '../../../values/language.js';
import { amountOf, type Cents, cents, sumOf } from '../../../values/money.js';
import { instalments } from '../../current-account/receivables.js';
import { CUSTOMER, customers } from '../../parties/customers.js';
import {
  ANY_CUSTOMER,
  AT_DATE,
  CURRENCY_CODE,
  DAY,
  DOCUMENT,
  DUE_DATE,
  figure,
  INSTALMENT_NUMBER,
  TYPE,
  WHO,
} from './columns.js';
import { type OpenAt, openAt } from './open-at.js';
import { papersHeld } from './papers.js';

export const openItemsReport = defineReport({
  name: 'customer-open-items',
  label: say('Composición de saldos', 'Open items'),
  help: say(
    'Las cuotas, notas y recibos que forman el saldo de un cliente a una fecha.',
    "The instalments, notes and receipts that make up a customer's balance at a date.",
  ),
  parameters: { customer: ANY_CUSTOMER, date: AT_DATE },
  fields: {
    date: DAY,
    document: DOCUMENT,
    type: TYPE,
    ...WHO,
    instalment: INSTALMENT_NUMBER,
    dueDate: DUE_DATE,
    currency: CURRENCY_CODE,
    balance: figure('Saldo en su moneda', 'Balance in its currency'),
    amount: figure('Saldo', 'Balance'),
  },
  async *rows({ customer, date }, inquiry) {
    for (const batch of batchesOf(await openAt(inquiry, date, customer))) {
      yield batch.map(({ id: _id, owner: _owner, balance, localBalance, ...item }) => ({
        ...item,
        balance: amountOf(balance),
        amount: amountOf(localBalance),
      }));
    }
  },
});

export const customerBalanceFunction = defineFunction({
  name: 'customer-balance',
  label: say('SALDOCLIENTE', 'CUSTOMERBALANCE'),
  help: say(
    'Lo que debe un cliente a una fecha, en moneda local.',
    'What a customer owes at a date, in local currency.',
  ),
  parameters: { customer: reference({ ...CUSTOMER, required: true }), date: AT_DATE },
  gives: 'decimal',
  detail: openItemsReport.name,
  async answer(calls, inquiry) {
    const balances = new Map<string, string>();
    for (const [date, ofDay] of groupBy(calls, (call) => call.date)) {
      const totals = await inquiry.query({
        from: instalments,
        where: [
          ['customer', 'in', new Set(ofDay.map(({ customer }) => customer))],
          ['date', '<=', date],
        ],
        select: { customer: pick.number('customer'), balance: pick.sum('localAmount') },
      });
      for (const { customer, balance } of totals) balances.set(`${customer} ${date}`, balance);
    }
    return calls.map(({ customer, date }) => balances.get(`${customer} ${date}`) ?? '0');
  },
});

export const customerBalancesReport = defineReport({
  name: 'customer-balances',
  label: say('Saldos y riesgo de clientes', 'Customer balances and risk'),
  help: say(
    'El saldo de cada cliente a una fecha, y su riesgo, las cuotas impagas, frente a su límite de crédito.',
    "Each customer's balance at a date, and its risk, the unpaid instalments, against its credit limit.",
  ),
  parameters: {
    date: AT_DATE,
    customer: ANY_CUSTOMER,
    overLimit: boolean({ label: say('Solo los excedidos', 'Only those over their limit'), default: false }),
  },
  fields: {
    ...WHO,
    balance: figure('Saldo', 'Balance'),
    overdue: figure('Vencido', 'Overdue'),
    onAccount: figure('A cuenta', 'On account'),
    risk: figure('Riesgo', 'Risk'),
    creditLimit: figure('Límite de crédito', 'Credit limit'),
    available: figure('Disponible', 'Available'),
    papers: figure('Valores en cartera', 'Papers in portfolio'),
  },
  async *rows({ date, customer, overLimit }, inquiry) {
    const itemsOf = groupBy(await openAt(inquiry, date, customer), (item) => item.customer);
    const papersOf = groupBy(
      await papersHeld(inquiry, date, [given('customer', '=', customer)]),
      (paper) => paper.customer,
    );
    const everyone = inquiry.stream({
      from: customers,
      where: [given('id', '=', customer)],
      select: {
        customer: pick.text('code'),
        name: pick.text('name'),
        creditLimit: pick.optionalText('creditLimit'),
      },
      order: ['customer'],
    });
    for await (const batch of everyone) {
      yield batch.flatMap((who) => {
        const [items = [], papers = []] = [itemsOf.get(who.customer), papersOf.get(who.customer)];
        const total = (counts: (item: OpenAt) => boolean): Cents =>
          sumOf(items, (item) => (counts(item) ? item.localBalance : 0n));
        const [risk, limit] = [total(({ localBalance }) => localBalance > 0n), cents(who.creditLimit)];
        if (items.length + papers.length === 0 || (overLimit && !(limit > 0n && risk > limit))) return [];
        return {
          ...who,
          balance: amountOf(total(() => true)),
          overdue: amountOf(total(({ localBalance, dueDate }) => localBalance > 0n && dueDate < date)),
          onAccount: amountOf(total(({ localBalance }) => localBalance < 0n)),
          risk: amountOf(risk),
          available: limit > 0n ? amountOf(limit - risk) : null,
          papers: amountOf(sumOf(papers, ({ localAmount }) => cents(localAmount))),
        };
      });
    }
  },
});
