// Between a form's filters and a cube's: `A,B` for any of some values, `A..M` for a range.

import { groupBy } from '../../../server/values/batches.js';
import { foldName } from '../../../server/values/text.js';
import type { FieldView, Values } from '../api/contract.js';
import { typedText, typedValue } from '../fields/typed-value.js';
import type { Filter, Operator } from '../tables/filters.js';
import type { Formats } from '../text/formats.js';

const EMPTY = '""';

export function cubeOperatorsFor({ type }: FieldView): [Operator, ...Operator[]] {
  if (type === 'boolean') return ['='];
  if (type === 'choice') return ['=', 'empty'];
  return type === 'date' ? ['>=', '<=', '=', 'empty'] : ['=', '>=', '<=', 'empty'];
}

function quoted(text: string): string {
  return /[,;"]|\.\.|^\.|\.$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function unquoted(text: string): string {
  return text.replace(/^"(.*)"$/s, '$1').replaceAll('""', '"');
}

/** A separator is outside quotes if an even number of them follows it. */
function piecesOf(text: string, separator: string): string[] {
  const outsideQuotes = new RegExp(`${separator}(?=(?:[^"]*"[^"]*")*[^"]*$)`);
  return text.split(outsideQuotes).map((piece) => piece.trim());
}

export function namesIn(list: Values[string] | undefined): string[] {
  return piecesOf(String(list ?? ''), '[,;]').filter(Boolean);
}

/** A saved setup may name a field by its label. */
export function fieldNamed(fields: readonly FieldView[], wanted: string): FieldView | undefined {
  return fields.find(({ name, label }) => [name, label].some((each) => foldName(each) === foldName(wanted)));
}

/** A dimension may be labelled like one of these, and is then not what is meant. */
const PARAMETERS = /^(?:code|name|cube|setup|period|from|to|companies|detail|rows|columns|pivot|chart)$/;

/** The dimension that a value of this name filters. */
export function filteredBy(dimensions: readonly FieldView[], name: string): FieldView | undefined {
  return PARAMETERS.test(name) ? undefined : fieldNamed(dimensions, name);
}

export interface FilterReading {
  /** Undefined while a value cannot be read, or there is a `clash`. */
  readonly values: Values | undefined;
  /** A dimension that has both values and a range, or two ranges. */
  readonly clash: FieldView | undefined;
}

/** A filter with no value yet is left out. */
export function readFilters(
  dimensions: readonly FieldView[],
  filters: readonly Filter[],
  formats: Formats,
): FilterReading {
  const values: Values = {};
  for (const [name, own] of groupBy(filters, ({ field }) => field)) {
    const field = dimensions.find((each) => each.name === name);
    const said: Record<'among' | 'from' | 'to', string[]> = { among: [], from: [], to: [] };
    for (const { operator, typed } of own) {
      const value = operator === 'empty' ? '' : field && typedValue(field, typed, formats);
      if (value === undefined) return { values: undefined, clash: undefined };
      if (value === null) continue;
      const list = operator === '>=' ? said.from : operator === '<=' ? said.to : said.among;
      list.push(value === '' ? EMPTY : quoted(String(value)));
    }
    const ends = Math.max(said.from.length, said.to.length);
    if (ends > 1 || (ends > 0 && said.among.length > 0)) return { values: undefined, clash: field };
    if (ends > 0) values[name] = `${said.from[0] ?? ''}..${said.to[0] ?? ''}`;
    else if (said.among.length > 0) values[name] = said.among.join(',');
  }
  return { values, clash: undefined };
}

/** Those given by a dimension's name, and those in a setup's `filters`. */
export function filtersIn(
  dimensions: readonly FieldView[],
  values: Readonly<Values>,
  formats: Formats,
): Filter[] {
  const listed = piecesOf(String(values.filters ?? ''), ';').map((each) => each.split(/=(.*)/s));
  const asked = new Map<FieldView | undefined, string>();
  for (const [name, wanted] of [...listed, ...Object.entries(values)]) {
    if (wanted !== null && wanted !== undefined)
      asked.set(filteredBy(dimensions, String(name)), String(wanted));
  }
  const filters: Filter[] = [];
  for (const [field, wanted] of asked) {
    if (!field) continue;
    const add = (operator: Operator, piece: string): void => {
      const typed = typedText(field, unquoted(piece), formats);
      filters.push({ id: filters.length + 1, field: field.name, operator, typed });
    };
    const [from, to] = piecesOf(wanted, '\\.\\.');
    if (to === undefined) for (const piece of namesIn(wanted)) add(piece === EMPTY ? 'empty' : '=', piece);
    if (to !== undefined && from) add('>=', from);
    if (to) add('<=', to);
  }
  return filters;
}
