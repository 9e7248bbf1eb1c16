// Single values to and from the wire. ARCA reads a malformed number as zero or fails obscurely, so none leaves here.

import { dateOf } from '../../values/dates.js';
import { canonical, Decimal } from '../../values/decimal.js';
import { Unreadable, type XmlElement } from './xml.js';

/** A value of ours cannot be sent. */
export class Malformed extends Error {}

const ARGENTINA_OFFSET_MS = -3 * 3_600_000;

/** The instant as ARCA's clocks show it, with the offset that a login needs. */
export function argentineTime(instant: Date): string {
  return `${new Date(instant.getTime() + ARGENTINA_OFFSET_MS).toISOString().slice(0, 19)}-03:00`;
}

function checked(text: string, form: RegExp): string {
  if (!form.test(text)) throw new Malformed(JSON.stringify(text));
  return text;
}

export function wireInteger(value: number | string): string {
  return checked(String(value), /^\d{1,18}$/);
}

function rounded(decimal: string, places: number): Decimal {
  return new Decimal(checked(decimal, /^-?\d+(?:\.\d+)?$/)).toDecimalPlaces(places, Decimal.ROUND_HALF_EVEN);
}

export function wireAmount(decimal: string): string {
  return rounded(decimal, 2).toFixed(2);
}

/** Exchange rates, quantities and unit prices. */
export function wireDecimal(decimal: string): string {
  return canonical(rounded(decimal, 6));
}

export function wireDate(date: string): string {
  return checked(date, /^\d{4}-\d\d-\d\d$/).replaceAll('-', '');
}

export function wireMoment(moment: string): string {
  return checked(moment, /^\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d$/).replace(/\D/g, '');
}

export function wireFlag(flag: boolean): string {
  return flag ? 'S' : 'N';
}

export function optional<Value, Written>(
  value: Value | null | undefined,
  write: (value: Value) => Written,
): Written | undefined {
  return value === undefined || value === null || value === '' ? undefined : write(value);
}

type Reader<Value> = (parent: XmlElement, name: string) => Value | undefined;

function reader<Value>(convert: (text: string) => Value | undefined): Reader<Value> {
  return (parent, name) => {
    const text = parent.text(name);
    if (text === undefined) return undefined;
    const value = convert(text);
    if (value === undefined) throw new Unreadable(`bad ${name}`);
    return value;
  };
}

function dateFrom(text: string): string | undefined {
  const match = /^(\d{4})(\d\d)(\d\d)(?:\d{6})?$/.exec(text);
  return match ? dateOf(Number(match[1]), Number(match[2]), Number(match[3])) : undefined;
}

const READERS = {
  text: reader((text) => text),
  integer: reader((text) => (/^\d+$/.test(text) && Number.isSafeInteger(+text) ? +text : undefined)),
  // A .NET double may come with an exponent.
  decimal: reader((text) =>
    /^-?\d+(?:\.\d+)?(?:e[+-]?\d{1,2})?$/i.test(text) ? canonical(new Decimal(text)) : undefined,
  ),
  date: reader(dateFrom),
  /** Argentina's time, or a bare date where ARCA gives no more. */
  moment: reader((text) => {
    const date = dateFrom(text);
    return date && date + text.slice(8).replace(/(\d\d)(\d\d)(\d\d)/, 'T$1:$2:$3');
  }),
  flag: reader((text) => (/^[SN]$/i.test(text) ? text.toUpperCase() === 'S' : undefined)),
};

function demanding<Value>(read: Reader<Value>): (parent: XmlElement, name: string) => Value {
  return (parent, name) => {
    const value = read(parent, name);
    if (value === undefined) throw new Unreadable(`no ${name} in ${parent.name}`);
    return value;
  };
}

/** Readers of what may be absent. */
export const maybe = READERS;

/** Readers of what must be there: a missing number is never taken for zero. */
export const must = {
  text: demanding(READERS.text),
  integer: demanding(READERS.integer),
  decimal: demanding(READERS.decimal),
  date: demanding(READERS.date),
  flag: demanding(READERS.flag),
};

/** A CAE or a CAEA. */
export function authorizationIn(parent: XmlElement, name: string): string {
  const code = must.text(parent, name);
  if (!/^\d{14}$/.test(code)) throw new Unreadable(`bad ${name}`);
  return code;
}

/** The rows read, or nothing when there are none. */
export function rowsIn<Row>(
  parent: XmlElement,
  name: string,
  read: (row: XmlElement) => Row,
): Row[] | undefined {
  const rows = parent.rows(name);
  return rows.length > 0 ? rows.map(read) : undefined;
}
