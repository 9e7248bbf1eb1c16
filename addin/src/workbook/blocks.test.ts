import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { BlockSizer, runsOf } from './blocks.js';
import { WorkbookError } from './workbook.js';

const sum = (numbers) => numbers.reduce((total, each) => total + each, 0);

async function sendWithin(limit, sizes, estimate = (size) => size) {
  const taken = [];
  await new BlockSizer().each(sizes, estimate, async (block, start) => {
    if (sum(block) > limit) throw new WorkbookError('too-large');
    expect(start).toBe(taken.length);
    taken.push(...block);
  });
  return taken;
}

describe('blocks', () => {
  it('hand over every item once and in order, however wrong the estimate', () =>
    fc.assert(
      fc.asyncProperty(fc.array(fc.integer({ min: 1, max: 100 }), { size: 'medium' }), async (sizes) => {
        expect(await sendWithin(100, sizes, () => 1)).toEqual(sizes);
      }),
    ));

  it('give up on a single item that does not fit', () =>
    expect(sendWithin(100, [1, 101, 1])).rejects.toMatchObject({ code: 'too-large' }));

  it('group neighbouring rows', () => {
    expect(runsOf([0, 1, 4, 6, 7], (index) => index).map(({ items }) => items)).toEqual([
      [0, 1],
      [4],
      [6, 7],
    ]);
  });
});
