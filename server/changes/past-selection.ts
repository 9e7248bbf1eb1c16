// The past is not in any SQL table, so its rows are filtered and ordered here, by the same rules
// that `store/selection.ts` gives to the database.

import type { Column } from '../catalog/columns.js';
import { comparable } from '../catalog/table.js';
import type { Condition, Query } from '../store/selection.js';
import { compareDecimals } from '../values/decimal.js';
import { foldAccents } from '../values/text.js';
import type { Value } from '../values/value.js';

type ValueIn<R> = (row: R, column: Column) => Value;

export function selectInMemory<R>(rows: readonly R[], query: Query, valueIn: ValueIn<R>): R[] {
  const satisfies = (row: R, { column, operator, values }: Condition): boolean =>
    values.some((value) => holds(column, valueIn(row, column), operator, value));
  const hasWord = (row: R, word: string): boolean =>
    query.searched.some((column) => holds(column, valueIn(row, column), '~', word));
  return rows
    .filter((row) => query.conditions.every((condition) => satisfies(row, condition)))
    .filter((row) => query.words.every((word) => hasWord(row, word)))
    .sort((left, right) => {
      for (const { column, descending } of query.order) {
        const order = compare(column, valueIn(left, column), valueIn(right, column));
        if (order !== 0) return descending ? -order : order;
      }
      return 0;
    });
}

function holds(column: Column, held: Value, operator: Condition['operator'], wanted: Value): boolean {
  if (operator === '=') return compare(column, held, wanted) === 0;
  if (operator === '!=') return compare(column, held, wanted) !== 0;
  if (held === null) return false;
  if (operator === '~') return foldAccents(String(held)).includes(foldAccents(String(wanted)));
  const order = compare(column, held, wanted);
  return (operator.startsWith('>') ? order > 0 : order < 0) || (operator.endsWith('=') && order === 0);
}

function compare({ scalar }: Column, left: Value, right: Value): number {
  if (left === null || right === null) return Number(left !== null) - Number(right !== null);
  if (scalar.type === 'decimal') return compareDecimals(String(left), String(right));
  const [a, b] = [comparable(scalar, left) ?? '', comparable(scalar, right) ?? ''];
  return Number(a > b) - Number(a < b);
}
