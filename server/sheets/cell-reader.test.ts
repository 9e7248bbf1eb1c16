import { describe, expect, it } from 'vitest';
import { AMOUNT, boolean, choice, code, date, decimal, integer, PERCENT, text } from '../catalog/fields.js';
import { say } from '../values/language.js';
import { cellReader, isProblem, programConventions } from './cell-reader.js';

const label = say('Campo', 'Field');

/** The value or `!code`, followed by the codes of any warnings. */
function read(field, cell) {
  const warnings = [];
  const result = cellReader(field, programConventions('2026-12-20'))(cell, ({ code }) => warnings.push(code));
  const value = isProblem(result) ? `!${result.code}` : result;
  return warnings.length > 0 ? [value, ...warnings] : value;
}

function cases(name, field, table) {
  describe(name, () => {
    it.each(table)('%j is %j', (cell, expected) => expect(read(field, cell)).toEqual(expected));
  });
}

cases('an amount', decimal({ ...AMOUNT, label }), [
  [0, '0'],
  [0.1 + 0.2, '0.3'],
  [12.345, ['12.35', 'rounded']],
  ['1.234,50', '1234.5'],
  ['1,234.50', '1234.5'],
  ['1 234,50', '1234.5'],
  ['1\u00a0234,50', '1234.5'],
  ['1.234.567', '1234567'],
  ['$ 1.234,50', '1234.5'],
  ['-$ 5,5', '-5.5'],
  ['$-5,5', '-5.5'],
  ['S/ 12.50', '12.5'],
  ['S/. 12.50', '12.5'],
  ['12,50 €', '12.5'],
  ['USD 7', '7'],
  ['(15,00)', '-15'],
  ['15-', '-15'],
  ['−15', '-15'],
  [',5', '0.5'],
  ['0,125', ['0.13', 'rounded']],
  ['1,234', '!ambiguous-number'],
  ['1.23,4', '!not-a-number'],
  ['12 34', '!not-a-number'],
  ['-15-', '!not-a-number'],
  ['12 kg', '!not-a-number'],
  ['-', '!not-a-number'],
  ['21%', '!not-a-number'],
  ['1.00E+02', '100'],
  ['3.800050E+04', '38000.5'],
  ['-1,2345E+02', '-123.45'],
  ['2,01235E+10', '!digits-lost'],
  ['-3.8E+04', '!digits-lost'],
  [1e17, '!too-many-digits'],
  [true, '!not-a-number'],
  [{ kind: 'date', iso: '2026-05-10' }, '!became-date'],
  [{ kind: 'error', text: '#N/A' }, '!error-cell'],
  ['#¡REF!', '!error-cell'],
  [{ kind: 'uncalculated' }, '!formula-without-result'],
  ['  ', null],
]);

cases('a percentage', decimal({ ...PERCENT, label }), [
  ['21%', '21'],
  ['10,5 %', '10.5'],
  [{ kind: 'percent', number: 0.105 }, '10.5'],
  [{ kind: 'percent', number: 0.07 }, '7'],
  [101, '!out-of-range'],
  [-1, '!out-of-range'],
]);

cases('a whole number', integer({ label, max: 6 }), [
  ['2,00', 2],
  [2.5, '!not-a-whole-number'],
  [7, '!out-of-range'],
]);

cases('a date', date({ label }), [
  ['2026-04-03', '2026-04-03'],
  ['3/4/2026', '2026-04-03'],
  ['03.04.2026', '2026-04-03'],
  ['03-04-26', ['2026-04-03', 'two-digit-year']],
  ['03-04-85', ['1985-04-03', 'two-digit-year']],
  ['3-abr-2026', '2026-04-03'],
  ['3 de setiembre de 2026', '2026-09-03'],
  ['Apr 3, 2026', '2026-04-03'],
  ['20260403', '2026-04-03'],
  [20260403, '2026-04-03'],
  [36526, '2000-01-01'],
  ['36526', '2000-01-01'],
  ['3/4/2026 00:00:00', '2026-04-03'],
  ['3/4/2026 12:00:00 a. m.', '2026-04-03'],
  ['2026-04-03T00:00:00.000Z', '2026-04-03'],
  ['3/4/2026 15:30', ['2026-04-03', 'time-dropped']],
  [{ kind: 'date', iso: '2026-04-03' }, '2026-04-03'],
  ['31/2/2026', '!not-a-date'],
  [2026, '!not-a-date'],
  ['abril', '!not-a-date'],
]);

cases('a hire date', date({ label, past: true }), [
  ['20/12/26', ['2026-12-20', 'two-digit-year']],
  ['21/12/26', ['1926-12-21', 'two-digit-year']],
]);

cases('a code', code({ label }), [
  [45, '45'],
  [7791234567890, '7791234567890'],
  [{ kind: 'padded', number: 45, text: '00045' }, '00045'],
  ['\u00a0 A-1\u200b ', 'A-1'],
  ['1E5', '1E5'],
  ['2,01235E+10', '!digits-lost'],
  [1234567890123450000, '!digits-lost'],
  [{ kind: 'date', iso: '2026-04-03' }, '!became-date'],
  ['A\nB', '!invalid-code'],
  ['X'.repeat(31), '!too-long'],
]);

cases('a text', text({ label }), [
  ['Pen\u0303a', 'Peña'],
  ['=ver ficha', '=ver ficha'],
  ['#1 en ventas', '#1 en ventas'],
  ['dos\r\nlíneas\u0000', 'dos\nlíneas'],
]);

cases('yes or no', boolean({ label }), [
  ...['Sí', 'SI', 's', 'X', '1', 1, 'VERDADERO', 'yes', 'true', true].map((cell) => [cell, true]),
  ...['No', 'n', '0', 0, 'FALSO', 'false', false].map((cell) => [cell, false]),
  ...['quizás', 2, -1, '0.1'].map((cell) => [cell, '!not-yes-or-no']),
]);

cases(
  'a choice',
  choice({
    label,
    choices: { 'final-consumer': { label: say('Consumidor final', 'End buyer'), aliases: ['CF'] } },
  }),
  [
    ...['final-consumer', 'CONSUMIDOR FINAL', 'end buyer', 'C.F.'].map((cell) => [cell, 'final-consumer']),
    ['otro', '!unknown-choice'],
    ['constructor', '!unknown-choice'],
  ],
);
