// What the books are kept in, and what other areas refer to. The entries are in `ledger`.

import type { Module } from '../../catalog/module.js';
import { say } from '../../values/language.js';
import { accounts } from './accounts.js';
import { costCentres, costSplitLines, costSplits } from './cost-centres.js';
import { specialAccounts } from './special-accounts.js';
import { startingChart } from './starting-rows.js';
import { journalTemplateLines, journalTemplates } from './templates.js';
import { treasuryAccounts } from './treasury.js';

export const chartModule: Module = {
  name: 'chart',
  label: say('Contabilidad', 'Accounting'),
  tables: [
    accounts,
    specialAccounts,
    costCentres,
    costSplits,
    costSplitLines,
    treasuryAccounts,
    journalTemplates,
    journalTemplateLines,
  ],
  startingRows: startingChart,
};
