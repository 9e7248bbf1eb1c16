// One value as one column of a text file.

import { placesOf, roundTo } from '../../values/decimal.js';
import type { TextColumn, TextLayout } from './layout.js';

/** Why a value cannot be written. */
export interface Misfit {
  readonly reason: 'empty' | 'too-wide' | 'too-precise' | 'no-code' | 'wrong-kind';
}

type Of<Type> = Extract<TextColumn, { type: Type }>;

const BEYOND = { ascii: /[^\x20-\x7e]/gu, latin1: /[^\x20-\x7e\xa0-\xff]/gu, utf8: undefined } as const;
const LOOKALIKES: Readonly<Record<string, string>> = {
  '‘': "'",
  '’': "'",
  '“': '"',
  '”': '"',
  '–': '-',
  '—': '-',
  '€': 'EUR',
  Ł: 'L',
  ł: 'l',
};

/** In what the encoding has, and with nothing that would end the column or the line. */
export function plainText(text: string, { encoding, separator }: TextLayout): string {
  const flat = text
    .normalize('NFC')
    .replace(/\p{Default_Ignorable_Code_Point}/gu, '')
    .replace(/[\p{Cc}\p{Zl}\p{Zp}]+/gu, ' ');
  const beyond = BEYOND[encoding];
  const encodable = beyond
    ? flat.replace(beyond, (character) => LOOKALIKES[character] ?? bareLetter(character).replace(beyond, '?'))
    : flat;
  return separator ? encodable.replaceAll(separator, ' ') : encodable;
}

function bareLetter(character: string): string {
  return character.normalize('NFKD').replace(/\p{M}/gu, '');
}

const lengthOf = (text: string): number => [...text].length;

function padded(
  text: string,
  { width }: TextColumn,
  { separator }: TextLayout,
  fill: 'zeros' | 'blanks' | 'none',
  align: 'left' | 'right',
): string | Misfit {
  const room = width === undefined ? 0 : width - lengthOf(text);
  if (room < 0) return { reason: 'too-wide' };
  if (separator && fill !== 'zeros') return text;
  if (align === 'left') return separator ? text : text + ' '.repeat(room);
  return fill === 'zeros' ? text.replace(/^-?/, `$&${'0'.repeat(room)}`) : ' '.repeat(room) + text;
}

function numberCell(value: string, column: Of<'number'>, layout: TextLayout): string | Misfit {
  if (!/^-?\d+(\.\d+)?$/.test(value)) return { reason: 'wrong-kind' };
  const { decimals, decimalMark, thousandsMark, fill } = { ...layout.numbers, ...column };
  const places = decimals ?? 0;
  if (placesOf(value.replace(/(\.\d*?)0+$/, '$1').replace(/\.$/, '')) > places && !column.round)
    return { reason: 'too-precise' };
  const [whole = '', fraction = ''] = roundTo(value, places).split('.');
  const grouped = whole.replace(/\B(?=(\d{3})+$)/g, thousandsMark ?? '');
  const digits = places === 0 ? grouped : grouped + decimalMark + fraction.padEnd(places, '0');
  // With implied decimals, the zero before them is only filling.
  const bare = decimalMark === '' ? digits.replace(/^(-?)0+(?=\d)/, '$1') : digits;
  return padded(bare, column, layout, fill ?? 'zeros', fill === 'none' ? 'left' : 'right');
}

function codeCell(value: string, column: Of<'code'>, layout: TextLayout): string | Misfit {
  const { mask, fill = 'zeros', align = fill === 'zeros' ? 'right' : 'left' } = column;
  let text = plainText(value, layout);
  if (mask && text !== '') {
    const slots = mask.split('#').length - 1;
    const characters = [...text.replace(/[^\p{L}\d]/gu, '').padStart(slots, '0')];
    if (characters.length > slots) return { reason: 'too-wide' };
    text = mask.replace(/#/g, () => characters.shift() as string);
  }
  return padded(text, column, layout, fill, align);
}

function dateCell(value: string, column: Of<'date'>, layout: TextLayout): string | Misfit {
  const [, yyyy, mm, dd] = /^(\d{4})-(\d\d)-(\d\d)$/.exec(value || '0000-00-00') ?? [];
  if (!yyyy || !mm || !dd) return { reason: 'wrong-kind' };
  const parts = { yyyy, yy: yyyy.slice(2), mm, dd, MM: mm.replace(/^0/, ' '), DD: dd.replace(/^0/, ' ') };
  const pattern = column.pattern ?? layout.dates;
  const text = pattern.replace(/yyyy|yy|mm|MM|dd|DD/g, (part) => parts[part as keyof typeof parts]);
  return padded(text, column, layout, 'blanks', 'left');
}

export function textCell(value: string, column: TextColumn, layout: TextLayout): string {
  const text = [...plainText(value, layout)].slice(0, column.width).join('');
  return padded(text, column, layout, 'blanks', 'left') as string;
}

/** An empty value is an empty text. */
export function cellOf(given: string, column: TextColumn, layout: TextLayout): string | Misfit {
  const { codes, required, whenEmpty } = column;
  const listed = codes && Object.hasOwn(codes, given) ? codes[given] : undefined;
  if (codes && given !== '' && listed === undefined) return { reason: 'no-code' };
  const value = listed ?? given;
  if (value === '' && required) return { reason: 'empty' };
  if (value === '' && whenEmpty !== undefined) return textCell(whenEmpty, column, layout);
  switch (column.type) {
    case 'text':
      return textCell(value, column, layout);
    case 'code':
      return codeCell(value, column, layout);
    case 'number':
      return numberCell(value || '0', column, layout);
    case 'date':
      return dateCell(value, column, layout);
  }
}
