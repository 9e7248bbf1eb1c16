import { expect, it } from 'vitest';
import { withCompanies } from '../support/books.js';
import {
  debtorsOf,
  edit,
  faultsOf,
  invoice,
  listed,
  push,
  receipt,
  remove,
  said,
  unsettled,
} from './debtors.js';

const termsOf = (code, header, ...rows) => rows.map((row) => ({ code, name: code, ...header, ...row }));
const schedule = (company) => listed(company, 'instalments', 'code', 'dueDate', 'amount');

withCompanies('instalments', (newCompany) => {
  it('follow the terms, the last taking the remainder', async () => {
    const company = await debtorsOf(newCompany, {
      'payment-terms': termsOf(
        'T',
        {},
        { days: 30, percent: '33.34' },
        { days: 60, percent: '33.33' },
        { days: 90, percent: '33.33' },
      ),
      'sales-invoices': [invoice('20080A000123', '120', { date: '2008-04-21', terms: 'T' })],
    });
    expect(await schedule(company)).toEqual([
      '20080A000123-01 2008-05-21 40.01',
      '20080A000123-02 2008-06-20 40',
      '20080A000123-03 2008-07-20 39.99',
    ]);
  });

  it('refuses terms that do not total 100, and half an alternative', async () => {
    const company = await newCompany();
    const rows = [
      ...termsOf('A', {}, { percent: '60' }, { percent: '30' }),
      ...termsOf('B', { firstDays: 10 }, { days: 0 }),
    ];
    expect((await faultsOf(company, { 'payment-terms': rows })).sort()).toEqual([
      'firstPercent incomplete-alternative',
      'percent percentages-not-100',
    ]);
  });

  it('move off weekends and holidays when the setting asks', async () => {
    const sold = (reference, date, terms) => invoice(reference, '100', { date, terms });
    const company = await debtorsOf(
      newCompany,
      {
        holidays: [{ date: '2019-05-23', name: 'Feriado de ejemplo' }],
        'payment-terms': [10, 15, 20].flatMap((days) => termsOf(`D${days}`, {}, { days })),
        'sales-invoices': [
          sold('A', '2019-05-08', 'D20'),
          sold('B', '2016-05-08', 'D20'),
          sold('C', '2019-05-08', 'D10'),
          sold('D', '2019-05-08', 'D15'),
        ],
      },
      { workingDays: true },
    );
    expect(await listed(company, 'instalments', 'dueDate')).toEqual([
      '2019-05-28',
      '2016-05-30',
      '2019-05-20',
      '2019-05-24',
    ]);
  });

  it('fall on a fixed day, with their alternatives, and raise a note by the day they are paid', async () => {
    const header = { firstDays: -10, firstPercent: '-0.5', secondDays: 10, secondPercent: '0.5' };
    const company = await debtorsOf(newCompany, {
      'payment-terms': termsOf('D5', header, { dayOfMonth: 5 }, { dayOfMonth: 5 }, { dayOfMonth: 5 }),
      'sales-invoices': [invoice('F', '300000', { date: '2019-04-01', terms: 'D5' })],
    });
    expect(
      await listed(
        company,
        'instalments',
        'dueDate',
        'amount',
        'firstDate',
        'firstAmount',
        'secondDate',
        'secondAmount',
      ),
    ).toEqual([
      '2019-04-05 100000 2019-03-26 99500 2019-04-15 100500',
      '2019-05-05 100000 2019-04-25 99500 2019-05-15 100500',
      '2019-06-05 100000 2019-05-26 99500 2019-06-15 100500',
    ]);
    for (const [date, amount, adjusted] of [
      ['2019-04-05', '100000', []],
      ['2019-03-26', '99500', ['-500']],
      ['2019-04-10', '100500', ['500']],
    ]) {
      const { changeset } = await company.load({ receipts: [receipt('R', amount, { date, invoice: 'F' })] });
      expect(await listed(company, 'adjustments', 'total')).toEqual(adjusted);
      expect(await unsettled(company)).toEqual(['F-02 100000 pending', 'F-03 100000 pending']);
      expect((await company.undo(changeset)).faults).toEqual([]);
    }
  });

  it('keep an edited due date and a split until the total, date or terms change', async () => {
    const company = await debtorsOf(newCompany, {
      'sales-invoices': [invoice('F', '1000', { terms: 'RECARGO' })],
    });
    expect(
      (await edit(company, 'instalments', 'F-01', { amount: 600, dueDate: '2026-09-01' })).faults,
    ).toEqual([]);
    const split = ['F-01 2026-09-01 600 2026-09-11 630', 'F-02 2026-09-15 400 2026-09-25 420'];
    const shown = () =>
      listed(company, 'instalments', 'code', 'dueDate', 'balance', 'firstDate', 'firstAmount');
    expect(await shown()).toEqual(split);
    expect(said((await edit(company, 'instalments', 'F-01', { amount: 700 })).faults)).toEqual([
      'amount instalment-amount',
    ]);
    await company.load({ customers: [{ code: 'C2', terms: 'RECARGO' }] });
    await edit(company, 'sales-invoices', 'F', { description: 'Otro servicio', customer: 'C2' });
    expect(await shown()).toEqual(split);
    await company.run('rename', { table: 'sales-invoices', from: 'F', to: 'G' });
    expect(await shown()).toEqual(split.map((row) => row.replace('F', 'G')));
    await edit(company, 'sales-invoices', 'G', { price: 2000 });
    expect(await shown()).toEqual(['G-01 2026-09-15 2000 2026-09-25 2100']);
    expect(await company.discrepancies()).toEqual([]);
  });

  it('lock a paid invoice against edits, deletion and undo, naming the receipt', async () => {
    const company = await debtorsOf(newCompany);
    const sale = await company.load({ 'sales-invoices': [invoice('F', '1000')] });
    await company.load({ receipts: [receipt('R77', '100')] });
    for (const { faults } of [
      await edit(company, 'sales-invoices', 'F', { price: 900 }),
      await edit(company, 'sales-invoices', 'F', { customer: 'C2' }),
      await edit(company, 'sales-invoices', 'F', { date: '2026-08-02' }),
      await edit(company, 'instalments', 'F-01', { amount: 500 }),
      await remove(company, 'sales-invoices', 'F'),
      await company.undo(sale.changeset),
    ])
      expect(faults.find(({ code }) => code === 'has-payments')?.message).toContain('"R77"');
    expect((await edit(company, 'sales-invoices', 'F', { notes: 'Reclamada' })).faults).toEqual([]);
    await company.run('unallocate', { invoice: 'F' });
    expect((await remove(company, 'sales-invoices', 'F')).faults).toEqual([]);
    expect(await unsettled(company)).toEqual(['R77/REC -100 pending']);
  });

  it('take the notes that correct their invoice, a credit as far as it goes', async () => {
    const company = await debtorsOf(newCompany, {
      'sales-invoices': [
        invoice('F', '1000', { terms: '30-60' }),
        invoice('ND', '100', { type: 'ND', invoice: 'F' }),
        invoice('NC', '1300', { type: 'NC', invoice: 'F' }),
      ],
    });
    expect(await unsettled(company)).toEqual(['NC-01 -200 pending']);
    expect(await listed(company, 'sales-invoices', 'reference', 'balance', 'state')).toEqual([
      'F 0 settled',
      'NC 200 pending',
      'ND 0 settled',
    ]);
    expect(said((await remove(company, 'sales-invoices', 'ND')).faults)).toEqual([
      'reference over-allocated',
    ]);
    await edit(company, 'sales-invoices', 'NC', { price: 700 });
    expect(await unsettled(company)).toEqual(['F-02 400 pending']);
    expect(await company.discrepancies()).toEqual([]);
  });

  it('come with their receipts when the terms generate as paid', async () => {
    const company = await debtorsOf(newCompany, {
      'payment-terms': termsOf('DEB', { paid: true, account: 'BANCO' }, { days: 10 }, { days: 20 }),
    });
    const sale = await company.load({ 'sales-invoices': [invoice('F', '1000', { terms: 'DEB' })] });
    expect(await listed(company, 'receipts', 'reference', 'date', 'account', 'amount')).toEqual([
      'F-01 2026-08-11 BANCO 500',
      'F-02 2026-08-21 BANCO 500',
    ]);
    expect(await company.call('customer-balance', 'C1', '2026-08-15')).toBe(500);
    expect(said((await edit(company, 'sales-invoices', 'F', { price: 1 })).faults)).toEqual([
      'reference has-payments',
    ]);
    expect((await company.undo(sale.changeset)).faults).toEqual([]);
    expect(await company.rows('receipts')).toEqual([]);
  });

  it('warn at the customer of each invoice that leaves it over its credit limit', async () => {
    const company = await debtorsOf(newCompany, {
      customers: [
        { code: 'C1', creditLimit: '1000' },
        { code: 'C2', creditLimit: '0' },
      ],
      'sales-invoices': [invoice('A', '600')],
    });
    const { warnings, faults } = await push(company, {
      'sales-invoices': [invoice('B', '400'), invoice('C', '0.01'), invoice('D', '9999', { customer: 'C2' })],
    });
    expect([faults, said(warnings)]).toEqual([[], ['customer credit-limit']]);
    expect(warnings[0].message).toContain('owes 1,000.01');
    const paid = await push(company, {
      'sales-invoices': [invoice('E', '500')],
      receipts: [receipt('R', '600')],
    });
    expect(paid.warnings).toEqual([]);
  });
});
