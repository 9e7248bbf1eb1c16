import { describe, expect, it } from 'vitest';
import { lastDue, nextDue } from './occurrences.js';

const LIMA = 'America/Lima';
const MADRID = 'Europe/Madrid';

const recurrence = (given) => ({
  frequency: 'daily',
  startsOn: '2026-01-01',
  weekday: null,
  day: null,
  hour: 22,
  minute: 30,
  ...given,
});
const minuteOf = (instant) => instant?.toISOString().slice(0, 16);

describe('a schedule', () => {
  // Lima is five hours behind UTC, so there it is still Monday 2 March, 21:00.
  const now = new Date('2026-03-03T02:00Z');

  it.each([
    [{}, '2026-03-02T03:30', '2026-03-03T03:30'],
    [{ hour: 21, minute: 0 }, '2026-03-03T02:00', '2026-03-04T02:00'],
    [{ frequency: 'hourly' }, '2026-03-03T01:30', '2026-03-03T02:30'],
    [{ frequency: 'weekly', weekday: 'monday' }, '2026-02-24T03:30', '2026-03-03T03:30'],
    [{ frequency: 'weekly' }, '2026-02-27T03:30', '2026-03-06T03:30'],
    [{ frequency: 'monthly', day: 31 }, '2026-03-01T03:30', '2026-04-01T03:30'],
    [{ frequency: 'monthly' }, '2026-03-02T03:30', '2026-04-02T03:30'],
    [{ frequency: 'once' }, '2026-01-02T03:30', undefined],
    [{ frequency: 'once', startsOn: '2027-05-05' }, undefined, '2027-05-06T03:30'],
    [{ frequency: 'monthly', day: 1, startsOn: '2026-07-02' }, undefined, '2026-08-02T03:30'],
  ])('with %j falls due by the local clock', (given, last, next) => {
    expect([lastDue, nextDue].map((due) => minuteOf(due(recurrence(given), now, LIMA)))).toEqual([
      last,
      next,
    ]);
  });

  it.each(['2026-03-29', '2026-10-25'])('runs once on %s, when the clocks change over its time', (day) => {
    const daily = recurrence({ hour: 2 });
    const seen = new Set();
    for (let half = 0; half < 12; half++) {
      seen.add(minuteOf(lastDue(daily, new Date(Date.parse(`${day}T00:00Z`) + half * 1_800_000), MADRID)));
    }
    expect([...seen].filter((due) => due.startsWith(day))).toHaveLength(1);
  });
});
