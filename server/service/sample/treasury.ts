// A month of the sample company's collections and payments.

import { pick, type Queries } from '../../catalog/query.js';
import { instalments } from '../../modules/current-account/receivables.js';
import { ledgerLines } from '../../modules/ledger/entries.js';
import { OCCASIONAL } from '../../modules/parties/customers.js';
import { groupBy } from '../../values/batches.js';
import { addDays } from '../../values/dates.js';
import { absolute, amountOf, type Cents, cents, percentOf, smaller, sumOf } from '../../values/money.js';
import type { Values } from '../../values/value.js';
import { type Month, priceThen } from './shop.js';

const DAYS_LATE: Readonly<Record<string, number>> = { [OCCASIONAL]: 0, C002: 35, C006: 20, C008: 65 };
const PAYS_BY_CHEQUE = ['C003', 'C009'];
const WITHHOLDS = ['C001', 'C004'];

/** It stopped paying five months ago. */
const DEFAULTER = 'C010';

export async function collections(month: Month, queries: Queries): Promise<Record<string, Values[]>> {
  const open = await queries.query({
    from: instalments,
    where: [['balance', '>', '0']],
    select: {
      customer: pick.text('customer.code'),
      dueDate: pick.text('dueDate'),
      balance: pick.sum('balance'),
    },
    order: ['dueDate', 'customer'],
  });
  const paid = open.flatMap(({ customer, dueDate, balance }) => {
    const ready = addDays(dueDate, DAYS_LATE[customer] ?? 4);
    // Customers on account pay once a week.
    const date = month.days.find(
      (day, position) => day >= ready && (customer === OCCASIONAL || position % 5 === 3),
    );
    return date && !(customer === DEFAULTER && month.monthsAgo < 5) ? { customer, date, balance } : [];
  });
  const [receipts, deposits]: [Values[], Values[]] = [[], []];
  for (const [position, debts] of [
    ...groupBy(paid, ({ customer, date }) => `${date} ${customer}`).values(),
  ].entries()) {
    const [{ customer, date }] = debts as [(typeof debts)[number]];
    const serial = `${month.name.replace('-', '')}${String(position + 1).padStart(2, '0')}`;
    const header = { reference: `REC-${serial}`, date, customer };
    const total = sumOf(debts, ({ balance }) => cents(balance));
    const withheld = WITHHOLDS.includes(customer) ? percentOf(total, '1.5') : 0n;
    const amount = amountOf(total - withheld);
    if (PAYS_BY_CHEQUE.includes(customer)) {
      const chequeDate = addDays(date, 7);
      receipts.push({
        ...header,
        account: 'CHEQUES',
        amount,
        cheque: serial,
        bank: 'Banco Imaginario',
        chequeDate,
      });
      if (
        month.monthsAgo > 0 &&
        chequeDate <= addDays(month.days.at(-1) ?? date, month.monthsAgo > 1 ? 14 : 0)
      ) {
        deposits.push({ reference: `DEP-${serial}`, date: chequeDate, cheque: serial });
      }
    } else receipts.push({ ...header, account: customer === OCCASIONAL ? 'CAJA' : 'BANCO', amount });
    if (withheld > 0n)
      receipts.push({ ...header, account: 'RET-GAN', amount: amountOf(withheld), certificate: serial });
  }
  return { receipts, 'cheque-deposits': deposits };
}

const [CASH, BANK, INVENTORY, INPUT_VAT, OUTPUT_VAT, CAPITAL] = [
  '11101',
  '11102',
  '11501',
  '11401',
  '21401',
  '31101',
];

const MONTHLY_COSTS = {
  '52101': '2100000',
  '52102': '520000',
  '52202': '650000',
  '52203': '140000',
  '53104': '45000',
};

/** Debits are positive. The bank takes the other side. */
function entry(
  reference: string,
  date: string,
  concept: string,
  debits: Readonly<Record<string, Cents>>,
): Values[] {
  const lines = [
    ...Object.entries(debits),
    [BANK, -sumOf(Object.values(debits), (amount) => amount)] as const,
  ];
  return lines
    .filter(([, amount]) => amount !== 0n)
    .map(([account, amount]) => ({
      reference,
      date,
      concept,
      account,
      [amount > 0n ? 'debit' : 'credit']: amountOf(absolute(amount)),
    }));
}

/** Call it before the month's sales are recorded: it settles what the month before left. */
export async function payments(month: Month, bought: Cents, queries: Queries): Promise<Values[]> {
  const totals = await queries.query({
    from: ledgerLines,
    select: { account: pick.text('account.code'), debit: pick.sum('debit'), credit: pick.sum('credit') },
  });
  const balanceOf = (code: string): Cents =>
    sumOf(totals, ({ account, debit, credit }) => (account === code ? cents(debit) - cents(credit) : 0n));
  const [first = '', last = first] = [month.days[0], month.days.at(-1)];
  const vatOwed = -balanceOf(OUTPUT_VAT);
  const vatCredit = smaller(vatOwed, balanceOf(INPUT_VAT));
  const costs = Object.entries(MONTHLY_COSTS).map(([account, cost]) => [
    account,
    cents(priceThen(cost, month)),
  ]);
  return [
    ...(totals.length === 0
      ? entry('APORTE', first, 'Aporte de capital', { [CAPITAL]: -cents('70000000') })
      : []),
    ...entry(`COMPRAS-${month.name}`, first, 'Compra de mercaderías', {
      [INVENTORY]: bought,
      [INPUT_VAT]: percentOf(bought, '21'),
    }),
    ...entry(`CAJA-${month.name}`, first, 'Depósito del efectivo', { [CASH]: -balanceOf(CASH) }),
    ...entry(`IVA-${month.name}`, month.days[12] ?? last, 'Pago del IVA del mes anterior', {
      [OUTPUT_VAT]: vatOwed,
      [INPUT_VAT]: -vatCredit,
    }),
    ...(month.monthsAgo > 0
      ? entry(`GASTOS-${month.name}`, last, 'Sueldos y gastos del mes', Object.fromEntries(costs))
      : []),
  ];
}
