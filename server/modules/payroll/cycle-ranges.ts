export type DayRange = readonly [first: number, last: number];

/** Reads `1-10, 11-20, 21-31`. Nothing if a range is malformed or two of them overlap. */
export function parseCycleRanges(text: string): DayRange[] | undefined {
  const ranges = text
    .split(/[,;]/)
    .map((part): DayRange => {
      const [, first, last] = /^\s*(\d\d?)\s*(?:-|al?)\s*(\d\d?)\s*$/.exec(part) ?? [];
      return [Number(first), Number(last)];
    })
    .sort((a, b) => a[0] - b[0]);
  const sound = ranges.every(
    ([first, last], position) => first > (ranges[position - 1]?.[1] ?? 0) && first <= last && last <= 31,
  );
  return sound ? ranges : undefined;
}
