import { expect, it } from 'vitest';
import { withCompanies } from '../../support/books.js';
import { answerTo, certified, clockAt, freshStandIn, ISSUER, invoice, TODAY } from './fixtures.js';

const consumer = { buyer: { idType: 99, id: '0' }, vatCondition: 5 };
const untaxed = (total) => ({ total, untaxed: total, net: '0', vat: '0', vatRows: [] });
const taxed = (net, vat, total, base = net) => ({ net, vat, total, vatRows: [{ id: 5, base, amount: vat }] });
const services = (date) => ({
  concept: 2,
  date,
  servicePeriod: { from: TODAY, to: TODAY },
  dueDate: '2026-11-30',
});
const correcting = (type) => ({
  associated: [{ type, pointOfSale: 1, number: 1, issuer: ISSUER, date: TODAY }],
});
const optionals = (given) => ({ optionals: Object.entries(given).map(([id, value]) => ({ id, value })) });
const credit = { dueDate: '2026-11-14', ...optionals({ 2101: '0'.repeat(22), 27: 'SCA' }) };
const perception = (amount) => ({
  total: '124',
  otherTaxes: '3',
  otherTaxRows: [{ id: 7, base: '100', rate: '3', amount }],
});

// What it is, its type, how it differs from an invoice of 100 + 21, and the codes that refuse it.
const CASES = [
  ['a total a cent off', 1, taxed('10', '2.1', '12.11')],
  ['a total two cents off', 1, taxed('10', '2.1', '12.12'), 10048],
  ['a large total a hundredth of one percent off', 1, taxed('100000', '21000', '121012.1')],
  ['a large total further off', 1, taxed('100000', '21000', '121012.11'), 10048],
  ['VAT that is not its rows', 1, { vat: '21.02', total: '121.02' }, 10023],
  ['a net that is not its bases', 1, taxed('101', '21', '122', '100'), 10061],
  [
    '1,000 unit prices of 1.50 rounded one by one',
    6,
    { ...consumer, ...taxed('1240', '260', '1500') },
    10051,
  ],
  ['the same, rounded once', 6, { ...consumer, ...taxed('1239.67', '260.33', '1500') }],
  ['a credit note with the wrong VAT, as ARCA does', 3, { ...correcting(1), ...taxed('100', '50', '150') }],
  ['a perception', 1, perception('3')],
  ['other taxes that are not their rows', 1, perception('3.02'), 10029],
  ['VAT with no rows', 1, { vatRows: [] }, 10018, 10070],
  ['a negative amount', 1, untaxed('-5'), 10065, 10043],
  ['class C', 11, { ...consumer, total: '100', vat: '0', vatRows: [] }],
  ['class C with VAT', 11, {}, 10047, 10071],
  ['no VAT condition', 1, { vatCondition: undefined }, 10246],
  ['an unknown VAT condition', 1, { vatCondition: 2 }, 10242],
  ['class A to a final consumer', 1, consumer, 10013, 10243],
  ['class B to a registered buyer', 6, {}, 10243],
  ['a nameless buyer under the threshold', 6, { ...consumer, ...untaxed('9999999.99') }],
  [
    'a nameless buyer at the threshold, in dollars',
    6,
    { ...consumer, ...untaxed('10000'), currency: 'DOL', exchangeRate: '1000' },
    10015,
  ],
  ['the issuer as buyer', 1, { buyer: { idType: 80, id: ISSUER } }, 10069],
  ['goods five days old', 1, { date: '2026-10-09' }],
  ['goods six days old', 1, { date: '2026-10-08' }, 10016],
  ['goods six days ahead', 1, { date: '2026-10-20' }, 10016],
  ['services ten days old', 1, services('2026-10-04')],
  ['services eleven days ahead', 1, services('2026-10-25'), 10016],
  ['services with no period', 1, { concept: 2 }, 10049],
  ['pesos at another rate', 1, { exchangeRate: '2' }, 10039],
  ['an ISO currency', 1, { currency: 'USD' }, 10037],
  [
    "dollars paid in dollars, at ARCA's rate",
    1,
    { currency: 'DOL', exchangeRate: undefined, paidInCurrency: true },
  ],
  ['a note that corrects nothing', 3, {}, 10197],
  ['a note on another class', 3, correcting(6), 10040],
  ['a credit invoice', 201, credit],
  ['a credit invoice two days ahead', 201, { ...credit, date: '2026-10-16' }, 10016],
  ['a credit invoice with no due date or optionals', 201, {}, 10163, 10168, 10216],
  ["a credit invoice's note", 203, { ...correcting(201), ...optionals({ 22: 'N' }) }],
  [
    "a credit invoice's note with a CBU",
    203,
    { ...correcting(201), ...optionals({ 22: 'N', 2101: '0' }) },
    10172,
  ],
  ['an ordinary invoice with a CBU', 1, optionals({ 2101: '0'.repeat(22) }), 10169],
].map(([name, type, change, ...codes]) => ({ name, type, change, codes }));

withCompanies(
  "the stand-in's rules",
  (newCompany, location) => {
    let company;
    async function reasonsAt(clock, series, voucher) {
      company ??= await newCompany();
      const arca = await (await certified(company, location))(await freshStandIn(company, clock), clock);
      const [{ reasons = [] }] = (await answerTo(arca.wsfe.authorize(series, [voucher]))).vouchers;
      return reasons.map(({ code }) => code);
    }

    it.each(CASES)('$name: $codes', async ({ type, change, codes }) => {
      expect(await reasonsAt(clockAt(), { pointOfSale: 1, type }, invoice(1, change))).toEqual(codes);
    });

    it('takes the day in Argentina, and no goods dated in next month', async () => {
      const at = (instant) =>
        reasonsAt(clockAt(instant), { pointOfSale: 1, type: 1 }, invoice(1, { date: '2026-11-01' }));
      expect(await at('2026-11-01T02:59:00Z')).toEqual([10016]);
      expect(await at('2026-11-01T03:00:00Z')).toEqual([]);
    });
  },
  { databases: ['sqlite'] },
);
