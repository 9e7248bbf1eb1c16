// One file, so that the suites share one database.

import { describe } from 'vitest';
import { withCompanies } from '../support/books.js';
import { chart } from './chart.js';
import { documents } from './documents.js';
import { manualEntries } from './manual-entries.js';
import { proofs } from './proofs.js';
import { reports } from './reports.js';
import { sequences } from './sequences.js';
import { templates } from './templates.js';
import { years } from './years.js';

withCompanies('the ledger', (newCompany) => {
  describe('the chart', () => chart(newCompany));
  describe('journal templates', () => templates(newCompany));
  describe('manual entries', () => manualEntries(newCompany));
  describe('years, locks and numbers', () => years(newCompany));
  describe('reports', () => reports(newCompany));
  describe('documents', () => documents(newCompany));
  describe('proofs', () => proofs(newCompany));
  describe('edits and undos in any order', () => sequences(newCompany));
});
