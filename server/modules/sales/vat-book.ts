import { choice, decimal, integer, PERCENT, type ValuesOf } from '../../catalog/fields.js';
import { pick } from '../../catalog/query.js';
import { defineReport } from '../../catalog/report.js';
import { say } from '../../values/language.js';
import { amountOf, cents, sumOf } from '../../values/money.js';
import { TAX_STATUS } from '../company/common-fields.js';
import { salesInvoices, salesTaxes } from './invoices.js';
import { INVOICE_COLUMNS, invoicesChosen, invoiceTerms, money, WHICH_INVOICES } from './report-fields.js';

const FIELDS = {
  position: integer({ label: say('N.º', 'No.') }),
  ...INVOICE_COLUMNS,
  taxStatus: choice({
    label: TAX_STATUS.label,
    localLabels: TAX_STATUS.localLabels,
    choices: TAX_STATUS.choices,
  }),
  taxed: money(say('Neto gravado', 'Taxed net')),
  rate: decimal({ ...PERCENT, label: say('Alícuota %', 'Rate %') }),
  vat: salesInvoices.declaredFields.vat,
  exempt: money(say('Exento', 'Exempt')),
  untaxed: money(say('No gravado', 'Untaxed')),
  perceptions: money(say('Percepciones', 'Perceptions')),
  total: money(say('Total', 'Total')),
} as const;

type BookRow = ValuesOf<typeof FIELDS>;

const TERMS = {
  ...invoiceTerms('invoice.'),
  taxStatus: pick.text('invoice.billedStatus'),
  total: pick.text('invoice.localTotal'),
  line: pick.number('line'),
  kind: pick.text('kind'),
  rate: pick.optionalText('vatRate.rate'),
  base: pick.text('localBase'),
  amount: pick.text('localAmount'),
};

type Tax = { [Name in keyof typeof TERMS]: Exclude<(typeof TERMS)[Name]['gives'], undefined> };

/** One row a rate. What is not by rate stands on the first, so that every column adds up. */
function rowsOf(taxes: readonly Tax[], position: number): BookRow[] {
  const { date, reference, type, letter, number, customer, name, taxId, taxStatus, total } = taxes[0] as Tax;
  const invoice = {
    position,
    date,
    reference,
    type,
    letter,
    number,
    customer,
    name,
    taxId,
    taxStatus: taxStatus as BookRow['taxStatus'],
  };
  const sum = (kind: string, field: 'base' | 'amount'): string =>
    amountOf(sumOf(taxes, (tax) => (tax.kind === kind ? cents(tax[field]) : 0n)));
  const once = {
    exempt: sum('exempt', 'base'),
    untaxed: sum('untaxed', 'base'),
    perceptions: sum('perception', 'amount'),
    total,
  };
  const none = { exempt: null, untaxed: null, perceptions: null, total: null };
  const rates = taxes
    .filter(({ kind }) => kind === 'vat')
    .map(({ base, rate, amount }) => ({ taxed: base, rate, vat: amount }));
  return (rates.length > 0 ? rates : [{ taxed: '0', rate: null, vat: '0' }]).map((rate, index) => ({
    ...invoice,
    ...rate,
    ...(index === 0 ? once : none),
  }));
}

export const salesVatBook = defineReport({
  name: 'sales-vat-book',
  label: say('Libro de IVA ventas', 'Sales VAT book'),
  help: say(
    'Las facturas y notas del período por alícuota, en la moneda de la empresa. Las de crédito restan.',
    "The period's invoices and notes by rate, in the company's currency. Credit notes are negative.",
  ),
  parameters: {
    ...WHICH_INVOICES,
    firstPosition: integer({ label: say('Numerar desde', 'Number from'), min: 1, default: 1 }),
  },
  fields: FIELDS,
  async *rows(options, inquiry) {
    const where = invoicesChosen(options, 'invoice.');
    let position = options.firstPosition;
    let taxes: Tax[] = [];
    for await (const batch of inquiry.stream({
      from: salesTaxes,
      where,
      select: TERMS,
      order: ['date', 'number', 'reference', 'line'],
    })) {
      const rows: BookRow[] = [];
      for (const tax of batch) {
        if (taxes[0] && taxes[0].reference !== tax.reference) {
          rows.push(...rowsOf(taxes, position++));
          taxes = [];
        }
        taxes.push(tax);
      }
      yield rows;
    }
    if (taxes.length > 0) yield rowsOf(taxes, position);
  },
});
