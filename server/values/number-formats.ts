// In a spreadsheet only the number format tells a date, a percentage or a padded code from a
// plain number. Files and live sheets both come through here.

import type { Cell } from './cells.js';
import { DAYS_FROM_1900_TO_1904, isoFromSerial } from './dates.js';

export type NumberStyle =
  | { readonly kind: 'plain' | 'date' | 'time' | 'percent' }
  | { readonly kind: 'padded'; readonly mask: string };

export const PLAIN_NUMBER: NumberStyle = { kind: 'plain' };

const LITERALS = /"[^"]*"|\\.|[_*].|\[(?![hms]+\])[^\]]*\]/gi;

export function numberStyleOf(format: string): NumberStyle {
  const tokens = format.replace(LITERALS, '').split(';')[0]?.toLowerCase() ?? '';
  if (/general|standard/.test(tokens)) return PLAIN_NUMBER;
  const clockless = tokens.replace(/am\/pm|a\/p/g, '');
  if (/[dy]|mmm/.test(clockless)) return { kind: 'date' };
  if (/[hs]|\[m/.test(clockless)) return { kind: 'time' };
  if (clockless.includes('m')) return { kind: 'date' };
  if (tokens.includes('%')) return { kind: 'percent' };
  const mask = format.replace(/["\\]/g, '');
  return /^0[0\- /]*0$/.test(mask) ? { kind: 'padded', mask } : PLAIN_NUMBER;
}

export function styledNumber(number: number, style: NumberStyle, date1904: boolean): Cell {
  switch (style.kind) {
    case 'plain':
      return number;
    case 'percent':
      return { kind: 'percent', number };
    case 'time':
      return { kind: 'time', days: number };
    case 'date': {
      const iso = isoFromSerial(date1904 ? number + DAYS_FROM_1900_TO_1904 : number);
      return iso ? { kind: 'date', iso } : number;
    }
    case 'padded':
      if (!Number.isSafeInteger(number) || number < 0) return number;
      return { kind: 'padded', number, text: fillMask(style.mask, String(number)) };
  }
}

function fillMask(mask: string, digits: string): string {
  const places = mask.replace(/[^0]/g, '').length;
  const padded = digits.padStart(places, '0');
  let next = padded.length - places;
  return padded.slice(0, next) + mask.replace(/0/g, () => padded.charAt(next++));
}
