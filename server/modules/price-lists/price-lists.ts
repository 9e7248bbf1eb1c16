import { boolean, integer, reference, setting, UNIT_PRICE } from '../../catalog/fields.js';
import { defineTable } from '../../catalog/table.js';
import { say } from '../../values/language.js';
import { ACTIVE, CODE, NAME } from '../company/common-fields.js';
import { CURRENCY } from '../company/reference-tables.js';

export const LIST_FIELDS = {
  code: { ...CODE, aliases: [...CODE.aliases, 'Lista', 'Nro. de lista'] },
  name: NAME,
  currency: reference({ ...CURRENCY, default: setting('currency') }),
  decimals: integer({
    label: say('Decimales', 'Decimals'),
    help: say(
      'Los precios de la lista se redondean a esta cantidad.',
      "The list's prices are rounded to this many.",
    ),
    min: 0,
    max: UNIT_PRICE.places,
    default: 2,
  }),
  includesVat: boolean({
    label: say('Incluye IVA', 'Includes VAT'),
    localLabels: { PE: say('Incluye IGV', 'Includes VAT') },
    aliases: ['IVA incluido', 'IGV incluido', 'Con IVA', 'Incluye impuestos'],
    default: false,
  }),
  active: ACTIVE,
} as const;

export const priceLists = defineTable({
  name: 'price-lists',
  label: say('Listas de precios', 'Price lists'),
  aliases: ['Listas'],
  help: say(
    'Cada lista con su moneda y sus decimales. Los importes van en «Precios».',
    'Each list with its currency and decimals. The amounts go in "Prices".',
  ),
  createdOnDemand: true,
  key: ['code'],
  fields: LIST_FIELDS,
});
