import { expect, it } from 'vitest';
import { numberStyleOf, styledNumber } from './number-formats.js';

it.each([
  ['General', 45, 45],
  ['#,##0.00 "días"', 45, 45],
  ['[$S/-280A] #,##0.00;[Red]-#,##0.00', 45, 45],
  ['0.00E+00', 45, 45],
  ['00000', 45, { kind: 'padded', number: 45, text: '00045' }],
  ['00\\-00000000\\-0', 30712345671, { kind: 'padded', number: 30712345671, text: '30-71234567-1' }],
  ['0.0%', 0.21, { kind: 'percent', number: 0.21 }],
  ['[$-C0A]d "de" mmmm', 36526, { kind: 'date', iso: '2000-01-01' }],
  ['[h]:mm', 1.5, { kind: 'time', days: 1.5 }],
  ['h:mm AM/PM', 0.5, { kind: 'time', days: 0.5 }],
])('reads a number formatted %s', (format, number, cell) => {
  expect(styledNumber(number, numberStyleOf(format), false)).toEqual(cell);
});

it('shifts the dates of a 1904 workbook', () => {
  expect(styledNumber(35064, numberStyleOf('dd/mm/yyyy'), true)).toEqual({ kind: 'date', iso: '2000-01-01' });
});
