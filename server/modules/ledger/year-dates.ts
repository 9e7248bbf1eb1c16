import { addDays, dayOfMonth } from '../../values/dates.js';

export interface Span {
  readonly start: string;
  readonly end: string;
}

/**
 * The year to open for a day that none holds: twelve months in step with the year before it, or else
 * the one after, or else the closing month. It is cut short where it would run into another.
 */
export function yearAround(day: string, years: readonly Span[], closingMonth: number): Span {
  const inOrder = years.toSorted((a, b) => (a.start < b.start ? -1 : 1));
  const previous = inOrder.findLast(({ end }) => end < day);
  const next = inOrder.find(({ start }) => start > day);
  const anchor = previous
    ? addDays(previous.end, 1)
    : (next?.start ?? dayOfMonth('2000-01-01', 1, closingMonth));
  const anniversary = (count: number): string => dayOfMonth(anchor, Number(anchor.slice(8)), count * 12);
  let count = Number(day.slice(0, 4)) - Number(anchor.slice(0, 4));
  if (anniversary(count) > day) count--;
  const following = anniversary(count + 1);
  return {
    start: anniversary(count),
    end: addDays(next && next.start < following ? next.start : following, -1),
  };
}

/** `2026`, or `2025-2026` for a year that spans two. */
export function codeFor({ start, end }: Span, taken: readonly string[]): string {
  const [first, last] = [start.slice(0, 4), end.slice(0, 4)];
  const plain = first === last ? first : `${first}-${last}`;
  let code = plain;
  for (let count = 2; taken.includes(code); count++) code = `${plain} (${count})`;
  return code;
}
