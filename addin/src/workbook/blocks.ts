// Excel on the web refuses a request or a reply over 5 MB, so cells travel in blocks.

import { WorkbookError } from './workbook.js';

// Far enough under the limit for an estimate to be off, and short enough for progress to move.
const FIRST_BUDGET = 1_500_000;
const BYTES_A_CELL = 12;

/** What it costs to address one more range. */
export const RANGE_BYTES = 1500;

export function bytesOf(cells: readonly unknown[]): number {
  let bytes = cells.length * BYTES_A_CELL;
  for (const cell of cells) if (typeof cell === 'string') bytes += cell.length;
  return bytes;
}

export class BlockSizer {
  #budget = FIRST_BUDGET;

  /** Hands over the items in order. A block refused as `too-large` is tried again in halves. */
  async each<Item>(
    items: readonly Item[],
    weigh: (item: Item, previous: Item | undefined) => number,
    handle: (block: Item[], start: number) => Promise<void>,
  ): Promise<void> {
    for (let start = 0; start < items.length; ) {
      const block: Item[] = [];
      let bytes = 0;
      for (let next = start; next < items.length; next++) {
        const item = items[next] as Item;
        const weight = weigh(item, block.at(-1));
        if (block.length > 0 && bytes + weight > this.#budget) break;
        block.push(item);
        bytes += weight;
      }
      try {
        await handle(block, start);
        start += block.length;
      } catch (error) {
        if (!(error instanceof WorkbookError && error.code === 'too-large') || block.length === 1)
          throw error;
        this.#budget = bytes / 2;
      }
    }
  }
}

export interface Run<Item> {
  readonly first: number;
  readonly items: Item[];
}

/** Groups items, given in order, whose rows are next to each other. */
export function runsOf<Item>(items: readonly Item[], indexOf: (item: Item) => number): Run<Item>[] {
  const runs: Run<Item>[] = [];
  for (const item of items) {
    const last = runs.at(-1);
    if (last && last.first + last.items.length === indexOf(item)) last.items.push(item);
    else runs.push({ first: indexOf(item), items: [item] });
  }
  return runs;
}

export function indexesUpTo(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index);
}
