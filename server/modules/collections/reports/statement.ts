import type { ValuesOf } from '../../../catalog/fields.js';
import type { Inquiry } from '../../../catalog/inquiry.js';
import { type Filters, given, pick } from '../../../catalog/query.js';
import { defineReport } from '../../../catalog/report.js';
import { remember } from '../../../values/batches.js';
import { say } from '../../../values/language.js';
import { amountOf, type Cents, cents } from '../../../values/money.js';
import { settingsIn } from '../../company/company.js';
import { currencies } from '../../company/reference-tables.js';
import { allocations, instalments } from '../../current-account/receivables.js';
import { FROM, TO } from '../../documents/fields.js';
import { ANY_CUSTOMER, CURRENCY_CODE, DAY, DOCUMENT, DUE_DATE, figure, TYPE, WHO } from './columns.js';

const OPENING = say('Saldo anterior', 'Opening balance');

const FIELDS = {
  ...WHO,
  date: DAY,
  type: TYPE,
  document: DOCUMENT,
  dueDate: DUE_DATE,
  debit: figure('Debe', 'Debit'),
  credit: figure('Haber', 'Credit'),
  balance: figure('Saldo', 'Balance'),
  currency: { ...CURRENCY_CODE, label: say('Moneda extranjera', 'Foreign currency') },
  foreignAmount: figure('Importe en moneda extranjera', 'Foreign amount'),
  foreignBalance: figure('Saldo en moneda extranjera', 'Foreign balance'),
} as const;

type StatementRow = ValuesOf<typeof FIELDS>;
type ByCurrency = Map<number, Cents>;

function add(sums: ByCurrency, currency: number, amount: Cents): void {
  sums.set(currency, (sums.get(currency) ?? 0n) + amount);
}

/** What each document moved in currencies other than its own, by settling debts in them. */
async function conversions(inquiry: Inquiry, customer: number | null): Promise<Map<string, ByCurrency>> {
  const own = settingsIn(inquiry).currency;
  const moved = new Map<string, ByCurrency>();
  const ways: Filters[] = [
    [['currency', '!=', own]],
    [
      ['currency', '=', own],
      ['applied.currency', '!=', own],
    ],
  ];
  for (const way of ways) {
    const rows = await inquiry.query({
      from: allocations,
      where: [...way, given('applied.customer', '=', customer)],
      select: {
        source: pick.text('applied.source'),
        document: pick.text('applied.document'),
        from: pick.number('applied.currency'),
        to: pick.number('currency'),
        amount: pick.sum('amount'),
        spent: pick.sum('spent'),
      },
    });
    for (const { source, document, from, to, amount, spent } of rows.filter((row) => row.from !== row.to)) {
      const sums = remember(moved, `${source} ${document}`, (): ByCurrency => new Map());
      if (to !== own) add(sums, to, -cents(amount));
      if (from !== own) add(sums, from, cents(spent));
    }
  }
  return moved;
}

/** One customer's running balances. */
class Account {
  readonly who: Pick<StatementRow, 'customer' | 'name'>;
  readonly foreign: ByCurrency = new Map();
  balance = 0n;
  opened = false;

  constructor(customer: string, name: string) {
    this.who = { customer, name };
  }
}

export const statementReport = defineReport({
  name: 'customer-statement',
  label: say('Resumen de cuenta', 'Customer statement'),
  help: say(
    'Los comprobantes de cada cliente con su saldo acumulado, en moneda local y extranjera.',
    "Each customer's documents with its running balance, in local and foreign currency.",
  ),
  parameters: { customer: ANY_CUSTOMER, from: FROM, to: TO },
  fields: FIELDS,
  async *rows({ customer, from, to }, inquiry) {
    const own = settingsIn(inquiry).currency;
    const codes = new Map((await inquiry.all(currencies)).map(({ id, code }) => [id, code]));
    const converted = await conversions(inquiry, customer);
    const rowOf = (
      account: Account,
      currency: number | undefined,
      cells: Partial<StatementRow>,
    ): StatementRow => ({
      ...account.who,
      date: null,
      type: null,
      document: null,
      dueDate: null,
      debit: null,
      credit: null,
      balance: amountOf(account.balance),
      currency: codes.get(currency ?? 0) ?? null,
      foreignAmount: null,
      foreignBalance: currency === undefined ? null : amountOf(account.foreign.get(currency) ?? 0n),
      ...cells,
    });
    /** The opening balance, once: a row for each foreign currency that has one. */
    const openingOf = (account: Account | undefined, evenIfZero: boolean): StatementRow[] => {
      if (!account || account.opened || from === null) return [];
      account.opened = true;
      const held = [...account.foreign].flatMap(([currency, balance]) => (balance === 0n ? [] : currency));
      if (!evenIfZero && account.balance === 0n && held.length === 0) return [];
      const cells = { date: from, document: OPENING[inquiry.language] };
      return held.length > 0
        ? held.map((currency) => rowOf(account, currency, cells))
        : [rowOf(account, undefined, cells)];
    };

    const documents = inquiry.stream({
      from: instalments,
      where: [given('customer', '=', customer), given('date', '<=', to)],
      select: {
        customer: pick.text('customer.code'),
        name: pick.text('customer.name'),
        date: pick.text('date'),
        source: pick.text('source'),
        document: pick.text('document'),
        type: pick.text('type'),
        currency: pick.number('currency'),
        dueDate: pick.min<string>('dueDate'),
        amount: pick.sum('amount'),
        local: pick.sum('localAmount'),
        recorded: pick.min<number>('id'),
      },
      order: ['customer', 'date', 'recorded'],
    });
    let account: Account | undefined;
    for await (const batch of documents) {
      const rows: StatementRow[] = [];
      for (const { date, source, document, type, currency, dueDate, amount, local, ...who } of batch) {
        if (account?.who.customer !== who.customer) {
          rows.push(...openingOf(account, false));
          account = new Account(who.customer, who.name);
        }
        const shown = date >= (from ?? date);
        if (shown) rows.push(...openingOf(account, true));
        const moved: ByCurrency = new Map(converted.get(`${source} ${document}`));
        if (currency !== own) add(moved, currency, cents(amount));
        for (const [each, movement] of moved) add(account.foreign, each, movement);
        const change = cents(local);
        account.balance += change;
        if (!shown) continue;
        const [foreign, movement] = [...moved].find(([, each]) => each !== 0n) ?? [];
        const sides = change < 0n ? { credit: amountOf(-change) } : { debit: local, dueDate };
        const foreignAmount = movement === undefined ? null : amountOf(movement);
        rows.push(rowOf(account, foreign, { date, type, document, ...sides, foreignAmount }));
      }
      yield rows;
    }
    yield openingOf(account, false);
  },
});
