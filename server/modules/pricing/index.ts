import type { Module } from '../../catalog/module.js';
import { say } from '../../values/language.js';
import { priceCriteria } from './options.js';
import { priceFunction } from './price-function.js';
import { priceHistory } from './price-history.js';
import { customerPrices, prices } from './prices.js';
import { priceScaleRanges, priceScales, roundingPolicies, roundingRanges } from './ranges.js';
import { supplierPriceLists, supplierPrices } from './supplier-prices.js';
import { generateTariffPrices, tariffPrices } from './tariff-prices.js';

export const pricingModule: Module = {
  name: 'pricing',
  label: say('Precios', 'Prices'),
  tables: [
    prices,
    customerPrices,
    supplierPriceLists,
    supplierPrices,
    tariffPrices,
    roundingPolicies,
    roundingRanges,
    priceScales,
    priceScaleRanges,
    priceCriteria,
  ],
  processes: [generateTariffPrices],
  reports: [priceHistory],
  functions: [priceFunction],
};
