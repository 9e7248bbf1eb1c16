// An input holds text. These go between that text and the value that the server takes.

import type { FieldView, Value } from '../api/contract.js';
import type { Formats } from '../text/formats.js';

/** Null if nothing was typed; undefined if it cannot be read. Decimals come out with a point. */
export function typedValue(
  { type, references }: FieldView,
  typed: string,
  formats: Formats,
): Value | undefined {
  const text = typed.trim();
  if (text === '') return null;
  if (type === 'boolean') return text === 'true';
  if (type !== 'decimal' && type !== 'integer') return text;
  const number = formats.readNumber(text);
  // A record whose code is a number may also be asked for by its name.
  if (references) return number ?? text;
  return type === 'integer' && number?.includes('.') ? undefined : number;
}

export function typedText({ type }: FieldView, value: Value, formats: Formats): string {
  const text = String(value ?? '');
  return type === 'decimal' ? text.replace('.', formats.decimalMark) : text;
}
