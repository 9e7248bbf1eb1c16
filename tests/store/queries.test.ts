import { expect, it } from 'vitest';
import { pick } from '../../server/catalog/query.js';
import { exchangeRates } from '../../server/modules/company/exchange-rates.js';
import { articles } from '../../server/modules/stock/articles.js';
import { collect, withCompanies } from '../support/books.js';

withCompanies("modules' queries", (newCompany) => {
  it('total exactly through references, within one company', async () => {
    const [company, other] = [await newCompany(), await newCompany()];
    const rows = {
      categories: [
        { code: 'b', name: 'Bulones' },
        { code: 'C', name: 'Clavos' },
      ],
      articles: [
        { code: 'A1', name: 'x', category: 'b', standardCost: '999999999999.999' },
        { code: 'A2', name: 'x', category: 'b', standardCost: '0.000001', active: false },
        { code: 'A3', name: 'x', category: 'C' },
        { code: "A4'--", name: 'x', standardCost: '0.1' },
      ],
    };
    await Promise.all([company.load(rows), other.load(rows)]);
    const select = {
      category: pick.optionalText('category.code'),
      cost: pick.sum('standardCost'),
      active: pick.count([['active', '=', true]]),
      last: pick.max('code'),
    };
    const ask = (where) =>
      company.read(({ queries }) => queries.query({ from: articles, where, select, order: ['-cost'] }));
    expect(await ask([])).toEqual([
      { category: 'b', cost: '999999999999.999001', active: 1, last: 'A2' },
      { category: null, cost: '0.1', active: 1, last: "A4'--" },
      { category: 'C', cost: '0', active: 1, last: 'A3' },
    ]);
    expect(await ask([['code', 'in', ["a4'--", 'nothing']]])).toMatchObject([{ cost: '0.1' }]);
    expect(await ask([['category.code', '!=', 'B']])).toMatchObject([{ category: null }, { category: 'C' }]);
  });

  it('stream every row in order while other reads go on, and group by month', async () => {
    const company = await newCompany();
    const days = Array.from({ length: 2100 }, (_, day) =>
      new Date(Date.UTC(2020, 0, day + 1)).toISOString().slice(0, 10),
    );
    await company.load({
      'exchange-rates': days.map((date) => ({ currency: 'USD', type: 'OFICIAL', date, rate: '1.5' })),
    });
    await company.read(async ({ queries }) => {
      const seen = [];
      for await (const batch of queries.stream({
        from: exchangeRates,
        select: { date: pick.text('date') },
        order: ['date'],
      })) {
        seen.push(...batch.map(({ date }) => date));
        expect(await queries.find(exchangeRates, [['date', '<', '2020-01-03']])).toHaveLength(2);
      }
      expect(seen).toEqual(days);
      const select = { year: pick.year('date'), month: pick.month('date'), rate: pick.sum('rate') };
      expect(
        await collect(queries.stream({ from: exchangeRates, select, order: ['month'], limit: 2 })),
      ).toEqual([
        { year: 2020, month: '2020-01', rate: '46.5' },
        { year: 2020, month: '2020-02', rate: '43.5' },
      ]);
    });
  });
});
