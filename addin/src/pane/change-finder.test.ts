import { expect, it } from 'vitest';
import { ChangeFinder } from './change-finder.js';

it('finds a change near its row, scans once for a sorted sheet, and then remembers', async () => {
  const changes = Array.from({ length: 12_000 }, (_, index) => ({ record: `R${index}` }));
  const finder = new ChangeFinder();
  async function find(record, guess) {
    let fetched = 0;
    const fetchPage = async ({ offset, limit }) => {
      const items = changes.slice(offset, offset + limit);
      fetched += items.length;
      return { total: changes.length, offset, items };
    };
    return [(await finder.find(record, guess, () => true, fetchPage))?.record, fetched];
  }

  expect(await find('R9000', 9003)).toEqual(['R9000', 100]);
  expect(await find('R11999', 0)).toEqual(['R11999', 12_100]);
  expect(await find('R7000', 0)).toEqual(['R7000', 101]);
  expect(await find('none', 0)).toEqual([undefined, 100]);
});
