import { expect, it } from 'vitest';
import { bareTaxId, isCuit, isNif, isRuc } from './tax-ids.js';

// 33693450239 is ARCA's own CUIT, 20131312955 SUNAT's RUC and Q2826000H the Spanish tax agency's NIF.
it.each([
  [isCuit, '33-69345023-9', true],
  [isCuit, '30.69078352.1', true],
  [isCuit, '33693450238', false],
  [isCuit, '3369345023', false],
  [isCuit, '00000000000', false],
  // The weighted sum is 12, which leaves a remainder of 10: no digit fits.
  [isCuit, '20000000010', false],
  [isRuc, '20131312955', true],
  [isRuc, '20131312954', false],
  [isNif, 'Q2826000H', true],
  [isNif, 'ES Q-2826000-H', true],
  [isNif, '12.345.678-z', true],
  [isNif, '12345678A', false],
  [isNif, 'X1234567L', true],
  [isNif, 'Y1234567X', true],
  [isNif, 'B12345674', true],
  [isNif, 'B12345675', false],
])('%o of %s is %s', (check, typed, expected) => {
  expect(check(bareTaxId(typed))).toBe(expected);
});
