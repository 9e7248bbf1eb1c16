import { AMOUNT, code, decimal, integer, reference } from '../../catalog/fields.js';
import { defineTable, type RowOf } from '../../catalog/table.js';
import { problem } from '../../values/faults.js';
import { say } from '../../values/language.js';
import { NOTES } from '../company/common-fields.js';
import { DOCUMENT_DATE, REFERENCE } from '../documents/fields.js';
import { CUSTOMER } from '../parties/customers.js';
import { BANK, CHEQUE, INSTALMENT, INVOICE, ISSUER, TREASURY } from './fields.js';
import { receipts } from './receipts.js';

const WHAT_CAME_BACK = problem(
  'return-subject',
  'Indique qué se devuelve: un cheque, o una factura. Uno solo de los dos.',
  'Say what is returned: a cheque, or an invoice. Only one of the two.',
);

export const paymentReturns = defineTable({
  name: 'payment-returns',
  label: say('Cobros devueltos', 'Returned payments'),
  aliases: ['Cheques rechazados', 'Devoluciones de recibos', 'Impagados', 'Bounced cheques'],
  help: say(
    'Un cheque rechazado, o el cobro de una cuota que el banco devuelve. La deuda vuelve a quedar abierta.',
    "A bounced cheque, or an instalment's payment that the bank sends back. The debt is open again.",
  ),
  document: true,
  key: ['reference'],
  fields: {
    reference: REFERENCE,
    date: DOCUMENT_DATE,
    cheque: code({
      ...CHEQUE,
      help: say('O una factura de crédito impaga.', 'Or an unpaid credit invoice.'),
    }),
    bank: BANK,
    issuer: ISSUER,
    invoice: reference({
      ...INVOICE,
      help: say('Se devuelve su último cobro.', 'Its last payment is returned.'),
    }),
    instalment: integer({ ...INSTALMENT, proposed: true }),
    account: reference({
      ...TREASURY,
      help: say('Siempre es la del cobro.', "It is always the payment's."),
      proposed: true,
    }),
    customer: reference({ ...CUSTOMER, computed: true }),
    receipt: reference({ to: receipts, label: say('Recibo', 'Receipt'), computed: true }),
    amount: decimal({ ...AMOUNT, currencyFrom: 'receipt', label: say('Importe', 'Amount'), computed: true }),
    notes: NOTES,
  },
  check({ cheque, invoice }, checking) {
    if ((cheque === null) === (invoice === null)) checking.fault('cheque', WHAT_CAME_BACK);
  },
});

export type PaymentReturn = RowOf<typeof paymentReturns>;
