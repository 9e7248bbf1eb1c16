import { choice, code, integer, text } from '../../../catalog/fields.js';
import { between, given, pick } from '../../../catalog/query.js';
import { defineReport } from '../../../catalog/report.js';
import { say } from '../../../values/language.js';
import { CAPTION } from '../../chart/templates.js';
import { CURRENCY } from '../../company/reference-tables.js';
import { CREDIT, DEBIT, ENTRY_DATE, ENTRY_NUMBER, FOREIGN_AMOUNT, ledgerLines } from '../entries.js';
import { fiscalYears } from '../fiscal-years.js';
import { COLUMNS, SCOPE, scopeOf } from './scope.js';

const ORDERS = {
  date: ['date', 'entry', 'line'],
  entry: ['entry', 'line'],
  account: ['account', 'date', 'entry', 'line'],
} as const;

export const journalReport = defineReport({
  name: 'journal',
  label: say('Libro diario', 'Journal'),
  help: say(
    'Los asientos de un período, con todas sus cuentas.',
    "A period's entries, with all their accounts.",
  ),
  parameters: {
    ...SCOPE,
    fromEntry: integer({ ...ENTRY_NUMBER, label: say('Desde el asiento', 'From entry') }),
    toEntry: integer({ ...ENTRY_NUMBER, label: say('Hasta el asiento', 'To entry') }),
    order: choice({
      label: say('Orden', 'Order'),
      choices: {
        date: { label: say('Por fecha', 'By date') },
        entry: { label: say('Por número de asiento', 'By entry number') },
        account: { label: say('Por cuenta', 'By account') },
      },
      default: 'date',
    }),
  },
  fields: {
    entry: ENTRY_NUMBER,
    date: ENTRY_DATE,
    document: COLUMNS.document,
    concept: COLUMNS.concept,
    account: COLUMNS.account,
    name: COLUMNS.name,
    debit: DEBIT,
    credit: CREDIT,
    caption: text({ label: CAPTION.label, width: 24 }),
    costCentre: COLUMNS.costCentre,
    customer: COLUMNS.customer,
    supplier: COLUMNS.supplier,
    currency: code({ label: CURRENCY.label, width: 8 }),
    foreignAmount: FOREIGN_AMOUNT,
  },
  async *rows(parameters, inquiry) {
    const { from, to, filters } = await scopeOf(parameters, inquiry);
    // Each year numbers its entries from 1, so by number they go a year at a time.
    const years = (await inquiry.all(fiscalYears)).toSorted((a, b) => (a.start < b.start ? -1 : 1));
    const spans =
      parameters.order === 'entry' ? years.map(({ start, end }) => between('date', start, end)) : [[]];
    for (const span of spans) {
      const batches = inquiry.stream({
        from: ledgerLines,
        where: [
          ...filters,
          ...span,
          ...between('date', from, to),
          given('entry.number', '>=', parameters.fromEntry),
          given('entry.number', '<=', parameters.toEntry),
        ],
        select: {
          date: pick.text('date'),
          entry: pick.number('entry.number'),
          line: pick.number('line'),
          document: pick.text('entry.document'),
          concept: pick.text('entry.concept'),
          account: pick.text('account.code'),
          name: pick.text('account.name'),
          debit: pick.text('debit'),
          credit: pick.text('credit'),
          caption: pick.optionalText('caption'),
          costCentre: pick.optionalText('costCentre.code'),
          customer: pick.optionalText('customer.code'),
          supplier: pick.optionalText('supplier.code'),
          currency: pick.optionalText('currency.code'),
          foreignAmount: pick.optionalText('foreignAmount'),
        },
        order: ORDERS[parameters.order],
      });
      for await (const batch of batches) yield batch.map(({ line: _line, ...row }) => row);
    }
  },
});
