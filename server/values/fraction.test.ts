import fc from 'fast-check';
import { expect, it } from 'vitest';
import { canonical, Decimal } from './decimal.js';
import { Fraction } from './fraction.js';

const MODES = { nearest: Decimal.ROUND_HALF_CEIL, up: Decimal.ROUND_CEIL, down: Decimal.ROUND_FLOOR };

const decimals = fc
  .tuple(fc.oneof(fc.integer({ min: -50, max: 50 }), fc.maxSafeInteger()), fc.nat(6))
  .map(([digits, places]) => canonical(new Decimal(`${digits}e-${places}`)));
const divisors = decimals.filter((decimal) => decimal !== '0');
const directions = fc.constantFrom(...Object.keys(MODES));

it('works out and rounds as decimal.js does', () => {
  const check = ([a, b, c, d], divisor, places, direction) => {
    const { of } = Fraction;
    const ours = of(a).times(of(b)).plus(of(c)).minus(of(d)).dividedBy(of(divisor));
    const theirs = new Decimal(a).times(b).plus(c).minus(d).dividedBy(divisor);
    expect(ours.toPlaces(places, direction)).toBe(
      canonical(theirs.toDecimalPlaces(places, MODES[direction])),
    );
    expect(ours.sign).toBe(theirs.comparedTo(0));
  };
  const four = fc.tuple(decimals, decimals, decimals, decimals);
  fc.assert(fc.property(four, divisors, fc.nat(6), directions, check), { numRuns: 2000 });
});

it('rounds to a multiple as decimal.js does', () => {
  const multiples = divisors.map((decimal) => decimal.replace('-', ''));
  const check = (figure, multiple, direction) => {
    const ours = Fraction.of(figure).toMultiple(Fraction.of(multiple), direction);
    expect(ours.toPlaces(6)).toBe(canonical(new Decimal(figure).toNearest(multiple, MODES[direction])));
  };
  fc.assert(fc.property(decimals, multiples, directions, check), { numRuns: 2000 });
});

it('refuses to divide by zero', () => {
  expect(() => Fraction.of('1').dividedBy(Fraction.of('0'))).toThrow(RangeError);
});
