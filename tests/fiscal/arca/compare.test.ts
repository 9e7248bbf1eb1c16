import { describe, expect, it } from 'vitest';
import { differences } from '../../../server/fiscal/arca/compare.js';
import { A, ISSUER, invoice, TODAY } from './fixtures.js';

describe('comparing a voucher with the one that ARCA holds', () => {
  const rows = [
    { id: 5, base: '50', amount: '10.5' },
    { id: 4, base: '50', amount: '5.25' },
  ];
  const associated = [{ ...A, number: 3, issuer: ISSUER, date: TODAY }];
  const sent = invoice(1, {
    vatRows: rows,
    associated,
    buyer: { idType: 96, id: '07000111' },
    exchangeRate: '1450.12345678',
  });

  it('overlooks spelling, order and what is not echoed', () => {
    const found = {
      ...sent,
      total: '121.00',
      buyer: { idType: 96, id: '7000111' },
      exchangeRate: '1450.123457',
      vatCondition: undefined,
      vatRows: rows.toReversed(),
      otherTaxRows: [],
      associated: [{ ...A, number: 3 }],
    };
    expect(differences(sent, found)).toEqual([]);
  });

  it('overlooks a citation that is left out, but not a period in its place', () => {
    const bare = { ...sent, associated: undefined };
    expect(differences(sent, bare)).toEqual([]);
    expect(differences(bare, sent)).toEqual(['associated']);
    const ofPeriod = { ...bare, associatedPeriod: { from: TODAY, to: TODAY } };
    expect(differences(sent, ofPeriod)).toEqual(['associated']);
  });

  it.each([
    { buyer: { idType: 96, id: '7000112' } },
    { date: '2026-10-13' },
    { concept: 2 },
    { exempt: '0.01' },
    { currency: 'DOL' },
    { exchangeRate: '1450' },
    { vatCondition: 6 },
    { lastNumber: 2 },
    { vatRows: [rows[0], rows[0]] },
    { associated: [{ ...associated[0], number: 4 }] },
    { otherTaxRows: [{ id: 7, base: '1', rate: '1', amount: '0' }] },
  ])('notices %j', (change) => {
    expect(differences(sent, { ...sent, ...change })).toEqual(Object.keys(change));
  });
});
