// Apart from their header, because a delivery note may come before or after its invoice.

import { reference } from '../../catalog/fields.js';
import { defineTable } from '../../catalog/table.js';
import { say } from '../../values/language.js';
import { deliveryNotes } from './delivery-notes.js';
import { ARTICLE_NAME, BRINGS_PENDING, lineFieldsOf, SOURCE_LINE } from './fields.js';
import { salesInvoices } from './invoices.js';
import { ORDER } from './orders.js';

export const deliveryNoteLines = defineTable({
  name: 'delivery-note-lines',
  label: say('Renglones de remitos', 'Delivery note lines'),
  help: deliveryNotes.help,
  linesOf: 'document',
  key: ['document', 'line'],
  lookups: { articleName: ARTICLE_NAME },
  fields: {
    ...lineFieldsOf(deliveryNotes, say('Sin facturar', 'Not invoiced')),
    order: ORDER,
    invoice: reference({
      to: salesInvoices,
      label: say('Factura', 'Invoice'),
      help: BRINGS_PENDING,
      proposed: true,
    }),
    sourceLine: SOURCE_LINE,
  },
});
