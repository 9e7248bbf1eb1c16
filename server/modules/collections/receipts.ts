import {
  AMOUNT,
  boolean,
  choice,
  code,
  date,
  decimal,
  RUNNING,
  reference,
  text,
} from '../../catalog/fields.js';
import { defineTable, type RowOf } from '../../catalog/table.js';
import { problem } from '../../values/faults.js';
import { say } from '../../values/language.js';
import { ACCOUNT } from '../chart/accounts.js';
import { NOTES } from '../company/common-fields.js';
import { ALLOCATION_METHODS } from '../current-account/settings.js';
import {
  DOCUMENT_CURRENCY,
  DOCUMENT_DATE,
  EXCHANGE_RATE,
  LINE,
  NUMBER,
  REFERENCE,
} from '../documents/fields.js';
import { SERIES } from '../documents/series.js';
import { CUSTOMER, CUSTOMER_NAME } from '../parties/customers.js';
import { INSTALMENT, INVOICE, MONEY, PAPER, TREASURY } from './fields.js';

const WHICH_INVOICE = problem(
  'instalment-without-invoice',
  'Falta la factura de esa cuota. Indíquela, o vacíe la cuota.',
  'The invoice of that instalment is missing. Give it, or empty the instalment.',
);

export const WAIVE = boolean({
  label: say('Sin ajustes', 'Waive'),
  aliases: ['Condonar'],
  help: say(
    'Sí: cancela las cuotas por su importe real, sin recargo, descuento ni mora.',
    'Yes: it settles instalments for their real amount, with no surcharge, discount or interest.',
  ),
  default: false,
});

export const receipts = defineTable({
  name: 'receipts',
  label: say('Recibos', 'Receipts'),
  aliases: ['Cobranzas', 'Cobros', 'Recibos de cobranza', 'Recibo'],
  help: say(
    'Lo que pagan los clientes: una fila por cada valor recibido.',
    'What customers pay: one row for each tender.',
  ),
  document: true,
  key: ['reference'],
  lookups: { customerName: CUSTOMER_NAME },
  leading:
    'reference date customer customerName line account amount invoice instalment total onAccount'.split(' '),
  fields: {
    reference: Object.assign(code({ ...REFERENCE }), {
      aliases: [...REFERENCE.aliases, 'Recibo', 'Receipt'],
    }),
    date: date({ ...DOCUMENT_DATE, aliases: [...DOCUMENT_DATE.aliases, 'Fecha de cobro', 'Fecha de pago'] }),
    customer: reference({ ...CUSTOMER, required: true }),
    total: decimal({ ...AMOUNT, currencyFrom: 'currency', label: say('Total', 'Total'), computed: true }),
    onAccount: decimal({
      ...AMOUNT,
      ...RUNNING,
      currencyFrom: 'currency',
      label: say('Sin imputar', 'Unallocated'),
    }),
    series: SERIES,
    number: text({ ...NUMBER, aliases: [...NUMBER.aliases, 'Nro. de recibo', 'Número de recibo'] }),
    currency: reference({
      ...DOCUMENT_CURRENCY,
      help: say(
        'Vacía: la de su cuenta de tesorería, o la de la empresa.',
        "Empty: its treasury account's, or the company's.",
      ),
    }),
    exchangeRate: decimal({
      ...EXCHANGE_RATE,
      help: say(
        'Vacía: la última oficial hasta la fecha. En un recibo en moneda local, la que cancela las facturas con cláusula de moneda extranjera.',
        'Empty: the latest official one up to the date. In a receipt in local currency, the one that settles invoices under a foreign-currency clause.',
      ),
    }),
    allocation: choice({
      label: say('Imputación', 'Allocation'),
      help: say(
        'En qué orden cancela cuotas lo que no indica factura. Vacía: la habitual.',
        'In which order the rows that name no invoice settle instalments. Empty: the usual one.',
      ),
      choices: ALLOCATION_METHODS,
      proposed: true,
    }),
    waive: WAIVE,
    notes: NOTES,
  },
});

export const receiptLines = defineTable({
  name: 'receipt-lines',
  label: say('Valores de recibos', 'Receipt lines'),
  help: receipts.help,
  linesOf: 'receipt',
  key: ['receipt', 'line'],
  fields: {
    receipt: reference({ to: receipts, label: receipts.label, required: true }),
    line: LINE,
    account: reference({
      ...TREASURY,
      help: say(
        'Vacía: la de cheques si hay un cheque; si no, la del cliente, la de su condición de pago o la caja (el banco, si la fila nombra uno).',
        "Empty: the one for cheques if there is a cheque; otherwise the customer's, that of its terms, or cash (the bank, if the row names one).",
      ),
      proposed: true,
    }),
    amount: decimal({ ...MONEY, currencyFrom: 'receipt', required: true }),
    invoice: reference({
      ...INVOICE,
      help: say(
        'La referencia de la que paga. Lo que sobre queda a cuenta.',
        'The reference of the one that it pays. What is left over stays on account.',
      ),
    }),
    instalment: INSTALMENT,
    ...PAPER,
    cheque: code({
      ...PAPER.cheque,
      aliases: [...PAPER.cheque.aliases, 'Factura de crédito', 'Credit invoice'],
      help: say(
        'El número del cheque o de la factura de crédito. Repítalo en varias filas para repartirlo.',
        'The number of the cheque or credit invoice. Repeat it on several rows to split it.',
      ),
    }),
    certificate: text({
      label: say('Certificado', 'Certificate'),
      aliases: ['Certificado de retención', 'Nro. de certificado'],
      help: say('El de una retención.', 'That of a withholding.'),
      maxLength: 40,
      width: 16,
    }),
    ledgerAccount: reference({
      ...ACCOUNT,
      label: say('Cuenta contable', 'Ledger account'),
      aliases: [],
      help: say('Vacía: la de la cuenta de tesorería.', "Empty: the treasury account's."),
    }),
  },
  check({ invoice, instalment }, checking) {
    if (instalment !== null && invoice === null) checking.fault('invoice', WHICH_INVOICE);
  },
});

export type Receipt = RowOf<typeof receipts>;
export type ReceiptLine = RowOf<typeof receiptLines>;
