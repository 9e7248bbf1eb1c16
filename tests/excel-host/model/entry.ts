// What Excel makes of a string put into a cell, and how it shows a value.

import {
  DAYS_FROM_1900_TO_1904,
  dateOf,
  isoFromSerial,
  serialFromDate,
} from '../../../server/values/dates.js';
import { numberStyleOf } from '../../../server/values/number-formats.js';
import { isError } from './formulas.js';

const US_NUMBER = /^[+-]?(?:\d{1,3}(?:,\d{3})+|\d+)(?:\.\d+)?(?:e[+-]?\d+)?%?$/i;
const YEAR_OF_BARE_DATES = 2026;

function dateIn(text) {
  const iso = /^(\d{4})-(\d\d?)-(\d\d?)$/.exec(text);
  if (iso) return dateOf(Number(iso[1]), Number(iso[2]), Number(iso[3]));
  const us = /^(\d\d?)[/-](\d\d?)(?:[/-](\d{4}))?$/.exec(text);
  return us ? dateOf(Number(us[3] ?? YEAR_OF_BARE_DATES), Number(us[1]), Number(us[2])) : undefined;
}

/**
 * `{ value }` or `{ formula }`, with the `format` that a General cell would take. Where Excel's
 * behaviour is not documented this takes the worse case: a text format does not stop an add-in's
 * `=`, `+` or `-`, and `keepsApostrophe` decides whether it stops an apostrophe.
 */
export function entered(input, { format, date1904, byUser, keepsApostrophe }) {
  if (typeof input !== 'string' || input === '') return { value: input };
  const isText = format === '@';
  if (input.startsWith("'")) return { value: isText && keepsApostrophe ? input : input.slice(1) };
  if (isText && (byUser || !/^[=+-]/.test(input))) return { value: input };
  if (US_NUMBER.test(input)) {
    const number = Number(input.replace(/[,%]/g, ''));
    return input.endsWith('%') ? { value: number / 100, format: '0%' } : { value: number };
  }
  if (/^[=+-]./.test(input)) return { formula: input.startsWith('=') ? input : `=${input}` };
  if (/^(true|false)$/i.test(input)) return { value: input.toLowerCase() === 'true' };
  if (/^#(N\/A|REF!|VALUE!|DIV\/0!|NAME\?)$/.test(input)) return { value: { error: input } };
  const date = dateIn(input);
  if (!date) return { value: input };
  return { value: serialFromDate(date) - (date1904 ? DAYS_FROM_1900_TO_1904 : 0), format: 'm/d/yyyy' };
}

export function shown(value, format, { date1904, locale }) {
  if (isError(value)) return value.error;
  if (typeof value === 'boolean') return String(value).toUpperCase();
  if (typeof value !== 'number') return value;
  const { kind } = numberStyleOf(format);
  if (kind === 'date') {
    const iso = isoFromSerial(value + (date1904 ? DAYS_FROM_1900_TO_1904 : 0)) ?? '#####';
    return iso.slice(0, 10).split('-').reverse().join('/');
  }
  const [, fixed = '', optional = '#########'] = /\.(0*)(#*)/.exec(format) ?? [];
  return value.toLocaleString(locale, {
    style: kind === 'percent' ? 'percent' : 'decimal',
    useGrouping: format.includes(','),
    minimumFractionDigits: fixed.length,
    maximumFractionDigits: fixed.length + optional.length,
  });
}
