import { expect, it } from 'vitest';
import { withCompanies } from '../support/books.js';
import { MARCH, record, stocked } from './support.js';

withCompanies('the stock proofs', (newCompany) => {
  it.each([
    ['update stock_balances set quantity = 810000 where', 'stock-balances', 'A in warehouse 1', '79', '81'],
    ['delete from stock_balances where', 'stock-balances', 'A in warehouse 1', '79', '0'],
    [
      'update stock_movement_lines set quantity = 210000 where quantity = 200000 and',
      'stock-movements',
      'M20, line 1',
      '-21',
      '-20',
    ],
    [
      "update stock_movements set voided = 1 where reference = 'M05' and",
      'stock-movements',
      'M05, line 1',
      '0',
      '50',
    ],
    [
      "update stock_ledger set value = value - 1 where document = 'M10' and",
      'stock-costs',
      'A: M10, line 1, Value',
      '-990',
      '-990.01',
    ],
    ['update sales_invoice_lines set local_cost = 100 where', 'sales-costs', 'V, line 1', '12.65', '1'],
  ])('catch: %s …', async (sql, proof, subject, expected, found) => {
    const company = await stocked(newCompany);
    await record(company, ...MARCH);
    await company.load({
      customers: [{ code: 'C', name: 'Cliente de prueba' }],
      'sales-invoices': [
        { reference: 'V', date: '2025-04-01', customer: 'C', article: 'A', quantity: '1', price: '20' },
      ],
    });
    expect(await company.discrepancies()).toEqual([]);
    const { store, companyId } = company.visit;
    await store.write((session) => session.query(`${sql} company_id = ${companyId}`, []));
    expect(await company.discrepancies()).toMatchObject([{ proof, subject, expected, found }]);
  });
});
