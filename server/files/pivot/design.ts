import type { SheetColumn } from '../../contract/sheets.js';
import type { Language } from '../../values/language.js';
import { measureCaption, PIVOT_CAPTIONS } from '../../values/pivot-sheet.js';
import { uniqueNamer } from '../xlsx/package-parts.js';
import { FieldItems } from './items.js';

export type ChartKind = 'column' | 'bar' | 'line';

/** A pivot table over a data sheet. Fields are named as in its layout's columns. */
export interface PivotDesign {
  readonly sheetName: string;
  readonly title: string;
  /** Such as the company and the period. */
  readonly subtitle?: string | undefined;
  readonly rows: readonly string[];
  readonly columns: readonly string[];
  readonly filters: readonly string[];
  /** Summed. At least one. */
  readonly measures: readonly string[];
  /** Columns unless it is given; null for no chart. */
  readonly chart?: ChartKind | null | undefined;
}

export interface SourceField {
  /** Among the data's columns. */
  readonly position: number;
  readonly header: string;
  readonly format: string;
}

export interface AxisField extends SourceField {
  readonly items: FieldItems;
}

export interface Measure extends SourceField {
  readonly caption: string;
}

export interface PivotFields {
  readonly language: Language;
  readonly all: readonly SourceField[];
  readonly rows: readonly AxisField[];
  readonly columns: readonly AxisField[];
  readonly filters: readonly AxisField[];
  readonly measures: readonly Measure[];
  /** The name of the field that several measures make up. */
  readonly valuesCaption: string;
}

/** `columns` are headed as in the data's table. */
export function fieldsOf(
  design: PivotDesign,
  columns: readonly SheetColumn[],
  language: Language,
): PivotFields {
  const onAxes = [...design.rows, ...design.columns, ...design.filters];
  if (new Set(onAxes).size < onAxes.length) throw new Error('A pivot takes each field on one axis only');
  if (design.measures.length === 0) throw new Error('A pivot needs a measure');

  const all = columns.map(({ header, format }, position) => ({ position, header, format }));
  const source = (name: string): SourceField => {
    const found = all[columns.findIndex(({ field }) => field === name)];
    if (!found) throw new Error(`The pivot's data has no column ${name}`);
    return found;
  };
  const onAxis = (name: string): AxisField => {
    const field = source(name);
    return { ...field, items: new FieldItems(columns[field.position]?.type === 'date', language) };
  };
  const freeCaption = uniqueNamer((count) => ` ${count}`);
  for (const { header } of columns) freeCaption(header);
  // With nothing down the side, the first field across reads better there.
  const turned = design.rows.length === 0 ? 1 : 0;
  return {
    language,
    all,
    rows: [...design.rows, ...design.columns.slice(0, turned)].map(onAxis),
    columns: design.columns.slice(turned).map(onAxis),
    filters: design.filters.map(onAxis),
    measures: design.measures
      .map(source)
      .map((field) => ({ ...field, caption: freeCaption(measureCaption(field.header, language)) })),
    valuesCaption: freeCaption(PIVOT_CAPTIONS.values[language]),
  };
}
