import { AMOUNT, boolean, choice, date, decimal, integer, reference } from '../../catalog/fields.js';
import { defineTable, type RowOf } from '../../catalog/table.js';
import { say } from '../../values/language.js';
import { CURRENCY } from '../company/reference-tables.js';
import { PURPOSES } from '../current-account/fields.js';
import { instalments } from '../current-account/receivables.js';
import { salesInvoices } from '../sales/invoices.js';

const FIGURE = { ...AMOUNT, currencyFrom: 'currency', required: true } as const;

export const adjustments = defineTable({
  name: 'adjustments',
  label: say('Ajustes de cobranza', 'Collection adjustments'),
  help: say(
    'Los recargos, descuentos, intereses y diferencias de cambio que generó cada cobro, con su nota.',
    'The surcharges, discounts, interest and exchange differences that each payment raised, with their notes.',
  ),
  derived: true,
  key: ['instalment', 'number', 'purpose'],
  fields: {
    instalment: reference({ to: instalments, label: say('Cuota', 'Instalment'), required: true }),
    number: integer({ label: say('N.º de imputación', 'Allocation no.'), required: true }),
    purpose: choice({ label: say('Motivo', 'Purpose'), choices: PURPOSES, required: true }),
    applied: reference({ to: instalments, label: say('Cobro', 'Payment'), required: true }),
    date: date({ label: say('Fecha', 'Date'), required: true }),
    currency: reference({ ...CURRENCY, required: true }),
    amount: decimal({
      ...FIGURE,
      label: say('Importe', 'Amount'),
      help: say(
        'Negativo en un crédito. La mora es antes de IVA; lo demás lo incluye.',
        'Negative for a credit. Interest is before VAT; the rest include it.',
      ),
    }),
    total: decimal({ ...FIGURE, label: say('Total', 'Total') }),
    issued: boolean({ label: say('Emitido', 'Issued'), default: false }),
    note: reference({ to: salesInvoices, label: say('Nota', 'Note') }),
    manual: boolean({
      label: say('Nota manual', 'Manual note'),
      help: say(
        'La cargó un usuario, y no se va con el recibo.',
        'A user recorded it, and it outlives the receipt.',
      ),
      default: false,
    }),
  },
});

export type Adjustment = RowOf<typeof adjustments>;
