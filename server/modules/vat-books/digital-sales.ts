// The sales half of Argentina's Libro IVA Digital. Amounts are in pesos, and credit notes are positive.

import { boolean, code, date, decimal, integer, text, type ValuesOf } from '../../catalog/fields.js';
import type { Inquiry } from '../../catalog/inquiry.js';
import { between, pick } from '../../catalog/query.js';
import { defineReport } from '../../catalog/report.js';
import { batchesOf, groupBy } from '../../values/batches.js';
import { say } from '../../values/language.js';
import { amountOf, cents, sumOf } from '../../values/money.js';
import { type Billing, billingOf } from '../arca/billing.js';
import { ID_TYPES, UNCATEGORISED, voucherOf } from '../arca/build-voucher.js';
import { numberParts } from '../arca/voucher-types.js';
import { instalments } from '../current-account/receivables.js';
import { FROM, TO } from '../documents/fields.js';
import { type Invoice, type InvoiceTax, salesInvoices } from '../sales/invoices.js';
import { INVOICE_COLUMNS, money } from '../sales/report-fields.js';

const INVOICES_AT_ONCE = 2000;
const ZERO_RATE = '3';

const PARAMETERS = {
  from: FROM,
  to: TO,
  skipUnnumbered: boolean({
    label: say('Omitir los que no tienen número', 'Skip the unnumbered'),
    help: say(
      'Los que están por autorizar, sin respuesta, rechazados o autorizados solo en homologación. Mientras figure uno, el archivo no se escribe.',
      'Those that are pending, unanswered, rejected or authorised only in homologation. While one is listed, the file is not written.',
    ),
    default: false,
  }),
} as const;

const IDENTITY = {
  reference: INVOICE_COLUMNS.reference,
  voucherType: integer({ label: say('Tipo de comprobante', 'Voucher type') }),
  pointOfSale: integer({ label: say('Punto de venta', 'Point of sale') }),
  number: integer({
    label: say('Número', 'Number'),
    help: say(
      'Si falta el número, autorice el comprobante en producción, corrija su número o elija «Omitir los que no tienen número» (skipUnnumbered).',
      'If the number is missing, authorise the document in production, fix its number or choose "Skip the unnumbered" (skipUnnumbered).',
    ),
  }),
} as const;

const VOUCHER_FIELDS = {
  date: INVOICE_COLUMNS.date,
  ...IDENTITY,
  idType: integer({ label: say('Tipo de documento', 'Id type') }),
  taxId: code({ label: say('Documento', 'Id'), width: 14 }),
  name: INVOICE_COLUMNS.name,
  total: money(say('Total', 'Total')),
  untaxed: money(say('No gravado', 'Untaxed')),
  uncategorisedPerceptions: money(say('Percepción a no categorizados', 'Perception on the uncategorised')),
  exempt: money(say('Exento', 'Exempt')),
  nationalPerceptions: money(say('Percepciones nacionales', 'National perceptions')),
  turnoverPerceptions: money(say('Percepciones de IIBB', 'Turnover tax perceptions')),
  municipalPerceptions: money(say('Percepciones municipales', 'Municipal perceptions')),
  excise: money(say('Impuestos internos', 'Excise')),
  currency: code({
    label: say('Moneda', 'Currency'),
    help: say(
      'Si falta la moneda, indíquela en «Códigos de ARCA».',
      'If the currency is missing, give it in "ARCA codes".',
    ),
    width: 8,
  }),
  exchangeRate: decimal({ label: say('Tipo de cambio', 'Exchange rate'), places: 8 }),
  vatRows: integer({ label: say('Alícuotas', 'VAT rows') }),
  operation: text({ label: say('Código de operación', 'Operation code'), width: 10 }),
  otherTaxes: money(say('Otros tributos', 'Other taxes')),
  dueDate: date({ label: say('Vencimiento', 'Due date') }),
} as const;

const RATE_FIELDS = {
  ...IDENTITY,
  net: money(say('Neto gravado', 'Taxed net')),
  vatCode: code({
    label: say('Código de alícuota', 'VAT code'),
    help: say(
      'Si falta la alícuota, indíquela en «Códigos de ARCA».',
      'If the rate is missing, give it in "ARCA codes".',
    ),
    width: 10,
  }),
  vat: money(say('IVA', 'VAT')),
} as const;

interface Entry {
  readonly voucher: ValuesOf<typeof VOUCHER_FIELDS>;
  readonly rates: ValuesOf<typeof RATE_FIELDS>[];
}

/** A number is final once it is authorised. One from homologation would pass for real, since no line is marked. */
function numberOf(invoice: Invoice): ReturnType<typeof numberParts> {
  const { fiscalStatus, fiscalEnvironment, number } = invoice;
  const wasTest = fiscalEnvironment === 'homologation';
  return (fiscalStatus ?? 'authorized') === 'authorized' && !wasTest ? numberParts(number) : undefined;
}

function entryOf(invoice: Invoice, billing: Billing, firstDue: string | undefined): Entry {
  const type = billing.typeOf(invoice);
  const { buyer, currency, vatCondition } = voucherOf(invoice, billing);
  const sign = type.kind === 'credit' ? -1n : 1n;
  const taxes = (billing.taxes.get(invoice.id) ?? []).toSorted((a, b) => a.line - b.line);
  const totalOf = (field: 'localBase' | 'localAmount', counts: (tax: InvoiceTax) => boolean): string =>
    amountOf(sign * sumOf(taxes.filter(counts), (tax) => cents(tax[field])));
  const perceived = (wanted: string): string =>
    totalOf('localAmount', ({ perception }) => billing.perceptions.get(perception)?.tax === wanted);
  const parts = numberOf(invoice);
  const identity = {
    reference: invoice.reference,
    voucherType: type.code,
    pointOfSale: parts?.pointOfSale ?? null,
    number: parts?.number ?? null,
  };
  const taxed = taxes
    .filter(
      ({ kind, localBase, localAmount }) => kind === 'vat' && (localBase !== '0' || localAmount !== '0'),
    )
    .map(({ vatRate, localBase, localAmount }) => ({
      ...identity,
      net: amountOf(sign * cents(localBase)),
      vatCode: billing.codes.standingFor('vat-rates', billing.vatRates.get(vatRate)?.rate ?? '') ?? null,
      vat: amountOf(sign * cents(localAmount)),
    }));
  const lacksRows = taxed.length === 0 && type.letter !== 'C';
  const rates = lacksRows ? [{ ...identity, net: '0', vatCode: ZERO_RATE, vat: '0' }] : taxed;
  const exempt = totalOf('localBase', ({ kind }) => kind === 'exempt');
  const isExport = type.letter === 'E';
  const countryTaxId = isExport ? billing.details.get(invoice.customer)?.countryTaxId : null;
  const uncategorised = vatCondition === UNCATEGORISED.condition;
  const withoutVat = exempt === '0' ? 'N' : 'E';
  const voucher = {
    date: invoice.date,
    ...identity,
    idType: countryTaxId ? ID_TYPES.cuit : buyer.idType,
    taxId: countryTaxId ?? buyer.id,
    name: invoice.billedName,
    total: amountOf(sign * cents(invoice.localTotal)),
    untaxed: totalOf('localBase', ({ kind }) => kind === 'untaxed'),
    uncategorisedPerceptions: uncategorised ? perceived('vat') : '0',
    exempt,
    nationalPerceptions: uncategorised ? '0' : perceived('vat'),
    turnoverPerceptions: perceived('turnover'),
    municipalPerceptions: perceived('municipal'),
    excise: '0',
    currency: currency || null,
    exchangeRate: invoice.exchangeRate ?? '1',
    vatRows: rates.length,
    operation: isExport ? 'X' : lacksRows ? withoutVat : null,
    otherTaxes: perceived('other'),
    dueDate: isExport || type.family === 'credit' ? null : (firstDue ?? invoice.date),
  };
  return { voucher, rates };
}

/** Both files come from here, so that they agree in order and in count. */
async function* entriesOf(options: ValuesOf<typeof PARAMETERS>, inquiry: Inquiry): AsyncGenerator<Entry[]> {
  const chosen = await inquiry.query({
    from: salesInvoices,
    where: [...between('date', options.from, options.to), ['type.internal', '=', false]],
    select: {
      id: pick.number('id'),
      date: pick.text('date'),
      number: pick.optionalText('number'),
      reference: pick.text('reference'),
    },
    order: ['date', 'number', 'reference'],
  });
  for (const batch of batchesOf(chosen, INVOICES_AT_ONCE)) {
    const found = await inquiry.byId(
      salesInvoices,
      batch.map(({ id }) => id),
    );
    const invoices = batch
      .flatMap(({ id }) => found.get(id) ?? [])
      .filter((invoice) => !options.skipUnnumbered || numberOf(invoice));
    const billing = await billingOf(inquiry, invoices);
    const items = await inquiry.where(
      instalments,
      'document',
      invoices.map(({ reference }) => reference),
    );
    const dues = groupBy(items, ({ source, document }) => source === salesInvoices.name && document);
    const firstDueOf = ({ reference }: Invoice) =>
      dues
        .get(reference)
        ?.map(({ dueDate }) => dueDate)
        .sort()[0];
    yield invoices.map((invoice) => entryOf(invoice, billing, firstDueOf(invoice)));
  }
}

export const digitalSalesVouchers = defineReport({
  name: 'libro-iva-sales-vouchers',
  label: say('Libro IVA Digital: comprobantes de ventas', 'Libro IVA Digital: sales vouchers'),
  help: say(
    'El primero de los dos archivos de ventas que importa ARCA: una línea por comprobante.',
    'The first of the two sales files that ARCA imports: a line for each voucher.',
  ),
  countries: ['AR'],
  textLayout: 'libro-iva-ventas-cbte',
  parameters: PARAMETERS,
  fields: VOUCHER_FIELDS,
  async *rows(options, inquiry) {
    for await (const entries of entriesOf(options, inquiry)) yield entries.map(({ voucher }) => voucher);
  },
});

export const digitalSalesRates = defineReport({
  name: 'libro-iva-sales-rates',
  label: say('Libro IVA Digital: alícuotas de ventas', 'Libro IVA Digital: sales VAT rows'),
  help: say(
    'El segundo de los dos archivos de ventas que importa ARCA: una línea por comprobante y alícuota.',
    'The second of the two sales files that ARCA imports: a line for each voucher and rate.',
  ),
  countries: ['AR'],
  textLayout: 'libro-iva-ventas-alicuotas',
  parameters: PARAMETERS,
  fields: RATE_FIELDS,
  async *rows(options, inquiry) {
    for await (const entries of entriesOf(options, inquiry)) yield entries.flatMap(({ rates }) => rates);
  },
});
