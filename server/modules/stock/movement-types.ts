import { boolean, choice, reference } from '../../catalog/fields.js';
import type { StartingRows } from '../../catalog/module.js';
import { defineTable, type RowOf } from '../../catalog/table.js';
import { problem } from '../../values/faults.js';
import { say } from '../../values/language.js';
import { ACTIVE, CODE, NAME } from '../company/common-fields.js';
import { SERIES, series } from '../documents/series.js';

export const MOVEMENT_KIND = choice({
  label: say('Movimiento', 'Kind'),
  aliases: ['Clase', 'Clase de movimiento', 'Tipo', 'Tipo de movimiento', 'Operación'],
  choices: {
    entry: { label: say('Entrada', 'Entry'), aliases: ['Ingreso', 'E', 'Compra'] },
    exit: { label: say('Salida', 'Exit'), aliases: ['Egreso', 'S'] },
    transfer: { label: say('Transferencia', 'Transfer'), aliases: ['Traslado', 'Traspaso', 'T'] },
    adjustment: { label: say('Ajuste', 'Adjustment') },
    'price-difference': { label: say('Diferencia de precio', 'Price difference') },
    revaluation: { label: say('Revalúo', 'Revaluation'), aliases: ['Revaluación', 'Fijar costo'] },
  },
});

export type MovementKind = keyof typeof MOVEMENT_KIND.choices;

const ENTRY_IS_NO_SALE = problem(
  'invalid-flag',
  'Solo las salidas y los ajustes pueden ser costo de ventas. Escriba «No».',
  'Only exits and adjustments can be cost of sales. Type "No".',
);

const NO_PURCHASE = problem(
  'invalid-flag',
  'Solo las entradas y los ajustes valorizados actualizan este costo. Escriba «No».',
  'Only valued entries and adjustments update this cost. Type "No".',
);

const ALWAYS_VALUED = problem(
  'invalid-flag',
  'Una diferencia de precio o un revalúo siempre se valoriza. Escriba «Sí».',
  'A price difference or a revaluation is always valued. Type "Yes".',
);

export function onlyCost(kind: MovementKind): boolean {
  return kind === 'price-difference' || kind === 'revaluation';
}

export const movementTypes = defineTable({
  name: 'movement-types',
  label: say('Tipos de movimiento', 'Movement types'),
  aliases: ['Tipos de comprobante de stock'],
  help: say(
    'Qué hace cada comprobante de stock con los costos, y qué talonario lo numera.',
    'What each stock document does to costs, and which series numbers it.',
  ),
  key: ['code'],
  fields: {
    code: CODE,
    name: NAME,
    kind: choice({ ...MOVEMENT_KIND, required: true }),
    series: reference({
      to: series,
      label: SERIES.label,
      help: say('Vacío: el más antiguo de los activos.', 'Empty: the oldest active one.'),
    }),
    valued: boolean({
      label: say('Valorizado', 'Valued'),
      help: say(
        'Sí: lo que entra lleva su costo y mueve el promedio.',
        'Yes: what comes in carries its cost and moves the average.',
      ),
      default: ({ kind }) => kind !== 'exit' && kind !== 'transfer',
    }),
    updatesLastPurchase: boolean({
      label: say('Actualiza última compra', 'Updates last purchase'),
      default: false,
    }),
    updatesReplacement: boolean({
      label: say('Actualiza reposición', 'Updates replacement cost'),
      default: false,
    }),
    costOfSales: boolean({
      label: say('Es costo de ventas', 'Is cost of sales'),
      aliases: ['Afecta costo de ventas'],
      default: false,
    }),
    active: ACTIVE,
  },
  check(type, checking) {
    const { kind, valued } = type;
    if (type.costOfSales && kind !== 'exit' && kind !== 'adjustment')
      checking.fault('costOfSales', ENTRY_IS_NO_SALE);
    if (!valued && onlyCost(kind)) checking.fault('valued', ALWAYS_VALUED);
    for (const flag of ['updatesLastPurchase', 'updatesReplacement'] as const) {
      if (type[flag] && !(valued && (kind === 'entry' || kind === 'adjustment')))
        checking.fault(flag, NO_PURCHASE);
    }
  },
});

export type MovementType = RowOf<typeof movementTypes>;

/** The first of each kind is the one that a movement gets when it names none. */
export const STARTING_TYPES: StartingRows = {
  table: movementTypes,
  rows: [
    { code: 'ENT', name: 'Entrada', kind: 'entry', updatesLastPurchase: true },
    { code: 'COM', name: 'Compra', kind: 'entry', updatesLastPurchase: true, updatesReplacement: true },
    { code: 'INI', name: 'Stock inicial', kind: 'entry' },
    { code: 'SAL', name: 'Salida', kind: 'exit', costOfSales: true },
    { code: 'CON', name: 'Consumo interno', kind: 'exit' },
    { code: 'TRA', name: 'Transferencia entre depósitos', kind: 'transfer' },
    { code: 'AJU', name: 'Ajuste de inventario', kind: 'adjustment' },
    { code: 'DPR', name: 'Diferencia de precio del proveedor', kind: 'price-difference' },
    { code: 'REV', name: 'Revalúo del costo promedio', kind: 'revaluation' },
  ],
};
