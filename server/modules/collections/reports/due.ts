import { boolean } from '../../../catalog/fields.js';
import { given } from '../../../catalog/query.js';
import { defineReport } from '../../../catalog/report.js';
import { batchesOf } from '../../../values/batches.js';
import { daysBetween } from '../../../values/dates.js';
import { say } from '../../../values/language.js';
import { amountOf, toLocal } from '../../../values/money.js';
import { currencies } from '../../company/reference-tables.js';
import { withAllocations } from '../../current-account/accounts.js';
import { compareText } from '../../current-account/items.js';
import { instalments, receivables } from '../../current-account/receivables.js';
import { collectionSettingsIn } from '../../current-account/settings.js';
import { FROM, TO } from '../../documents/fields.js';
import { customers } from '../../parties/customers.js';
import { dueFor } from '../../terms/schedule.js';
import { chargeFor } from '../charges.js';
import { debtsAmong } from '../debts.js';
import {
  ANY_CUSTOMER,
  AT_DATE,
  CURRENCY_CODE,
  DAYS_OVERDUE,
  DOCUMENT,
  DUE_DATE,
  figure,
  INSTALMENT_NUMBER,
  WHO,
} from './columns.js';

export const collectionsDueReport = defineReport({
  name: 'collections-due',
  label: say('Cobranzas a realizar', 'Collections due'),
  help: say(
    'Las cuotas que hoy tienen saldo, por vencimiento.',
    'The instalments that have a balance now, by due date.',
  ),
  parameters: {
    from: { ...FROM, label: say('Vence desde', 'Due from') },
    to: { ...TO, label: say('Vence hasta', 'Due to') },
    customer: ANY_CUSTOMER,
    alternatives: boolean({
      label: say('Según fechas alternativas', 'By alternative dates'),
      help: say(
        'Sí: el vencimiento y el importe que rigen el día de cobro, con su mora.',
        'Yes: the due date and the amount that apply on the day of payment, with its interest.',
      ),
      default: false,
    }),
    date: {
      ...AT_DATE,
      label: say('Día de cobro', 'Day of payment'),
      help: say('Hoy, si no se indica.', 'Today, if not given.'),
    },
  },
  fields: {
    dueDate: DUE_DATE,
    ...WHO,
    document: DOCUMENT,
    instalment: INSTALMENT_NUMBER,
    daysOverdue: DAYS_OVERDUE,
    currency: CURRENCY_CODE,
    balance: figure('Saldo', 'Balance'),
    adjustment: figure('Recargo o descuento', 'Surcharge or discount'),
    amount: figure('A cobrar', 'To collect'),
    localAmount: figure('En moneda local', 'In local currency'),
  },
  omits: ({ alternatives }) => (alternatives ? [] : ['adjustment', 'amount']),
  async *rows({ from, to, customer, alternatives, date }, inquiry) {
    const items = await inquiry.find(instalments, [['balance', '>', '0'], given('customer', '=', customer)]);
    const open = await withAllocations(receivables, inquiry, items);
    const debts = await debtsAmong(inquiry, await collectionSettingsIn(inquiry), [...open.values()]);
    const owners = await inquiry.byId(customers, new Set(items.map(receivables.partyOf)));
    const codes = new Map((await inquiry.all(currencies)).map(({ id, code }) => [id, code]));
    const rows = debts.flatMap(({ open: { item }, owed }) => {
      const follows = alternatives && owed.usesAlternatives;
      const { date: dueDate } = follows ? dueFor(date, owed.real, owed.alternatives) : owed.real;
      if (dueDate < (from ?? dueDate) || dueDate > (to ?? dueDate)) return [];
      const adjustment = (alternatives && chargeFor(owed, date, date)?.total) || 0n;
      const { code = '', name = '' } = owners.get(receivables.partyOf(item)) ?? {};
      return {
        dueDate,
        customer: code,
        name,
        document: item.document,
        instalment: item.number,
        daysOverdue: Math.max(0, daysBetween(dueDate, date)),
        currency: codes.get(item.currency) ?? null,
        balance: amountOf(owed.balance),
        adjustment: amountOf(adjustment),
        amount: amountOf(owed.balance + adjustment),
        localAmount: amountOf(owed.localBalance + toLocal(adjustment, item.rate)),
      };
    });
    rows.sort(
      (a, b) =>
        compareText(a.dueDate, b.dueDate) ||
        compareText(a.customer, b.customer) ||
        compareText(a.document, b.document) ||
        a.instalment - b.instalment,
    );
    yield* batchesOf(rows);
  },
});
