import { choice, date, RUNNING } from '../../catalog/fields.js';
import { defineTable } from '../../catalog/table.js';
import { say } from '../../values/language.js';
import { CUSTOMER_NAME } from '../parties/customers.js';
import { ARTICLE_NAME, HEADER, LEADING, lineFieldsOf } from './fields.js';

export const salesQuotes = defineTable({
  name: 'sales-quotes',
  label: say('Presupuestos', 'Quotes'),
  aliases: ['Presupuesto', 'Proformas'],
  help: say(
    'Ofertas a clientes, o a quien todavía no lo es. No mueven stock ni cuentas.',
    'Offers to customers, or to someone who is not one yet. They move neither stock nor accounts.',
  ),
  document: true,
  key: ['reference'],
  lookups: { customerName: CUSTOMER_NAME },
  leading: [...LEADING, 'net', 'vat', 'total', 'state', 'validUntil'],
  fields: {
    ...HEADER,
    validUntil: date({ label: say('Válido hasta', 'Valid until'), aliases: ['Validez'] }),
    state: choice({
      ...RUNNING,
      label: say('Situación', 'State'),
      choices: {
        pending: { label: say('Pendiente', 'Pending') },
        partial: { label: say('Pedido en parte', 'Partly ordered') },
        done: { label: say('Pedido', 'Ordered') },
      },
    }),
  },
});

export const salesQuoteLines = defineTable({
  name: 'sales-quote-lines',
  label: say('Renglones de presupuestos', 'Quote lines'),
  help: salesQuotes.help,
  linesOf: 'document',
  key: ['document', 'line'],
  lookups: { articleName: ARTICLE_NAME },
  fields: lineFieldsOf(salesQuotes, say('Sin pedir', 'Not ordered')),
});
