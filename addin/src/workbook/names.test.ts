import { describe, expect, it } from 'vitest';
import { freeSheetName, freeTableName } from './names.js';

describe('new names', () => {
  it.each([
    ['Precios', ['PRECIOS', 'precios (2)'], 'Precios (3)'],
    ['Altas/bajas [2026]', [], 'Altas bajas  2026'],
    ['x'.repeat(40), ['x'.repeat(31)], `${'x'.repeat(27)} (2)`],
  ])('for the sheet %s', (wanted, taken, name) => {
    expect(freeSheetName(wanted, taken)).toBe(name);
  });

  it('for a table', () => {
    expect(freeTableName('Planilla_prices', ['planilla_prices'])).toBe('Planilla_prices_2');
  });
});
