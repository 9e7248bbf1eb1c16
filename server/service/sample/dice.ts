/** Throws the same numbers every time, so that the sample company is the same on every machine. */
export class Dice {
  #state = 2026;

  /** Both ends included. */
  between(low: number, high: number): number {
    this.#state = (this.#state * 48_271) % 2_147_483_647;
    return low + (this.#state % (high - low + 1));
  }

  oneIn(count: number): boolean {
    return this.between(1, count) === 1;
  }

  /** The first items come up more often, as a shop's best customers and articles do. */
  favouring<T>(items: readonly T[]): T {
    return items[Math.min(this.between(0, items.length - 1), this.between(0, items.length - 1))] as T;
  }
}
