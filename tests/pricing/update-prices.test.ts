import { describe, expect, it } from 'vitest';
import { withCompanies } from '../support/books.js';

withCompanies('updating prices', (newCompany) => {
  /** Lists 1 and 2 are net, in pesos; IVA includes the tax; USD is in dollars. */
  async function shop(tables) {
    const company = await newCompany();
    await company.load({
      'price-lists': [
        { code: '1', name: 'Uno' },
        { code: '2', name: 'Dos' },
        { code: 'IVA', name: 'Con IVA', includesVat: true },
        { code: 'USD', name: 'Dólares', currency: 'USD' },
      ],
      suppliers: [
        { code: 'P', name: 'Habitual' },
        { code: 'Q', name: 'Otro' },
      ],
      customers: [
        { code: 'C', name: 'Cliente' },
        { code: 'D', name: 'Otro' },
      ],
      articles: [...'ABC'].map((code) => ({
        code,
        name: `Artículo ${code}`,
        usualSupplier: code === 'C' ? 'Q' : 'P',
      })),
    });
    await company.load(tables);
    return company;
  }
  const priced = (list, prices) =>
    Object.entries(prices).map(([article, price]) => ({ list, article, price }));
  const inList = async (company, list, table = 'prices') =>
    Object.fromEntries(
      (await company.rows(table, { where: [`list=${list}`] })).map((row) => [
        row.article + (row.customer ?? ''),
        row.price,
      ]),
    );

  /** The prices that a run leaves in its list. It is then undone. */
  async function after(company, parameters, table) {
    const { faults, changeset } = await company.run('update-prices', { list: '1', ...parameters });
    expect(faults).toEqual([]);
    const result = await inList(company, parameters.list ?? '1', table);
    if (changeset) expect((await company.undo(changeset)).faults).toEqual([]);
    return result;
  }

  describe('worked examples', () => {
    it('1012 plus 22 %, with each correction', async () => {
      const company = await shop({ prices: priced('1', { A: '1012' }) });
      const results = [];
      for (const [correction, position] of [
        ['none'],
        ['round', 1],
        ['round', 2],
        ['truncate', 1],
        ['truncate', 2],
      ]) {
        results.push(
          (await after(company, { method: 'percent', value: '22', correction, position: position ?? null }))
            .A,
        );
      }
      expect(results).toEqual(['1234.64', '1235', '1234.6', '1234', '1234.6']);
    });

    it("a supplier's price less its discount, times 2", async () => {
      const company = await shop({
        'supplier-price-lists': [{ code: 'L', name: 'Compras' }],
        'supplier-prices': [
          { list: 'L', supplier: 'P', article: 'A', price: '1000000', discount: '10' },
          { list: 'L', supplier: 'Q', article: 'A', price: '7', discount: null },
        ],
      });
      const run = { supplierList: 'L', method: 'coefficient', value: '2' };
      expect(await after(company, { ...run, discounted: true })).toEqual({ A: '1800000' });
      expect(await after(company, run)).toEqual({ A: '2000000' });
      expect(await after(company, { ...run, baseSupplier: 'Q' })).toEqual({ A: '14' });
      expect(await after(company, { ...run, discounted: true, method: 'amount', value: '100' })).toEqual({
        A: '900100',
      });
    });

    it("a customer's price, from the general base or from its own", async () => {
      const company = await shop({
        prices: priced('2', { A: '150000' }),
        'customer-prices': [{ list: '2', article: 'A', customer: 'C', price: '30000' }],
      });
      const run = { baseList: '2', method: 'coefficient', value: '2', customerPrices: true };
      expect(await after(company, run)).toEqual({ A: '300000' });
      expect(await after(company, { ...run, customerBase: 'general' }, 'customer-prices')).toEqual({
        AC: '300000',
      });
      expect(await after(company, { ...run, customerBase: 'own' }, 'customer-prices')).toEqual({
        AC: '60000',
      });
      expect(await after(company, { ...run, customerPrices: false }, 'customer-prices')).toEqual({});
      expect(await after(company, { ...run, fromCustomer: 'D' }, 'customer-prices')).toEqual({});
    });

    it('a list doubled from itself, and a customer price replaced from another list', async () => {
      const company = await shop({
        prices: [...priced('1', { A: '150000' }), ...priced('2', { A: '150000' })],
        'customer-prices': [
          { list: '2', article: 'A', customer: 'C', price: '130000' },
          { list: '1', article: 'A', customer: 'C', price: '120000' },
        ],
      });
      expect(await after(company, { method: 'coefficient', value: '2' })).toEqual({ A: '300000' });
      const run = {
        baseList: '2',
        method: 'coefficient',
        value: '2',
        customerPrices: true,
        customerBase: 'own',
      };
      expect(await after(company, run, 'customer-prices')).toEqual({ AC: '260000' });
    });

    it('a manual price is respected, or overwritten and unmarked', async () => {
      const company = await shop({ prices: priced('1', { A: '150000', B: '150000' }) });
      await company.load({ prices: priced('1', { A: '160000' }) });
      const run = { list: '1', method: 'amount', value: '25000' };
      expect(await after(company, { ...run, keepManual: true })).toEqual({ A: '160000', B: '175000' });
      await company.run('update-prices', run);
      expect(await company.cells('prices', 'price', 'manual')).toEqual([
        ['185000', false],
        ['175000', false],
      ]);
    });

    it('taxes come off the base and go on the list only when considered', async () => {
      const company = await shop({
        prices: priced('IVA', { A: '1210', B: '1210' }),
        articles: [
          { code: 'A', standardCost: '1000' },
          { code: 'B', vatTreatment: 'exempt' },
        ],
      });
      const run = { baseList: 'IVA', method: 'amount', value: '100' };
      expect(await after(company, { ...run, considerTaxes: true })).toEqual({ A: '1100', B: '1310' });
      expect(await after(company, run)).toEqual({ A: '1310', B: '1310' });
      expect((await after(company, { ...run, list: 'IVA', considerTaxes: true })).A).toBe('1331');
      expect(
        await after(company, {
          list: 'IVA',
          base: 'standard-cost',
          method: 'percent',
          value: '10',
          considerTaxes: true,
        }),
      ).toEqual({ A: '1331', B: '1210' });
    });

    it('a tariff of -20 % on a base price of 50', async () => {
      const company = await shop({
        articles: [
          { code: 'A', basePrice: '50' },
          { code: 'B', basePrice: '9' },
        ],
        tariffs: [
          { code: 'T', name: 'Preferente', percent: '-20' },
          { code: 'U', name: 'Recargo', percent: '10', amount: '2' },
        ],
      });
      await company.run('generate-tariff-prices', { article: 'A' });
      expect(await company.cells('tariff-prices', 'tariff', 'article', 'price')).toEqual([
        ['T', 'A', '40'],
        ['U', 'A', '57'],
      ]);
      await company.load({ articles: [{ code: 'A', basePrice: '100' }] });
      await company.run('generate-tariff-prices', { tariff: 'T' });
      expect(await company.cells('tariff-prices', 'tariff', 'article', 'price')).toEqual([
        ['T', 'A', '80'],
        ['U', 'A', '57'],
      ]);
    });
  });

  it('says why it leaves each price alone', async () => {
    const company = await shop({
      articles: [{ code: 'D', name: 'd' }],
      prices: [...priced('2', { A: '0', B: '5', D: '5' }), ...priced('1', { A: '9', C: '9', D: '8' })],
    });
    await company.load({ prices: priced('1', { D: '9' }) });
    const run = { list: '1', baseList: '2', method: 'amount', value: '1' };
    const { skips, unchanged } = await company.previewRun('update-prices', {
      ...run,
      keepManual: true,
      addMissing: false,
    });
    expect([unchanged, ...skips.map(({ record, code, value }) => `${record} ${code} ${value}`)]).toEqual([
      4,
      '1 · A zero-base 9',
      '1 · C no-base 9',
      '1 · D manual-price 9',
      '1 · B not-in-list null',
    ]);
    expect(await after(company, { ...run, considerZero: true })).toEqual({ A: '0', B: '6', C: '9', D: '6' });
  });

  it('filters by code, by category with its subcategories, and by supplier', async () => {
    const company = await shop({
      categories: [
        { code: 'X', name: 'x' },
        { code: 'Y', name: 'y', parent: 'X' },
      ],
      articles: [{ code: 'A', category: 'Y' }],
      prices: priced('1', { A: '1', B: '1', C: '1' }),
    });
    const doubled = async (filter) =>
      Object.values(await after(company, { method: 'coefficient', value: '2', ...filter })).join('');
    expect([
      await doubled({ fromArticle: 'b' }),
      await doubled({ toArticle: 'B' }),
      await doubled({ category: 'X' }),
      await doubled({ supplier: 'Q' }),
    ]).toEqual(['122', '221', '211', '112']);
  });

  it('takes a range of numeric codes by value, and warns of doubtful values and results', async () => {
    const codes = ['15', '100', '150', '1500'];
    const company = await shop({
      articles: codes.map((code) => ({ code, name: code })),
      prices: codes.map((article) => ({ list: '1', article, price: '5' })),
    });
    const warningsOf = async (parameters) =>
      (await company.previewRun('update-prices', { list: '1', ...parameters })).warnings.map(
        ({ code }) => code,
      );
    expect(
      await after(company, { method: 'percent', value: '20%', fromArticle: '99', toArticle: '200' }),
    ).toEqual({ 15: '5', 100: '6', 150: '6', 1500: '5' });
    expect(await warningsOf({ method: 'amount', value: '1.500' })).toEqual(['point-is-decimal']);
    expect(await warningsOf({ method: 'percent', value: '-95', correction: 'truncate' })).toEqual([
      'zero-price',
    ]);
    expect((await company.load({ 'price-lists': [{ code: '1', currency: 'USD' }] })).warnings).toMatchObject([
      { code: 'prices-not-converted' },
    ]);
  });

  it("applies each article's margin, or the range that holds its base", async () => {
    const company = await shop({
      articles: [
        { code: 'A', lastPurchaseCost: '999.99', margin: '50' },
        { code: 'B', lastPurchaseCost: '1000' },
        { code: 'C', lastPurchaseCost: '5' },
      ],
      'price-scales': [
        { code: 'E', name: 'Escala', fromPrice: '1000', value: '2' },
        { code: 'E', name: 'Escala', fromPrice: '10', value: '3' },
      ],
    });
    const base = 'last-purchase-cost';
    expect(await after(company, { base, method: 'margin' })).toEqual({ A: '1499.99' });
    expect(await after(company, { base, method: 'percent-by-range', scale: 'E' })).toEqual({
      A: '1029.99',
      B: '1020',
    });
    expect(await after(company, { base, method: 'coefficient-by-range', scale: 'E' })).toEqual({
      A: '2999.97',
      B: '2000',
    });
  });

  it('converts at the rate in force on the date, and shows every step', async () => {
    const company = await shop({
      'exchange-rates': [
        ['2026-03-01', '1000'],
        ['2026-03-10', '1250'],
      ].map(([date, rate]) => ({ currency: 'USD', type: 'OFICIAL', date, rate })),
      'rounding-policies': [
        ['0', '1', null],
        ['1000', '100', '90'],
      ].map(([fromPrice, multiple, ending]) => ({
        code: '90',
        name: 'Noventa',
        fromPrice,
        direction: 'up',
        multiple,
        ending,
      })),
      articles: [
        { code: 'A', replacementCost: '2', replacementCurrency: 'USD' },
        { code: 'B', replacementCost: '500' },
      ],
      prices: priced('USD', { A: '10' }),
    });
    const rated = { rateType: 'OFICIAL', date: '2026-03-09', method: 'copy' };
    expect(await after(company, { ...rated, base: 'replacement-cost' })).toEqual({ A: '2000', B: '500' });
    expect(
      await after(company, { ...rated, base: 'replacement-cost', list: 'USD', date: '2026-03-10' }),
    ).toEqual({ A: '2', B: '0.4' });

    const run = {
      ...rated,
      list: 'IVA',
      baseList: 'USD',
      method: 'percent',
      value: '-5',
      considerTaxes: true,
      policy: '90',
    };
    const { changes, warnings } = await company.previewRun('update-prices', run);
    expect(changes[0].cells.find(({ field }) => field === 'price').steps).toEqual([
      { label: 'Price in "Dólares"', value: '10' },
      { label: 'Converted with USD at 1000 (2026-03-01)', value: '10000' },
      { label: 'Less 5 %', value: '9500' },
      { label: 'With the 21 % tax', value: '11495' },
      { label: 'By the rounding policy', value: '11590' },
    ]);
    expect(warnings).toMatchObject([{ code: 'old-exchange-rate' }]);
  });

  it('starts from a saved criterion, which what is given overrides', async () => {
    const criterion = {
      code: 'SEM',
      name: 'Semanal',
      list: '1',
      method: 'percent',
      value: '22',
      correction: 'round',
      position: 1,
    };
    const company = await shop({ prices: priced('1', { A: '1012' }), 'price-criteria': [criterion] });
    expect(await after(company, { criterion: 'sem' })).toEqual({ A: '1235' });
    expect(await after(company, { criterion: 'SEM', value: '10', correction: 'none' })).toEqual({
      A: '1113.2',
    });
  });

  it('names the impossible parameter, and changes nothing', async () => {
    const company = await shop({ prices: [...priced('1', { A: '100' }), ...priced('USD', { A: '1' })] });
    const faultsOf = async (parameters) => {
      const { changeset, faults } = await company.run(
        'update-prices',
        { list: '1', method: 'percent', value: '5', ...parameters },
        { partial: true },
      );
      return [changeset, ...faults.map(({ field, code }) => `${field} ${code}`)];
    };
    const cases = [
      [{ correction: 'round', position: 3 }, 'position invalid-parameter'],
      [{ value: '-100' }, 'value invalid-parameter'],
      [{ method: 'coefficient', value: '0' }, 'value invalid-parameter'],
      [{ method: 'coefficient', value: '10%' }, 'value not-a-number'],
      [{ value: null }, 'value required'],
      [{ value: 'diez' }, 'value not-a-number'],
      [{ method: 'doble' }, 'method unknown-choice'],
      [{ baseList: '9' }, 'baseList unknown-reference'],
      [{ base: 'supplier-list' }, 'supplierList required'],
      [{ baseList: 'USD' }, 'rateType required'],
      [{ list: 'USD' }, 'rateType required'],
      [{ baseList: 'USD', rateType: 'OFICIAL' }, 'rateType no-exchange-rate'],
      [{ fromArticle: 'B', toArticle: 'A' }, 'toArticle invalid-parameter'],
      [
        { base: 'standard-cost', customerPrices: true, customerBase: 'own' },
        'customerBase invalid-parameter',
      ],
    ];
    for (const [parameters, fault] of cases) expect(await faultsOf(parameters)).toEqual([null, fault]);
    const { warnings } = await company.previewRun('update-prices', {
      list: '1',
      method: 'copy',
      position: 2,
    });
    expect(warnings).toMatchObject([{ field: 'position', code: 'unused-parameter' }]);
  });

  it('names the article whose price would be negative, and commits the rest only if asked', async () => {
    const company = await shop({ prices: priced('1', { A: '100', B: '500' }) });
    const run = { list: '1', method: 'amount', value: '-150' };
    expect(await company.run('update-prices', run)).toMatchObject({
      changeset: null,
      rejected: 1,
      faults: [
        {
          code: 'negative-price',
          record: '1 · A',
          message: expect.stringContaining('article "A" would be -50'),
        },
      ],
    });
    await company.run('update-prices', run, { partial: true });
    expect(await inList(company, '1')).toEqual({ A: '100', B: '350' });
  });
});
