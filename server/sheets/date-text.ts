// Dates as people type them: `3/4/2026`, `03-04-26`, `3-abr-2026`, `20260403`.

import type { DateOrder } from '../contract/changes.js';
import { foldAccents } from '../values/text.js';

export interface DateText {
  /** As written, so it may have two digits. */
  readonly year: string;
  /** With `numeric`, these are the first and second numbers, whichever they turn out to be. */
  readonly day: number;
  readonly month: number;
  readonly numeric: boolean;
  readonly hasTime: boolean;
}

const MONTHS = [
  ['enero', 'january'],
  ['febrero', 'february'],
  ['marzo', 'march'],
  ['abril', 'april'],
  ['mayo', 'may'],
  ['junio', 'june'],
  ['julio', 'july'],
  ['agosto', 'august'],
  ['septiembre', 'setiembre', 'september'],
  ['octubre', 'october'],
  ['noviembre', 'november'],
  ['diciembre', 'december'],
];

const TIME = /(?:t|,? )(\d\d?):(\d\d)(?::(\d\d)(?:\.\d+)?)? ?(?:([ap])\.? ?m\.?)? ?(?:z|[+-]\d\d:?\d\d)?$/;
const YEAR_FIRST = /^(\d{4})([-/.]?)(\d\d?)\2(\d\d?)$/;
const NUMERIC = /^(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)$/;
const DAY_THEN_NAME = /^(\d\d?)(?: de |[-/. ])([a-z]{3,10})\.?(?: del? |,? |[-/.])(\d{4}|\d\d)$/;
const NAME_THEN_DAY = /^([a-z]{3,10})\.? (\d\d?),? (\d{4})$/;

export function scanDate(text: string): DateText | undefined {
  if (text.length > 60) return undefined;
  const folded = foldAccents(text);
  const time = TIME.exec(folded);
  const date = time ? folded.slice(0, time.index) : folded;
  const hasTime = time !== null && !isMidnight(time);
  const found = (year = '', month: number, day = '', numeric = false): DateText | undefined =>
    month > 0 || numeric ? { year, month, day: Number(day), numeric, hasTime } : undefined;

  const yearFirst = YEAR_FIRST.exec(date);
  if (yearFirst && (yearFirst[2] || date.length === 8)) {
    return found(yearFirst[1], Number(yearFirst[3]), yearFirst[4]);
  }
  const numeric = NUMERIC.exec(date);
  if (numeric) return found(numeric[4], Number(numeric[3]), numeric[1], true);
  const dayFirst = DAY_THEN_NAME.exec(date);
  if (dayFirst) return found(dayFirst[3], monthNamed(dayFirst[2]), dayFirst[1]);
  const nameFirst = NAME_THEN_DAY.exec(date);
  return nameFirst ? found(nameFirst[3], monthNamed(nameFirst[1]), nameFirst[2]) : undefined;
}

function isMidnight([, hours, minutes, seconds, half]: RegExpExecArray): boolean {
  const midnightHour = half ? half === 'a' && Number(hours) % 12 === 0 : Number(hours) === 0;
  return midnightHour && Number(minutes) === 0 && Number(seconds ?? 0) === 0;
}

function monthNamed(name = ''): number {
  return MONTHS.findIndex((names) => names.some((full) => full.startsWith(name))) + 1;
}

/** The order that the text proves, because one of its numbers cannot be a month. */
export function orderProvedBy({ numeric, day, month }: DateText): DateOrder | undefined {
  if (!numeric || day > 31 || month > 31 || day > 12 === month > 12) return undefined;
  return day > 12 ? 'day-first' : 'month-first';
}

const YEARS_AHEAD = 20;

/** Two digits mean the latest such year that is not far ahead; for a past date, not ahead at all. */
export function fullYear(twoDigits: number, monthAndDay: string, today: string, past: boolean): number {
  const thisYear = Number(today.slice(0, 4));
  const year = thisYear - (thisYear % 100) + twoDigits;
  const tooLate = past ? `${year}-${monthAndDay}` > today : year > thisYear + YEARS_AHEAD;
  return tooLate ? year - 100 : year;
}
