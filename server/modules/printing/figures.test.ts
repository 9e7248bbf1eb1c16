import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { amountOf, sumOf } from '../../values/money.js';
import { amountsOf, EXEMPT, lineAmount } from '../documents/amounts.js';
import { amountInWords } from './amount-in-words.js';
import { shownPrices } from './shown-prices.js';

describe('an amount in words', () => {
  it.each([
    [0n, 'cero con 00/100'],
    [100_05n, 'cien con 05/100'],
    [101_00n, 'ciento uno con 00/100'],
    [1_516_99n, 'mil quinientos dieciséis con 99/100'],
    [21_031_00n, 'veintiún mil treinta y uno con 00/100'],
    [101_000_00n, 'ciento un mil con 00/100'],
    [1_000_001_00n, 'un millón uno con 00/100'],
    [2_931_700_000_00n, 'dos mil novecientos treinta y un millones setecientos mil con 00/100'],
    [-40_00n, 'menos cuarenta con 00/100'],
  ])('writes %s cents', (amount, words) => expect(amountInWords(amount)).toBe(words));
});

const TAXATIONS = [
  { kind: 'vat', rate: 1, percent: '21' },
  { kind: 'vat', rate: 2, percent: '10.5' },
  EXEMPT,
];
const rounding = 'half-even';

/** With the totals that recording it would store. */
function documentOf({ rows, includesVat = false, discount = null, freight = 0n }) {
  const lines = rows.map(([quantity, price, taxation = TAXATIONS[0]]) => {
    const priced = { quantity: String(quantity), price, discount: null, fixedDiscount: null };
    return {
      ...priced,
      taxation,
      amount: lineAmount(priced, rounding),
      vatPercent: taxation.percent ?? null,
    };
  });
  const charges = [{ kind: 'freight', amount: freight, taxation: TAXATIONS[0], followsLines: true }];
  const { net, vat } = amountsOf({ lines, discount, charges, includesVat, rounding });
  return { lines, includesVat, discount, freight, interest: 0n, net, vat, rounding };
}

describe('the prices shown', () => {
  it('have as many places as their line needs', () => {
    // 1,000 at 1.50 with VAT is 1,239.67 net, which 1.24 would miss by 33 cents.
    const [net] = shownPrices(documentOf({ rows: [[1000, '1.5']], includesVat: true }), false).lines;
    expect([net.price, net.amount]).toEqual(['1.23967', 1239_67n]);
    const [final] = shownPrices(documentOf({ rows: [[1, '19.99']] }), true).lines;
    expect([final.price, final.amount]).toEqual(['24.19', 24_19n]);
  });

  it('are the same for one price on two lines', () => {
    // 11.35 with 21 % is 13.7335: five at 13.73 would miss 68.67 by two cents.
    const { lines } = shownPrices(
      documentOf({
        rows: [
          [1, '11.35'],
          [5, '11.35'],
        ],
      }),
      true,
    );
    expect(lines.map(({ price }) => price)).toEqual(['13.734', '13.734']);
  });

  it('add up to the stored total, with no discount or freight that the document lacks', () => {
    const row = fc.tuple(
      fc.integer({ min: 1, max: 500 }),
      fc.bigInt(0n, 500_000n).map(amountOf),
      fc.constantFrom(...TAXATIONS),
    );
    const given = fc.record({
      rows: fc.array(row, { minLength: 1, maxLength: 12 }),
      includesVat: fc.boolean(),
      discount: fc.constantFrom(null, '5', '33.33'),
      freight: fc.constantFrom(0n, 1234_57n),
    });
    const holds = (typed, withVat) => {
      const document = documentOf(typed);
      const { lines, discount, freight } = shownPrices(document, withVat);
      const total = document.net + (withVat ? document.vat : 0n);
      expect(sumOf(lines, ({ amount }) => amount) - discount + freight).toBe(total);
      if (typed.discount === null) expect(discount).toBe(0n);
      if (typed.freight === 0n) expect(freight).toBe(0n);
      for (const { quantity, price, amount } of lines)
        expect(Math.abs(quantity * price * 100 - Number(amount))).toBeLessThan(4);
    };
    fc.assert(fc.property(given, fc.boolean(), holds), { numRuns: 300 });
  });
});
