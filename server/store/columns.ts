// How a declared table lies in SQL. Names follow from the declaration by rule.

import { comparable, type Field, type Row, type Table } from '../catalog/table.js';
import { fromScaled, SIGNIFICANT_DIGITS, toScaled } from '../values/decimal.js';
import type { Value } from '../values/value.js';
import type { SqlType, SqlValue } from './dialect.js';
import type { RecordIds } from './record-ids.js';

export interface SqlColumn {
  readonly name: string;
  readonly type: SqlType;
  readonly field: Field;
  encode(value: Value): SqlValue;
}

function snakeCase(name: string): string {
  return name.replace(/-/g, '_').replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);
}

export function sqlTableOf(table: Table): string {
  return `"${snakeCase(table.name)}"`;
}

/** As a number where that is exact, since the database takes one faster than it parses text. */
function scaled(decimal: string, places: number): SqlValue {
  const digits = toScaled(decimal, places);
  return digits.length <= SIGNIFICANT_DIGITS ? Number(digits) : digits;
}

export function valueColumnOf(field: Field): SqlColumn {
  const name = `"${snakeCase(field.name)}${field.type === 'reference' ? '_id' : ''}"`;
  const column = (type: SqlType, encode: (value: Value) => SqlValue): SqlColumn => ({
    name,
    type,
    field,
    encode,
  });
  switch (field.type) {
    case 'decimal':
      return column('bigint', (value) => (value === null ? null : scaled(value as string, field.places)));
    case 'boolean':
      return column('bigint', (value) => (value === null ? null : Number(value)));
    case 'integer':
    case 'reference':
      return column('bigint', (value) => value as number | null);
    default:
      return column('text', (value) => value as string | null);
  }
}

/** The column that is indexed and compared: a code has a second one, in capitals. */
export function comparedColumnOf(field: Field): SqlColumn {
  if (field.type !== 'code') return valueColumnOf(field);
  return {
    name: `"${snakeCase(field.name)}_key"`,
    type: 'text',
    field,
    encode: (value) => comparable(field, value) as string | null,
  };
}

export function writtenColumnsOf(fields: readonly Field[]): SqlColumn[] {
  return fields.flatMap((field) =>
    field.type === 'code' ? [valueColumnOf(field), comparedColumnOf(field)] : [valueColumnOf(field)],
  );
}

/** What to select, from the table aliased `t`, for `recordFrom`. */
export function selectionOf(table: Table, ids: RecordIds, fields = table.fields): string[] {
  const values = fields.map((field) => {
    const column = `t.${valueColumnOf(field).name}`;
    if (field.type === 'reference') return ids.own(column);
    // A scaled decimal may pass 2^53, where a JavaScript number would lose digits.
    return field.type === 'decimal' ? `cast(${column} as text)` : column;
  });
  return [ids.own('t.id'), ...values];
}

export function recordFrom(table: Table, selected: readonly SqlValue[], fields = table.fields): Row {
  const record = table.blank(selected[0] as number);
  let position = 1;
  for (const field of fields) {
    const stored = selected[position++] ?? null;
    if (stored === null) continue;
    if (field.type === 'decimal') record[field.name] = fromScaled(String(stored), field.places);
    else record[field.name] = field.type === 'boolean' ? stored === 1 : stored;
  }
  return record;
}
