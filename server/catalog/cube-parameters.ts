// How any cube is asked for. A saved setup holds the same fields.

import { dayOfMonth, endOfMonth } from '../values/dates.js';
import { problem } from '../values/faults.js';
import { say } from '../values/language.js';
import { foldAccents } from '../values/text.js';
import { boolean, choice, date, text, type ValuesOf } from './fields.js';

const PERIODS = {
  'this-month': { label: say('Este mes', 'This month') },
  'last-month': { label: say('El mes pasado', 'Last month') },
  'this-and-last-month': { label: say('Este mes y el pasado', 'This month and last') },
  'last-12-months': { label: say('Los últimos 12 meses', 'The last 12 months') },
  'this-year': { label: say('Este año', 'This year') },
  'last-year': { label: say('El año pasado', 'Last year') },
} as const;

/** Whole months, the first day and the last. */
export function daysOf(period: keyof typeof PERIODS, today: string): [string, string] {
  const sinceJanuary = Number(today.slice(5, 7)) - 1;
  const [first, last] = (
    {
      'this-month': [0, 0],
      'last-month': [-1, -1],
      'this-and-last-month': [-1, 0],
      'last-12-months': [-11, 0],
      'this-year': [-sinceJanuary, 11 - sinceJanuary],
      'last-year': [-sinceJanuary - 12, -sinceJanuary - 1],
    } as const
  )[period];
  return [dayOfMonth(today, 1, first), endOfMonth(dayOfMonth(today, 1, last))];
}

const LIST = { maxLength: 2000, width: 30 } as const;

/** Those that a form shows as plain fields. The rest name dimensions and measures. */
export const FORM_PARAMETERS = ['setup', 'period', 'from', 'to', 'companies'];

export const CUBE_PARAMETERS = {
  period: choice({
    label: say('Período', 'Period'),
    help: say(
      'En lugar de las fechas. Avanza con el calendario.',
      'In place of the dates. It moves with the calendar.',
    ),
    choices: PERIODS,
  }),
  from: date({ label: say('Desde', 'From') }),
  to: date({ label: say('Hasta', 'To') }),
  companies: text({
    ...LIST,
    label: say('Empresas', 'Companies'),
    help: say(
      '«todas», o sus códigos separados por comas. Si queda vacío, solo esta.',
      '"all", or their codes with commas between. If empty, only this one.',
    ),
  }),
  dimensions: text({
    ...LIST,
    label: say('Dimensiones', 'Dimensions'),
    help: say(
      'Por cuáles totalizar, separadas por comas. Si queda vacío, cada renglón va con todas.',
      'Which to total by, with commas between. If empty, each line comes with all of them.',
    ),
  }),
  measures: text({
    ...LIST,
    label: say('Medidas', 'Measures'),
    help: say('Separadas por comas. Si queda vacío, todas.', 'With commas between. If empty, all of them.'),
  }),
  filters: text({
    ...LIST,
    label: say('Filtros', 'Filters'),
    help: say('Por ejemplo: article=A..M; customer=C1,C2', 'For example: article=A..M; customer=C1,C2'),
  }),
  detail: boolean({
    label: say('Detalle', 'Detail'),
    help: say(
      'Una fila por renglón de comprobante, aunque se elijan dimensiones.',
      'One row for each document line, though dimensions are chosen.',
    ),
  }),
  rows: text({
    ...LIST,
    label: say('Filas', 'Rows'),
    help: say(
      'Las dimensiones en las filas de la tabla dinámica.',
      "The dimensions in the pivot table's rows.",
    ),
  }),
  columns: text({
    ...LIST,
    label: say('Columnas', 'Columns'),
    help: say(
      'Las dimensiones en las columnas de la tabla dinámica.',
      "The dimensions in the pivot table's columns.",
    ),
  }),
  pivot: boolean({ label: say('Tabla dinámica', 'Pivot table'), default: true }),
  chart: boolean({ label: say('Gráfico', 'Chart'), default: true }),
} as const;

export type CubeParameterValues = ValuesOf<typeof CUBE_PARAMETERS>;

/** One spelling, fit for an address, a feed and an Excel table. */
export function storedNameOf(typed: string): string {
  return foldAccents(typed.trim())
    .replace(/^stored[-_]/, '')
    .replace(/[\s_]+/g, '-');
}

export const STORED_NAME = /^[a-z0-9][a-z0-9-]{0,49}$/;

export const UNFIT_STORED_NAME = problem(
  'invalid-stored-name',
  'El nombre de un cubo guardado lleva hasta 50 letras, números y guiones. Elija otro.',
  "A stored cube's name has up to 50 letters, digits and hyphens. Choose another.",
);
