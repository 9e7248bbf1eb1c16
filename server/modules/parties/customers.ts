import { AMOUNT, boolean, choice, date, decimal, PERCENT, reference } from '../../catalog/fields.js';
import { defineTable } from '../../catalog/table.js';
import { say } from '../../values/language.js';
import { CODE, LEGAL_NAME, NAME, NOTES } from '../company/common-fields.js';
import { priceLists } from '../price-lists/price-lists.js';
import { tariffs } from '../price-lists/tariffs.js';
import { checkParty, PARTY, reviewTaxIds } from './party.js';

export const customerGroups = defineTable({
  name: 'customer-groups',
  label: say('Grupos de clientes', 'Customer groups'),
  help: say(
    'Reúnen clientes y pueden darles una tarifa.',
    'They gather customers and may give them a tariff.',
  ),
  createdOnDemand: true,
  key: ['code'],
  fields: { code: CODE, name: NAME, tariff: reference({ to: tariffs, label: say('Tarifa', 'Tariff') }) },
});

export const customers = defineTable({
  name: 'customers',
  label: say('Clientes', 'Customers'),
  aliases: ['Cliente', 'Clients'],
  help: say(
    'A quiénes se les vende, con sus datos fiscales y comerciales.',
    'Who the company sells to, with their tax and trading details.',
  ),
  key: ['code'],
  fields: {
    code: {
      ...CODE,
      aliases: [...CODE.aliases, 'Cód. cliente', 'Código de cliente', 'Código cliente', 'Nro. de cliente'],
    },
    name: { ...LEGAL_NAME, aliases: [...LEGAL_NAME.aliases, 'Cliente'] },
    ...PARTY,
    priceList: reference({
      to: priceLists,
      label: say('Lista de precios', 'Price list'),
      aliases: ['Lista'],
    }),
    discount: decimal({
      ...PERCENT,
      label: say('Bonificación %', 'Discount %'),
      aliases: ['Descuento', 'Dto.'],
      help: say(
        'La que se propone en sus comprobantes. Negativa, es un recargo.',
        'Proposed on its documents. A negative one is a surcharge.',
      ),
      min: '-100',
    }),
    creditLimit: decimal({
      ...AMOUNT,
      label: say('Límite de crédito', 'Credit limit'),
      aliases: ['Límite crédito', 'Cupo', 'Línea de crédito', 'Riesgo máximo'],
      help: say('Vacío o 0: sin control.', 'Empty or 0: not checked.'),
      min: '0',
    }),
    group: reference({ to: customerGroups, label: say('Grupo', 'Group') }),
    vatRegime: choice({
      label: say('Régimen de IVA', 'VAT regime'),
      choices: {
        general: { label: say('General', 'General') },
        exempt: { label: say('Exento', 'Exempt') },
        eu: { label: say('Intracomunitario', 'EU'), aliases: ['UE'] },
        export: { label: say('Exportación', 'Export') },
      },
      default: 'general',
      countries: ['ES'],
    }),
    equivalenceSurcharge: boolean({
      label: say('Recargo de equivalencia', 'Equivalence surcharge'),
      default: false,
      countries: ['ES'],
    }),
    disabledOn: date({ label: say('Inhabilitado desde', 'Disabled on'), aliases: ['Fecha de baja'] }),
    notes: NOTES,
  },
  check: checkParty,
  review: (changes, books, findings): Promise<void> => reviewTaxIds(customers, changes, books, findings),
});
