import { AMOUNT, boolean, decimal, integer, type ValuesOf } from '../../../catalog/fields.js';
import type { Inquiry } from '../../../catalog/inquiry.js';
import { between, type Filters, given, pick } from '../../../catalog/query.js';
import { defineReport } from '../../../catalog/report.js';
import { remember } from '../../../values/batches.js';
import { dayOfMonth, endOfMonth } from '../../../values/dates.js';
import { problem, Refusal } from '../../../values/faults.js';
import { say } from '../../../values/language.js';
import { amountOf, type Cents, cents } from '../../../values/money.js';
import { byCode } from '../../chart/account-tree.js';
import type { Chart } from '../../chart/accounts.js';
import { CREDIT, DEBIT, ledgerLines } from '../entries.js';
import { COLUMNS, SCOPE, scopeOf } from './scope.js';

const FIGURES = ['opening', 'debit', 'credit', 'earlierDebit', 'earlierCredit', 'earlierClosing'] as const;

const INDENT = '  ';

type Sums = Record<(typeof FIGURES)[number], Cents>;

const noSums = (): Sums => Object.fromEntries(FIGURES.map((name) => [name, 0n])) as Sums;

const PARAMETERS = {
  ...SCOPE,
  level: integer({
    label: say('Nivel', 'Level'),
    help: say(
      'Suma por los rubros de ese nivel: 1 es el más general.',
      'Adds up by the headings of that level: 1 is the top.',
    ),
    min: 1,
  }),
  digits: integer({
    label: say('Dígitos', 'Digits'),
    help: say('Suma por los primeros dígitos del código.', 'Adds up by the first digits of the code.'),
    min: 1,
  }),
  headings: boolean({
    label: say('Con rubros', 'With headings'),
    help: say('Agrega una fila con el subtotal de cada rubro.', "Adds a row with each heading's subtotal."),
    default: false,
  }),
  total: boolean({ label: say('Con fila de totales', 'With a total row'), default: false }),
  earlierYear: boolean({
    label: say('Con el año anterior', 'With the earlier year'),
    help: say(
      'Pone al lado el mismo período del año anterior.',
      'Puts the same period of the year before alongside.',
    ),
    default: false,
  }),
} as const;

const FIELDS = {
  account: COLUMNS.account,
  name: COLUMNS.name,
  opening: decimal({ ...COLUMNS.balance, label: say('Saldo inicial', 'Opening balance') }),
  debit: DEBIT,
  credit: CREDIT,
  closing: decimal({ ...COLUMNS.balance, label: say('Saldo final', 'Closing balance') }),
  debitBalance: decimal({ ...AMOUNT, label: say('Saldo deudor', 'Debit balance') }),
  creditBalance: decimal({ ...AMOUNT, label: say('Saldo acreedor', 'Credit balance') }),
  earlierDebit: decimal({ ...AMOUNT, label: say('Debe del año anterior', 'Earlier debit') }),
  earlierCredit: decimal({ ...AMOUNT, label: say('Haber del año anterior', 'Earlier credit') }),
  earlierClosing: decimal({ ...COLUMNS.balance, label: say('Saldo del año anterior', 'Earlier balance') }),
} as const;

const ONE_GROUPING = problem(
  'conflicting-parameters',
  '«Dígitos» no se combina con «Nivel» ni con «Con rubros». Deje una sola forma de agrupar.',
  '"Digits" does not combine with "Level" or "With headings". Keep one way of grouping.',
);

interface Group {
  readonly code: string;
  readonly name: string | null;
}

export const trialBalance = defineReport({
  name: 'trial-balance',
  label: say('Balance de sumas y saldos', 'Trial balance'),
  help: say(
    'El Debe, el Haber y el saldo de cada cuenta en un período.',
    "Each account's debits, credits and balance in a period.",
  ),
  parameters: PARAMETERS,
  fields: FIELDS,
  omits: ({ earlierYear }) => (earlierYear ? [] : ['earlierDebit', 'earlierCredit', 'earlierClosing']),
  async *rows(parameters, inquiry) {
    const { level, digits, headings, earlierYear } = parameters;
    if (digits && (level || headings)) throw new Refusal(ONE_GROUPING);
    const { from, to, chart, filters } = await scopeOf(parameters, inquiry);
    const groupsOf = digits ? byDigits(chart, digits) : byLevel(chart, level);
    const sums = new Map<Group, Sums>();
    const innermost = new Set<Group>();
    for (const [account, own] of await sumsByAccount(inquiry, filters, from, to, earlierYear)) {
      const groups = groupsOf(account);
      if (groups[0]) innermost.add(groups[0]);
      for (const group of headings ? groups : groups.slice(0, 1)) addTo(remember(sums, group, noSums), own);
    }

    const inOrder: Group[] = digits ? [...sums.keys()].sort(byCode) : chart.branch(null);
    const depths = new Map<Group, number>(
      chart.branch(null).map((each) => [each, chart.lineage(each.id).length]),
    );
    const rows: ValuesOf<typeof FIELDS>[] = [];
    const total = noSums();
    let debitBalances = 0n;
    for (const group of inOrder) {
      const own = sums.get(group);
      if (!own) continue;
      // Indenting shows the headings' rows for what they are.
      const indent = headings ? INDENT.repeat((depths.get(group) ?? 1) - 1) : '';
      rows.push(rowOf(group.code, group.name && indent + group.name, own, earlierYear));
      if (!innermost.has(group)) continue;
      addTo(total, own);
      debitBalances += debitBalanceOf(own);
    }
    if (parameters.total) rows.push(rowOf(null, 'Total', total, earlierYear, debitBalances));
    yield rows;
  },
});

/** An account's row, then the headings above that. */
function byLevel(chart: Chart, level: number | null): (account: number) => Group[] {
  return (account) => chart.lineage(account).slice(level ? -level : 0);
}

function byDigits(chart: Chart, digits: number): (account: number) => Group[] {
  const known = new Map<string, Group>(chart.branch(null).map((account) => [account.code, account]));
  return (account) => {
    const code = chart.get(account)?.code.slice(0, digits) ?? '';
    return [remember(known, code, () => ({ code, name: null }))];
  };
}

function addTo(sums: Sums, more: Sums): void {
  for (const name of FIGURES) sums[name] += more[name];
}

function debitBalanceOf({ opening, debit, credit }: Sums): Cents {
  const closing = opening + debit - credit;
  return closing > 0n ? closing : 0n;
}

function rowOf(
  account: string | null,
  name: string | null,
  sums: Sums,
  earlierYear: boolean,
  debitBalance = debitBalanceOf(sums),
): ValuesOf<typeof FIELDS> {
  const closing = sums.opening + sums.debit - sums.credit;
  const earlier = (amount: Cents): string | null => (earlierYear ? amountOf(amount) : null);
  return {
    account,
    name,
    opening: amountOf(sums.opening),
    debit: amountOf(sums.debit),
    credit: amountOf(sums.credit),
    closing: amountOf(closing),
    debitBalance: amountOf(debitBalance),
    creditBalance: amountOf(debitBalance - closing),
    earlierDebit: earlier(sums.earlierDebit),
    earlierCredit: earlier(sums.earlierCredit),
    earlierClosing: earlier(sums.earlierClosing),
  };
}

/** The end of February stays the end of February. */
function aYearBefore(day: string): string {
  return dayOfMonth(day, day === endOfMonth(day) ? 31 : Number(day.slice(8)), -12);
}

/** Of the accounts that have something to show. */
async function sumsByAccount(
  inquiry: Inquiry,
  filters: Filters,
  from: string | null,
  to: string | null,
  earlierYear: boolean,
): Promise<Map<number, Sums>> {
  const totalsOf = async (first: string | null, last: string | null) => {
    const within = between('date', first, null);
    const rows = await inquiry.query({
      from: ledgerLines,
      where: [...filters, given('date', '<=', last)],
      select: {
        account: pick.number('account'),
        debit: pick.sum('debit', within),
        credit: pick.sum('credit', within),
        allDebit: pick.sum('debit'),
        allCredit: pick.sum('credit'),
      },
    });
    return rows
      .map(({ account, debit, credit, allDebit, allCredit }) => ({
        account,
        debit: cents(debit),
        credit: cents(credit),
        closing: cents(allDebit) - cents(allCredit),
      }))
      .filter(({ debit, credit, closing }) => debit || credit || closing);
  };
  const sums = new Map<number, Sums>();
  for (const { account, debit, credit, closing } of await totalsOf(from, to)) {
    sums.set(account, { ...noSums(), opening: closing - debit + credit, debit, credit });
  }
  const earlier = earlierYear
    ? await totalsOf(from && aYearBefore(from), aYearBefore(to ?? inquiry.today))
    : [];
  for (const { account, debit, credit, closing } of earlier) {
    Object.assign(remember(sums, account, noSums), {
      earlierDebit: debit,
      earlierCredit: credit,
      earlierClosing: closing,
    });
  }
  return sums;
}
