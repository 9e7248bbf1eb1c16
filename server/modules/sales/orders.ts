import { boolean, choice, date, decimal, QUANTITY, RUNNING, reference } from '../../catalog/fields.js';
import { defineTable, type RowOf } from '../../catalog/table.js';
import { say } from '../../values/language.js';
import { CUSTOMER_NAME } from '../parties/customers.js';
import { ARTICLE_NAME, BRINGS_PENDING, HEADER, LEADING, lineFieldsOf, SOURCE_LINE } from './fields.js';
import { salesQuotes } from './quotes.js';

const STATUSES = {
  entered: { label: say('Ingresado', 'Entered') },
  reviewed: { label: say('Revisado', 'Reviewed') },
  approved: { label: say('Aprobado', 'Approved') },
  disapproved: { label: say('Desaprobado', 'Disapproved') },
  closed: { label: say('Cerrado', 'Closed') },
  void: { label: say('Anulado', 'Void') },
} as const;

export const salesOrders = defineTable({
  name: 'sales-orders',
  label: say('Pedidos', 'Sales orders'),
  aliases: ['Pedido', 'Pedidos de venta', 'Notas de pedido', 'Orders'],
  help: say(
    'Lo que los clientes encargaron. Aprobado, un pedido compromete el stock hasta que se entrega.',
    'What customers have ordered. Once approved, an order commits the stock until it is delivered.',
  ),
  document: true,
  key: ['reference'],
  lookups: { customerName: CUSTOMER_NAME },
  leading: [
    ...LEADING,
    'pending',
    'delivered',
    'invoiced',
    'total',
    'status',
    'state',
    'progress',
    'deliveryDate',
    'quote',
  ],
  fields: {
    ...HEADER,
    deliveryDate: date({ label: say('Fecha de entrega', 'Delivery date'), aliases: ['Entrega'] }),
    status: choice({
      label: say('Aprobación', 'Approval'),
      help: say(
        'Solo se entrega lo aprobado. Cerrado renuncia a lo pendiente; anulado, a todo.',
        'Only what is approved is delivered. Closed gives up what is pending; void, all of it.',
      ),
      choices: STATUSES,
      proposed: true,
    }),
    web: boolean({
      label: say('Pedido web', 'Web order'),
      help: say('Conserva sus precios cuando cambia la lista.', 'It keeps its prices when the list changes.'),
      default: false,
    }),
    state: choice({
      ...RUNNING,
      label: say('Situación', 'State'),
      choices: { ...STATUSES, fulfilled: { label: say('Cumplido', 'Fulfilled') } },
    }),
    progress: choice({
      ...RUNNING,
      label: say('Entregas', 'Deliveries'),
      choices: {
        pending: { label: say('Sin servir', 'Unserved') },
        partial: { label: say('Parcial', 'Partial') },
        done: { label: say('Servido', 'Served') },
      },
    }),
  },
});

export type Order = RowOf<typeof salesOrders>;

export const ORDER = reference({
  to: salesOrders,
  label: say('Pedido', 'Order'),
  help: BRINGS_PENDING,
  proposed: true,
});

export const salesOrderLines = defineTable({
  name: 'sales-order-lines',
  label: say('Renglones de pedidos', 'Order lines'),
  help: salesOrders.help,
  linesOf: 'document',
  key: ['document', 'line'],
  lookups: { articleName: ARTICLE_NAME },
  fields: {
    ...lineFieldsOf(salesOrders, say('Pendiente', 'Pending')),
    quote: reference({
      to: salesQuotes,
      label: say('Presupuesto', 'Quote'),
      help: BRINGS_PENDING,
      proposed: true,
    }),
    sourceLine: SOURCE_LINE,
    delivered: decimal({ ...QUANTITY, ...RUNNING, label: say('Entregado', 'Delivered') }),
    invoiced: decimal({ ...QUANTITY, ...RUNNING, label: say('Facturado', 'Invoiced') }),
  },
});
