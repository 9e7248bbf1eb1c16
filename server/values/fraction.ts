import { fromScaled, placesOf, toScaled } from './decimal.js';

/** Along the number line, so `up` from −1.5 is −1. A tie in `nearest` goes up. */
export type Direction = 'nearest' | 'up' | 'down';

const powersOfTen: bigint[] = [];

function tenTo(power: number): bigint {
  powersOfTen[power] ??= 10n ** BigInt(power);
  return powersOfTen[power];
}

/** BigInt's own division rounds towards zero. */
function floor(numerator: bigint, denominator: bigint): bigint {
  return (numerator < 0n ? numerator - denominator + 1n : numerator) / denominator;
}

function whole(numerator: bigint, denominator: bigint, direction: Direction): bigint {
  if (direction === 'nearest') return floor(2n * numerator + denominator, 2n * denominator);
  return direction === 'down' ? floor(numerator, denominator) : -floor(-numerator, denominator);
}

/**
 * A figure that even a division leaves exact. Taking 21 % off a price and adding it back must
 * give the very same price, or truncating it would lose a cent. It is never reduced, so it suits
 * a few steps and not a long sum.
 */
export class Fraction {
  readonly #numerator: bigint;
  /** Always positive. */
  readonly #denominator: bigint;

  private constructor(numerator: bigint, denominator: bigint) {
    this.#numerator = numerator;
    this.#denominator = denominator;
  }

  static of(decimal: string): Fraction {
    const places = placesOf(decimal);
    return new Fraction(BigInt(toScaled(decimal, places)), tenTo(places));
  }

  get sign(): -1 | 0 | 1 {
    if (this.#numerator === 0n) return 0;
    return this.#numerator < 0n ? -1 : 1;
  }

  plus(other: Fraction): Fraction {
    return new Fraction(
      this.#numerator * other.#denominator + other.#numerator * this.#denominator,
      this.#denominator * other.#denominator,
    );
  }

  minus(other: Fraction): Fraction {
    return this.plus(new Fraction(-other.#numerator, other.#denominator));
  }

  times(other: Fraction): Fraction {
    return new Fraction(this.#numerator * other.#numerator, this.#denominator * other.#denominator);
  }

  dividedBy(other: Fraction): Fraction {
    if (other.sign === 0) throw new RangeError('Division by zero');
    const sign = BigInt(other.sign);
    return this.times(new Fraction(other.#denominator * sign, other.#numerator * sign));
  }

  toMultiple(multiple: Fraction, direction: Direction): Fraction {
    const count = this.dividedBy(multiple);
    return new Fraction(whole(count.#numerator, count.#denominator, direction), 1n).times(multiple);
  }

  /** As a canonical decimal. */
  toPlaces(places: number, direction: Direction = 'nearest'): string {
    return fromScaled(String(whole(this.#numerator * tenTo(places), this.#denominator, direction)), places);
  }
}
