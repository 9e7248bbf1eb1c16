// Tables whose lines each apply from a price upwards.

import { choice, decimal, reference, UNIT_PRICE } from '../../catalog/fields.js';
import { defineTable } from '../../catalog/table.js';
import { compareDecimals } from '../../values/decimal.js';
import { problem } from '../../values/faults.js';
import { say } from '../../values/language.js';
import { CODE, NAME } from '../company/common-fields.js';

const FROM_PRICE = decimal({
  ...UNIT_PRICE,
  label: say('Desde el precio', 'From price'),
  aliases: ['Desde'],
  help: say(
    'Incluido. El rango llega hasta donde empieza el siguiente.',
    'Included. The range runs up to where the next one starts.',
  ),
  required: true,
});

export const roundingPolicies = defineTable({
  name: 'rounding-policies',
  label: say('Políticas de redondeo', 'Rounding policies'),
  help: say(
    'Cómo se redondea cada rango de precios. Para terminar en 90: múltiplo 100 y terminación 90.',
    'How each range of prices is rounded. To end in 90: multiple 100 and ending 90.',
  ),
  key: ['code'],
  fields: { code: CODE, name: NAME },
});

const ENDING_TOO_LARGE = problem(
  'invalid-ending',
  'La terminación debe ser menor que el múltiplo. Para terminar en 90, use múltiplo 100.',
  'The ending must be less than the multiple. To end in 90, use a multiple of 100.',
);

export const roundingRanges = defineTable({
  name: 'rounding-ranges',
  label: say('Rangos de redondeo', 'Rounding ranges'),
  help: say('El redondeo desde un precio.', 'The rounding from a price.'),
  linesOf: 'policy',
  key: ['policy', 'fromPrice'],
  fields: {
    policy: reference({ to: roundingPolicies, label: say('Política', 'Policy'), required: true }),
    fromPrice: FROM_PRICE,
    direction: choice({
      label: say('Sentido', 'Direction'),
      choices: {
        nearest: { label: say('Al más cercano', 'Nearest'), aliases: ['Redondear'] },
        up: { label: say('Hacia arriba', 'Up'), aliases: ['Arriba'] },
        down: { label: say('Hacia abajo', 'Down'), aliases: ['Abajo', 'Truncar'] },
      },
      default: 'nearest',
    }),
    multiple: decimal({
      ...UNIT_PRICE,
      label: say('Múltiplo', 'Multiple'),
      help: say('La distancia entre dos precios posibles.', 'The distance between two possible prices.'),
      min: '0.000001',
      required: true,
    }),
    ending: decimal({
      ...UNIT_PRICE,
      label: say('Terminación', 'Ending'),
      help: say('Lo que se suma al múltiplo. Vacía: 0.', 'What is added to the multiple. Empty: 0.'),
    }),
  },
  check({ multiple, ending }, checking) {
    if (ending !== null && compareDecimals(ending, multiple) >= 0) checking.fault('ending', ENDING_TOO_LARGE);
  },
});

export const priceScales = defineTable({
  name: 'price-scales',
  label: say('Escalas de precios', 'Price scales'),
  help: say(
    'El porcentaje o coeficiente que corresponde a cada rango del precio base.',
    'The percentage or coefficient for each range of the base price.',
  ),
  key: ['code'],
  fields: { code: CODE, name: NAME },
});

export const priceScaleRanges = defineTable({
  name: 'price-scale-ranges',
  label: say('Rangos de escalas', 'Scale ranges'),
  help: say('El valor desde un precio.', 'The value from a price.'),
  linesOf: 'scale',
  key: ['scale', 'fromPrice'],
  fields: {
    scale: reference({ to: priceScales, label: say('Escala', 'Scale'), required: true }),
    fromPrice: FROM_PRICE,
    value: decimal({
      label: say('Valor', 'Value'),
      aliases: ['Porcentaje', 'Coeficiente'],
      places: 6,
      percent: true,
      required: true,
    }),
  },
});
