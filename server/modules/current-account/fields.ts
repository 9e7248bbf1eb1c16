// The columns of a current account, which are the same for customers and for suppliers.

import {
  AMOUNT,
  boolean,
  choice,
  code,
  date,
  decimal,
  integer,
  RUNNING,
  reference,
  text,
} from '../../catalog/fields.js';
import { say } from '../../values/language.js';
import { CURRENCY } from '../company/reference-tables.js';
import { ORIGIN } from '../documents/fields.js';
import { TERMS } from '../terms/payment-terms.js';

const KEPT = { computed: true, required: true } as const;
const IN_ITS_CURRENCY = { ...AMOUNT, currencyFrom: 'currency' } as const;

export const BALANCE = decimal({
  ...IN_ITS_CURRENCY,
  ...RUNNING,
  label: say('Saldo', 'Balance'),
  help: say('Lo que queda sin cancelar, en su moneda.', 'What is still open, in its currency.'),
});

export const STATE = choice({
  ...RUNNING,
  label: say('Estado', 'State'),
  choices: {
    pending: { label: say('Pendiente', 'Pending') },
    returned: { label: say('Devuelta', 'Returned') },
    settled: { label: say('Cancelada', 'Settled') },
    overpaid: { label: say('Pagada de más', 'Overpaid') },
  },
});

export const KIND = choice({
  ...KEPT,
  label: say('Clase', 'Kind'),
  choices: {
    invoice: { label: say('Factura', 'Invoice') },
    debit: { label: say('Débito', 'Debit') },
    credit: { label: say('Crédito', 'Credit') },
    receipt: { label: say('Recibo', 'Receipt') },
    return: { label: say('Devolución', 'Return') },
  },
});

export const PURPOSES = {
  'due-date': { label: say('Vencimiento alternativo', 'Alternative due date') },
  'late-interest': { label: say('Interés por mora', 'Late interest') },
  'exchange-difference': { label: say('Diferencia de cambio', 'Exchange difference') },
  rounding: { label: say('Redondeo', 'Rounding') },
} as const;

export const ITEM_NAME_FIELDS = {
  code: code({ label: say('Código', 'Code'), required: true, maxLength: 40, width: 17 }),
  document: text({ ...ORIGIN.document, computed: true }),
  source: choice({ ...ORIGIN.source, computed: true }),
  number: integer({ ...KEPT, label: say('Cuota', 'Instalment') }),
} as const;

export const ITEM_FIELDS = {
  kind: KIND,
  type: text({ ...KEPT, label: say('Tipo', 'Type'), width: 7 }),
  date: date({ ...KEPT, label: say('Fecha', 'Date') }),
  dueDate: date({ label: say('Vencimiento', 'Due date'), aliases: ['Vence', 'Vto.'], required: true }),
  currency: reference({ ...CURRENCY, ...KEPT }),
  amount: decimal({
    ...IN_ITS_CURRENCY,
    label: say('Importe', 'Amount'),
    help: say(
      'Negativo en créditos y recibos. Bajarlo divide la cuota en dos.',
      'Negative for credits and receipts. Lowering it splits the instalment in two.',
    ),
    required: true,
  }),
  balance: BALANCE,
  state: STATE,
  firstDate: date({ label: say('Alternativa 1: fecha', 'Alternative 1: date') }),
  firstAmount: decimal({
    ...IN_ITS_CURRENCY,
    label: say('Alternativa 1: importe', 'Alternative 1: amount'),
    min: '0',
  }),
  secondDate: date({ label: say('Alternativa 2: fecha', 'Alternative 2: date') }),
  secondAmount: decimal({
    ...IN_ITS_CURRENCY,
    label: say('Alternativa 2: importe', 'Alternative 2: amount'),
    min: '0',
  }),
  waived: boolean({
    label: say('Sin ajustes', 'Waived'),
    aliases: ['Condonada'],
    help: say(
      'Sí: se cancela por su importe real, sin recargo, descuento ni mora.',
      'Yes: it is settled for its real amount, with no surcharge, discount or interest.',
    ),
    default: false,
  }),
  rate: decimal({ ...KEPT, label: say('Cotización', 'Exchange rate'), places: 8 }),
  localAmount: decimal({ ...AMOUNT, ...KEPT, label: say('Importe en moneda local', 'Local amount') }),
  localBalance: decimal({ ...AMOUNT, ...RUNNING, label: say('Saldo en moneda local', 'Local balance') }),
  terms: reference({ ...TERMS, computed: true }),
  agreedDate: date({ label: say('Vencimiento del comprobante', "Document's due date"), computed: true }),
  corrects: text({ label: say('Corrige a', 'Corrects'), computed: true, width: 14 }),
} as const;

/** An allocation moves an amount between two items, so it never changes their party's balance. */
export const ALLOCATION_FIELDS = {
  number: integer({ label: say('N.º', 'No.'), required: true }),
  kind: choice({ label: KIND.label, choices: KIND.choices, required: true }),
  purpose: choice({ label: say('Motivo', 'Purpose'), choices: PURPOSES }),
  date: date({ label: say('Fecha', 'Date'), required: true }),
  paidOn: date({
    label: say('Fecha del valor', 'Value date'),
    help: say('La del cheque, si es diferido.', "The cheque's, if it is post-dated."),
    required: true,
  }),
  currency: reference({ ...CURRENCY, required: true }),
  amount: decimal({
    ...IN_ITS_CURRENCY,
    label: say('Importe', 'Amount'),
    help: say(
      'Lo que baja el saldo de la cuota, en su moneda. Un débito lo sube, y es negativo.',
      "What it takes off the instalment's balance, in its currency. A debit raises it, and is negative.",
    ),
    required: true,
  }),
  localAmount: decimal({ ...AMOUNT, label: ITEM_FIELDS.localAmount.label, required: true }),
  spent: decimal({
    ...AMOUNT,
    currencyFrom: 'applied',
    label: say('Importe en la moneda del comprobante', "Amount in the document's currency"),
    required: true,
  }),
  line: integer({ label: say('Renglón del recibo', "Receipt's line") }),
  reverses: integer({
    label: say('Revierte la n.º', 'Reverses no.'),
    help: say(
      'En una devolución, la imputación que deja sin efecto.',
      'In a return, the allocation that it takes back.',
    ),
  }),
  manual: boolean({
    label: say('Posterior', 'Made later'),
    help: say('Hecha con el proceso «Imputar».', 'Made by the process "Allocate".'),
    default: false,
  }),
} as const;
