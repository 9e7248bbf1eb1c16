import type { Module } from '../../catalog/module.js';
import { say } from '../../values/language.js';
import { accountBalance, accountDetail } from './account-balance.js';
import { ledgerEntries, ledgerLines } from './entries.js';
import { fiscalYears } from './fiscal-years.js';
import { journalEntries, journalEntryLines } from './journal-entries.js';
import { recordManualEntries } from './manual-entries.js';
import { ledgerOverviews } from './overview.js';
import { LEDGER_PROOFS } from './proofs.js';
import { renumberEntries } from './renumber.js';
import { ledgerReport } from './reports/account-ledger.js';
import { journalReport } from './reports/journal.js';
import { trialBalance } from './reports/trial-balance.js';
import { ledgerSettings } from './settings.js';
import { keepLedger } from './upkeep.js';

export const ledgerModule: Module = {
  name: 'ledger',
  label: say('Contabilidad', 'Accounting'),
  tables: [ledgerSettings, fiscalYears, journalEntries, journalEntryLines, ledgerEntries, ledgerLines],
  processes: [renumberEntries],
  reports: [journalReport, ledgerReport, trialBalance, accountDetail],
  functions: [accountBalance],
  proofs: LEDGER_PROOFS,
  react: recordManualEntries,
  upkeep: keepLedger,
  overviews: ledgerOverviews,
  startingRows: () => [{ table: ledgerSettings, rows: [{ closingMonth: 12 }] }],
};
