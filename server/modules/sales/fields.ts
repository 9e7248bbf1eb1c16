// The columns that quotes, orders, delivery notes and invoices share.

import {
  AMOUNT,
  boolean,
  choice,
  code,
  decimal,
  integer,
  PERCENT,
  QUANTITY,
  RUNNING,
  reference,
  text,
  UNIT_PRICE,
} from '../../catalog/fields.js';
import type { Row, Table } from '../../catalog/table.js';
import { say, type Text } from '../../values/language.js';
import { ACCOUNT } from '../chart/accounts.js';
import { COST_CENTRE } from '../chart/cost-centres.js';
import { NOTES, TAX_ID } from '../company/common-fields.js';
import { CONTACT, vatRates } from '../company/reference-tables.js';
import {
  DOCUMENT_CURRENCY,
  DOCUMENT_DATE,
  EXCHANGE_RATE,
  LINE,
  NUMBER,
  REFERENCE,
} from '../documents/fields.js';
import { SERIES } from '../documents/series.js';
import { CUSTOMER } from '../parties/customers.js';
import { priceLists } from '../price-lists/price-lists.js';
import { articles } from '../stock/articles.js';
import { ARTICLE, UNITS, WAREHOUSE } from '../stock/fields.js';
import { TERMS } from '../terms/payment-terms.js';
import { AGENT, COMMISSION } from '../trading/agents.js';

const THE_CUSTOMERS = say('Vacía: la del cliente.', "Empty: the customer's.");

export const IN_ITS_CURRENCY = { ...AMOUNT, currencyFrom: 'currency' } as const;
export const WORKED_OUT = { ...AMOUNT, computed: true, default: '0' } as const;

export const HEADER = {
  reference: REFERENCE,
  date: DOCUMENT_DATE,
  customer: reference({ ...CUSTOMER, proposed: true }),
  net: decimal({ ...WORKED_OUT, label: say('Neto', 'Net') }),
  vat: decimal({ ...WORKED_OUT, label: say('IVA', 'VAT'), localLabels: { PE: say('IGV', 'VAT') } }),
  total: decimal({ ...WORKED_OUT, label: say('Total', 'Total') }),
  series: SERIES,
  number: NUMBER,
  terms: reference({ ...TERMS, help: THE_CUSTOMERS, proposed: true }),
  priceList: reference({
    to: priceLists,
    label: say('Lista de precios', 'Price list'),
    aliases: ['Lista'],
    help: THE_CUSTOMERS,
    proposed: true,
  }),
  includesVat: boolean({
    label: say('Precios con IVA', 'Prices include VAT'),
    localLabels: { PE: say('Precios con IGV', 'Prices include VAT') },
    aliases: ['IVA incluido', 'Incluye IVA', 'IGV incluido'],
    help: say(
      'Vacío: no, salvo que todos los precios salgan de una lista que lo incluye.',
      'Empty: no, unless every price comes from a list that includes it.',
    ),
    proposed: true,
  }),
  currency: reference({ ...DOCUMENT_CURRENCY, help: THE_CUSTOMERS }),
  exchangeRate: EXCHANGE_RATE,
  documentDiscount: decimal({
    ...PERCENT,
    label: say('Bonificación general %', 'Document discount %'),
    aliases: ['Descuento general', 'Descuento global'],
    help: say('Sobre la suma de los renglones.', 'On the sum of the lines.'),
    proposed: true,
  }),
  freight: decimal({
    ...IN_ITS_CURRENCY,
    label: say('Flete', 'Freight'),
    aliases: ['Envío', 'Portes'],
    min: '0',
    proposed: true,
  }),
  agent: reference({ ...AGENT, proposed: true }),
  commission: decimal({ ...COMMISSION, proposed: true }),
  buyerName: text({
    label: say('Cliente ocasional', 'Occasional customer'),
    help: say(
      'El nombre de quien no está en «Clientes». Deje «Cliente» vacío.',
      'The name of someone who is not in "Customers". Leave "Customer" empty.',
    ),
    width: 24,
    proposed: true,
  }),
  buyerTaxId: code({
    label: say('Documento del ocasional', "Occasional customer's id"),
    normalize: TAX_ID.normalize,
    width: 14,
    proposed: true,
  }),
  address: text({ ...CONTACT.address, maxLength: 450, proposed: true }),
  province: reference({ ...CONTACT.province, proposed: true }),
  notes: NOTES,
} as const;

export const ARTICLE_NAME = {
  via: 'article',
  field: 'name',
  label: say('Nombre del artículo', 'Article name'),
} as const;

const { min: _min, ...SIGNED_PRICE } = UNIT_PRICE;

export function lineFieldsOf(header: Table, pending: Text) {
  return {
    document: reference({ to: header, label: header.label, required: true }),
    line: LINE,
    article: reference({
      to: articles,
      label: ARTICLE.label,
      aliases: ARTICLE.aliases,
      help: say(
        'Su código, código de barras, sinónimo o nombre. Vacío en un renglón de solo texto.',
        'Its code, barcode, synonym or name. Empty on a line of text alone.',
      ),
      proposed: true,
    }),
    quantity: decimal({ ...UNITS, proposed: true }),
    price: decimal({
      ...SIGNED_PRICE,
      label: say('Precio', 'Price'),
      aliases: ['Precio unitario', 'Precio neto', 'P. unit.', 'Valor unitario', 'Unit price'],
      help: say(
        'Sin impuestos. Vacío: el de la lista del cliente.',
        "Net of tax. Empty: that of the customer's list.",
      ),
      proposed: true,
    }),
    discount: decimal({
      ...PERCENT,
      label: say('Bonificación %', 'Discount %'),
      aliases: ['Descuento', 'Descuento %', 'Dto.', 'Bonif.'],
      help: THE_CUSTOMERS,
      min: '-100',
      proposed: true,
    }),
    amount: decimal({ ...WORKED_OUT, label: say('Subtotal', 'Line total') }),
    description: text({
      label: say('Descripción', 'Description'),
      aliases: ['Detalle', 'Concepto'],
      help: say('Vacía: la del artículo.', "Empty: the article's."),
      maxLength: 1000,
      width: 30,
      proposed: true,
    }),
    fixedDiscount: decimal({
      ...AMOUNT,
      label: say('Descuento fijo', 'Fixed discount'),
      min: '0',
      proposed: true,
    }),
    vatRate: reference({
      to: vatRates,
      label: say('Alícuota %', 'VAT rate %'),
      aliases: ['Alícuota IVA', 'Alícuota de IVA', 'Tasa IVA', 'Tasa de IVA', 'Tasa IGV', 'Tipo de IVA'],
      help: say('Vacía: la del artículo.', "Empty: the article's."),
      proposed: true,
    }),
    vatTreatment: choice({
      label: articles.declaredFields.vatTreatment.label,
      localLabels: articles.declaredFields.vatTreatment.localLabels,
      aliases: articles.declaredFields.vatTreatment.aliases,
      choices: articles.declaredFields.vatTreatment.choices,
      proposed: true,
    }),
    warehouse: reference({ ...WAREHOUSE, proposed: true }),
    account: reference({
      ...ACCOUNT,
      label: say('Cuenta de ventas', 'Sales account'),
      aliases: ['Cuenta', ...ACCOUNT.aliases],
      help: say(
        'La de ventas, si no es la del artículo ni la del tipo de asiento.',
        "The sales account, if it is neither the article's nor the template's.",
      ),
      proposed: true,
    }),
    costCentre: reference({ ...COST_CENTRE, proposed: true }),
    pending: decimal({ ...QUANTITY, ...RUNNING, label: pending }),
  } as const;
}

export const SOURCE_LINE = integer({
  label: say('Renglón de origen', 'Source line'),
  help: say('Vacío: el primero pendiente de ese artículo.', "Empty: that article's first pending one."),
  min: 1,
  proposed: true,
});

export const BRINGS_PENDING = say(
  'Sin artículo, la fila trae todo lo que tiene pendiente.',
  'Without an article, the row brings in all that it has pending.',
);

/** Sheets show these first. What is typed stands together, so that it is pasted as one block and fits beside the pane. */
export const LEADING = [
  'reference',
  'date',
  'customer',
  'article',
  'quantity',
  'price',
  'discount',
  'amount',
  'articleName',
  'customerName',
  'line',
] as const;

export type HeaderFields = typeof HEADER;
export type LineFields = ReturnType<typeof lineFieldsOf>;
export type Header = Row<HeaderFields>;

export type SourceField = 'quote' | 'order' | 'deliveryNote' | 'invoice';

/** Each kind of document has only the sources that it can come from. */
export type Line = Row<LineFields> & Partial<Record<SourceField | 'sourceLine', number | null>>;
