import type { Module } from '../../catalog/module.js';
import { say } from '../../values/language.js';
import { ledgerEntries, ledgerLines } from './entries.js';
import { fiscalYears } from './fiscal-years.js';
import { journalEntries, journalEntryLines } from './journal-entries.js';
import { recordManualEntries } from './manual-entries.js';
import { ledgerSettings } from './settings.js';
import { keepLedger } from './upkeep.js';

export const ledgerModule: Module = {
  name: 'ledger',
  label: say('Contabilidad', 'Accounting'),
  tables: [ledgerSettings, fiscalYears, journalEntries, journalEntryLines, ledgerEntries, ledgerLines],
  react: recordManualEntries,
  upkeep: keepLedger,
  startingRows: () => [{ table: ledgerSettings, rows: [{ closingMonth: 12 }] }],
};
