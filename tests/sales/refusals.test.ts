import { expect, it } from 'vitest';
import { withCompanies } from '../support/books.js';
import { document, faultsOf, headerOf, pushRows, shopOf, stockOf } from './shop.js';

const INVOICES = 'sales-invoices';
const screws = (quantity, more) => ({ article: 'A', quantity: String(quantity), ...more });
const receipt = (reference, amount, more) => ({
  reference,
  date: '2026-03-11',
  customer: 'C1',
  amount,
  ...more,
});
const codesOf = (notes) => notes.map(({ code }) => code);
const partly = (company, tables) => pushRows(company, tables, { partial: true });

withCompanies('a refused document', (newCompany) => {
  it('leaves its stock to the others of the file', async () => {
    const company = await shopOf(newCompany, { 'ledger-settings': [{ lockedUntil: '2026-02-28' }] });
    const outcome = await partly(company, {
      [INVOICES]: [
        ...document('LOCKED', { date: '2026-02-10' }, screws(80)),
        ...document('GOOD', {}, screws(50)),
        ...document('SHORT', {}, screws(51)),
      ],
    });
    expect(codesOf(outcome.faults)).toEqual(['locked-period', 'insufficient-stock']);
    expect(outcome.faults.map(({ record }) => record)).toEqual(['LOCKED', 'SHORT · 1']);
    expect(outcome).toMatchObject({ created: 1, rejected: 2 });
    expect(await stockOf(company, 'A')).toBe(50);
  });

  it('leaves them what its order has pending, and causes them no warning', async () => {
    const company = await shopOf(newCompany, { 'sales-orders': document('P', {}, screws(10)) });
    const unpriced = await partly(company, {
      [INVOICES]: [
        ...document('BAD', {}, screws(10, { order: 'P' }), { article: 'X', quantity: '1' }),
        ...document('GOOD', {}, screws(10, { order: 'P' })),
      ],
    });
    expect([codesOf(unpriced.faults), unpriced.created]).toEqual([['no-price'], 1]);

    await company.load({ customers: [{ code: 'C1', creditLimit: '2000' }] });
    const { warnings, created } = await partly(company, {
      [INVOICES]: [...document('SHORT', {}, screws(500)), ...document('SMALL', {}, screws(1))],
    });
    expect([warnings.filter(({ record }) => record.includes('SMALL')), created]).toEqual([[], 1]);
  });

  it('is what its receipt is refused for', async () => {
    const { faults } = await partly(await shopOf(newCompany), {
      [INVOICES]: document('BAD', {}, { article: 'X', quantity: '1' }),
      receipts: [receipt('R', '100', { invoice: 'BAD' })],
    });
    expect(codesOf(faults)).toEqual(['no-price', 'rejected-reference']);
  });

  it('has one fault for one cause', async () => {
    const company = await shopOf(newCompany);
    const { changeset } = await company.load({ [INVOICES]: document('F', {}, screws(10)) });
    await company.load({ receipts: [receipt('R', '100')] });
    const deletion = await company.push((await company.sheet(INVOICES)).set(0, { _action: 'delete' }));
    expect(codesOf(deletion.faults)).toEqual(['has-payments']);
    expect(codesOf((await company.undo(changeset)).faults)).toEqual(['has-payments']);
    const huge = document('G', {}, { article: 'S', quantity: '999999999', price: '999999999' });
    expect(codesOf((await pushRows(company, { [INVOICES]: huge })).faults)).toEqual(['too-many-digits']);
  });

  it('names the first sale that would go without, if it is an entry that they all need', async () => {
    const sales = [...document('F1', {}, screws(3)), ...document('F2', {}, screws(1))];
    const company = await shopOf(newCompany, { [INVOICES]: sales });
    const { faults } = await company.push((await company.sheet('stock-movements')).set(0, { quantity: 2 }));
    expect(faults.map(({ message }) => message).join()).toContain('would have 2 of "A", and "F1" needs 3');
  });

  it('may be an invoice already loaded with its number spelled another way', async () => {
    const numbered = (reference, number, more) => ({
      [INVOICES]: document(reference, { number, ...more }, screws(1)),
    });
    const company = await shopOf(newCompany, numbered('F', '0001-00000007'));
    for (const number of ['A 0001-00000007', 'A00001-00000007', '1-7'])
      expect(await faultsOf(company, numbered('G', number)), number).toEqual(['number number-taken']);
    expect(await faultsOf(company, numbered('G', '0001-00000007', { customer: 'C2' }))).toEqual([]);

    await company.load(numbered('H', null));
    const sheet = await company.sheet(INVOICES, { where: ['reference=H'] });
    await company.push(sheet.set(0, { number: 'M 0001-00000007' }));
    expect(await headerOf(company, 'H')).toMatchObject({ letter: 'M', issuedElsewhere: true });
  });

  it('may join orders with different discounts, unless it gives its own', async () => {
    const orders = [
      ...document('P1', { documentDiscount: '10' }, screws(1)),
      ...document('P2', {}, screws(1)),
    ];
    const company = await shopOf(newCompany, { 'sales-orders': orders });
    const joined = (header) => ({ [INVOICES]: document('F', header, { order: 'P1' }, { order: 'P2' }) });
    expect(await faultsOf(company, joined({}))).toEqual(['documentDiscount sources-differ']);
    await company.load(joined({ documentDiscount: '5' }));
    expect((await headerOf(company, 'F')).net).toBe('190');
  });

  it('may be one whose renaming would change its total', async () => {
    const company = await shopOf(newCompany, { [INVOICES]: document('F', {}, screws(1)) });
    const rename = (from, to) => company.run('rename', { table: INVOICES, from, to });
    expect((await rename('F', 'G')).faults).toEqual([]);
    await company.load({ perceptions: [{ code: 'CBA', name: 'IIBB', rate: '3', province: 'Córdoba' }] });
    expect(codesOf((await rename('G', 'H')).faults)).toEqual(['taxes-changed']);
    expect((await headerOf(company, 'G')).total).toBe('121');
  });
});
