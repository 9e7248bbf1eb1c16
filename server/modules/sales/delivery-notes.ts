import { choice, RUNNING } from '../../catalog/fields.js';
import { defineTable } from '../../catalog/table.js';
import { say } from '../../values/language.js';
import { CUSTOMER_NAME } from '../parties/customers.js';
import { HEADER, LEADING } from './fields.js';

export const deliveryNotes = defineTable({
  name: 'delivery-notes',
  label: say('Remitos', 'Delivery notes'),
  aliases: ['Remito', 'Albaranes', 'Guías de remisión'],
  help: say(
    'La mercadería que sale hacia un cliente, antes o después de su factura.',
    'Goods that leave for a customer, before or after their invoice.',
  ),
  document: true,
  key: ['reference'],
  lookups: { customerName: CUSTOMER_NAME },
  leading: [...LEADING, 'warehouse', 'order', 'invoice', 'pending', 'state', 'number'],
  fields: {
    ...HEADER,
    state: choice({
      ...RUNNING,
      label: say('Situación', 'State'),
      choices: {
        pending: { label: say('Sin facturar', 'Not invoiced') },
        partial: { label: say('Facturado en parte', 'Partly invoiced') },
        done: { label: say('Facturado', 'Invoiced') },
      },
    }),
  },
});
