import { beforeAll, expect, it } from 'vitest';
import { operatorNamed } from '../../server/access/roles.js';
import { withCompanies } from '../support/books.js';
import { MARCH, record, reported, stocked } from './support.js';

withCompanies('stock reports', (newCompany) => {
  let company: Awaited<ReturnType<typeof newCompany>>;
  const rows = (name, parameters, ...fields) => reported(company, name, parameters, ...fields);

  beforeAll(async () => {
    company = await newCompany();
    const order = { date: '2025-04-10', customer: 'C', article: 'B', price: '9' };
    await company.load({
      warehouses: [
        { code: '2', name: 'Anexo' },
        { code: '10', name: 'Galpón' },
      ],
      categories: [
        { code: 'FER', name: 'Ferretería', parent: null },
        { code: 'TOR', name: 'Tornillos', parent: 'FER' },
      ],
      'exchange-rates': [{ currency: 'USD', type: 'OFICIAL', date: '2025-01-01', rate: '4' }],
      'price-lists': [
        { code: 'L1', name: 'Neta', includesVat: false },
        { code: 'L2', name: 'Final', includesVat: true },
      ],
      customers: [{ code: 'C', name: 'Cliente de prueba' }],
      articles: [
        {
          code: 'A',
          name: 'Tornillo',
          category: 'TOR',
          standardCost: '12',
          replacementCost: '3.5',
          replacementCurrency: 'USD',
          margin: '25',
          minimumStock: '80',
        },
        {
          code: 'B',
          name: 'Martillo',
          category: 'FER',
          minimumStock: '50',
          reorderPoint: '245',
          maximumStock: '500',
          purchaseUnit: 'CAJA',
          purchaseFactor: '100',
          purchaseAccount: '51101',
        },
        { code: 'C', name: 'Sin movimientos' },
        { code: 'S', name: 'Servicio', tracksStock: false },
      ],
      prices: [
        { list: 'L1', article: 'A', price: '20' },
        { list: 'L2', article: 'A', price: '36.3' },
      ],
    });
    await record(
      company,
      ...MARCH,
      'T 03-12 transfer 1 A 30 _ 2',
      'EB 04-01 entry 1 B 40 2',
      'EB 04-01 entry 10 B 105 2',
    );
    await company.load({ 'sales-orders': [{ ...order, reference: 'P1', quantity: '55' }] });
  });

  it('list balances by article, by warehouse and side by side', async () => {
    expect(
      await rows('stock-by-article', {}, 'article', 'warehouse', 'onHand', 'committed', 'shortage'),
    ).toEqual(['A 1 50 0 ', 'A 2 30 0 ', 'B 1 40 55 15', 'B 10 105 0 ']);
    expect(
      await rows('stock-by-warehouse', { fromWarehouse: '2' }, 'warehouse', 'article', 'onHand'),
    ).toEqual(['2 A 30', '10 B 105']);
    const compared = ['article', 'warehouseA', 'quantityA', 'quantityB', 'rest', 'total'];
    expect(await rows('stock-comparative', { warehouseA: '2' }, ...compared)).toEqual([
      'A 2 30  50 80',
      'B 2 0  145 145',
    ]);
    expect(
      await rows('stock-comparative', { byCategory: true }, 'category', 'quantityA', 'quantityC', 'rest'),
    ).toEqual(['TOR 50 0 0', 'FER 40 105 0']);
  });

  it('rebuild a past day, by article and by category', async () => {
    expect(await rows('stock-at-date', { date: '2025-03-12' }, 'article', 'quantity')).toEqual(['A 60']);
    expect(
      await rows('stock-at-date', { date: '2025-03-15', byWarehouse: true }, 'warehouse', 'quantity'),
    ).toEqual(['1 70', '2 30']);
    expect(
      await rows('stock-at-date', { fromArticle: 'B', includeZero: true }, 'article', 'quantity'),
    ).toEqual(['B 145', 'C 0']);
    expect(await rows('stock-at-date', { category: 'TOR' }, 'article')).toEqual(['A']);
    expect(await rows('stock-by-category', {}, 'category', 'quantity', 'withSubcategories')).toEqual([
      'FER 145 225',
      'TOR 80 80',
    ]);
  });

  it('project what is due by a date, and say what to reorder', async () => {
    const projected = (date) =>
      rows('stock-projected', { date, article: 'B', warehouse: '1' }, 'onHand', 'committed', 'projected');
    expect(await projected('2025-04-09')).toEqual(['40 0 40']);
    expect(await projected('2025-04-10')).toEqual(['40 55 -15']);
    expect(
      await rows('stock-reorder', {}, 'article', 'gap', 'largestPurchase', 'gapToBuy', 'purchaseUnit'),
    ).toEqual(['B 100 355 1 CAJA']);
    expect(await rows('stock-reorder', { level: 'minimum' }, 'article')).toEqual([]);
  });

  it.each([
    [{ basis: 'last-purchase', date: '2025-03-14' }, '60 13 780'],
    [{ basis: 'last-purchase' }, '80 14.5 1160'],
    [{ basis: 'replacement' }, '80 14 1120'],
    [{ basis: 'standard' }, '80 12 960'],
    [{ basis: 'sales-list', lists: 'L1, l2' }, '80 25 2000'],
    [{ basis: 'net-realizable', lists: 'L1' }, '80 15 1200'],
    [{ warehouse: '2' }, '30 12.65 379.5'],
    [{ currency: 'USD' }, '80 3.1625 253'],
    [{ currency: 'USD', exchangeRate: '5', basis: 'replacement' }, '80 3.5 280'],
    [{ level: 'minimum', date: '2025-03-05' }, '80 11 880'],
  ])('value stock with %o', async (parameters, expected) => {
    expect(
      await rows('stock-valuation', { article: 'A', ...parameters }, 'quantity', 'unitCost', 'value'),
    ).toEqual([expected]);
  });

  it('total the valuation by account, and refuse what they cannot value', async () => {
    expect(await rows('stock-valuation-by-account', {}, 'account', 'value')).toEqual([
      '11501 1012',
      '51101 290',
    ]);
    await expect(company.report('stock-valuation', { basis: 'sales-list', lists: 'L9' })).rejects.toThrow(
      '"L9" is not in',
    );
    await expect(company.report('stock-valuation', { currency: 'USD', date: '2024-01-01' })).rejects.toThrow(
      'no OFICIAL rate',
    );
  });

  it('keep a Kardex that opens the day before', async () => {
    const card = (parameters) =>
      rows(
        'kardex',
        { from: '2025-03-01', to: '2025-03-31', ...parameters },
        'date',
        'balance',
        'valueIn',
        'valueOut',
        'adjustment',
        'value',
      );
    expect(await card({})).toEqual([
      '2025-02-28 100    1000',
      '2025-03-05 150 650   1650',
      '2025-03-10 60  990  660',
      '2025-03-12 30  330  330',
      '2025-03-12 60 330   660',
      '2025-03-15 100 580   1240',
      '2025-03-20 80  248  992',
      '2025-03-25 80 20   1012',
    ]);
    expect(await card({ warehouse: '2' })).toEqual([
      '2025-02-28 0    0',
      '2025-03-12 30 330   330',
      '2025-03-25 30   49.5 379.5',
    ]);
    expect(await card({ basis: 'last-purchase', to: '2025-03-10' })).toEqual([
      '2025-02-28 100    1000',
      '2025-03-05 150 650  300 1950',
      '2025-03-10 60  1170  780',
    ]);
    expect(await rows('kardex', { from: '2025-04-01' }, 'article', 'kind', 'value')).toEqual([
      'A opening 1012',
      'B opening 0',
      'B entry 80',
      'B entry 290',
    ]);
  });

  it('answer STOCK with the rows behind it', async () => {
    expect(await company.call('stock', 'A')).toBe(80);
    expect(await company.call('stock', 'A', '1', '2025-03-12')).toBe(30);
    expect(await company.call('stock', 'C')).toBe(0);
    expect(await company.call('stock', 'S')).toMatchObject({ error: 'not-found' });
    const behind = await rows(
      'stock-detail',
      { article: 'A', warehouse: '1', date: '2025-03-12' },
      'quantity',
    );
    expect(behind).toEqual(['100', '50', '-90', '-30']);
  });

  it("add up companies by article code, with the first one's names", async () => {
    const other = await stocked(newCompany, [{ code: 'B', unit: 'KG' }, { code: 'Z' }]);
    await record(other, 'E 03-01 entry 1 A 5 1', 'E 03-01 entry 2 B 1 1', 'E 03-01 entry 1 Z 7 1');
    const alone = await rows('stock-consolidated', {}, 'article', 'quantity');
    expect(alone).toEqual(['A 80', 'B 145']);
    await expect(company.report('stock-consolidated', { companies: 'C1,C2' })).rejects.toThrow(
      '"C2" is not one',
    );

    company.visit.actor = operatorNamed('operator');
    expect(
      await rows('stock-consolidated', { companies: 'C1, C2' }, 'articleName', 'quantity', 'remark'),
    ).toEqual(['Tornillo 85 ', 'Martillo 146 The companies use different units', 'Artículo Z 7 ']);
    const apart = { companies: 'C2,C1', byCompany: true, date: '2025-03-05', toArticle: 'A' };
    expect(await rows('stock-consolidated', apart, 'articleName', 'companies', 'quantity')).toEqual([
      'Artículo A C2 5',
      'Artículo A C1 150',
    ]);
  });
});
