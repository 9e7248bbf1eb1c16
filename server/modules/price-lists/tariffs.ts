import { decimal, PERCENT, UNIT_PRICE } from '../../catalog/fields.js';
import { defineTable } from '../../catalog/table.js';
import { say } from '../../values/language.js';
import { CODE, NAME } from '../company/common-fields.js';

const { min: _min, ...SIGNED_PRICE } = UNIT_PRICE;

export const tariffs = defineTable({
  name: 'tariffs',
  label: say('Tarifas', 'Tariffs'),
  help: say(
    'Un recargo o descuento sobre el precio base, para un grupo de clientes.',
    'A surcharge or discount on the base price, for a group of customers.',
  ),
  key: ['code'],
  fields: {
    code: CODE,
    name: NAME,
    percent: decimal({
      ...PERCENT,
      label: say('Incremento %', 'Increase %'),
      help: say('Negativo, es un descuento.', 'A negative one is a discount.'),
      min: '-100',
      max: '100000',
      default: '0',
    }),
    amount: decimal({
      ...SIGNED_PRICE,
      label: say('Incremento fijo', 'Fixed increase'),
      help: say('Se suma después del porcentaje.', 'Added after the percentage.'),
      default: '0',
    }),
  },
});
