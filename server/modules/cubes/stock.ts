import { defineCube, LOCAL_MONEY } from '../../catalog/cube.js';
import { say } from '../../values/language.js';
import { stockLedger } from '../stock/ledger.js';
import { articleAt, DOCUMENT, SOURCE, TYPE, warehouseAt } from './dimensions.js';

const COMING_IN = [['quantity', '>', '0']] as const;
const GOING_OUT = [['quantity', '<', '0']] as const;

export const stockCube = defineCube({
  name: 'stock',
  label: say('Stock', 'Stock'),
  help: say(
    'Cada entrada y salida de stock, con su valor. Una transferencia da dos filas que se compensan.',
    'Every entry and exit of stock, with its value. A transfer gives two rows that cancel out.',
  ),
  from: stockLedger,
  date: 'date',
  dimensions: {
    source: { path: 'source', label: SOURCE },
    type: { path: 'type', label: TYPE },
    document: { path: 'document', label: DOCUMENT },
    kind: { path: 'kind' },
    direction: {
      label: say('Sentido', 'Direction'),
      cases: {
        in: { label: say('Entra', 'In'), when: COMING_IN },
        out: { label: say('Sale', 'Out'), when: GOING_OUT },
      },
    },
    ...warehouseAt('warehouse'),
    ...articleAt('article'),
    supplier: { path: 'article.usualSupplier', label: say('Cód. proveedor habitual', 'Usual supplier code') },
    supplierName: { path: 'article.usualSupplier.name', label: say('Proveedor habitual', 'Usual supplier') },
  },
  measures: {
    quantityIn: { label: say('Entradas', 'Quantity in'), plus: 'quantity', only: COMING_IN },
    quantityOut: { label: say('Salidas', 'Quantity out'), minus: 'quantity', only: GOING_OUT },
    quantity: {
      label: say('Cantidad', 'Quantity'),
      help: say('Entradas menos salidas.', 'In less out.'),
      plus: 'quantity',
    },
    value: {
      ...LOCAL_MONEY,
      label: say('Valor', 'Value'),
      help: say('Cuánto cambia el valor del stock.', 'How much the value of the stock changes.'),
      plus: 'value',
    },
  },
  suggested: ['month', 'warehouseName', 'article', 'articleName', 'categoryName', 'kind'],
  pivot: {
    rows: ['articleName'],
    columns: [],
    filters: ['month', 'warehouseName', 'categoryName', 'kind'],
    measures: ['quantityIn', 'quantityOut', 'quantity'],
    chart: 'column',
  },
});
