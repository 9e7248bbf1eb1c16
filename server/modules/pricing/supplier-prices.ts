import { decimal, PERCENT, reference } from '../../catalog/fields.js';
import { defineTable } from '../../catalog/table.js';
import { say } from '../../values/language.js';
import { suppliers } from '../parties/suppliers.js';
import { checkList, LIST_FIELDS } from '../price-lists/price-lists.js';
import { ARTICLE, ARTICLE_NAME } from '../stock/fields.js';
import { LIST, PRICE } from './prices.js';

export const supplierPriceLists = defineTable({
  name: 'supplier-price-lists',
  label: say('Listas de compras', 'Supplier price lists'),
  aliases: ['Listas de proveedores'],
  help: say(
    'Las listas en que los proveedores cotizan, con su moneda.',
    'The lists that suppliers quote in, with their currency.',
  ),
  createdOnDemand: true,
  key: ['code'],
  fields: LIST_FIELDS,
  check: checkList,
});

export const supplierPrices = defineTable({
  name: 'supplier-prices',
  label: say('Precios de compra', 'Supplier prices'),
  aliases: ['Precios de proveedores'],
  help: say(
    'Lo que cada proveedor cobra por un artículo, y su bonificación.',
    'What each supplier charges for an article, and its discount.',
  ),
  key: ['list', 'supplier', 'article'],
  lookups: { articleName: ARTICLE_NAME },
  fields: {
    list: reference({ ...LIST, to: supplierPriceLists, aliases: ['Lista de compras'] }),
    supplier: reference({ to: suppliers, label: say('Proveedor', 'Supplier'), required: true }),
    article: ARTICLE,
    price: decimal({
      ...PRICE,
      aliases: ['Precio de compra', 'Precio de lista', 'Precio unitario', 'Costo'],
    }),
    discount: decimal({
      ...PERCENT,
      label: say('Bonificación %', 'Discount %'),
      aliases: ['Descuento', 'Bonif.', 'Dto.'],
    }),
  },
});
