import { boolean, integer, reference, setting, UNIT_PRICE } from '../../catalog/fields.js';
import { defineTable, type Row } from '../../catalog/table.js';
import type { Checking } from '../../catalog/workspace.js';
import { problem } from '../../values/faults.js';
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

const PRICES_STAY = problem(
  'prices-not-converted',
  'Los precios que ya tenga la lista no se convierten ni se redondean. Revíselos, o use «Actualizar precios».',
  'Any prices that the list has are neither converted nor rounded. Review them, or use "Update prices".',
);

export function checkList(list: PriceList, { before, warn }: Checking<typeof LIST_FIELDS>): void {
  if (!before) return;
  if (list.currency !== before.currency) warn('currency', PRICES_STAY);
  if (list.includesVat !== before.includesVat) warn('includesVat', PRICES_STAY);
  if (list.decimals < before.decimals) warn('decimals', PRICES_STAY);
}

export type PriceList = Row<typeof LIST_FIELDS>;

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
  check: checkList,
});
