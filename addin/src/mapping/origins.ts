// Where each field of a table comes from in a foreign sheet, and the mapping that says so.

import { columnLetters } from '../../../server/values/cells.js';
import { foldAccents, foldName } from '../../../server/values/text.js';
import type { FieldView, Inspection, Mapping, Value } from '../api/contract.js';
import { typedText, typedValue } from '../fields/typed-value.js';
import type { Formats } from '../text/formats.js';

export type InspectedSheet = Inspection['sheets'][number];

export interface SourceColumn {
  readonly letters: string;
  readonly header: string;
  readonly samples: readonly Value[];
}

/** A column by its letters, the text of a fixed value, or null for a field that is not loaded. */
export type Origin = { readonly column: string } | { readonly typed: string } | null;

export type Origins = Readonly<Record<string, Origin>>;

const SAMPLES = 3;
const CODE_LENGTH = 30;

/** Every column with a header or with data under it. */
export function columnsIn({ rows, headerRow }: InspectedSheet): SourceColumn[] {
  const headers = rows.find(({ number }) => number === headerRow)?.cells ?? [];
  const below = rows.filter(({ number }) => number > (headerRow ?? 0));
  const width = Math.max(headers.length, ...below.map(({ cells }) => cells.length));
  return Array.from({ length: width }, (_, position) => ({
    letters: columnLetters(position),
    header: String(headers[position] ?? '').trim(),
    samples: below
      .map(({ cells }) => cells[position] ?? '')
      .filter((cell) => cell !== '')
      .slice(0, SAMPLES),
  })).filter(({ header, samples }) => header !== '' || samples.length > 0);
}

export function suggestedOrigins({ columns }: InspectedSheet): Origins {
  return Object.fromEntries(
    columns.toReversed().flatMap(({ field, column }) => (field ? [[field, { column }]] : [])),
  );
}

export function savedOrigins(
  mapping: Mapping,
  columns: readonly SourceColumn[],
  fields: readonly FieldView[],
  formats: Formats,
): Origins {
  const origins: Record<string, Origin> = {};
  for (const saved of mapping.columns) {
    if ('fixedValue' in saved) {
      const field = fields.find(({ name }) => name === saved.field);
      if (field) origins[field.name] = { typed: typedText(field, saved.fixedValue, formats) };
      continue;
    }
    const found = columns.find(({ letters, header }) =>
      /^@[A-Z]+$/.test(saved.header)
        ? saved.header === `@${letters}`
        : foldName(header) === foldName(saved.header),
    );
    if (found) origins[saved.field] = { column: found.letters };
  }
  return origins;
}

/** The row that holds most of a mapping's headers, if any holds one. */
export function headerRowFor(mapping: Mapping, { rows }: InspectedSheet): number | undefined {
  const wanted = new Set(
    mapping.columns.flatMap((column) => ('header' in column ? foldName(column.header) : [])),
  );
  const [best] = rows
    .map(({ number, cells }) => ({
      number,
      found: cells.filter((cell) => wanted.has(foldName(String(cell)))).length,
    }))
    .sort((a, b) => b.found - a.found);
  return mapping.headerRow ?? (best?.found ? best.number : undefined);
}

/** A column goes by its header, which survives a change of order, unless that does not tell it apart. */
export function mappedColumns(
  fields: readonly FieldView[],
  origins: Origins,
  columns: readonly SourceColumn[],
  formats: Formats,
): Mapping['columns'] {
  return fields.flatMap((field): Mapping['columns'] => {
    const origin = origins[field.name];
    if (!origin) return [];
    if ('typed' in origin) {
      const value = typedValue(field, origin.typed, formats);
      return value === null || value === undefined ? [] : [{ field: field.name, fixedValue: String(value) }];
    }
    const header = columns.find(({ letters }) => letters === origin.column)?.header ?? '';
    const namesakes = columns.filter((column) => foldName(column.header) === foldName(header));
    const distinct = foldName(header) !== '' && !header.startsWith('@') && namesakes.length === 1;
    return [{ field: field.name, header: distinct ? header : `@${origin.column}` }];
  });
}

/** «Lista de Pérez S.A.» is saved as `lista-de-perez-s-a`. */
export function mappingCode(name: string): string {
  const words = foldAccents(name).match(/[\p{L}\p{N}]+/gu) ?? [];
  return words.join('-').slice(0, CODE_LENGTH);
}
