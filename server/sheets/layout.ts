// How a table lies in a sheet: its columns, formats and hints, and the cells of each row.

import type { Column } from '../catalog/columns.js';
import { appliesIn } from '../catalog/fields.js';
import type { ScalarField, Table } from '../catalog/table.js';
import type { SheetColumn } from '../contract/sheets.js';
import type { PlainCell } from '../values/cells.js';
import type { Country } from '../values/countries.js';
import { type Language, say, type Text } from '../values/language.js';
import { rowPrint } from '../values/row-version.js';
import type { Value } from '../values/value.js';
import { ACTION, STATUS, VERSION } from '../values/workbook-parts.js';
import { CONTROL_HEADERS, DELETE_WORD } from './headers.js';
import { NO, sheetWriter, YES } from './shown-values.js';

const CONTROL_COLUMNS = Object.keys(CONTROL_HEADERS).length;
const HINT_LENGTH = 255;
// Room for the filter button that Excel draws in a table's header.
const BUTTON_WIDTH = 4;

const REQUIRED = say('Obligatorio.', 'Required.');
const READ_ONLY = say(
  'Solo lectura: lo que escriba aquí no se guarda.',
  'Read-only: what you type here is not saved.',
);
const CONTROL_HINTS: Readonly<Record<string, Text>> = {
  [ACTION]: say(
    'Escriba «eliminar» para borrar el registro. Quitar la fila de la hoja no borra nada.',
    'Type "delete" to remove the record. Removing the row from the sheet deletes nothing.',
  ),
  [STATUS]: say('Planilla anota aquí lo que hay que corregir.', 'Planilla notes here what needs fixing.'),
  [VERSION]: say(
    'Identifica la fila descargada. No la modifique.',
    'Identifies the pulled row. Do not change it.',
  ),
};

export function widthOf({ label, scalar }: Pick<Column, 'label' | 'scalar'>, language: Language): number {
  return Math.max(label[language].length + BUTTON_WIDTH, contentWidth(scalar, language));
}

function contentWidth(field: ScalarField, language: Language): number {
  switch (field.type) {
    case 'code':
      return field.width ?? 13;
    case 'text':
      return field.width ?? 24;
    case 'decimal':
      return field.percent ? 8 : 15;
    case 'date':
      return 12;
    case 'choice':
      return Math.max(...Object.values(field.choices).map(({ label }) => label[language].length)) + 2;
    default:
      return 8;
  }
}

function formatOf(field: ScalarField): string {
  if (field.type === 'date') return 'dd/mm/yyyy';
  if (field.type === 'integer') return '0';
  if (field.type !== 'decimal') return '@';
  // Without fixed places, a mask such as 0.## would leave a dangling decimal mark.
  if (!field.shown) return 'General';
  return `#,##0.${'0'.repeat(field.shown)}${'#'.repeat(field.places - field.shown)}`;
}

function typeOf({ type }: ScalarField): SheetColumn['type'] {
  if (type === 'decimal' || type === 'integer') return 'number';
  return type === 'date' ? 'date' : 'text';
}

export function hintOf({ field, lookup, readOnly, required }: Column, language: Language): string {
  const sentences = [required && REQUIRED, readOnly && READ_ONLY, !lookup && field.help];
  return sentences.flatMap((text) => (text ? text[language] : [])).join(' ');
}

/** The name of the drop-down that a column would have. */
export function listNameOf({ field, table, readOnly }: Column): string | null {
  if (readOnly) return null;
  if (field.type === 'reference') return field.target.name;
  if (field.type === 'choice') return `${table.name}.${field.name}`;
  return field.type === 'boolean' ? 'yes-no' : null;
}

/** The drop-downs that the declarations alone decide. */
export function fixedLists(
  columns: readonly Column[],
  country: Country,
  language: Language,
): Record<string, string[]> {
  const lists: Record<string, string[]> = { [ACTION]: [DELETE_WORD[language]] };
  for (const column of columns) {
    const name = listNameOf(column);
    if (name && column.field.type === 'boolean') lists[name] = [YES[language], NO[language]];
    if (name && column.field.type === 'choice') {
      const offered = Object.values(column.field.choices).filter((choice) => appliesIn(choice, country));
      lists[name] = offered.map(({ label }) => label[language]);
    }
  }
  return lists;
}

export function fieldColumnOf(column: Column, language: Language): SheetColumn {
  return {
    field: column.name,
    header: column.label[language],
    role: column.readOnly ? 'read-only' : 'editable',
    type: typeOf(column.scalar),
    format: formatOf(column.scalar),
    width: widthOf(column, language),
    identifies: false,
    required: column.required,
    hint: hintOf(column, language).slice(0, HINT_LENGTH),
    list: null,
    references: column.field.type === 'reference' && !column.lookup ? column.field.target.name : null,
  };
}

export function sheetColumnsOf(
  table: Table,
  columns: readonly Column[],
  lists: Readonly<Record<string, unknown>>,
  language: Language,
): SheetColumn[] {
  const fields = columns.map((column): SheetColumn => {
    const list = listNameOf(column);
    const identifies = column.isKey && column.table === table;
    return { ...fieldColumnOf(column, language), identifies, list: list && list in lists ? list : null };
  });
  const control = (field: string, role: SheetColumn['role'], width: number): SheetColumn => ({
    field,
    header: CONTROL_HEADERS[field]?.[language] ?? field,
    role,
    type: 'text',
    format: '@',
    width,
    identifies: false,
    required: false,
    hint: CONTROL_HINTS[field]?.[language] ?? '',
    list: field === ACTION ? ACTION : null,
    references: null,
  });
  return [
    ...fields,
    control(ACTION, 'action', 11),
    control(STATUS, 'status', 44),
    control(VERSION, 'version', 12),
  ];
}

/** The key and what names it stay in view, as long as they leave room for the rest. */
export function frozenColumnsOf(columns: readonly Column[]): number {
  return Math.min(
    2,
    Math.max(
      0,
      columns.findIndex(({ isKey }) => !isKey),
    ),
  );
}

/** Gives a row's cells under `sheetColumnsOf`. `version` gets the print of its editable cells. */
export function sheetRowMaker(
  columns: readonly Column[],
  language: Language,
  version: (id: number, print: string) => string,
): (id: number, values: readonly Value[]) => PlainCell[] {
  const writers = columns.map(({ scalar }) => sheetWriter(scalar, language));
  const isEditable = columns.map(({ readOnly }) => !readOnly);
  const editable: PlainCell[] = [];
  return (id, values) => {
    const cells: PlainCell[] = new Array(writers.length + CONTROL_COLUMNS).fill(null);
    let count = 0;
    for (let position = 0; position < writers.length; position++) {
      const value = values[position] ?? null;
      const cell = value === null ? null : (writers[position]?.(value) ?? null);
      cells[position] = cell;
      if (isEditable[position]) editable[count++] = cell;
    }
    cells[cells.length - 1] = version(id, rowPrint(editable));
    return cells;
  };
}
