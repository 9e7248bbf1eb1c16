import { boolean, choice, decimal, reference } from '../../catalog/fields.js';
import { defineTable, type RowOf } from '../../catalog/table.js';
import { say } from '../../values/language.js';
import { NOTES } from '../company/common-fields.js';
import {
  DOCUMENT_CURRENCY,
  DOCUMENT_DATE,
  EXCHANGE_RATE,
  LINE,
  NUMBER,
  REFERENCE,
} from '../documents/fields.js';
import { SERIES } from '../documents/series.js';
import { ARTICLE, ARTICLE_NAME, UNITS, WAREHOUSE } from './fields.js';
import { MOVEMENT_KIND, movementTypes } from './movement-types.js';
import { warehouses } from './warehouses.js';

export const stockMovements = defineTable({
  name: 'stock-movements',
  label: say('Movimientos de stock', 'Stock movements'),
  aliases: ['Movimientos', 'Movimientos de inventario', 'Movimientos de almacén'],
  help: say(
    'Entradas, salidas, transferencias y ajustes de stock, con una fila por artículo.',
    'Stock entries, exits, transfers and adjustments, with one row an article.',
  ),
  document: true,
  key: ['reference'],
  fields: {
    reference: REFERENCE,
    date: DOCUMENT_DATE,
    kind: choice({
      ...MOVEMENT_KIND,
      help: say('Vacío: el de su tipo de comprobante.', "Empty: its type's."),
      proposed: true,
    }),
    type: reference({
      to: movementTypes,
      label: say('Tipo de comprobante', 'Movement type'),
      aliases: ['Motivo'],
      help: say('Vacío: el primero de esa clase de movimiento.', 'Empty: the first one of that kind.'),
      proposed: true,
    }),
    series: SERIES,
    number: NUMBER,
    currency: DOCUMENT_CURRENCY,
    exchangeRate: EXCHANGE_RATE,
    voided: boolean({
      label: say('Anulado', 'Voided'),
      aliases: ['Anulada', 'Void'],
      help: say('Sí: no mueve stock, y conserva su número.', 'Yes: it moves no stock, and keeps its number.'),
      default: false,
    }),
    notes: NOTES,
  },
});

export const stockMovementLines = defineTable({
  name: 'stock-movement-lines',
  label: say('Renglones de movimientos de stock', 'Stock movement lines'),
  help: say('Los artículos de cada movimiento.', 'The articles of each movement.'),
  linesOf: 'movement',
  key: ['movement', 'line'],
  lookups: { articleName: ARTICLE_NAME },
  fields: {
    movement: reference({ to: stockMovements, label: say('Comprobante', 'Document'), required: true }),
    line: LINE,
    warehouse: reference({
      ...WAREHOUSE,
      aliases: [...WAREHOUSE.aliases, 'Origen', 'Depósito de origen', 'Depósito origen', 'Almacén de origen'],
      help: say(
        'Vacío: el del resto del comprobante, o el habitual.',
        'Empty: that of the rest of the document, or the usual one.',
      ),
      proposed: true,
    }),
    destination: reference({
      to: warehouses,
      label: say('Destino', 'Destination'),
      aliases: ['Depósito de destino', 'Depósito destino', 'Almacén de destino', 'To warehouse'],
      help: say('El depósito que recibe una transferencia.', 'The warehouse that receives a transfer.'),
      proposed: true,
    }),
    article: ARTICLE,
    quantity: decimal({
      ...UNITS,
      help: say(
        'En unidades de stock. Solo en un ajuste lleva signo: negativa es un faltante.',
        'In stock units. Only in an adjustment is it signed: negative is a shortfall.',
      ),
    }),
    unitCost: decimal({
      label: say('Costo unitario', 'Unit cost'),
      aliases: ['Costo', 'Coste', 'Costo unit.', 'Precio', 'Precio unitario', 'Cost', 'Price'],
      help: say(
        'De lo que entra, sin impuestos y en la moneda del comprobante. Vacío: el costo promedio.',
        "Of what comes in, net of tax and in the document's currency. Empty: the average cost.",
      ),
      places: 6,
      shown: 2,
    }),
  },
});

export type Movement = RowOf<typeof stockMovements>;
export type MovementLine = RowOf<typeof stockMovementLines>;
