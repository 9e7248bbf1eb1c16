import { expect, it } from 'vitest';
import { writing } from '../../server/changes/desk.js';
import { fillSample } from '../../server/service/sample-company.js';
import { withCompanies } from '../support/books.js';

const total = (rows, field) => rows.reduce((sum, row) => sum + Math.round(100 * Number(row[field])), 0) / 100;

withCompanies(
  'the sample company',
  (newCompany) => {
    // A Sunday that opens a month, which leaves that month almost nothing.
    it('trades for a year up to any day, at a profit, and its books tie', async () => {
      const company = await newCompany();
      await writing(company.visit, (desk) => fillSample(desk, '2026-11-01'));
      expect(await company.discrepancies()).toEqual([]);
      const documents = await company.report('sales-documents');
      expect(new Set(documents.map(({ date }) => date.slice(0, 7))).size).toBe(13);
      expect(new Set(documents.map(({ fiscalStatus }) => fiscalStatus))).toEqual(
        new Set(['authorized', 'pending']),
      );

      const accounts = await company.report('trial-balance');
      const balanceOf = (start) => {
        const rows = accounts.filter(({ account }) => account.startsWith(start));
        return total(rows, 'debit') - total(rows, 'credit');
      };
      expect(-balanceOf('41')).toBeCloseTo(total(documents, 'net'), 2);
      expect(-balanceOf('4')).toBeGreaterThan(balanceOf('5'));
      expect(balanceOf('11102')).toBeGreaterThan(0);
    });
  },
  { databases: ['sqlite'] },
);
