// What documents of every area share: their common columns, their series and their numbers.

import type { Module } from '../../catalog/module.js';
import { say } from '../../values/language.js';
import { counters, dropCountersOfDeletedSeries, series } from './series.js';

export const documentsModule: Module = {
  name: 'documents',
  label: say('Empresa', 'Company'),
  tables: [series, counters],
  upkeep: dropCountersOfDeletedSeries,
  startingRows: (country) => [
    { table: series, rows: [{ code: country === 'ES' ? 'A' : '1', name: 'General' }] },
  ],
};
