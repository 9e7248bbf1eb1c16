import type { Comparison, Filter, Filters } from '../catalog/query.js';
import { comparable, type Field, type Row, type Table } from '../catalog/table.js';
import { compareDecimals } from '../values/decimal.js';
import type { Value } from '../values/value.js';

type Test = (record: Row) => boolean;

const HOLDS: Readonly<Record<Exclude<Comparison, '=' | '!='>, (order: number) => boolean>> = {
  '<': (order) => order < 0,
  '<=': (order) => order <= 0,
  '>': (order) => order > 0,
  '>=': (order) => order >= 0,
};

/** Filters on a table's own fields, for the records of a plan, which SQL cannot see. */
export function passes(table: Table, filters: Filters): Test {
  const tests = filters.flatMap((filter) => (filter ? testOf(table.field(filter[0]), filter) : []));
  return (record) => tests.every((test) => test(record));
}

function testOf(field: Field, [name, comparison, operand]: Filter): Test {
  const held = (record: Row): Value => comparable(field, record[name] ?? null);
  if (comparison === 'in') {
    const wanted = new Set([...operand].map((value) => comparable(field, value)));
    wanted.delete(null);
    return (record) => wanted.has(held(record));
  }
  const wanted = comparable(field, operand);
  if (comparison === '=' || comparison === '!=')
    return (record) => (held(record) === wanted) === (comparison === '=');
  return (record) => {
    const value = held(record);
    if (value === null || wanted === null) return false;
    if (field.type === 'decimal') return HOLDS[comparison](compareDecimals(String(value), String(wanted)));
    return HOLDS[comparison](Number(value > wanted) - Number(value < wanted));
  };
}
