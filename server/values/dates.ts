// Calendar dates are `YYYY-MM-DD` strings. `Date` appears only in UTC, as a day counter, so no
// machine's time zone can move a date.

import { say, type Text } from './language.js';

const MS_A_DAY = 86_400_000;
const SERIAL_OF_1970 = 25_569;
const SERIAL_OF_YEAR_10000 = 2_958_466;

/** A workbook on the 1904 date system counts this many days fewer. */
export const DAYS_FROM_1900_TO_1904 = 1462;

/** The date, or undefined if the calendar or Excel has no such day. */
export function dateOf(year: number, month: number, day: number): string | undefined {
  if (year < 1900 || year > 9999) return undefined;
  const date = new Date(Date.UTC(year, month - 1, day));
  if (date.getUTCMonth() !== month - 1 || date.getUTCDate() !== day) return undefined;
  return `${year}-${String(month).padStart(2, '0')}-${String(day).padStart(2, '0')}`;
}

/** `YYYY-MM-DD`, followed by `THH:MM:SS` unless the serial falls on midnight. */
export function isoFromSerial(serial: number): string | undefined {
  if (!(serial >= 1 && serial < SERIAL_OF_YEAR_10000)) return undefined;
  // Excel counts a 29 February 1900 that never was.
  const days = serial < 60 ? serial + 1 : serial;
  const seconds = Math.round((days - SERIAL_OF_1970) * 86_400);
  const iso = new Date(seconds * 1000).toISOString();
  return seconds % 86_400 === 0 ? iso.slice(0, 10) : iso.slice(0, 19);
}

export function serialFromDate(date: string): number {
  const serial = Date.parse(`${date}T00:00:00Z`) / MS_A_DAY + SERIAL_OF_1970;
  return serial < 61 ? serial - 1 : serial;
}

export function isTimeZone(name: string): boolean {
  try {
    new Intl.DateTimeFormat('en', { timeZone: name });
    return true;
  } catch {
    return false;
  }
}

/** What a wall clock in the zone shows at an instant: `YYYY-MM-DD HH:MM:SS`. */
export function wallClock(instant: Date, timeZone: string): string {
  return instant.toLocaleString('sv-SE', { timeZone });
}

export function todayIn(timeZone: string, now: Date = new Date()): string {
  return wallClock(now, timeZone).slice(0, 10);
}

const MOMENT = /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d:\d\d)(:\d\d(?:\.\d+)?)?\s*(Z|[+-]\d\d:?\d\d)?)?$/;

/**
 * Reads a moment. Without an offset it is wall-clock time in the zone, and a bare date means
 * the end of that day.
 */
export function instantFrom(text: string, timeZone: string): Date | undefined {
  const match = MOMENT.exec(text.trim());
  if (!match) return undefined;
  const [, year, month, day, minutes, seconds, offset] = match;
  const date = dateOf(Number(year), Number(month), Number(day));
  const time = minutes ? `${minutes}${seconds ?? ':00'}` : '23:59:59.999';
  const written = Date.parse(`${date}T${time}${offset ?? 'Z'}`);
  if (Number.isNaN(written)) return undefined;
  // Instants are compared as text, which needs a year of four digits.
  if (written > Date.UTC(9999, 0)) return new Date(Date.UTC(9999, 0));
  if (offset) return new Date(written);
  // The second look-up corrects the first when a change of daylight time lies between them.
  const guess = written - offsetAt(written, timeZone);
  return new Date(written - offsetAt(guess, timeZone));
}

function offsetAt(instant: number, timeZone: string): number {
  const shown = Date.parse(`${wallClock(new Date(instant), timeZone).replace(' ', 'T')}Z`);
  return shown - Math.floor(instant / 1000) * 1000;
}

/** As each language writes it in a sentence. */
export function spokenDate(date: string): Text {
  return say(date.split('-').reverse().join('/'), date);
}

/** Negative days go back. */
export function addDays(date: string, days: number): string {
  if (days === 0) return date;
  return new Date(Date.parse(`${date}T00:00:00Z`) + days * MS_A_DAY).toISOString().slice(0, 10);
}

export function daysBetween(from: string, to: string): number {
  return (Date.parse(`${to}T00:00:00Z`) - Date.parse(`${from}T00:00:00Z`)) / MS_A_DAY;
}

/** That day of the month so many months away, or its last day if the month is shorter. */
export function dayOfMonth(date: string, day: number, monthsLater = 0): string {
  const [year, month] = [Number(date.slice(0, 4)), Number(date.slice(5, 7)) - 1 + monthsLater];
  const lastDay = new Date(Date.UTC(year, month + 1, 0)).getUTCDate();
  return new Date(Date.UTC(year, month, Math.min(day, lastDay))).toISOString().slice(0, 10);
}

export function endOfMonth(date: string): string {
  return dayOfMonth(date, 31);
}

export function isWeekend(date: string): boolean {
  return new Date(`${date}T00:00:00Z`).getUTCDay() % 6 === 0;
}

/** Oldest first, as `Array.sort` expects. */
export function compareDates(left: string, right: string): number {
  return Number(left > right) - Number(left < right);
}
