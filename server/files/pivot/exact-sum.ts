import { Decimal } from '../../values/decimal.js';

const SCALE = 10_000;
// A number of up to fifteen digits stands for one decimal only.
const LARGEST_ADDEND = 1e15;
const LARGEST_RUNNING = Number.MAX_SAFE_INTEGER - LARGEST_ADDEND;

/** Adds cells as the decimals that they show. Most fit whole ten-thousandths, which is quick. */
export class ExactSum {
  #scaled = 0;
  #rest: Decimal | undefined;

  add(cell: number): void {
    const scaled = Math.round(cell * SCALE);
    if (Math.abs(scaled) < LARGEST_ADDEND && scaled / SCALE === cell) this.#addScaled(scaled);
    else this.#addRest(new Decimal(cell));
  }

  get value(): number {
    if (!this.#rest) return this.#scaled / SCALE;
    return this.#rest.plus(new Decimal(this.#scaled).div(SCALE)).toNumber();
  }

  #addScaled(scaled: number): void {
    this.#scaled += scaled;
    if (Math.abs(this.#scaled) <= LARGEST_RUNNING) return;
    this.#addRest(new Decimal(this.#scaled).div(SCALE));
    this.#scaled = 0;
  }

  #addRest(decimal: Decimal): void {
    this.#rest = this.#rest?.plus(decimal) ?? decimal;
  }
}
