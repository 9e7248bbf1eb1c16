import { expect, it } from 'vitest';
import { withCompanies } from '../support/books.js';
import { corrupt } from './corrupt.js';
import { debtorsOf, invoice, receipt, reported } from './debtors.js';

const YEAR = {
  customers: [{ code: 'C1', creditLimit: '1500' }],
  'sales-invoices': [
    invoice('A', '1000', { date: '2026-01-10', dueDate: '2026-03-01' }),
    invoice('B', '900', { date: '2026-04-01', terms: '30-60-90' }),
    invoice('C', '50', { date: '2026-05-20', customer: 'C2', ignoreAccounting: true }),
  ],
  receipts: [
    receipt('R1', '400', { date: '2026-03-15' }),
    receipt('R2', '70', { date: '2026-05-25', allocation: 'on-account', cheque: '1' }),
    receipt('R3', '700', { date: '2026-07-01' }),
  ],
};

withCompanies('reports of receivables', (newCompany) => {
  it('give the statement, ageing, collections due, risk and balance', async () => {
    const company = await debtorsOf(newCompany, YEAR);
    const period = { from: '2026-04-01', to: '2026-06-30' };
    expect(
      await reported(
        company,
        'customer-statement',
        period,
        'customer',
        'document',
        'debit',
        'credit',
        'balance',
      ),
    ).toEqual([
      'C1 Opening balance null null 600',
      'C1 B 900 null 1500',
      'C1 R2 null 70 1430',
      'C2 Opening balance null null 0',
      'C2 C 50 null 50',
    ]);

    // On 31 May, A is 91 days overdue; B's instalments fall due on 1 May, 31 May and 30 June.
    const bands = ['notDue', 'upTo30', 'upTo60', 'upTo90', 'over90', 'onAccount', 'total'];
    expect(await reported(company, 'ageing', { date: '2026-05-31' }, 'customer', ...bands)).toEqual([
      'C1 600 300 0 0 600 -70 1430',
      'C2 0 50 0 0 0 0 50',
    ]);
    const detail = { date: '2026-05-30', customer: 'C1', by: 'instalment' };
    expect((await reported(company, 'ageing', detail, 'document', 'daysOverdue', 'upTo90'))[0]).toBe(
      'A 90 600',
    );

    expect(
      await reported(company, 'collections-due', { to: '2026-05-31' }, 'dueDate', 'document', 'amount'),
    ).toEqual(['2026-05-01 B 200', '2026-05-20 C 50', '2026-05-31 B 300']);
    const risk = ['customer', 'balance', 'overdue', 'risk', 'available', 'papers'];
    expect(await reported(company, 'customer-balances', { date: '2026-05-31' }, ...risk)).toEqual([
      'C1 1430 900 1500 0 70',
      'C2 50 50 50 null 0',
    ]);
    expect(await company.call('customer-balance', 'C1', '2026-05-31')).toBe(1430);
    expect(
      await reported(company, 'customer-open-items', { customer: 'C1', date: '2026-05-31' }, 'amount'),
    ).toEqual(['600', '300', '-70', '300', '300']);
    expect(await company.discrepancies()).toEqual([]);
  });

  it.each([
    [
      'receivables-control',
      'Customer C1',
      'update ledger_lines set credit = credit + 1 where customer_id is not null and credit = 40000',
    ],
    ['instalment-balances', 'B-02', "update instalments set local_balance = 1 where code = 'B-02'"],
    ['instalment-balances', 'A-01', 'update allocations set amount = amount - 1 where amount = 40000'],
    [
      'instalments-documents',
      'B (sales-invoices)',
      "update sales_invoices set total = total + 1 where reference = 'B'",
    ],
    ['instalments-documents', 'Balance of B', "update sales_invoices set balance = 0 where reference = 'B'"],
    ['instalments-documents', 'R1 (receipts)', 'update receipt_lines set amount = 1 where amount = 40000'],
    ['portfolio-accounts', 'Account 11103', "update portfolio set state = 'deposited' where state = 'held'"],
  ])('%s finds a change behind its back, at %s', async (proof, subject, statement) => {
    const company = await debtorsOf(newCompany, YEAR);
    await corrupt(company, statement);
    expect(await company.discrepancies()).toContainEqual(expect.objectContaining({ proof, subject }));
  });
});
