import fc from 'fast-check';
import { expect, it } from 'vitest';
import { say } from '../../values/language.js';
import { reprice } from './reprice.js';

const baseAt = (price, more = {}) => ({
  price,
  label: say('Base', 'Base'),
  vatRate: '21',
  margin: null,
  ...more,
});
const termsWith = (terms) => ({
  method: { kind: 'copy' },
  correction: { kind: 'none' },
  removesTax: false,
  addsTax: false,
  decimals: 2,
  ...terms,
});

it.each([
  ['nearest', '100', '90', '1234', '1190'],
  ['nearest', '100', '90', '1240', '1290'],
  ['up', '100', '90', '1190', '1190'],
  ['up', '100', '90', '1190.01', '1290'],
  ['down', '100', '90', '1289.99', '1190'],
  ['down', '100', '90', '35', '90'],
  ['up', '1', '0.9', '12.34', '12.9'],
  ['nearest', '0.05', null, '12.375', '12.4'],
  ['down', '50', null, '20', '50'],
])(
  'rounds %s to a multiple of %s ending in %s: %s gives %s',
  (direction, multiple, ending, price, expected) => {
    const correction = { kind: 'policy', ranges: [{ fromPrice: '0', direction, multiple, ending }] };
    expect(reprice(baseAt(price), termsWith({ correction }))).toBe(expected);
  },
);

it('loses no cent taking a tax off and putting it back, even when truncating', () => {
  const terms = termsWith({ removesTax: true, addsTax: true, correction: { kind: 'truncate', places: 2 } });
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 1e9 }),
      fc.constantFrom('10.5', '18', '21', '27'),
      (cents, vatRate) => {
        expect(Math.round(Number(reprice(baseAt(String(cents / 100), { vatRate }), terms)) * 100)).toBe(
          cents,
        );
      },
    ),
  );
});

it('agrees with integer arithmetic on a percentage', () => {
  fc.assert(
    fc.property(
      fc.bigInt({ min: 1n, max: 10n ** 11n }),
      fc.bigInt({ min: -999n, max: 5000n }),
      (cents, tenths) => {
        const method = { kind: 'percent', value: String(Number(tenths) / 10) };
        const price = reprice(baseAt(String(Number(cents) / 100)), termsWith({ method }));
        expect(BigInt(Math.round(Number(price) * 100))).toBe((cents * (1000n + tenths) + 500n) / 1000n);
      },
    ),
  );
});

it('keeps a result negative however close to zero it is', () => {
  expect(reprice(baseAt('10'), termsWith({ method: { kind: 'amount', value: '-10.001' } }))).toBe('-0.01');
});
