import type { FieldView, Selection, TableView } from '../api/contract.js';
import { typedValue } from '../fields/typed-value.js';
import type { Formats } from '../text/formats.js';

export type Operator = '=' | '!=' | '~' | '>=' | '<=' | '>' | '<' | 'empty' | 'filled';

export interface Filter {
  readonly id: number;
  readonly field: string;
  readonly operator: Operator;
  readonly typed: string;
}

/** What the user has asked for so far. */
export interface Criteria {
  readonly search: string;
  readonly filters: readonly Filter[];
  readonly asOf: string;
}

export const EVERYTHING: Criteria = { search: '', filters: [], asOf: '' };

/** The likeliest comes first. */
export function operatorsFor({ type, references, required }: FieldView): [Operator, ...Operator[]] {
  const presence: Operator[] = required ? [] : ['empty', 'filled'];
  if (type === 'boolean') return ['='];
  if (type === 'choice' || references) return ['=', '!=', ...presence];
  if (type === 'text') return ['~', '=', '!=', ...presence];
  if (type === 'code') return ['=', '!=', '~', '>=', '<=', ...presence];
  if (type === 'date') return ['>=', '<=', '=', ...presence];
  return ['=', '!=', '>=', '<=', '>', '<', ...presence];
}

export function takesValue(operator: Operator): boolean {
  return operator !== 'empty' && operator !== 'filled';
}

/** A filter with no value yet is left out. Undefined while a value cannot be read. */
export function selectionOf(table: TableView, criteria: Criteria, formats: Formats): Selection | undefined {
  const where: string[] = [];
  for (const { field: name, operator, typed } of criteria.filters) {
    const field = table.fields.find((each) => each.name === name);
    if (!takesValue(operator)) {
      where.push(`${name}${operator === 'empty' ? '=' : '!='}`);
      continue;
    }
    const value = field && typedValue(field, typed, formats);
    if (value === undefined) return undefined;
    if (value !== null) where.push(`${name}${operator}${value}`);
  }
  const search = criteria.search.trim();
  return {
    ...(where.length > 0 && { where }),
    ...(search && { search }),
    ...(criteria.asOf && { asOf: criteria.asOf }),
  };
}

const CONDITION = /^([^=!<>~]+)(!=|>=|<=|[=<>~])(.*)$/s;

/** Reads back one of a selection's `where`. */
export function conditionIn(where: string): { field: string; operator: Operator; value: string } {
  const [, field = where, operator = '=', value = ''] = CONDITION.exec(where) ?? [];
  if (value === '') return { field, operator: operator === '=' ? 'empty' : 'filled', value };
  return { field, operator: operator as Operator, value };
}
