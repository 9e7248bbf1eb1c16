// Apart from pricing, because updating a list also updates open orders, and orders use prices.

import type { Module } from '../../catalog/module.js';
import { defineProcess } from '../../catalog/process.js';
import { say } from '../../values/language.js';
import { UPDATE_PRICES } from '../pricing/update-prices.js';
import { repriceOrders } from './open-orders.js';

export const updatePricesProcess = defineProcess({
  ...UPDATE_PRICES,
  async run(options, workspace) {
    await UPDATE_PRICES.run(options, workspace);
    if (options.updateOrders) await repriceOrders(options, workspace);
  },
});

export const repricingModule: Module = {
  name: 'repricing',
  label: say('Precios', 'Prices'),
  tables: [],
  processes: [updatePricesProcess],
};
