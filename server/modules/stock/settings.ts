import { boolean, choice, reference } from '../../catalog/fields.js';
import { defineTable, type RowOf } from '../../catalog/table.js';
import type { Records } from '../../catalog/workspace.js';
import { problem } from '../../values/faults.js';
import { say } from '../../values/language.js';
import { warehouses } from './warehouses.js';

export const AVERAGE_METHOD = choice({
  label: say('Costo promedio', 'Average cost'),
  aliases: ['PPP', 'Tipo de PPP'],
  help: say(
    'Móvil: cada salida lleva el promedio de su día. Mensual: el del fin del mes anterior.',
    'Running: each exit takes the average of its day. Monthly: that of the end of the month before.',
  ),
  choices: {
    running: { label: say('Móvil', 'Running'), aliases: ['Diario', 'Permanente'] },
    monthly: { label: say('Mensual', 'Monthly') },
  },
  default: 'running',
});

export type AverageMethod = keyof typeof AVERAGE_METHOD.choices;

export const stockSettings = defineTable({
  name: 'stock-settings',
  label: say('Parámetros de stock', 'Stock settings'),
  help: say('Cómo se lleva el stock, en una sola fila.', 'How stock is kept, in one row.'),
  sensitivity: 'settings',
  key: [],
  fields: {
    averageMethod: AVERAGE_METHOD,
    usualWarehouse: reference({
      to: warehouses,
      label: say('Depósito habitual', 'Usual warehouse'),
      aliases: ['Almacén habitual'],
      help: say('Vacío: el más antiguo de los activos.', 'Empty: the oldest active one.'),
    }),
    ordersTakeStock: boolean({
      label: say('Los pedidos reservan stock', 'Orders take stock'),
      aliases: ['Controla comprometido'],
      help: say(
        'Sí: lo comprometido en pedidos no se puede volver a vender ni a sacar.',
        'Yes: what orders have committed cannot be sold again or taken out.',
      ),
      default: false,
    }),
  },
});

export type StockSettings = Omit<RowOf<typeof stockSettings>, 'id'>;

export async function stockSettingsOf(records: Records): Promise<StockSettings> {
  const [row] = await records.all(stockSettings);
  return row ?? { averageMethod: 'running', usualWarehouse: null, ordersTakeStock: false };
}

export const NO_WAREHOUSE = problem(
  'no-warehouse',
  'No hay ningún depósito activo. Cargue o active uno en «Depósitos».',
  'There is no active warehouse. Add or activate one in "Warehouses".',
);

/** For the lines that name none. */
export async function usualWarehouse(records: Records): Promise<number | undefined> {
  const { usualWarehouse: chosen } = await stockSettingsOf(records);
  return chosen ?? (await records.all(warehouses)).find(({ active }) => active)?.id;
}
