import {
  AMOUNT,
  boolean,
  choice,
  date,
  decimal,
  QUANTITY,
  RUNNING,
  reference,
  text,
} from '../../catalog/fields.js';
import { defineTable, type RowOf } from '../../catalog/table.js';
import { say } from '../../values/language.js';
import { LINE, ORIGIN } from '../documents/fields.js';
import { ARTICLE, ARTICLE_NAME, UNITS, WAREHOUSE } from './fields.js';

/** The average keeps more places than a price, so that a large stock is still valued to the cent. */
export const AVERAGE_PLACES = 8;

export const MOVE_KINDS = {
  entry: { label: say('Entrada', 'Entry') },
  exit: { label: say('Salida', 'Exit') },
  'transfer-out': { label: say('Envío', 'Transfer out') },
  'transfer-in': { label: say('Recepción', 'Transfer in') },
  'price-difference': { label: say('Diferencia de precio', 'Price difference') },
  revaluation: { label: say('Revalúo', 'Revaluation') },
} as const;

export type MoveKind = keyof typeof MOVE_KINDS;

export const stockLedger = defineTable({
  name: 'stock-ledger',
  label: say('Libro de stock', 'Stock ledger'),
  help: say(
    'Cada entrada y salida de los artículos que llevan stock, con su costo, venga del comprobante que venga.',
    'Every entry and exit of the articles that track stock, with its cost, whichever document it comes from.',
  ),
  derived: true,
  key: ['document', 'source', 'line', 'kind'],
  lookups: { articleName: ARTICLE_NAME },
  fields: {
    ...ORIGIN,
    line: LINE,
    kind: choice({ label: say('Movimiento', 'Kind'), choices: MOVE_KINDS, required: true }),
    date: date({ label: say('Fecha', 'Date'), required: true }),
    type: text({ label: say('Tipo', 'Type'), required: true, width: 8 }),
    article: ARTICLE,
    warehouse: reference({ ...WAREHOUSE, required: true }),
    quantity: decimal({
      ...UNITS,
      help: say('Las salidas son negativas.', 'Exits are negative.'),
      required: true,
    }),
    price: decimal({
      label: say('Precio', 'Price'),
      help: say(
        'El que da el comprobante, en la moneda de la empresa.',
        "The one that the document gives, in the company's currency.",
      ),
      places: 6,
      shown: 2,
    }),
    affected: decimal({
      ...QUANTITY,
      label: say('Cantidad afectada', 'Affected quantity'),
      help: say('Las unidades de una diferencia de precio.', 'The units that a price difference is about.'),
    }),
    returnOf: date({
      label: say('Devuelve venta del', 'Returns a sale of'),
      help: say('La fecha de la factura de una devolución.', "The date of a return's invoice."),
    }),
    costOfSales: boolean({ label: say('Es costo de ventas', 'Is cost of sales'), required: true }),
    unitCost: decimal({ ...RUNNING, label: say('Costo unitario', 'Unit cost'), places: 6, shown: 2 }),
    cost: decimal({
      ...AMOUNT,
      ...RUNNING,
      label: say('Costo', 'Cost'),
      help: say(
        'Lo que vale el renglón, con el signo de la cantidad.',
        "The line's worth, signed like its quantity.",
      ),
    }),
    value: decimal({
      ...AMOUNT,
      ...RUNNING,
      label: say('Valor', 'Value'),
      help: say(
        'Cuánto cambia el valor del stock. Lo que difiera de «Costo» ajusta el costo de ventas.',
        'How much the value of the stock changes. What differs from "Cost" adjusts the cost of sales.',
      ),
    }),
    average: decimal({
      ...RUNNING,
      label: say('Costo promedio', 'Average cost'),
      help: say('Después del movimiento.', 'After the move.'),
      places: AVERAGE_PLACES,
      shown: 2,
    }),
  },
});

export type LedgerRow = RowOf<typeof stockLedger>;

export const stockBalances = defineTable({
  name: 'stock-balances',
  label: say('Saldos de stock', 'Stock balances'),
  help: say(
    'Lo que hay de cada artículo en cada depósito. Los saldos en cero no figuran.',
    'What there is of each article in each warehouse. Zero balances are left out.',
  ),
  derived: true,
  running: true,
  key: ['article', 'warehouse'],
  lookups: { articleName: ARTICLE_NAME },
  fields: {
    article: ARTICLE,
    warehouse: reference({ ...WAREHOUSE, required: true }),
    quantity: decimal({ ...UNITS, required: true }),
  },
});
