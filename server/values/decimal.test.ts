import fc from 'fast-check';
import { expect, it } from 'vitest';
import { compareDecimals, decimalFromNumber, fitsExactly, fromScaled, roundTo, toScaled } from './decimal.js';

it.each([
  [0.1 + 0.2, '0.3'],
  [1.1 * 1358.1, '1493.91'],
  [-0, '0'],
  [1e-7, '0.0000001'],
  [1e21, '1000000000000000000000'],
  [123456789012.345, '123456789012.345'],
])('takes the number %d as %s', (number, decimal) => {
  expect(decimalFromNumber(number)).toBe(decimal);
});

it.each([
  ['1.005', 2, '1.01'],
  ['-1.005', 2, '-1.01'],
  ['-0.004', 2, '0'],
  ['99.995', 2, '100'],
  ['2.5', 0, '3'],
])('rounds %s to %d places half away from zero', (decimal, places, expected) => {
  expect(roundTo(decimal, places)).toBe(expected);
});

it('scales to an integer and back without loss', () => {
  fc.assert(
    fc.property(
      fc.bigInt({ min: -(10n ** 18n), max: 10n ** 18n }),
      fc.integer({ min: 0, max: 8 }),
      (units, places) => {
        expect(BigInt(toScaled(fromScaled(String(units), places), places))).toBe(units);
      },
    ),
  );
  expect([toScaled('12.5', 4), fromScaled('-5', 2), fromScaled('1200', 2)]).toEqual([
    '125000',
    '-0.05',
    '12',
  ]);
  expect(() => toScaled('1.234', 2)).toThrow(RangeError);
});

it('orders decimals that a double cannot tell apart', () => {
  expect(compareDecimals('9007199254740993', '9007199254740992')).toBeGreaterThan(0);
  expect(compareDecimals('9', '10')).toBeLessThan(0);
});

it('holds fifteen significant digits, and eighteen once scaled', () => {
  expect(
    ['999999999999.999', '9999999999.999999', '1000000000000'].map((each) => fitsExactly(each, 6)),
  ).toEqual([true, false, false]);
});
