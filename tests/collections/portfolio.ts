import { expect, it } from 'vitest';
import { withCompanies } from '../support/books.js';
import {
  debtorsOf,
  edit,
  entryOf,
  faultsOf,
  invoice,
  listed,
  receipt,
  remove,
  reported,
  said,
  unsettled,
} from './debtors.js';

const SALES = { 'sales-invoices': [invoice('A', '100'), invoice('B', '200', { terms: '30-60' })] };
const CHEQUE = { cheque: '501', bank: 'Banco Ejemplo', chequeDate: '2026-09-30' };
const SPLIT_CHEQUE = [
  receipt('R', '100', { ...CHEQUE, invoice: 'A' }),
  receipt('R', '130', { ...CHEQUE, invoice: 'B', instalment: 2 }),
];
const held = (company, date) => reported(company, 'portfolio-at-date', { date }, 'number', 'amount');
const deposit = (cells) => ({
  'cheque-deposits': [{ reference: 'D', date: '2026-10-01', cheque: '501', ...cells }],
});
const returned = (cells) => ({ 'payment-returns': [{ reference: 'X', date: '2026-10-05', ...cells }] });

withCompanies('the portfolio', (newCompany) => {
  it('holds a split cheque once, and refuses it again', async () => {
    const company = await debtorsOf(newCompany, { ...SALES, receipts: SPLIT_CHEQUE });
    expect(await held(company, '2026-09-15')).toEqual(['501 230']);
    expect(await held(company, '2026-09-14')).toEqual([]);
    const again = receipt('R2', '5', { ...CHEQUE, cheque: '000501', bank: 'BANCO EJEMPLO' });
    expect(await faultsOf(company, { receipts: [again] })).toEqual(['cheque repeated-cheque']);
    await company.load({ receipts: [receipt('R2', '5', { cheque: '501', bank: 'Otro Banco' })] });
    expect(await faultsOf(company, deposit())).toEqual(['cheque ambiguous-cheque']);
  });

  it('deposits a cheque, which then bounces and reopens the debt', async () => {
    const company = await debtorsOf(newCompany, { ...SALES, receipts: SPLIT_CHEQUE });
    expect(await faultsOf(company, deposit({ date: '2026-09-29' }))).toEqual(['date too-early']);
    const deposited = await company.load(deposit());
    expect(await entryOf(company, 'cheque-deposits', 'D')).toEqual(['11102 230', '11103 -230']);
    expect([await held(company, '2026-09-30'), await held(company, '2026-10-01')]).toEqual([['501 230'], []]);
    expect(await faultsOf(company, deposit({ reference: 'D2' }))).toEqual(['cheque not-in-portfolio']);
    expect(said((await edit(company, 'receipts', 'R', { amount: 90 })).faults)).toContain(
      'reference paper-has-left',
    );

    await company.load(returned({ cheque: '501' }));
    expect(await entryOf(company, 'payment-returns', 'X')).toEqual(['11301 230', '11102 -230']);
    expect(await unsettled(company)).toEqual(['A-01 100 returned', 'B-01 100 pending', 'B-02 100 returned']);
    expect(await reported(company, 'ageing', { date: '2026-10-04' }, 'onAccount', 'total')).toEqual([
      '-30 70',
    ]);
    expect((await company.undo(deposited.changeset)).faults).not.toEqual([]);
    expect(said((await remove(company, 'cheque-deposits', 'D')).faults)).toEqual(['reference later-return']);
    expect((await edit(company, 'cheque-deposits', 'D', { notes: 'Boleta 12' })).faults).toEqual([]);
    expect(await company.discrepancies()).toEqual([]);

    for (const [table, reference] of [
      ['payment-returns', 'X'],
      ['cheque-deposits', 'D'],
    ])
      expect((await remove(company, table, reference)).faults).toEqual([]);
    expect(await listed(company, 'portfolio', 'state')).toEqual(['held']);
    expect(await unsettled(company)).toEqual(['B-01 100 pending', 'R/REC -30 pending']);
  });

  it('takes the whole story in one file, and undoes it', async () => {
    const company = await debtorsOf(newCompany);
    const story = { ...SALES, receipts: SPLIT_CHEQUE, ...deposit(), ...returned({ cheque: '501' }) };
    const { changeset } = await company.load(story);
    expect(await company.call('customer-balance', 'C1', '2026-12-31')).toBe(300);
    expect((await company.load(story)).changeset).toBeNull();
    expect((await company.undo(changeset)).faults).toEqual([]);
    expect(await company.rows('ledger-lines')).toEqual([]);
  });

  it("settles own and third parties' credit invoices with one voucher", async () => {
    const company = await debtorsOf(newCompany, {
      'payment-terms': [30, 60].map((days) => ({
        code: 'FCE',
        name: 'Factura de crédito',
        paid: true,
        account: 'CARTERA',
        days,
      })),
      'sales-invoices': [invoice('A', '100'), invoice('B', '200', { terms: 'FCE' })],
      receipts: [
        receipt('R', '100', {
          account: 'CARTERA',
          cheque: 'T-9',
          issuer: 'Tercero Ejemplo',
          chequeDate: '2026-11-01',
        }),
      ],
    });
    expect([await unsettled(company), await held(company, '2026-09-15')]).toEqual([
      [],
      ['B 100', 'B 100', 'T-9 100'],
    ]);
    const settling = (...lines) => ({
      'credit-settlements': lines.map((line) => ({
        reference: 'S',
        date: '2026-11-02',
        customer: 'C1',
        ...line,
      })),
    });
    expect(await faultsOf(company, settling({ creditInvoice: 'B' }))).toEqual([
      'creditInvoice ambiguous-cheque',
    ]);
    expect(await faultsOf(company, settling({ creditInvoice: 'T-9', amount: '99' }))).toEqual([
      'amount settlement-amount',
    ]);
    expect(await faultsOf(company, settling({ creditInvoice: 'T-9', customer: 'C2' }))).toEqual([
      'creditInvoice unknown-cheque',
    ]);
    const { changeset } = await company.load(
      settling(
        { creditInvoice: 'B', dueDate: '2026-08-31', account: 'BANCO' },
        { creditInvoice: 'T-9', amount: '70', cheque: '8' },
        { creditInvoice: 'T-9' },
      ),
    );
    expect(await entryOf(company, 'credit-settlements', 'S')).toEqual([
      '11102 100',
      '11103 70',
      '11101 30',
      '11302 -100',
      '11302 -100',
    ]);
    expect(await listed(company, 'portfolio', 'number', 'state', 'leftBy')).toEqual([
      '8 held null',
      'B collected S',
      'B held null',
      'T-9 collected S',
    ]);
    expect(await company.discrepancies()).toEqual([]);
    await company.undo(changeset);
    expect(await held(company, '2026-12-01')).toEqual(['B 100', 'B 100', 'T-9 100']);
  });
});

withCompanies('remittances', (newCompany) => {
  const remittance = (reference, date, ...invoices) => ({
    remittances: invoices.map((each) => ({ reference, date, invoice: each })),
  });

  it('pay their instalments on their date, with one entry each, and freeze them', async () => {
    const company = await debtorsOf(newCompany, { ...SALES, ...remittance('REM', '2026-09-01', 'A', 'B') });
    expect(await unsettled(company)).toEqual(['B-02 100 pending']);
    expect(await entryOf(company, 'receipts', 'REM/2')).toEqual(['11102 100', '11301 -100']);
    expect(await faultsOf(company, remittance('REM2', '2026-09-02', 'A'))).toEqual(['invoice nothing-owed']);
    expect(await faultsOf(company, { instalments: [{ code: 'A-01', dueDate: '2026-12-01' }] })).toEqual([
      'dueDate remitted',
    ]);
    expect(said((await edit(company, 'receipts', 'REM/1', { amount: 5 })).faults)).toEqual([
      'reference remitted',
    ]);
    expect((await company.run('unallocate', { invoice: 'A' })).faults).toMatchObject([{ code: 'remitted' }]);

    expect(
      (await edit(company, 'remittances', 'REM', { date: '2026-09-03', ledgerAccount: '11101' })).faults,
    ).toEqual([]);
    expect(await listed(company, 'receipts', 'date')).toEqual(['2026-09-03', '2026-09-03']);
    expect(await entryOf(company, 'receipts', 'REM/2')).toEqual(['11101 100', '11301 -100']);
    expect((await edit(company, 'remittances', 'REM', { _action: 'delete' })).faults).toEqual([]);
    expect(await unsettled(company)).toEqual(['A-01 100 pending', 'B-02 100 pending']);
    expect(await company.discrepancies()).toEqual([]);
  });

  it('alternate payments and returns, the last setting the state', async () => {
    const company = await debtorsOf(newCompany, SALES);
    const state = async () => (await listed(company, 'sales-invoices', 'state'))[0];
    expect(await faultsOf(company, returned({ invoice: 'A' }))).toEqual(['invoice nothing-to-return']);
    await company.load(remittance('REM', '2026-09-01', 'A'));
    expect(await faultsOf(company, returned({ invoice: 'A', account: 'CAJA' }))).toEqual([
      'account return-account',
    ]);
    await company.load(returned({ invoice: 'A' }));
    expect([await state(), await entryOf(company, 'payment-returns', 'X')]).toEqual([
      'returned',
      ['11301 100', '11102 -100'],
    ]);
    expect(await faultsOf(company, returned({ reference: 'X2', invoice: 'A' }))).toEqual([
      'invoice nothing-to-return',
    ]);
    expect((await remove(company, 'remittances', 'REM')).faults[0].message).toContain('Instalment 1 of "A"');

    await company.load(remittance('REM2', '2026-10-10', 'A'));
    expect(await state()).toBe('settled');
    expect(said((await remove(company, 'payment-returns', 'X')).faults)).toEqual([
      'reference over-allocated',
    ]);
    for (const [table, reference, restored] of [
      ['remittances', 'REM2', 'returned'],
      ['payment-returns', 'X', 'settled'],
      ['remittances', 'REM', 'pending'],
    ]) {
      expect((await remove(company, table, reference)).faults).toEqual([]);
      expect(await state()).toBe(restored);
    }
  });
});
