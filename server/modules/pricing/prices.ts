import { boolean, decimal, reference, UNIT_PRICE } from '../../catalog/fields.js';
import { defineTable } from '../../catalog/table.js';
import { type Change, surviving, type Workspace } from '../../catalog/workspace.js';
import { say } from '../../values/language.js';
import { CUSTOMER, CUSTOMER_NAME } from '../parties/customers.js';
import { priceLists } from '../price-lists/price-lists.js';
import { ARTICLE, ARTICLE_NAME } from '../stock/fields.js';

export const LIST = reference({
  to: priceLists,
  label: say('Lista', 'List'),
  aliases: ['Lista de precios', 'Price list', 'Nro. de lista', 'Cód. lista', 'Tarifa'],
  required: true,
});

export const PRICE = decimal({
  ...UNIT_PRICE,
  label: say('Precio', 'Price'),
  aliases: ['Precio unitario', 'Precio de venta', 'Precio venta', 'P. unit.', 'PVP', 'Importe', 'Unit price'],
  help: say('En la moneda y con los decimales de la lista.', "In the list's currency and with its decimals."),
  currencyFrom: 'list',
  placesFrom: { via: 'list', field: 'decimals' },
  required: true,
});

const MANUAL = boolean({
  label: say('Manual', 'Manual'),
  help: say('Sí, cuando alguien cambió el precio a mano.', 'Yes once someone has changed the price by hand.'),
  computed: true,
  default: false,
});

/** Changing a price by hand marks it, so that a global update can respect it. Creating one does not. */
async function markManual(changes: readonly Change[], workspace: Workspace): Promise<void> {
  for (const change of surviving(changes)) {
    if (!change.typed || !change.before || change.before.price === change.after.price) continue;
    workspace.update(change.table, change.after, { manual: true }, { cause: change });
  }
}

export const prices = defineTable({
  name: 'prices',
  label: say('Precios', 'Prices'),
  aliases: ['Lista de precios', 'Price list'],
  help: say('El precio de cada artículo en cada lista.', "Each article's price in each list."),
  key: ['list', 'article'],
  lookups: { articleName: ARTICLE_NAME },
  grid: { across: 'list', value: 'price' },
  fields: { list: LIST, article: ARTICLE, price: PRICE, manual: MANUAL },
  effects: markManual,
});

export const customerPrices = defineTable({
  name: 'customer-prices',
  label: say('Precios por cliente', 'Customer prices'),
  aliases: ['Precios de clientes', 'Precios especiales'],
  help: say(
    'Precios pactados con un cliente, que valen antes que los de la lista.',
    "Prices agreed with a customer, which come before the list's.",
  ),
  key: ['list', 'article', 'customer'],
  lookups: {
    articleName: ARTICLE_NAME,
    customerName: CUSTOMER_NAME,
  },
  fields: {
    list: LIST,
    article: ARTICLE,
    customer: reference({ ...CUSTOMER, required: true }),
    price: PRICE,
    manual: MANUAL,
  },
  effects: markManual,
});
