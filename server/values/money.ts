// The arithmetic of documents and books, on whole numbers of the smallest place. It is as exact as
// `Decimal` and many times faster, which counts when a load has a million lines.

import { fromScaled, toScaled } from './decimal.js';

/** An amount in hundredths of its currency. */
export type Cents = bigint;

/** Where a tie goes. The books round away from zero; Argentine invoices, to the even digit. */
export type Rounding = 'half-away' | 'half-even';

export const AMOUNT_PLACES = 2;
export const QUANTITY_PLACES = 4;
export const PERCENT_PLACES = 4;
export const PRICE_PLACES = 6;
export const RATE_PLACES = 8;

/** 100 %, as `percentage` gives it. */
export const WHOLE = 1_000_000n;

const RATE_OF_ONE = 100_000_000n;

/** `12.5` at 4 places is `125000n`. An empty value is zero. */
export function scaled(decimal: string | null, places: number): bigint {
  return decimal === null ? 0n : BigInt(toScaled(decimal, places));
}

export function unscaled(value: bigint, places: number): string {
  return value === 0n ? '0' : fromScaled(String(value), places);
}

export function cents(decimal: string | null): Cents {
  return scaled(decimal, AMOUNT_PLACES);
}

/** As a record holds it. */
export function amountOf(value: Cents): string {
  return unscaled(value, AMOUNT_PLACES);
}

export function percentage(decimal: string | null): bigint {
  return scaled(decimal, PERCENT_PLACES);
}

export function absolute(value: bigint): bigint {
  return value < 0n ? -value : value;
}

export function smaller(left: bigint, right: bigint): bigint {
  return left < right ? left : right;
}

export function sumOf<T>(items: Iterable<T>, value: (item: T) => bigint): bigint {
  let sum = 0n;
  for (const item of items) sum += value(item);
  return sum;
}

/** To the nearest whole number. */
export function divide(numerator: bigint, denominator: bigint, rounding: Rounding = 'half-away'): bigint {
  const [top, bottom] = [absolute(numerator), absolute(denominator)];
  const down = top / bottom;
  const twiceTheRest = (top - down * bottom) * 2n;
  const tieGoesUp = rounding === 'half-away' || down % 2n === 1n;
  const nearest = twiceTheRest > bottom || (twiceTheRest === bottom && tieGoesUp) ? down + 1n : down;
  return numerator < 0n === denominator < 0n ? nearest : -nearest;
}

export function percentOf(amount: Cents, percent: string | null, rounding?: Rounding): Cents {
  return divide(amount * percentage(percent), WHOLE, rounding);
}

/** A rate is the company's currency for one unit of the foreign one. */
export function toLocal(foreign: Cents, rate: string): Cents {
  return rate === '1' ? foreign : divide(foreign * scaled(rate, RATE_PLACES), RATE_OF_ONE);
}

export function toForeign(local: Cents, rate: string): Cents {
  return rate === '1' ? local : divide(local * RATE_OF_ONE, scaled(rate, RATE_PLACES));
}

/**
 * Shares a total in proportion to the weights. The shares add up to it exactly: the heaviest takes
 * what rounding leaves over, and all of it if the weights cancel out.
 */
export function spread(total: bigint, weights: readonly bigint[]): bigint[] {
  const whole = sumOf(weights, (weight) => weight);
  if (whole === total) return [...weights];
  const shares = weights.map((weight) => (whole === 0n ? 0n : divide(total * weight, whole)));
  let heaviest = 0;
  for (const [position, weight] of weights.entries()) {
    if (absolute(weight) > absolute(weights[heaviest] ?? 0n)) heaviest = position;
  }
  const rest = total - sumOf(shares, (share) => share);
  return shares.map((share, position) => (position === heaviest ? share + rest : share));
}
