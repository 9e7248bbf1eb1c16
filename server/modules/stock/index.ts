import type { Module } from '../../catalog/module.js';
import { say } from '../../values/language.js';
import { articles } from './articles.js';
import { categories } from './categories.js';
import { warehouses } from './warehouses.js';

export const stockModule: Module = {
  name: 'stock',
  label: say('Artículos y stock', 'Articles and stock'),
  tables: [categories, articles, warehouses],
  startingRows: () => [{ table: warehouses, rows: [{ code: '1', name: 'Principal' }] }],
};
