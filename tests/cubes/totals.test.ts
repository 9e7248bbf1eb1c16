// Each cube against the reports that show the same figures, over a seeded year of trade.

import fc from 'fast-check';
import { beforeAll, expect, it } from 'vitest';
import { withCompanies } from '../support/books.js';
import { centsIn, companyWith, cube, invoice, lines, TRADE } from './trade.js';

const line = fc.tuple(
  fc.constantFrom('A', 'B', '007'),
  fc.integer({ min: 1, max: 6000 }).map((thousandths) => String(thousandths / 1000)),
  fc.integer({ min: 100, max: 9_999_999 }).map((price) => String(price / 100)),
);
const header = fc.record({
  customer: fc.constantFrom('C1', 'C2'),
  type: fc.constantFrom('FAC', 'FAC', 'FAC', 'NC'),
  documentDiscount: fc.constantFrom(null, '3.33'),
  freight: fc.constantFrom(null, '10.01'),
});
const document = fc.tuple(
  fc.integer({ min: 4, max: 9 }),
  fc.boolean(),
  header,
  fc.array(line, { minLength: 1, maxLength: 4 }),
);

const MORE = {
  'stock-movements': ['A', 'B'].flatMap((article) => [
    {
      reference: 'COMPRA',
      date: '2026-04-01',
      kind: 'entry',
      warehouse: '1',
      article,
      quantity: '2000',
      unitCost: '7.77',
    },
    {
      reference: 'ENVIO',
      date: '2026-05-01',
      kind: 'transfer',
      warehouse: '1',
      destination: '2',
      article,
      quantity: '3',
    },
  ]),
  'sales-invoices': fc
    .sample(document, 40)
    .flatMap(([month, inDollars, given, rows], n) =>
      invoice(
        `R${n}`,
        `2026-0${month}-15`,
        { ...given, ...(inDollars && { currency: 'USD', exchangeRate: '1033.37' }) },
        ...rows,
      ),
    ),
};

/** Cents by key, without the keys that come to nothing. */
function byKey(rows, key, field) {
  const keys = [...new Set(rows.map((row) => row[key]))].filter((each) => each !== null);
  const totals = keys.map((each) => [
    each,
    centsIn(
      rows.filter((row) => row[key] === each),
      field,
    ),
  ]);
  const found = totals.filter(([, cents]) => cents !== 0);
  expect(found.length).toBeGreaterThan(1);
  return Object.fromEntries(found);
}

withCompanies("a cube's totals", (newCompany) => {
  let company;
  const period = { from: '2026-02-01', to: '2026-07-31' };
  const { to } = period;
  beforeAll(async () => {
    company = await companyWith(newCompany, TRADE);
    await company.load(MORE);
    await company.load({
      receipts: [{ reference: 'COBRO', date: '2026-08-05', customer: 'C2', amount: '600.50' }],
    });
  });

  it('of sales equal the VAT book, and what the customers were charged in the ledger', async () => {
    const [rows, listed] = [
      await cube(company, 'sales', period),
      await company.report('sales-vat-book', period),
    ];
    expect(byKey(rows, 'document', 'net')).toEqual(byKey(listed, 'reference', 'taxed'));
    for (const field of ['vat', 'total'])
      expect(byKey(rows, 'document', field)).toEqual(byKey(listed, 'reference', field));
    const charged = await cube(company, 'ledger', { ...period, dimensions: 'customer' });
    expect(byKey(rows, 'customer', 'total')).toEqual(byKey(charged, 'customer', 'balance'));
  });

  it('of stock equal the valuation, and a transfer cancels out', async () => {
    const [rows, valued] = [
      await cube(company, 'stock', { to, dimensions: 'article' }),
      await company.report('stock-valuation', { date: to }),
    ];
    expect(byKey(rows, 'article', 'value')).toEqual(byKey(valued, 'article', 'value'));
    expect(rows.map(({ quantity }) => quantity)).toEqual(valued.map(({ quantity }) => quantity));
    const measures = 'quantityIn,quantityOut,quantity';
    expect(
      await lines(company, 'stock', { document: 'ENVIO', dimensions: 'direction,warehouse', measures }),
    ).toEqual(['in 2 6 0 6', 'out 1 0 6 -6']);
    // Of 100 at 10, five were sold and one came back.
    expect(await lines(company, 'stock', { to: '2026-03-31', article: 'A', dimensions: 'year' })).toEqual([
      '2026 101 5 96 960',
    ]);
  });

  it('of the ledger equal the trial balance', async () => {
    const [rows, trial] = [
      await cube(company, 'ledger', { ...period, dimensions: 'account' }),
      await company.report('trial-balance', period),
    ];
    for (const field of ['debit', 'credit'])
      expect(byKey(rows, 'account', field)).toEqual(byKey(trial, 'account', field));
    expect(centsIn(rows, 'balance')).toBe(0);
  });

  it("of receivables equal the customers' balances", async () => {
    const [rows, owed] = [
      await cube(company, 'receivables', { to }),
      await company.report('customer-balances', { date: to }),
    ];
    expect(byKey(rows, 'customer', 'amount')).toEqual(byKey(owed, 'customer', 'balance'));
    const today = await company.report('customer-balances', { date: '2026-12-31' });
    expect(byKey(await cube(company, 'receivables'), 'customer', 'balance')).toEqual(
      byKey(today, 'customer', 'balance'),
    );
    // C1: 463 − 121 + 11,050. C2: 500 + 363.
    expect(
      await lines(company, 'receivables', { to: '2026-03-31', dimensions: 'customer', measures: 'amount' }),
    ).toEqual(['C1 11392', 'C2 863']);
  });
});
