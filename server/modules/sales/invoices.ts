import {
  AMOUNT,
  boolean,
  choice,
  date,
  decimal,
  integer,
  PERCENT,
  QUANTITY,
  RUNNING,
  reference,
  text,
} from '../../catalog/fields.js';
import { defineTable, type RowOf } from '../../catalog/table.js';
import { say, type Text } from '../../values/language.js';
import { TAX_STATUS } from '../company/common-fields.js';
import { vatRates } from '../company/reference-tables.js';
import { BALANCE, STATE } from '../current-account/fields.js';
import { NUMBER } from '../documents/fields.js';
import { CUSTOMER_NAME } from '../parties/customers.js';
import { PERCEPTION } from '../trading/perceptions.js';
import { deliveryNotes } from './delivery-notes.js';
import { documentTypes } from './document-types.js';
import {
  ARTICLE_NAME,
  BRINGS_PENDING,
  HEADER,
  IN_ITS_CURRENCY,
  lineFieldsOf,
  SOURCE_LINE,
  WORKED_OUT,
} from './fields.js';
import { FISCAL_FIELDS, FISCAL_STATUS } from './fiscal-fields.js';
import { ORDER } from './orders.js';

const BACKSTAGE = { computed: true, backstage: true } as const;

/** In the company's currency, and negative in a credit note, so that SQL can add them up. */
const local = (label: Text) => decimal({ ...WORKED_OUT, ...BACKSTAGE, label });

export const salesInvoices = defineTable({
  name: 'sales-invoices',
  label: say('Facturas de venta', 'Sales invoices'),
  aliases: ['Facturas', 'Factura', 'Facturas emitidas', 'Invoices'],
  help: say(
    'Facturas, notas de crédito y de débito, y saldos iniciales. Mueven el stock, la cuenta del cliente y los libros.',
    "Invoices, credit and debit notes, and opening balances. They move the stock, the customer's account and the books.",
  ),
  document: true,
  key: ['reference'],
  lookups: { customerName: CUSTOMER_NAME },
  leading: `reference date type customer article quantity price discount amount articleName customerName
    line net vat otherTaxes total letter number authorization authorizationDue fiscalStatus fiscalMessage
    description invoice order deliveryNote warehouse terms dueDate balance state`.split(/\s+/),
  fields: {
    ...HEADER,
    type: reference({
      to: documentTypes,
      label: say('Tipo', 'Type'),
      aliases: ['Tipo de comprobante', 'Tipo comprobante'],
      help: say(
        'FAC, si no se indica. NC es una nota de crédito; ND, de débito; SI, un saldo inicial.',
        'FAC, if not given. NC is a credit note; ND, a debit note; SI, an opening balance.',
      ),
      proposed: true,
    }),
    number: text({
      ...NUMBER,
      help: say(
        'Escríbalo solo si el comprobante se emitió en otro sistema: entonces nunca se envía al organismo.',
        'Type it only if another system issued the document: it is then never sent to the authority.',
      ),
    }),
    authorization: text({
      label: say('Autorización', 'Authorization'),
      localLabels: { AR: say('CAE', 'CAE') },
      aliases: ['CAI', 'CAEA', 'Authorisation'],
      help: say('La que obtuvo el sistema que lo emitió.', 'The one obtained by the system that issued it.'),
      maxLength: 60,
      width: 16,
      proposed: true,
    }),
    fiscalStatus: FISCAL_STATUS,
    issuedElsewhere: boolean({
      label: say('Emitido en otro sistema', 'Issued elsewhere'),
      computed: true,
      default: false,
    }),
    letter: text({ label: say('Letra', 'Letter'), computed: true, countries: ['AR', 'PE'], width: 6 }),
    invoice: reference({
      to: 'self',
      label: say('Comprobante asociado', 'Corrected invoice'),
      aliases: ['Factura asociada', 'Factura rectificada', 'Aplica a'],
      help: say(
        'En una nota, la referencia de la factura que corrige.',
        'In a note, the reference of the invoice that it corrects.',
      ),
    }),
    dueDate: date({
      label: say('Vencimiento', 'Due date'),
      aliases: ['Vence', 'Fecha de vencimiento', 'Vto.'],
      help: say(
        'Una sola cuota, en lugar de las de la condición de venta.',
        'One instalment, in place of those of the terms.',
      ),
    }),
    interest: decimal({ ...IN_ITS_CURRENCY, label: say('Intereses', 'Interest'), min: '0' }),
    perception: reference({
      ...PERCEPTION,
      help: say('El de «Importe percibido».', 'That of "Perceived amount".'),
    }),
    perceived: decimal({
      ...IN_ITS_CURRENCY,
      label: say('Importe percibido', 'Perceived amount'),
      help: say(
        'Reemplaza a las percepciones calculadas. Con 0, no lleva ninguna.',
        'It replaces the computed perceptions. With 0 there are none.',
      ),
      min: '0',
    }),
    ignoreAccounting: boolean({
      label: say('Sin asiento', 'Ignore accounting'),
      help: say(
        'Sí: no se contabiliza hasta que vuelva a No.',
        'Yes: it is not posted until this is No again.',
      ),
      default: false,
    }),
    ...FISCAL_FIELDS,
    otherTaxes: decimal({ ...WORKED_OUT, label: say('Percepciones', 'Perceptions') }),
    balance: BALANCE,
    state: { ...STATE, label: say('Estado de cobro', 'Payment state') },
    // The customer as it was invoiced, whatever becomes of its record.
    billedName: text({ ...BACKSTAGE, label: say('Facturado a', 'Billed to') }),
    billedTaxId: text({ ...BACKSTAGE, label: say('Documento facturado', 'Billed tax id') }),
    billedStatus: choice({
      ...BACKSTAGE,
      label: say('Condición facturada', 'Billed status'),
      choices: TAX_STATUS.choices,
    }),
    localNet: local(say('Neto contable', 'Local net')),
    localVat: local(say('IVA contable', 'Local VAT')),
    localTotal: local(say('Total contable', 'Local total')),
  },
});

export type Invoice = RowOf<typeof salesInvoices>;

export const salesInvoiceLines = defineTable({
  name: 'sales-invoice-lines',
  label: say('Renglones de facturas', 'Invoice lines'),
  help: salesInvoices.help,
  linesOf: 'document',
  key: ['document', 'line'],
  lookups: { articleName: ARTICLE_NAME },
  fields: {
    ...lineFieldsOf(salesInvoices, say('Sin entregar', 'Not delivered')),
    movesStock: boolean({
      label: say('Mueve stock', 'Moves stock'),
      help: say(
        'No: en una factura queda para un remito; en una nota de crédito, la mercadería no vuelve.',
        'No: in an invoice it is left for a delivery note; in a credit note, the goods do not come back.',
      ),
      proposed: true,
    }),
    order: ORDER,
    deliveryNote: reference({
      to: deliveryNotes,
      label: say('Remito', 'Delivery note'),
      aliases: ['Albarán', 'Guía'],
      help: BRINGS_PENDING,
      proposed: true,
    }),
    sourceLine: SOURCE_LINE,
    awaitsDelivery: boolean({ ...BACKSTAGE, label: say('Espera remito', 'Awaits delivery'), default: false }),
    signedQuantity: decimal({
      ...QUANTITY,
      ...BACKSTAGE,
      label: say('Cantidad con signo', 'Signed quantity'),
      default: '0',
    }),
    /** With the line's share of the document's discount, freight and interest. */
    localNet: local(say('Neto del renglón', 'Line net')),
    /** That share alone. */
    localProrated: local(say('Prorrateo', 'Prorated')),
    localDiscount: local(say('Bonificado', 'Discounted')),
    localVat: local(say('IVA del renglón', 'Line VAT')),
    localOtherTaxes: local(say('Percepciones del renglón', 'Line perceptions')),
    localTotal: local(say('Total del renglón', 'Line gross')),
    localCommission: local(say('Comisión del renglón', 'Line commission')),
    localCost: decimal({ ...AMOUNT, ...RUNNING, ...BACKSTAGE, label: say('Costo del renglón', 'Line cost') }),
  },
});

export type InvoiceLine = RowOf<typeof salesInvoiceLines>;

export const salesTaxes = defineTable({
  name: 'sales-taxes',
  label: say('Impuestos de facturas', 'Invoice taxes'),
  help: say(
    'La base y el impuesto de cada alícuota y percepción.',
    'The base and the tax of each rate and perception.',
  ),
  derived: true,
  key: ['invoice', 'line'],
  fields: {
    invoice: reference({ to: salesInvoices, label: say('Comprobante', 'Document'), required: true }),
    line: integer({ label: say('Renglón', 'Line'), required: true }),
    kind: choice({
      label: say('Clase', 'Kind'),
      choices: {
        vat: { label: say('Gravado', 'Taxed') },
        exempt: { label: say('Exento', 'Exempt') },
        untaxed: { label: say('No gravado', 'Untaxed') },
        perception: { label: say('Percepción', 'Perception') },
      },
      required: true,
    }),
    vatRate: reference({ to: vatRates, label: say('Alícuota %', 'VAT rate %') }),
    perception: PERCEPTION,
    percent: decimal({ ...PERCENT, label: say('Percepción %', 'Perception %') }),
    base: decimal({ ...AMOUNT, label: say('Base', 'Base'), required: true }),
    amount: decimal({ ...AMOUNT, label: say('Impuesto', 'Tax'), required: true }),
    localBase: local(say('Base contable', 'Local base')),
    localAmount: local(say('Impuesto contable', 'Local tax')),
  },
});

export type InvoiceTax = RowOf<typeof salesTaxes>;
