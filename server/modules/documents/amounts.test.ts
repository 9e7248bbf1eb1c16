import fc from 'fast-check';
import { expect, it } from 'vitest';
import { amountOf, cents, sumOf, toLocal } from '../../values/money.js';
import { amountsOf, converted, EXEMPT, lineAmount } from './amounts.js';

const GENERAL = { kind: 'vat', rate: 1, percent: '21' };
const REDUCED = { kind: 'vat', rate: 2, percent: '10' };

const priced = (lines, options = {}) =>
  amountsOf({
    lines: lines.map(([amount, taxation]) => ({ amount: cents(amount), taxation })),
    discount: null,
    charges: [],
    includesVat: false,
    rounding: 'half-away',
    ...options,
  });
const basesOf = ({ bases }) => bases.map(({ base, vat }) => `${amountOf(base)} + ${amountOf(vat)}`);
const line = (quantity, price, discount = null, fixedDiscount = null, rounding = 'half-away') =>
  amountOf(lineAmount({ quantity, price, discount, fixedDiscount }, rounding));

it('rounds a line once, after both discounts', () => {
  expect(line('3', '19.99', '15')).toBe('50.97');
  expect(line('2.5', '40', '15', '5')).toBe('80');
  expect(line('1', '100', '-10')).toBe('110');
  expect([line('1', '0.125'), line('1', '0.125', null, null, 'half-even')]).toEqual(['0.13', '0.12']);
});

it('rounds VAT by rate, not by line', () => {
  expect(
    basesOf(
      priced([
        ['50.97', GENERAL],
        ['80', REDUCED],
      ]),
    ),
  ).toEqual(['50.97 + 10.7', '80 + 8']);
  // Each line alone would give 0.01, and the three 0.03.
  expect(
    basesOf(
      priced([
        ['0.03', GENERAL],
        ['0.03', GENERAL],
        ['0.03', GENERAL],
      ]),
    ),
  ).toEqual(['0.09 + 0.02']);
});

it('keeps a price that includes VAT to the cent', () => {
  expect(basesOf(priced([['100', GENERAL]], { includesVat: true }))).toEqual(['82.64 + 17.36']);
  expect(basesOf(priced([['1500', GENERAL]], { includesVat: true }))).toEqual(['1239.67 + 260.33']);
});

it("shares the document's discount between taxed and exempt lines", () => {
  const amounts = priced(
    [
      ['600', GENERAL],
      ['400', EXEMPT],
    ],
    { discount: '10' },
  );
  expect(basesOf(amounts)).toEqual(['540 + 113.4', '360 + 0']);
  expect(amounts.parts.map(({ discount }) => amountOf(discount))).toEqual(['60', '40']);
});

it.each([
  [false, '147'],
  [true, '138.6'],
])('taxes freight whole, or in the share of taxed lines (%s)', (followsLines, vat) => {
  const charges = [{ kind: 'freight', amount: cents('100'), taxation: GENERAL, followsLines }];
  const amounts = priced(
    [
      ['600', GENERAL],
      ['400', EXEMPT],
    ],
    { charges },
  );
  // The lines' own VAT is 126.
  expect([amountOf(amounts.net), amountOf(amounts.vat)]).toEqual(['1100', vat]);
});

it('has parts that add up to the totals, in either currency', () => {
  const amount = fc.bigInt({ min: -5000n, max: 900_000n }).map(amountOf);
  const lines = fc.array(fc.tuple(amount, fc.constantFrom(GENERAL, REDUCED, EXEMPT)), { minLength: 1 });
  const charges = [{ kind: 'freight', amount: 1234n, taxation: GENERAL, followsLines: true }];
  fc.assert(
    fc.property(lines, fc.boolean(), (given, includesVat) => {
      const amounts = priced(given, { discount: '7.5', includesVat, charges });
      const local = converted(amounts, [333n], (each) => toLocal(each, '1234.567'));
      for (const { parts, net, vat } of [amounts, local.amounts]) {
        expect([sumOf(parts, (part) => part.net), sumOf(parts, (part) => part.vat)]).toEqual([net, vat]);
      }
      expect(local.amounts.net + local.amounts.vat + local.otherTaxes[0]).toBe(
        toLocal(amounts.net + amounts.vat + 333n, '1234.567'),
      );
    }),
  );
});
