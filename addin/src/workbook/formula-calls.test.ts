import { expect, it } from 'vitest';
import { isAddressOf, writtenCalls } from './formula-calls.js';

const NAMES = ['SALDOCUENTA', 'STOCK'];
const literal = (value) => ({ kind: 'literal', value });
const cell = (address, sheet) => ({ kind: 'cell', sheet, address });
const EXPRESSION = { kind: 'expression' };

it.each([
  ['"a,""b"")", -1.5E3,,true', [literal('a,"b")'), literal(-1500), literal(null), literal(true)]],
  ["$B$2,Año!c3,'D''Ana, (1)'!$A9", [cell('B2'), cell('C3', 'Año'), cell('A9', "D'Ana, (1)")]],
  ['DATE(2026,1,31),A1+1,"a"&"b",{1,2}', [EXPRESSION, EXPRESSION, EXPRESSION, EXPRESSION]],
  ["T[[#This Row],[Cuenta, '[x']]],[@[a)]],Cierre", [EXPRESSION, EXPRESSION, EXPRESSION]],
  ["A1:A3,'[Otro.xlsx]Hoja'!A1,A1#", [EXPRESSION, EXPRESSION, EXPRESSION]],
])('reads the arguments %s', (written, expected) => {
  expect(writtenCalls(`=PLANILLA.STOCK(${written})`, NAMES)).toEqual([
    { name: 'STOCK', arguments: expected, alone: true },
  ]);
});

it.each([
  ['=+@planilla.stock(1)', ['STOCK alone']],
  ['=_xldudf_PLANILLA_STOCK(1)', ['STOCK alone']],
  ['=-PLANILLA.SALDOCUENTA(4)', ['SALDOCUENTA']],
  ['=IF(A1,PLANILLA.STOCK(1),PLANILLA.SALDOCUENTA(2))*PLANILLA.PRECIO(1)', ['STOCK', 'SALDOCUENTA']],
  ['="PLANILLA.STOCK(1)"&OTRA.PLANILLA.STOCK(1)', []],
  ['PLANILLA.STOCK(1)', []],
])('finds the calls in %s', (formula, expected) => {
  expect(writtenCalls(formula, NAMES).map(({ name, alone }) => (alone ? `${name} alone` : name))).toEqual(
    expected,
  );
});

it.each([
  ["D'Ana!B2", true],
  ["'[Libro1]D''Ana'!$B$2", true],
  ["D'Ana!B20", false],
  ['Otra!B2', false],
])('tells whether %s is the cell', (given, expected) => {
  expect(isAddressOf(given, "D'Ana", 'B2')).toBe(expected);
});
