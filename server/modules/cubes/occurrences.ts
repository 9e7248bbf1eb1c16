// When a schedule falls due, by the wall clock of the company's time zone.

import { addDays, dayOfMonth, daysBetween, instantFrom, todayIn } from '../../values/dates.js';

/** In the order of `getUTCDay`. */
const WEEKDAYS = ['sunday', 'monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday'] as const;

export interface Recurrence {
  readonly frequency: 'once' | 'hourly' | 'daily' | 'weekly' | 'monthly';
  readonly startsOn: string;
  readonly weekday: (typeof WEEKDAYS)[number] | null;
  readonly day: number | null;
  readonly hour: number;
  readonly minute: number;
}

const LONGEST_GAP_DAYS = 31;

const weekdayOf = (date: string): string | undefined => WEEKDAYS[new Date(`${date}T00:00:00Z`).getUTCDay()];

function fallsOn({ frequency, startsOn, weekday, day }: Recurrence, date: string): boolean {
  if (date < startsOn) return false;
  if (frequency === 'once') return date === startsOn;
  if (frequency === 'weekly') return weekdayOf(date) === (weekday ?? weekdayOf(startsOn));
  return frequency !== 'monthly' || date === dayOfMonth(date, day ?? Number(startsOn.slice(8)));
}

/** Earliest first. A time that the clocks skip, or show twice, still comes once. */
function instantsOn(recurrence: Recurrence, date: string, timeZone: string): Date[] {
  if (!fallsOn(recurrence, date)) return [];
  const hours =
    recurrence.frequency === 'hourly' ? Array.from({ length: 24 }, (_, hour) => hour) : [recurrence.hour];
  const twoDigits = (number: number): string => String(number).padStart(2, '0');
  return hours.flatMap(
    (hour) => instantFrom(`${date}T${twoDigits(hour)}:${twoDigits(recurrence.minute)}`, timeZone) ?? [],
  );
}

/** The latest time, up to now, at which it was to run. */
export function lastDue(recurrence: Recurrence, now: Date, timeZone: string): Date | undefined {
  const start = recurrence.frequency === 'once' ? recurrence.startsOn : todayIn(timeZone, now);
  for (let back = 0; back <= LONGEST_GAP_DAYS; back++) {
    const due = instantsOn(recurrence, addDays(start, -back), timeZone)
      .filter((instant) => instant <= now)
      .at(-1);
    if (due) return due;
  }
  return undefined;
}

export function nextDue(recurrence: Recurrence, now: Date, timeZone: string): Date | undefined {
  const today = todayIn(timeZone, now);
  const start = addDays(today, Math.max(0, daysBetween(today, recurrence.startsOn)));
  for (let ahead = 0; ahead <= LONGEST_GAP_DAYS; ahead++) {
    const due = instantsOn(recurrence, addDays(start, ahead), timeZone).find((instant) => instant > now);
    if (due) return due;
  }
  return undefined;
}
