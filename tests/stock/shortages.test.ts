import { expect, it } from 'vitest';
import { located, withCompanies } from '../support/books.js';
import { balances, edit, movements, record, remove, stocked } from './support.js';

withCompanies('negative-stock control', (newCompany) => {
  it('finds every shortage of a file on its own line, and lets the earlier sales in', async () => {
    const company = await stocked(newCompany);
    await record(company, 'E 03-01 entry 1 A 10 5', 'E 03-01 entry 1 B 1 5');
    const sheet = movements(
      'S4 03-09 exit 1 A 3',
      'S1 03-02 exit 1 A 6',
      'S2 03-03 exit 1 A 5',
      'S3 03-04 exit 1 A 4',
      'S3 03-04 exit 1 B 2',
      'S5 03-10 exit 2 A 1',
      'S6 02-28 exit 1 B 1',
    );
    const { faults } = await company.push(sheet);
    expect(located(faults)).toEqual(['F4', 'F6', 'F7', 'F8'].map((cell) => `${cell} insufficient-stock`));
    expect(faults[0].message).toContain('On 2025-03-03 warehouse "1" has 4 of "A", and "S2" needs 5.');
    expect(await company.push(sheet, { partial: true })).toMatchObject({ created: 2, rejected: 4 });
    expect(await balances(company)).toEqual(['A 1 1', 'B 1 1']);
  });

  it('refuses whatever takes the stock that a later document relies on', async () => {
    const company = await stocked(newCompany);
    const entry = await record(company, 'E1 03-01 entry 1 A 10 5');
    await record(company, 'E0 02-01 entry 1 A 2 5', 'S 03-20 exit 1 A 8', 'E2 03-25 entry 1 A 50 5');
    const outcomes = [
      [await company.push(movements('B 03-10 exit 1 A 5')), 'quantity', 7],
      [await company.push(movements('T 03-10 transfer 1 A 5 _ 2')), 'quantity', 7],
      [await company.push(movements('J 03-10 adjustment 1 A -6')), 'quantity', 6],
      [await edit(company, 'E1', { quantity: 3 }), 'quantity', 5],
      [await edit(company, 'E1', { date: '2025-03-21' }), 'date', 2],
      [await edit(company, 'E1', { warehouse: '2' }), 'warehouse', 2],
      [await edit(company, 'E1', { voided: true }), '_action', 2],
      [await remove(company, 'E1'), '_action', 2],
      [await company.undo(entry), '_action', 2],
    ];
    for (const [{ changeset, faults }, field, held] of outcomes) {
      const message = expect.stringContaining(
        `on 2025-03-20 warehouse "1" would have ${held} of "A", and "S" needs 8.`,
      );
      expect({ changeset, faults }).toMatchObject({ changeset: null, faults: [{ field, message }] });
    }
    expect((await edit(company, 'S', { quantity: 13 })).faults[0].message).toContain(
      'has 12 of "A", and "S" needs 13',
    );
    expect((await edit(company, 'E1', { date: '2025-03-20' })).faults).toEqual([]);
  });

  it('refuses the sales that relied on a refused transfer', async () => {
    const company = await stocked(newCompany);
    await record(company, 'E 03-01 entry 1 A 3 5');
    const { faults } = await company.push(
      movements('S 03-02 exit 2 A 4', 'T 03-02 transfer 1 A 4 _ 2', 'V 03-03 exit 1 A 3'),
      { partial: true },
    );
    expect(located(faults)).toEqual(['F2 insufficient-stock', 'F3 insufficient-stock']);
    expect(await balances(company)).toEqual([]);
  });

  it('only warns where the article allows negatives, and never blocks a repair', async () => {
    const company = await stocked(newCompany, [{ code: 'A', allowsNegativeStock: true }]);
    const { warnings } = await company.push(
      movements('E 03-01 entry 1 A 2 5', 'S1 03-02 exit 1 A 1', 'S2 03-03 exit 1 A 6'),
    );
    expect(located(warnings)).toEqual(['F4 negative-stock']);
    await company.load({ articles: [{ code: 'A', allowsNegativeStock: false }] });
    await record(company, 'E2 03-04 entry 1 A 1 5');
    expect((await edit(company, 'S2', { quantity: 5 })).faults).toEqual([]);
    expect(await balances(company)).toEqual(['A 1 -3']);
    expect((await company.push(movements('S3 03-09 exit 1 A 1'))).changeset).toBeNull();
  });

  it('gives the last unit to only one of several simultaneous exits', async () => {
    const company = await stocked(newCompany);
    await record(company, 'E 03-01 entry 1 A 1 5');
    const outcomes = await Promise.all(
      ['S1', 'S2', 'S3'].map((name) => company.push(movements(`${name} 03-02 exit 1 A 1`))),
    );
    expect(outcomes.map(({ faults }) => faults[0]?.code ?? 'recorded').sort()).toEqual([
      'insufficient-stock',
      'insufficient-stock',
      'recorded',
    ]);
    expect(await balances(company)).toEqual([]);
  });
});
