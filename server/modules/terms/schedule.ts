// From a document's date and total to its instalments. Pure.

import { addDays, dayOfMonth } from '../../values/dates.js';
import { type Cents, divide, percentage, sumOf, WHOLE } from '../../values/money.js';

export interface Schedule {
  /** In order. None is one instalment, due at once. */
  readonly rows: readonly {
    readonly days: number;
    readonly dayOfMonth: number | null;
    readonly percent: string | null;
  }[];
  readonly alternatives: readonly { readonly days: number; readonly percent: string }[];
}

/** What is to be paid up to a day. */
export interface Due {
  readonly date: string;
  readonly amount: Cents;
}

export interface Instalment extends Due {
  readonly alternatives: readonly Due[];
}

/** Moves a date off the days that are not worked, or leaves it. */
export type Shift = (date: string) => string;

/** The last share takes the remainder. */
export function sharesOf(total: Cents, percents: readonly (string | null)[]): Cents[] {
  if (percents.length < 2) return [total];
  const unstated = BigInt(percents.filter((percent) => percent === null).length);
  const rest = WHOLE - sumOf(percents, percentage);
  let left = total;
  return percents.map((percent, position) => {
    const share =
      percent === null ? divide(total * rest, WHOLE * unstated) : divide(total * percentage(percent), WHOLE);
    // Many shares of a few cents, each rounded up, could overshoot the total.
    const taken = position === percents.length - 1 || share * total > left * total ? left : share;
    left -= taken;
    return taken;
  });
}

function dueDatesOf(date: string, rows: Schedule['rows']): string[] {
  let previous: string | undefined;
  return rows.map((row) => {
    let due = addDays(date, row.days);
    if (row.dayOfMonth !== null) {
      const earliest = previous && previous >= due ? addDays(previous, 1) : due;
      due = dayOfMonth(earliest, row.dayOfMonth);
      if (due < earliest) due = dayOfMonth(earliest, row.dayOfMonth, 1);
    }
    previous = due;
    return due;
  });
}

export function instalmentsOf(date: string, total: Cents, schedule: Schedule, shift: Shift): Instalment[] {
  const dates = dueDatesOf(date, schedule.rows);
  const percents = schedule.rows.map(({ percent }) => percent);
  return sharesOf(total, percents).map((amount, position) => {
    const agreed = dates[position] ?? date;
    // A sale for cash is due that very day, even on a Sunday.
    const due = agreed === date ? date : shift(agreed);
    return { date: due, amount, alternatives: alternativesOf({ date: due, amount }, schedule, shift) };
  });
}

export function alternativesOf(real: Due, schedule: Schedule, shift: Shift): Due[] {
  const dues: Due[] = [];
  for (const { days, percent } of real.amount > 0n ? schedule.alternatives : []) {
    const date = shift(addDays(real.date, days));
    if (date === real.date || dues.some((due) => due.date === date)) continue;
    dues.push({ date, amount: divide(real.amount * (WHOLE + percentage(percent)), WHOLE) });
  }
  return dues;
}

/** The earliest date that a payment on this day meets. Past them all, the last. */
export function dueFor(day: string, real: Due, alternatives: readonly Due[]): Due {
  if (alternatives.length === 0) return real;
  const dues = [real, ...alternatives].sort((a, b) => a.date.localeCompare(b.date));
  return dues.find(({ date }) => date >= day) ?? (dues.at(-1) as Due);
}
