import { boolean, choice, integer, reference, text } from '../../catalog/fields.js';
import { defineTable, type RowOf } from '../../catalog/table.js';
import type { Workspace } from '../../catalog/workspace.js';
import { problem } from '../../values/faults.js';
import { say } from '../../values/language.js';
import { ACCOUNT } from '../chart/accounts.js';
import { ACTIVE, CODE, NAME } from '../company/common-fields.js';

const YEARLY_CODE_TOO_LONG = problem(
  'too-long',
  'Con numeración anual el código del talonario forma parte del número y tiene hasta 2 caracteres. Acórtelo.',
  "With yearly numbering the series' code is part of the number, and has up to 2 characters. Shorten it.",
);

const EMPTY_RANGE = problem(
  'invalid-range',
  'El último número es menor que el primero. Corrija uno de los dos.',
  'The last number is below the first. Fix one of the two.',
);

export const series = defineTable({
  name: 'series',
  label: say('Talonarios', 'Series'),
  aliases: ['Series', 'Talonario'],
  help: say(
    'Numeran los comprobantes. Cada clase de comprobante lleva su propia cuenta.',
    'They number documents. Each kind of document keeps its own count.',
  ),
  key: ['code'],
  fields: {
    code: CODE,
    name: NAME,
    numbering: choice({
      label: say('Numeración', 'Numbering'),
      help: say(
        'Continua: 0001-00000123. Anual: año, talonario y número, como 20260A000123.',
        'Continuous: 0001-00000123. Yearly: year, series and number, as in 20260A000123.',
      ),
      choices: {
        continuous: { label: say('Continua', 'Continuous') },
        yearly: { label: say('Anual', 'Yearly') },
      },
      default: (_series, { country }) => (country === 'ES' ? 'yearly' : 'continuous'),
    }),
    pointOfSale: integer({
      label: say('Punto de venta', 'Point of sale'),
      aliases: ['Sucursal'],
      min: 1,
      max: 99_998,
      default: 1,
    }),
    firstNumber: integer({
      label: say('Primer número', 'First number'),
      min: 1,
      max: 99_999_999,
      default: 1,
    }),
    lastNumber: integer({
      label: say('Último número', 'Last number'),
      help: say('Vacío: sin límite.', 'Empty: no limit.'),
      min: 1,
      max: 99_999_999,
    }),
    numberEditable: boolean({
      label: say('Número editable', 'Editable number'),
      help: say('Admite que el número se escriba en el comprobante.', 'Lets a document give its own number.'),
      default: true,
    }),
    electronic: boolean({
      label: say('Electrónico', 'Electronic'),
      help: say(
        'Sus facturas y notas reciben el número cuando se envían al organismo.',
        'Its invoices and notes get their number when they are sent to the authority.',
      ),
      default: (_series, { country }) => country !== 'ES',
    }),
    noVat: boolean({ label: say('Sin IVA', 'No VAT'), default: false }),
    account: reference({
      ...ACCOUNT,
      label: say('Cuenta de ventas', 'Sales account'),
      help: say(
        'Para los artículos que no tienen una propia.',
        'For the articles that have none of their own.',
      ),
    }),
    repriced: boolean({
      label: say('Actualiza pedidos', 'Reprices orders'),
      help: say(
        'No: «Actualizar precios» no toca sus pedidos.',
        'No: "Update prices" leaves its orders alone.',
      ),
      default: true,
    }),
    active: ACTIVE,
  },
  check({ code, numbering, firstNumber, lastNumber }, checking) {
    if (numbering === 'yearly' && code.length > 2) checking.fault('code', YEARLY_CODE_TOO_LONG);
    if (lastNumber !== null && lastNumber < firstNumber) checking.fault('lastNumber', EMPTY_RANGE);
  },
});

export type Series = RowOf<typeof series>;

export const SERIES = reference({
  to: series,
  label: say('Talonario', 'Series'),
  aliases: ['Serie'],
  proposed: true,
});

/** Undo leaves these as they are, so a number once given is never given again. */
export const counters = defineTable({
  name: 'counters',
  label: say('Numeradores', 'Counters'),
  help: say('El último número que dio cada talonario.', 'The last number that each series has given.'),
  derived: true,
  running: true,
  key: ['series', 'kind', 'year'],
  fields: {
    series: reference({ to: series, label: SERIES.label, required: true }),
    kind: text({ label: say('Clase de comprobante', 'Kind of document'), required: true, width: 22 }),
    year: integer({
      label: say('Año', 'Year'),
      help: say('0 si la numeración es continua.', '0 if the numbering is continuous.'),
      required: true,
    }),
    last: integer({ label: say('Último número', 'Last number'), required: true }),
  },
});

export async function dropCountersOfDeletedSeries(workspace: Workspace): Promise<void> {
  const deleted = workspace.changesOf(series).flatMap(({ id, after }) => (after ? [] : id));
  for (const counter of await workspace.where(counters, 'series', deleted))
    workspace.remove(counters, counter);
}
