import { expect, it } from 'vitest';
import { dateOf, instantFrom, isoFromSerial, serialFromDate, todayIn } from './dates.js';

it.each([
  [1, '1900-01-01'],
  [59, '1900-02-28'],
  [61, '1900-03-01'],
  [36526, '2000-01-01'],
  [2958465, '9999-12-31'],
])('serial %d is %s', (serial, date) => {
  expect([isoFromSerial(serial), serialFromDate(date)]).toEqual([date, serial]);
});

it('keeps the time of a serial that has one', () => {
  expect(isoFromSerial(36526.75)).toBe('2000-01-01T18:00:00');
});

it('knows which days exist', () => {
  expect([dateOf(2024, 2, 29), dateOf(2026, 2, 29), dateOf(2026, 13, 1)]).toEqual([
    '2024-02-29',
    undefined,
    undefined,
  ]);
});

it("takes today from the company's zone", () => {
  const instant = new Date('2026-01-01T02:00:00Z');
  expect([todayIn('America/Lima', instant), todayIn('Europe/Madrid', instant)]).toEqual([
    '2025-12-31',
    '2026-01-01',
  ]);
});

it.each([
  ['2026-03-01T10:00', 'America/Argentina/Buenos_Aires', '2026-03-01T13:00:00.000Z'],
  ['2026-03-01', 'America/Lima', '2026-03-02T04:59:59.999Z'],
  ['2026-03-29 01:30', 'Europe/Madrid', '2026-03-29T00:30:00.000Z'],
  ['2026-03-29 03:30', 'Europe/Madrid', '2026-03-29T01:30:00.000Z'],
  ['2026-03-01T10:00:00.250Z', 'America/Lima', '2026-03-01T10:00:00.250Z'],
  ['2026-02-30', 'America/Lima', undefined],
  ['ayer', 'America/Lima', undefined],
])('reads the moment %s in %s', (text, zone, expected) => {
  expect(instantFrom(text, zone)?.toISOString()).toBe(expected);
});
