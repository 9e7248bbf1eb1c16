import { beforeAll, expect, it } from 'vitest';
import { detailOf } from '../../server/changes/function-detail.js';
import { located } from '../support/books.js';

const HEADERS = ['reference', 'date', 'customer', 'article', 'quantity', 'price', 'account', 'costCentre'];

export function documents(newCompany) {
  let company: Awaited<ReturnType<typeof newCompany>>;
  const invoices = (...rows) => company.push({ 'sales-invoices': [HEADERS, ...rows] });

  beforeAll(async () => {
    company = await newCompany();
    await company.load({
      customers: ['C1', 'C2'].map((code) => ({ code, name: code })),
      articles: [{ code: 'T', name: 'Tornillo' }],
      'cost-centres': [{ code: 'A', name: 'Local' }],
      'stock-movements': [
        { reference: 'E', date: '2026-01-01', kind: 'entry', article: 'T', quantity: '10', unitCost: '1' },
      ],
    });
    const { faults } = await invoices(
      ['F1', '2026-01-10', 'C1', 'T', 1, 450.25],
      ['F2', '2026-02-10', 'C2', 'T', 2, 50, '41200', 'A'],
      ['F3', '2026-02-11', 'C1', 'T', 1, 200],
    );
    expect(faults).toEqual([]);
  });

  it("posts an invoice to its line's account and centre, and keeps the control account by customer", async () => {
    const journal = await company.report('journal', { fromEntry: 2, toEntry: 2 });
    expect(journal.map((row) => [row.account, row.debit, row.credit, row.costCentre, row.customer])).toEqual([
      ['11301', '121', '0', null, 'C2'],
      ['41200', '0', '100', 'A', null],
      ['21401', '0', '21', null, null],
    ]);
    const ledger = await company.report('ledger', { from: '2026-02-01', customer: 'C1' });
    expect(ledger.map(({ document, balance }) => [document, balance])).toEqual([
      [null, '544.8'],
      ['F3', '786.8'],
    ]);
  });

  it('refuses at its own cell an invoice in a locked period, or on an account that it cannot use', async () => {
    await company.load({
      'ledger-settings': [{ lockedUntil: '2026-01-31' }],
      accounts: [{ code: '42901', active: false }],
    });
    const { faults } = await invoices(
      ['F4', '2026-01-31', 'C1', 'T', 1, 1],
      ['F5', '2026-03-01', 'C1', 'T', 1, 1, '42901'],
      ['F6', '2026-03-01', 'C1', 'T', 1, 1, '11301'],
    );
    expect(located(faults)).toEqual(['B2 locked-period', 'G3 inactive-account', 'G4 control-account']);
  });

  it.each([
    ['STOCK', ['T', null, '2026-02-10'], '7', 3],
    ['SALDOCUENTA', ['11301', '2026-02-10'], '665.8', 2],
    ['SALDOCLIENTE', ['C1', '2026-02-28'], '786.8', 2],
  ])('details %s with rows that add up to its answer', async (name, given, sum, total) => {
    expect(await company.read((desk) => detailOf(desk, { name, arguments: given }))).toMatchObject({
      sum,
      total,
    });
    expect(await company.call(name, ...given)).toBe(Number(sum));
  });
}
