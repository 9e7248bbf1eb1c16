import type { Module } from '../../catalog/module.js';
import { say } from '../../values/language.js';
import { customerPrices, prices } from './prices.js';

export const pricingModule: Module = {
  name: 'pricing',
  label: say('Precios', 'Prices'),
  tables: [prices, customerPrices],
};
