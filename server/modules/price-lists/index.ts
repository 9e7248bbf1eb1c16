// Apart from pricing, because customers refer to a list or a tariff, and prices refer to customers.

import type { Module } from '../../catalog/module.js';
import { say } from '../../values/language.js';
import { priceLists } from './price-lists.js';
import { tariffs } from './tariffs.js';

export const priceListsModule: Module = {
  name: 'price-lists',
  label: say('Precios', 'Prices'),
  tables: [priceLists, tariffs],
};
