// A field's value as each medium shows it.

import type { ScalarField } from '../catalog/table.js';
import { guardText } from '../files/csv-guard.js';
import type { PlainCell } from '../values/cells.js';
import { serialFromDate, spokenDate } from '../values/dates.js';
import { figure } from '../values/decimal.js';
import { inBothLanguages, type Language, say, type Text } from '../values/language.js';
import { excerpt } from '../values/text.js';
import type { Value } from '../values/value.js';

export const YES = say('Sí', 'Yes');
export const NO = say('No', 'No');

/** In a workbook: real numbers and dates, and words in the user's language. */
export function sheetWriter(field: ScalarField, language: Language): (value: Value) => PlainCell {
  switch (field.type) {
    case 'decimal':
      // Exact: a decimal has at most the fifteen digits that a spreadsheet's number keeps.
      return (value) => (value === null ? null : Number(value));
    case 'date':
      return (value) => (value === null ? null : serialFromDate(String(value)));
    case 'boolean': {
      const [yes, no] = [YES[language], NO[language]];
      return (value) => (value === null ? null : value ? yes : no);
    }
    case 'choice': {
      const labels = new Map<Value, string>(
        Object.entries(field.choices).map(([id, { label }]) => [id, label[language]]),
      );
      return (value) => labels.get(value) ?? value;
    }
    default:
      return (value) => value;
  }
}

/** In a CSV: the same in every language, and never ambiguous. */
export function inCsv(field: ScalarField, value: Value): string {
  if (value === null) return '';
  const text = String(value);
  // `1.234` could be read as a thousand and more; `1.2340` cannot.
  if (field.type === 'decimal') return /^-?[1-9]\d{0,2}\.\d{3}$/.test(text) ? `${text}0` : text;
  return field.type === 'code' || field.type === 'text' ? guardText(text) : text;
}

/** In a sentence or on a terminal. */
export function spoken(field: ScalarField, value: Value): Text {
  if (value === null) return say('(vacío)', '(empty)');
  const text = String(value);
  if (field.type === 'decimal') return figure(text);
  if (field.type === 'date') return spokenDate(text);
  if (field.type === 'code' || field.type === 'text') return say(`«${excerpt(text)}»`, `"${excerpt(text)}"`);
  return inBothLanguages((language) => String(sheetWriter(field, language)(value)));
}
