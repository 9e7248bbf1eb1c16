import { choice, code, decimal, integer, QUANTITY, reference, text } from '../../catalog/fields.js';
import { between, given, pick } from '../../catalog/query.js';
import { defineReport } from '../../catalog/report.js';
import { say } from '../../values/language.js';
import { amountOf, cents, divide, QUANTITY_PLACES, scaled } from '../../values/money.js';
import { LINE } from '../documents/fields.js';
import { articles } from '../stock/articles.js';
import { ARTICLE, ARTICLE_NAME, UNITS } from '../stock/fields.js';
import { INVOICE_COLUMNS, money, WHICH_INVOICES } from './report-fields.js';
import { DELIVERIES, INVOICES, ORDERS, QUOTES } from './stages.js';

const STAGE_OF = { quotes: QUOTES, orders: ORDERS, 'delivery-notes': DELIVERIES, invoices: INVOICES };

const { from, to, customer } = WHICH_INVOICES;

export const pendingSales = defineReport({
  name: 'pending-sales',
  label: say('Pendientes de ventas', 'Pending sales'),
  help: say(
    'Los renglones que falta pedir, entregar o facturar.',
    'The lines still to be ordered, delivered or invoiced.',
  ),
  parameters: {
    documents: choice({
      label: say('Comprobantes', 'Documents'),
      choices: {
        orders: { label: say('Pedidos sin entregar', 'Orders not delivered') },
        'delivery-notes': { label: say('Remitos sin facturar', 'Delivery notes not invoiced') },
        invoices: { label: say('Facturas sin entregar', 'Invoices not delivered') },
        quotes: { label: say('Presupuestos sin pedido', 'Quotes not ordered') },
      },
      default: 'orders',
    }),
    from,
    to,
    customer,
    article: reference({ to: articles, label: ARTICLE.label }),
  },
  fields: {
    date: INVOICE_COLUMNS.date,
    reference: INVOICE_COLUMNS.reference,
    customer: INVOICE_COLUMNS.customer,
    name: INVOICE_COLUMNS.name,
    line: integer({ label: LINE.label }),
    article: code({ label: ARTICLE.label }),
    description: text({ label: ARTICLE_NAME.label, width: 36 }),
    quantity: UNITS,
    pending: decimal({ ...QUANTITY, label: say('Pendiente', 'Pending') }),
    currency: code({ label: say('Moneda', 'Currency'), width: 8 }),
    amount: money(say('Importe pendiente', 'Pending amount')),
  },
  async *rows(options, inquiry) {
    const stage = STAGE_OF[options.documents];
    const batches = inquiry.stream({
      from: stage.lines,
      where: [
        ['pending', '>', '0'],
        ...between('document.date', options.from, options.to),
        given('document.customer', '=', options.customer),
        given('article', '=', options.article),
        stage === ORDERS ? ['document.status', 'in', ['entered', 'reviewed', 'approved']] : undefined,
      ],
      select: {
        date: pick.text('document.date'),
        reference: pick.text('document.reference'),
        customer: pick.optionalText('document.customer.code'),
        name: pick.optionalText('document.customer.name'),
        line: pick.number('line'),
        article: pick.optionalText('article.code'),
        description: pick.optionalText('description'),
        quantity: pick.text('quantity'),
        pending: pick.text('pending'),
        currency: pick.text('document.currency.code'),
        amount: pick.text('amount'),
        buyerName: pick.optionalText('document.buyerName'),
        articleName: pick.optionalText('article.name'),
      },
      order: ['date', 'reference', 'line'],
    });
    for await (const batch of batches) {
      yield batch.map(({ buyerName, articleName, ...row }) => ({
        ...row,
        name: buyerName ?? row.name,
        description: row.description ?? articleName,
        amount: amountOf(
          divide(
            cents(row.amount) * scaled(row.pending, QUANTITY_PLACES),
            scaled(row.quantity, QUANTITY_PLACES),
          ),
        ),
      }));
    }
  },
});
