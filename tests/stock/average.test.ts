import { expect, it } from 'vitest';
import { located, withCompanies } from '../support/books.js';
import { edit, MARCH, movements, record, remove, reported, stamps, stocked } from './support.js';

const valued = (company, date, more) =>
  reported(company, 'stock-valuation', { date, ...more }, 'article', 'quantity', 'value');
const sold = (company) => reported(company, 'cost-of-sales', {}, 'quantity', 'cost', 'adjustment');
const useMethod = (company, averageMethod) => company.load({ 'stock-settings': [{ averageMethod }] });

withCompanies('the weighted average', (newCompany) => {
  it('follows entries and a debit note through a month', async () => {
    const company = await stocked(newCompany);
    await record(company, ...MARCH.toReversed());
    const detail = await reported(
      company,
      'average-cost-detail',
      { from: '2025-03-01' },
      'balance',
      'average',
    );
    expect(detail).toEqual(['150 11', '60 11', '100 12.4', '80 12.4', '80 12.65']);
    expect(await valued(company, '2025-03-31')).toEqual(['A 80 1012']);
    expect(await valued(company, '2025-03-10')).toEqual(['A 60 660']);
    expect(await sold(company)).toEqual(['110 1238 0']);
  });

  it("costs a month's exits at the average of the month before, if so set", async () => {
    const company = await stocked(newCompany);
    await record(company, ...MARCH);
    const { changeset } = await useMethod(company, 'monthly');
    // With the 1,012 that stay, 1,100 and 138 make the 2,250 put in.
    expect(await sold(company)).toEqual(['110 1100 138']);
    await company.run('close-stock', { until: '2025-02-10' });
    expect(await valued(company, '2025-03-31')).toEqual(['A 80 800']);
    await company.run('close-stock', { until: '2025-03-31' });
    expect(await valued(company, '2025-03-30')).toEqual(['A 80 800']);
    expect(await valued(company, '2025-03-31')).toEqual(['A 80 1012']);
    expect(
      await reported(company, 'monthly-average-costs', {}, 'month', 'average', 'value', 'closed'),
    ).toEqual(['2025-02 10 1000 true', '2025-03 12.65 1012 true']);

    await company.undo(changeset);
    expect(await sold(company)).toEqual(['110 1100 138']);
    const reopened = await company.run('reopen-stock', {});
    expect(await sold(company)).toEqual(['110 1238 0']);
    await company.undo(reopened.changeset);
    expect(await sold(company)).toEqual(['110 1100 138']);
    expect(await company.discrepancies()).toEqual([]);
  });

  it('takes an opening value set by hand', async () => {
    const company = await stocked(newCompany);
    await useMethod(company, 'monthly');
    await record(company, 'F 02-01 adjustment 1 A 100', 'R 02-28 revaluation _ A _ 10', ...MARCH.slice(1));
    expect(await valued(company, '2025-02-27')).toEqual(['A 100 0']);
    expect(await valued(company, '2025-02-28')).toEqual(['A 100 1000']);
    expect(await sold(company)).toEqual(['110 1100 138']);
  });

  it('restamps what follows a back-dated entry, an edit, a deletion and an undo', async () => {
    const company = await stocked(newCompany);
    await record(company, 'E1 03-01 entry 1 A 10 10', 'S 03-20 exit 1 A 5');
    const exit = async () => (await stamps(company)).at(-1);
    await record(company, 'E2 03-10 entry 2 A 10 20');
    expect(await exit()).toBe('S 15 -75');
    await edit(company, 'E2', { unitCost: 30 });
    expect(await exit()).toBe('S 20 -100');
    const { changeset } = await remove(company, 'E2');
    expect(await exit()).toBe('S 10 -50');
    await company.undo(changeset);
    expect(await exit()).toBe('S 20 -100');
    await edit(company, 'E2', { date: '2025-03-21' });
    expect(await exit()).toBe('S 10 -50');
  });

  it("takes a day's entries, then its exits, then its price differences", async () => {
    const company = await stocked(newCompany);
    await record(
      company,
      'D 03-02 price-difference 1 A 10 -1',
      'S 03-02 exit 1 A 15',
      'E2 03-02 entry 1 A 10 20',
      'E1 03-01 entry 1 A 10 10',
    );
    expect(await stamps(company)).toEqual(['D -1 -10', 'E1 10 100', 'E2 20 200', 'S 15 -225']);
    expect(await valued(company, '2025-03-02')).toEqual(['A 5 65']);
  });

  it('loses no cent, and leaves an empty stock worth nothing', async () => {
    const company = await stocked(newCompany);
    await record(company, 'E1 03-01 entry 1 A 1 4', 'E2 03-01 entry 1 A 2 3');
    for (const day of [2, 3, 4]) await record(company, `S${day} 03-0${day} exit 1 A 1`);
    expect((await stamps(company)).slice(2)).toEqual([
      'S2 3.333333 -3.33',
      'S3 3.333333 -3.34',
      'S4 3.333333 -3.33',
    ]);
    expect(await valued(company, '2025-03-04', { article: 'A', includeZero: true })).toEqual(['A 0 0']);
  });

  it('holds costs in the tens of millions', async () => {
    const company = await stocked(newCompany);
    await record(
      company,
      'E1 03-01 entry 1 A 1 90000000',
      'E2 03-01 entry 1 A 2 80000000',
      'S 03-02 exit 1 A 1',
    );
    expect(await valued(company, '2025-03-02')).toEqual(['A 2 166666666.67']);
  });

  it('starts afresh after a negative balance, and lists the anomalies', async () => {
    const company = await stocked(newCompany, [{ code: 'A', allowsNegativeStock: true }]);
    await record(
      company,
      'E1 03-01 entry 1 A 2 10',
      'S1 03-02 exit 1 A 5',
      'S2 03-03 exit 1 A 1',
      'D 03-04 price-difference 1 A 2 1',
      'E2 03-05 entry 1 A 10 13',
      'E3 03-06 entry 1 A 1',
    );
    expect(
      await reported(
        company,
        'average-cost-detail',
        { onlyAnomalies: true },
        'document',
        'anomaly',
        'average',
      ),
    ).toEqual(['S1 turned-negative 10', 'D no-stock 10', 'E3 no-price 13']);
    expect(await valued(company, '2025-03-05')).toEqual(['A 6 78']);
    // The 4 sold short cost 3 more each, and the debit note of 2 found no stock.
    expect(await sold(company)).toEqual(['6 60 14']);
  });

  it('refuses every change to a closed month, until it is reopened', async () => {
    const company = await stocked(newCompany);
    const first = await record(company, 'E 02-28 entry 1 A 10 10', 'E 02-28 entry 1 B 1 1');
    const february = await company.run('close-stock', { until: '2025-02-01' });
    const refusals = [
      await company.push(movements('S 02-28 exit 1 A 1')),
      await edit(company, 'E', { unitCost: 11 }),
      await edit(company, 'E', { voided: true }),
      await edit(company, 'E', { date: '2025-03-01' }),
      await remove(company, 'E'),
      await company.undo(first),
    ];
    for (const { changeset, faults } of refusals)
      expect([changeset, faults[0].code]).toEqual([null, 'stock-closed']);
    expect(located(refusals[0].faults)).toEqual(['B2 stock-closed']);
    expect((await edit(company, 'E', { notes: 'Revisado' })).faults).toEqual([]);

    await company.run('close-stock', { until: '2025-04-30' });
    expect((await company.undo(february.changeset)).faults[0].code).toBe('later-closing');
    expect((await company.run('close-stock', { until: '2025-03-31' })).faults[0].code).toBe('later-closing');
    expect((await company.run('close-stock', { until: '2999-01-01' })).faults[0].code).toBe('month-not-over');
    await company.run('reopen-stock', {});
    await record(company, 'S 03-01 exit 1 A 1');
    await company.run('reopen-stock', {});
    expect((await edit(company, 'E', { unitCost: 11 })).faults).toEqual([]);
    expect((await company.run('reopen-stock', {})).faults[0].code).toBe('nothing-closed');
  });
});
