import { describe, expect, it } from 'vitest';
import { Formats } from './formats.js';

const argentina = new Formats('es', 'AR', 'America/Argentina/Buenos_Aires');
const peru = new Formats('es', 'PE', 'America/Lima');
const english = new Formats('en', 'ES', 'Europe/Madrid');

describe('numbers', () => {
  it.each([
    ['1234567.5', 2, '1.234.567,50', '1,234,567.50'],
    ['-1000', 0, '-1.000', '-1,000'],
    ['999', 2, '999,00', '999.00'],
    ['0.000125', 2, '0,000125', '0.000125'],
    ['9007199254740993.01', 2, '9.007.199.254.740.993,01', '9,007,199,254,740,993.01'],
  ])('shows %s with every digit', (value, places, withComma, withPoint) => {
    expect([argentina, peru, english].map((formats) => formats.number(value, places))).toEqual([
      withComma,
      withPoint,
      withPoint,
    ]);
  });

  it.each([
    ['1.234,5', '1234.5', undefined],
    ['1,234.5', undefined, '1234.5'],
    ['1.500', '1500', '1.500'],
    ['1,500', '1.500', '1500'],
    ['12.5', '12.5', '12.5'],
    ['0.125', '0.125', '0.125'],
    [' -,5 ', '-0.5', '-0.5'],
    ['+7,', '7', '7'],
    ['1.23.4', undefined, undefined],
    ['1e3', undefined, undefined],
    ['-', undefined, undefined],
  ])('reads "%s" as each country writes it', (typed, inArgentina, inPeru) => {
    expect([argentina.readNumber(typed), peru.readNumber(typed)]).toEqual([inArgentina, inPeru]);
  });
});

describe('other values', () => {
  it('leaves a code that looks like a number alone', () => {
    expect(argentina.value({ type: 'code' }, '0012345.5')).toBe('0012345.5');
  });

  it("shows dates without a time zone, and instants on the company's clock", () => {
    expect([argentina.date('2026-03-04'), english.date('2026-03-04')]).toEqual(['04/03/2026', '4 Mar 2026']);
    expect([argentina, peru, english].map((formats) => formats.instant('2027-01-01T03:05:00Z'))).toEqual([
      '01/01/2027 00:05',
      '31/12/2026 22:05',
      '1 Jan 2027 04:05',
    ]);
  });
});
