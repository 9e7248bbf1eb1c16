import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Decimal } from './decimal.js';
import { amountOf, cents, divide, percentOf, spread, sumOf, toForeign, toLocal } from './money.js';

it('divides as decimal.js does, with either rounding', () => {
  const whole = fc.bigInt({ min: -2000n, max: 2000n });
  fc.assert(
    fc.property(whole, fc.constantFrom(-8n, -2n, 2n, 4n, 7n, 10n), (numerator, denominator) => {
      const exact = new Decimal(String(numerator)).dividedBy(String(denominator));
      const rounded = (mode) => BigInt(exact.toDecimalPlaces(0, mode).toFixed());
      expect(divide(numerator, denominator)).toBe(rounded(Decimal.ROUND_HALF_UP));
      expect(divide(numerator, denominator, 'half-even')).toBe(rounded(Decimal.ROUND_HALF_EVEN));
    }),
    { numRuns: 500 },
  );
});

it('takes percentages and converts currencies to the cent', () => {
  expect(amountOf(percentOf(cents('450.25'), '21'))).toBe('94.55');
  expect(amountOf(percentOf(cents('0.5'), '21', 'half-even'))).toBe('0.1');
  expect(amountOf(percentOf(cents('-0.5'), '21'))).toBe('-0.11');
  expect(amountOf(toLocal(cents('191.01'), '4.76'))).toBe('909.21');
  expect(amountOf(toForeign(cents('500'), '4.76'))).toBe('105.04');
});

it('spreads a total without losing a cent', () => {
  expect(spread(100n, [1n, 1n, 1n])).toEqual([34n, 33n, 33n]);
  expect(spread(5n, [3n, -3n])).toEqual([5n, 0n]);
  const whole = fc.bigInt({ min: -(10n ** 9n), max: 10n ** 9n });
  fc.assert(
    fc.property(whole, fc.array(whole, { minLength: 1 }), (total, weights) => {
      expect(sumOf(spread(total, weights), (share) => share)).toBe(total);
    }),
  );
});
