import { remember } from '../../../server/values/batches.js';
import type { Slice } from '../api/company-api.js';
import type { ChangeView, Page } from '../api/contract.js';

const NEARBY = 100;
const PAGE = 5000;

type FetchPage = (slice: Slice) => Promise<Page<ChangeView>>;

const withLines = (change: ChangeView): ChangeView[] => [change, ...(change.lines ?? [])];

/** Finds a record among a plan's changes, which the server gives only by position. */
export class ChangeFinder {
  readonly #positions = new Map<string, Set<number>>();
  #scanned = 0;
  #total = Number.POSITIVE_INFINITY;

  /** Looks first around `guess`, where it is unless the user has sorted the sheet. */
  async find(
    record: string,
    guess: number,
    fits: (change: ChangeView) => boolean,
    fetchPage: FetchPage,
  ): Promise<ChangeView | undefined> {
    const among = ({ items }: Page<ChangeView>): ChangeView | undefined =>
      items.flatMap(withLines).find((change) => change.record === record && fits(change));
    let found = among(await fetchPage({ offset: Math.max(0, guess - NEARBY + 1), limit: NEARBY }));
    for (const offset of [...(this.#positions.get(record) ?? [])])
      found ??= among(await fetchPage({ offset, limit: 1 }));
    while (!found && this.#scanned < this.#total) {
      const offset = this.#scanned;
      const page = await fetchPage({ offset, limit: PAGE });
      for (const [index, change] of page.items.entries())
        for (const each of withLines(change))
          remember(this.#positions, each.record, () => new Set<number>()).add(offset + index);
      this.#scanned = offset + PAGE;
      this.#total = page.total;
      found = among(page);
    }
    return found;
  }
}
