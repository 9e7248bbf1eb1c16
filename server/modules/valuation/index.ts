// The stock reports. They come after pricing, since stock may be valued at a list's prices.

import type { Module } from '../../catalog/module.js';
import { stockModule } from '../stock/index.js';
import { averageCostDetail, monthlyAverages } from './averages.js';
import { stockAtDate, stockByArticle, stockByCategory, stockByWarehouse } from './balances.js';
import { stockComparative, stockConsolidated } from './comparisons.js';
import { kardex } from './kardex.js';
import { stockProjected, stockReorder } from './planning.js';
import { stockValuation, stockValuationByAccount } from './valuation.js';

export const valuationModule: Module = {
  name: 'valuation',
  label: stockModule.label,
  tables: [],
  reports: [
    stockByArticle,
    stockByWarehouse,
    stockComparative,
    stockAtDate,
    stockByCategory,
    stockProjected,
    stockReorder,
    stockConsolidated,
    stockValuation,
    stockValuationByAccount,
    kardex,
    averageCostDetail,
    monthlyAverages,
  ],
};
