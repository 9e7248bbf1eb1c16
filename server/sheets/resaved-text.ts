// A spreadsheet that opens a CSV takes some text for numbers or dates, and saves it as such.

import { scanDate } from './date-text.js';

const NUMBER = /^\+?(\d+(?:[.,]\d+)?)(%?)$/;
const DAY_AND_MONTH = /^(\d\d?)[-/](\d\d?)(?:[-/]\d{2,4})?$/;
/** A spreadsheet writes no leading zeros, and trailing ones only in a percentage. */
const AS_SAVED = /^(?:0|[1-9]\d*)(?:[.,]\d*[1-9]|(?:[.,]\d+)?%)?$/;

/** Whether `now` is what a spreadsheet makes of `pulled`: `1.1` of `1.10`, `01/02/26` of `1/2`. */
export function isResaved(pulled: string, now: string): boolean {
  const [before, after] = [NUMBER.exec(pulled), NUMBER.exec(now)];
  if (before && after) {
    const sizeOf = ([, digits = '']: RegExpExecArray): number => Number(digits.replace(',', '.'));
    return AS_SAVED.test(now) && before[2] === after[2] && sizeOf(before) === sizeOf(after);
  }
  const [, first, second] = DAY_AND_MONTH.exec(pulled) ?? [];
  const date = first ? scanDate(now) : undefined;
  return (
    date !== undefined &&
    [Number(first), Number(second)].sort().join() === [date.day, date.month].sort().join()
  );
}
