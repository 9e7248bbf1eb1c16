import { boolean, date, type ValuesOf } from '../../../catalog/fields.js';
import { between, given, pick } from '../../../catalog/query.js';
import { defineReport } from '../../../catalog/report.js';
import { say } from '../../../values/language.js';
import { amountOf, cents } from '../../../values/money.js';
import { CREDIT, CUSTOMER, DEBIT, ENTRY_DATE, ENTRY_NUMBER, ledgerLines, SUPPLIER } from '../entries.js';
import { COLUMNS, SCOPE, scopeOf } from './scope.js';

const PRIOR_BALANCE = say('Saldo anterior', 'Prior balance');

const FIELDS = {
  account: COLUMNS.account,
  name: COLUMNS.name,
  entry: ENTRY_NUMBER,
  date: date({ label: ENTRY_DATE.label }),
  document: COLUMNS.document,
  concept: COLUMNS.concept,
  debit: DEBIT,
  credit: CREDIT,
  balance: COLUMNS.balance,
  costCentre: COLUMNS.costCentre,
  customer: COLUMNS.customer,
  supplier: COLUMNS.supplier,
} as const;

type LedgerRow = ValuesOf<typeof FIELDS>;

const BLANK = Object.fromEntries(Object.keys(FIELDS).map((name) => [name, null])) as LedgerRow;

export const ledgerReport = defineReport({
  name: 'ledger',
  label: say('Libro mayor', 'General ledger'),
  help: say(
    'Los movimientos de cada cuenta, con su saldo acumulado.',
    "Each account's lines, with its running balance.",
  ),
  parameters: {
    ...SCOPE,
    customer: CUSTOMER,
    supplier: SUPPLIER,
    priorBalance: boolean({
      label: say('Con saldo anterior', 'With prior balance'),
      help: say('No: cada cuenta empieza en cero.', 'No: each account starts from zero.'),
      default: true,
    }),
  },
  fields: FIELDS,
  async *rows(parameters, inquiry) {
    const { from, to, filters: common } = await scopeOf(parameters, inquiry);
    const filters = [
      ...common,
      given('customer', '=', parameters.customer),
      given('supplier', '=', parameters.supplier),
    ];
    // In the order of the lines below, so that an account with only a prior balance falls in its place.
    const accounts =
      from && parameters.priorBalance
        ? await inquiry.query({
            from: ledgerLines,
            where: [...filters, given('date', '<=', to)],
            select: {
              account: pick.text('account.code'),
              name: pick.text('account.name'),
              debit: pick.sum('debit', [['date', '<', from]]),
              credit: pick.sum('credit', [['date', '<', from]]),
            },
            order: ['account'],
          })
        : [];
    let balance = 0n;
    const priorUpTo = (wanted: string | undefined): LedgerRow[] => {
      const count = wanted ? accounts.findIndex(({ account }) => account === wanted) + 1 : accounts.length;
      balance = 0n;
      return accounts.splice(0, count).flatMap(({ account, name, debit, credit }) => {
        balance = cents(debit) - cents(credit);
        const concept = PRIOR_BALANCE[inquiry.language];
        return balance === 0n ? [] : { ...BLANK, account, name, concept, balance: amountOf(balance) };
      });
    };

    let current: string | undefined;
    for await (const batch of inquiry.stream({
      from: ledgerLines,
      where: [...filters, ...between('date', from, to)],
      select: {
        account: pick.text('account.code'),
        name: pick.text('account.name'),
        date: pick.text('date'),
        entry: pick.number('entry.number'),
        line: pick.number('line'),
        document: pick.text('entry.document'),
        concept: pick.text('entry.concept'),
        caption: pick.optionalText('caption'),
        debit: pick.text('debit'),
        credit: pick.text('credit'),
        costCentre: pick.optionalText('costCentre.code'),
        customer: pick.optionalText('customer.code'),
        supplier: pick.optionalText('supplier.code'),
      },
      order: ['account', 'date', 'entry', 'line'],
    })) {
      const rows: LedgerRow[] = [];
      for (const { line: _line, caption, ...row } of batch) {
        if (row.account !== current) for (const prior of priorUpTo(row.account)) rows.push(prior);
        current = row.account;
        balance += cents(row.debit) - cents(row.credit);
        rows.push({ ...BLANK, ...row, concept: captioned(row.concept, caption), balance: amountOf(balance) });
      }
      yield rows;
    }
    yield priorUpTo(undefined);
  },
});

export function captioned(concept: string, caption: string | null): string {
  return caption && caption !== concept ? `${concept}: ${caption}` : concept;
}
