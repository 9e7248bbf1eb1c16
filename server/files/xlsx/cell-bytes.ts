// Numbers and cell addresses, read straight from a sheet's bytes.

import { damaged } from '../refusals.js';
import type { XmlCursor } from '../xml/cursor.js';

const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
const LETTER_A = 0x41;
const LOWER_CASE_BIT = 0x20;

// Up to here the digits and the power of ten are both exact, so one division rounds correctly.
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));

/** A short decimal with no exponent. NaN for anything else, which takes the slow road. */
export function shortDecimalAt(bytes: Buffer, start: number, end: number): number {
  const negative = bytes[start] === MINUS;
  let digits = 0;
  let count = 0;
  let point = -1;
  for (let at = negative ? start + 1 : start; at < end; at++) {
    const byte = bytes[at] as number;
    if (byte >= ZERO && byte <= ZERO + 9) {
      digits = digits * 10 + (byte - ZERO);
      count++;
    } else if (byte === POINT && point < 0) point = count;
    else return Number.NaN;
  }
  if (count === 0 || count > EXACT_DIGITS) return Number.NaN;
  const size = point < 0 ? digits : digits / (POWERS_OF_TEN[count - point] as number);
  return negative ? 0 - size : size;
}

/** The digits that start at `start`, inside an attribute. */
export function integerAt(bytes: Buffer, start: number): number {
  let integer = 0;
  for (let at = start; ; at++) {
    const digit = (bytes[at] as number) - ZERO;
    if (digit < 0 || digit > 9) return integer;
    integer = integer * 10 + digit;
  }
}

/** The column of the cell just opened. One without an address follows the `previous` one. */
export function columnOfCell({ bytes, r }: XmlCursor, previous: number): number {
  if (r === 0) return previous + 1;
  let position = 0;
  for (let at = r; ; at++) {
    const letter = ((bytes[at] as number) & ~LOWER_CASE_BIT) - LETTER_A;
    if (letter < 0 || letter > 25) break;
    position = position * 26 + letter + 1;
  }
  if (position === 0) throw damaged();
  return position - 1;
}

/**
 * The number of the row just opened. One without a number takes that of its first cell's
 * address, or else follows the `previous` one.
 */
export function numberOfRow(xml: XmlCursor, previous: number): number {
  const number = xml.r === 0 ? (rowOfFirstCell(xml) ?? previous + 1) : integerAt(xml.bytes, xml.r);
  if (number <= previous) throw damaged();
  return number;
}

function rowOfFirstCell(xml: XmlCursor): number | undefined {
  if (xml.closes) return undefined;
  const { tagStart, depth, bytes } = xml;
  xml.next();
  let at = xml.r;
  while (at > 0 && (bytes[at] as number) >= LETTER_A) at++;
  const number = at > 0 ? integerAt(bytes, at) : 0;
  xml.at = tagStart;
  xml.depth = depth - 1;
  xml.next();
  return number || undefined;
}
