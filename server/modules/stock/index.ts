import type { Module } from '../../catalog/module.js';
import { say } from '../../values/language.js';
import { articles } from './articles.js';
import { categories } from './categories.js';
import { stockCommitments } from './commitments.js';
import { stockBalances, stockLedger } from './ledger.js';
import { stockSettings } from './settings.js';
import { warehouses } from './warehouses.js';

export const stockModule: Module = {
  name: 'stock',
  label: say('Artículos y stock', 'Articles and stock'),
  tables: [categories, articles, warehouses, stockSettings, stockLedger, stockBalances, stockCommitments],
  startingRows: () => [
    { table: warehouses, rows: [{ code: '1', name: 'Principal' }] },
    { table: stockSettings, rows: [{ averageMethod: 'running' }] },
  ],
};
