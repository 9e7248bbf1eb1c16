// What each party owes, instalment by instalment, and what has been allocated to it.

import type { Module } from '../../catalog/module.js';
import { say } from '../../values/language.js';
import { keepBalances } from './balances.js';
import { balancesOverview } from './overview.js';
import { allocations, instalments, receivables } from './receivables.js';
import { collectionSettings } from './settings.js';

export const currentAccountModule: Module = {
  name: 'current-account',
  label: say('Cobranzas', 'Collections'),
  tables: [collectionSettings, instalments, allocations],
  upkeep: (workspace) => keepBalances(receivables, workspace),
  overviews: [balancesOverview],
  startingRows: () => [{ table: collectionSettings, rows: [{ workingDays: false }] }],
};
