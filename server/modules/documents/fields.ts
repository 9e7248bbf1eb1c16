// The columns that every kind of document has, so that they are named and explained alike.

import { type Choice, choice, code, date, decimal, integer, reference, text } from '../../catalog/fields.js';
import { say } from '../../values/language.js';
import { CURRENCY } from '../company/reference-tables.js';

export const REFERENCE = code({
  label: say('Referencia', 'Reference'),
  aliases: ['Ref.', 'Comprobante', 'Id'],
  help: say(
    'El nombre que usted le da al comprobante. Las filas que lo comparten son sus renglones.',
    'Your own name for the document. The rows that share it are its lines.',
  ),
  required: true,
  width: 14,
});

export const DOCUMENT_DATE = date({
  label: say('Fecha', 'Date'),
  aliases: ['Fecha de emisión', 'Emisión', 'Fecha comprobante', 'Issue date'],
  help: say('Hoy, si no se indica.', 'Today, if not given.'),
  default: (_record, { today }) => today,
});

export const LINE = integer({
  label: say('Renglón', 'Line'),
  aliases: ['Línea', 'Ítem'],
  help: say('Se numera solo.', 'It is numbered for you.'),
  min: 1,
  required: true,
});

export const NUMBER = text({
  label: say('Número', 'Number'),
  aliases: ['Nro.', 'N.º', 'Número de comprobante', 'Nro. comprobante'],
  help: say('Vacío: el siguiente del talonario.', "Empty: the series' next."),
  maxLength: 30,
  width: 17,
  proposed: true,
  serial: true,
});

export const DOCUMENT_CURRENCY = reference({ ...CURRENCY, proposed: true });

export const EXCHANGE_RATE = decimal({
  label: say('Cotización', 'Exchange rate'),
  aliases: ['Tipo de cambio', 'T. C.', 'Rate'],
  help: say(
    'Vacía: la última oficial hasta la fecha. Vale solo para este comprobante.',
    'Empty: the latest official one up to the date. It holds for this document alone.',
  ),
  places: 8,
  min: '0.00000001',
  proposed: true,
});

/** The tables whose documents leave rows in others. A test holds this list to the catalog. */
const SOURCES: Readonly<Record<string, Choice>> = {
  'journal-entries': { label: say('Asiento manual', 'Manual entry') },
  'stock-movements': { label: say('Movimiento de stock', 'Stock movement') },
  'sales-quotes': { label: say('Presupuesto', 'Quote') },
  'sales-orders': { label: say('Pedido', 'Order') },
  'delivery-notes': { label: say('Remito', 'Delivery note') },
  'sales-invoices': { label: say('Factura o nota de venta', 'Sales invoice or note') },
  receipts: { label: say('Recibo', 'Receipt') },
  remittances: { label: say('Remesa', 'Remittance') },
  'cheque-deposits': { label: say('Depósito de cheques', 'Cheque deposit') },
  'credit-settlements': { label: say('Cancelación de facturas de crédito', 'Credit invoice settlement') },
  'payment-returns': { label: say('Cobro devuelto', 'Returned payment') },
};

/** How a derived row names the document that it follows from, whichever table holds that. */
export const ORIGIN = {
  document: text({ label: say('Comprobante', 'Document'), required: true, width: 14 }),
  source: choice({
    label: say('Origen', 'Source'),
    help: say('La tabla donde está el comprobante.', 'The table that holds the document.'),
    choices: SOURCES,
    required: true,
  }),
} as const;

export const FROM = date({ label: say('Desde', 'From') });
export const TO = date({ label: say('Hasta', 'To') });
