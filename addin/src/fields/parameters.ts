// Which declared parameters a form shows, and what it sends.

import type { FieldView, Value, Values } from '../api/contract.js';
import type { Formats } from '../text/formats.js';
import { typedText, typedValue } from './typed-value.js';

export interface Parameter {
  /** `required` is as things stand, and `default` is what the form starts with. */
  readonly field: FieldView;
  readonly typed: string;
  /** Undefined if it cannot be read. */
  readonly value: Value | undefined;
}

/**
 * Left empty, an optional choice is decided by the server, and the form could not tell which of
 * the fields that depend on it to show. So it starts at its first option, which is then sent.
 */
export function startOf(field: FieldView, all: readonly FieldView[]): Value {
  const decides = !field.required && all.some(({ when }) => when?.field === field.name);
  return field.default ?? ((decides && field.choices?.[0]?.id) || null);
}

/** The parameters that apply, given what has been typed so far. */
export function applying(
  declared: readonly FieldView[],
  typed: Readonly<Record<string, string>>,
  formats: Formats,
): Parameter[] {
  const all = declared
    .filter(({ local }) => local)
    .map((each): Parameter => {
      const required = each.required || each.when?.needed === true;
      const field = { ...each, required, default: startOf(each, declared) };
      const text = typed[field.name] ?? typedText(field, field.default, formats);
      return { field, typed: text, value: typedValue(field, text, formats) };
    });
  const applies = ({ field: { when } }: Parameter): boolean => {
    const other = all.find(({ field }) => field.name === when?.field);
    if (!when || !other) return true;
    const value = applies(other) ? other.value : other.field.default;
    return when.is.some((each) => String(each) === String(value));
  };
  return all.filter(applies);
}

/** Undefined if one of them cannot be read. */
export function valuesOf(parameters: readonly Parameter[]): Values | undefined {
  const values: Values = {};
  for (const { field, value } of parameters) {
    if (value === undefined) return undefined;
    if (value !== null) values[field.name] = value;
  }
  return values;
}

/** Stored values as the text of their inputs. An empty one leaves its input as it starts. */
export function typedFrom(
  declared: readonly FieldView[],
  values: Readonly<Values>,
  formats: Formats,
): Record<string, string> {
  return Object.fromEntries(
    declared.flatMap((field) => {
      const value = values[field.name] ?? null;
      return value === null ? [] : [[field.name, typedText(field, value, formats)]];
    }),
  );
}

/** Such as «Lista: MAY · Desde: 01/03/2026». */
export function inWords(declared: readonly FieldView[], values: Readonly<Values>, formats: Formats): string {
  return declared
    .flatMap((field) => {
      const given = values[field.name] ?? null;
      // A sheet's binding holds its parameters as text.
      const value =
        field.type === 'boolean' && (given === 'true' || given === 'false') ? given === 'true' : given;
      const goesWithoutSaying = value === null || (value === false && field.default === false);
      return goesWithoutSaying ? [] : `${field.label}: ${formats.value(field, value)}`;
    })
    .join(' · ');
}
