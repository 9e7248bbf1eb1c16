// Numbers as people type them: `$ 1.234,50`, `(15,00)`, `15-`, `21 %`.

import type { DecimalMark } from '../contract/changes.js';
import { canonical, Decimal, decimalFromDigits } from '../values/decimal.js';

export interface NumberText {
  readonly negative: boolean;
  readonly percent: boolean;
  /** Digits and separators only. */
  readonly body: string;
  /** The decimal mark that the text itself proves: `either` for `1.234`, `none` for `1234`. */
  readonly mark: DecimalMark | 'either' | 'none';
}

const CURRENCY = /US\$|U\$S|U\$D|AR\$|S\/\.?|[$€]|(?<![A-Z])(?:ARS|PEN|EUR|USD)(?![A-Z])/i;
const SIGNED = /^([+-]?) *([\d.,][\d.,' ]*?) *(%?) *(-?)$/;
const SCIENTIFIC = /^-?\d(?:[.,](\d+))?E([+-]\d\d?)$/i;
const LONGEST = 60;

const WITH_POINT = /^(?:\d*|[1-9]\d{0,2}(?:,\d{3})+|\d{1,3}(?:[ ']\d{3})+)(?:\.\d*)?$/;
const WITH_COMMA = /^(?:\d*|[1-9]\d{0,2}(?:\.\d{3})+|\d{1,3}(?:[ ']\d{3})+)(?:,\d*)?$/;

const CURRENCY_CODES: Readonly<Record<string, string>> = {
  US$: 'USD',
  U$S: 'USD',
  U$D: 'USD',
  AR$: 'ARS',
  'S/': 'PEN',
  'S/.': 'PEN',
  '€': 'EUR',
};

/** The ISO code of the currency that an amount's text names. A bare `$` names none. */
export function currencyNamedIn(text: string): string | undefined {
  const sign = CURRENCY.exec(text)?.[0].toUpperCase();
  return sign === undefined || sign === '$' ? undefined : (CURRENCY_CODES[sign] ?? sign);
}

export function scanNumber(text: string): NumberText | undefined {
  if (text.length > LONGEST) return undefined;
  const [, decimals = '', exponent] = SCIENTIFIC.exec(text) ?? [];
  if (exponent) {
    // Digits that stop short of the units were cut off by the program that wrote them.
    if (decimals.length < Number(exponent)) return undefined;
    const mark = text.includes(',') ? 'comma' : 'point';
    const body = canonical(new Decimal(text.replace(',', '.')).abs());
    const negative = text.startsWith('-');
    return { negative, percent: false, body: mark === 'comma' ? body.replace('.', ',') : body, mark };
  }
  const bare = text.replace(CURRENCY, '').replace(/[−–]/g, '-').trim();
  const bracketed = bare.startsWith('(') && bare.endsWith(')');
  const [, sign, body, percent, trailingSign] =
    SIGNED.exec(bracketed ? bare.slice(1, -1).trim() : bare) ?? [];
  if (!body || !/\d/.test(body)) return undefined;
  if ([bracketed, sign, trailingSign].filter(Boolean).length > 1) return undefined;
  const mark = markOf(body);
  const negative = bracketed || sign === '-' || trailingSign === '-';
  return mark && { negative, percent: percent === '%', body, mark };
}

function markOf(body: string): NumberText['mark'] | undefined {
  const point = WITH_POINT.test(body);
  const comma = WITH_COMMA.test(body);
  if (point && comma) return /[.,]/.test(body) ? 'either' : 'none';
  if (point) return 'point';
  return comma ? 'comma' : undefined;
}

export function decimalFromText({ negative, body }: NumberText, mark: DecimalMark): string {
  const [whole = '', fraction = ''] = body.split(mark === 'point' ? '.' : ',');
  return decimalFromDigits(negative, whole.replace(/\D/g, ''), fraction);
}
