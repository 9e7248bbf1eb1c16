import type { Cell } from '../values/cells.js';
import type { NumberStyle } from '../values/number-formats.js';

const SECONDS_A_DAY = 86_400;
const DAY_ZERO = Date.UTC(1899, 11, 30);

// A zone is ignored: a cell shows the clock time that is written.
const MOMENT = /^(\d{4}-\d\d-\d\d)?[T ]?(?:(\d\d):(\d\d)(?::(\d\d(?:\.\d+)?))?)?(?:Z|[+-]\d\d:?\d\d)?$/;
const DURATION = /^(-)?P(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?)?$/;

function secondsOf(hours = '0', minutes = '0', seconds = '0'): number {
  return Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
}

/** A date, a time or a duration that a file stores as ISO 8601 text instead of a serial number. */
export function isoCell(text: string, style: NumberStyle): Cell | undefined {
  const duration = DURATION.exec(text);
  if (duration) {
    const [, minus, wholeDays = '0', ...clock] = duration;
    const days = Number(wholeDays) + secondsOf(...clock) / SECONDS_A_DAY;
    return { kind: 'time', days: minus ? -days : days };
  }
  const [, date, ...clock] = MOMENT.exec(text) ?? [];
  const seconds = secondsOf(...clock);
  if (!date) return clock[0] ? { kind: 'time', days: seconds / SECONDS_A_DAY } : undefined;
  const midnight = new Date(`${date}T00:00:00Z`);
  if (Number.isNaN(midnight.getTime()) || !midnight.toISOString().startsWith(date)) return undefined;
  if (style.kind === 'time') {
    return { kind: 'time', days: ((midnight.getTime() - DAY_ZERO) / 1000 + seconds) / SECONDS_A_DAY };
  }
  const iso = new Date(midnight.getTime() + Math.round(seconds) * 1000).toISOString();
  return { kind: 'date', iso: iso.slice(0, iso.includes('T00:00:00') ? 10 : 19) };
}
