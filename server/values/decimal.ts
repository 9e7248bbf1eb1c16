import { Decimal as DecimalJs } from 'decimal.js';
import { say, type Text } from './language.js';

/** Exact arithmetic for money, quantities and rates. Rounds half away from zero. */
export const Decimal = DecimalJs.clone({ precision: 64, rounding: DecimalJs.ROUND_HALF_UP });
export type Decimal = DecimalJs;

/** Excel keeps this many digits of a number, so a longer one could not make the round trip. */
export const SIGNIFICANT_DIGITS = 15;

/** A stored decimal is a 64-bit integer scaled by its field's places. */
export const STORED_DIGITS = 18;

/** The one spelling of a decimal: no exponent, no padding zeros, no negative zero. */
export function canonical(value: Decimal): string {
  return value.isZero() ? '0' : value.toFixed();
}

/** A spreadsheet's number, without the binary noise past its fifteenth digit. */
export function decimalFromNumber(number: number): string {
  const text = String(number);
  if (text.length <= SIGNIFICANT_DIGITS && !text.includes('e')) return text;
  return canonical(new Decimal(number.toPrecision(SIGNIFICANT_DIGITS)));
}

export function decimalFromDigits(negative: boolean, whole: string, fraction: string): string {
  let start = 0;
  while (start < whole.length && whole[start] === '0') start++;
  let end = fraction.length;
  while (end > 0 && fraction[end - 1] === '0') end--;
  const units = start === whole.length ? '0' : whole.slice(start);
  const digits = end === 0 ? units : `${units}.${fraction.slice(0, end)}`;
  return negative && digits !== '0' ? `-${digits}` : digits;
}

/** A canonical decimal as each language writes it in a sentence. */
export function figure(decimal: string): Text {
  return say(decimal.replace('.', ','), decimal);
}

/** With its thousands marked, and at least these decimal places. */
export function spokenFigure(decimal: string, places: number): Text {
  const [whole = '', fraction = ''] = decimal.split('.');
  const decimals = fraction.padEnd(places, '0');
  const withMarks = (group: string, point: string): string =>
    whole.replace(/\B(?=(\d{3})+$)/g, group) + (decimals && point + decimals);
  return say(withMarks('.', ','), withMarks(',', '.'));
}

export function placesOf(decimal: string): number {
  const point = decimal.indexOf('.');
  return point < 0 ? 0 : decimal.length - point - 1;
}

export function roundTo(decimal: string, places: number): string {
  if (placesOf(decimal) <= places) return decimal;
  return canonical(new Decimal(decimal).toDecimalPlaces(places));
}

/** Orders two canonical decimals: negative, zero or positive, as `Array.sort` expects. */
export function compareDecimals(left: string, right: string): number {
  if (left === right) return 0;
  // Doubles keep the order of decimals that they can tell apart; the rest need exact arithmetic.
  return Number(left) - Number(right) || new Decimal(left).comparedTo(right);
}

/** Whether both Excel and a column of `places` decimals hold this value exactly. */
export function fitsExactly(decimal: string, places: number): boolean {
  if (decimal.length <= Math.min(SIGNIFICANT_DIGITS, STORED_DIGITS - places)) return true;
  const [whole = '', fraction = ''] = decimal.replace('-', '').split('.');
  const significant = `${whole}${fraction}`.replace(/^0+/, '').length;
  return whole.length <= STORED_DIGITS - places && significant <= SIGNIFICANT_DIGITS;
}

/** `12.5` at 4 places is `125000`. */
export function toScaled(decimal: string, places: number): string {
  const point = decimal.indexOf('.');
  if (point < 0) return decimal + '0'.repeat(places);
  const missing = places - (decimal.length - point - 1);
  if (missing < 0) throw new RangeError(`${decimal} has more than ${places} decimal places`);
  return decimal.slice(0, point) + decimal.slice(point + 1) + '0'.repeat(missing);
}

export function fromScaled(scaled: string, places: number): string {
  const negative = scaled.startsWith('-');
  const digits = (negative ? scaled.slice(1) : scaled).padStart(places + 1, '0');
  const point = digits.length - places;
  return decimalFromDigits(negative, digits.slice(0, point), digits.slice(point));
}

/** To two places. Null from zero, where there is no percentage. */
export function percentChange(before: string, after: string): string | null {
  if (before === '0') return null;
  return canonical(new Decimal(after).minus(before).times(100).dividedBy(before).toDecimalPlaces(2));
}
