// Finds a table's header among a sheet's first rows, and which column holds which field.

import type { Column } from '../catalog/columns.js';
import type { Table } from '../catalog/table.js';
import type { Mapping } from '../contract/requests.js';
import type { SheetRow } from '../files/book.js';
import { type Cell, parseCellAddress } from '../values/cells.js';
import { type Language, say, type Text } from '../values/language.js';
import { cleanText, foldName } from '../values/text.js';
import { ACTION, STATUS, VERSION } from '../values/workbook-parts.js';
import { textOf } from './cell-text.js';

export const CONTROL_HEADERS: Readonly<Record<string, Text>> = {
  [ACTION]: say('Acción', 'Action'),
  [STATUS]: say('Estado del envío', 'Push status'),
  [VERSION]: say(VERSION, VERSION),
};

export const DELETE_WORD: Readonly<Record<Language, string>> = say('eliminar', 'delete');

export interface HeaderCell {
  readonly position: number;
  readonly text: string;
  /** The field or control column that it names. */
  readonly name: string | undefined;
}

export interface Header {
  readonly table: Table;
  readonly columns: readonly Column[];
  readonly row: SheetRow;
  readonly cells: readonly HeaderCell[];
  readonly fixedValues: ReadonlyMap<string, string>;
  /** The unmatched headers stand for records of the table's grid. */
  readonly isGrid: boolean;
  /** Keys that have no column. */
  readonly missing: readonly Column[];
  /** How many columns were recognised. */
  readonly score: number;
}

export function headerText(cell: Cell | undefined): string {
  return cell === null || cell === undefined ? '' : cleanText(textOf(cell));
}

const knownSpellings = new WeakMap<readonly Column[], Map<string, string>>();

/** Every spelling that names a column. Names and labels win over another column's aliases. */
function spellingsOf(columns: readonly Column[]): Map<string, string> {
  const known = knownSpellings.get(columns);
  if (known) return known;
  const spellings = new Map<string, string>();
  knownSpellings.set(columns, spellings);
  const add = (name: string, texts: readonly string[]): void => {
    for (const text of texts) spellings.set(foldName(text), name);
  };
  for (const name of [ACTION, STATUS]) add(name, Object.values(CONTROL_HEADERS[name] ?? {}));
  for (const { name, field, lookup } of columns) add(name, (lookup ?? field).aliases ?? []);
  for (const { name, field, lookup } of columns) {
    const labels = lookup ? [lookup.label] : [field.label, ...Object.values(field.localLabels ?? {})];
    add(name, [name, ...labels.flatMap(({ es, en }) => [es, en])]);
  }
  return spellings;
}

export function namesAColumn(columns: readonly Column[], header: string): boolean {
  return spellingsOf(columns).has(foldName(header));
}

/** Tells whether a row below the header is one too: it names the key and another column. */
export function headerDetector({ columns, table }: Header): (row: SheetRow) => boolean {
  const spellings = spellingsOf(columns);
  const keys = table.key.map(({ name }) => name);
  return ({ cells }) => {
    const first = cells.find((cell) => cell !== null);
    // Codes nearly always hold a digit and headers nearly never, which spares folding each row.
    if (typeof first !== 'string' || /\d/.test(first) || !spellings.has(foldName(first))) return false;
    const names = new Set(cells.flatMap((cell) => spellings.get(foldName(headerText(cell))) ?? []));
    return names.size > 1 && keys.length > 0 && keys.every((key) => names.has(key));
  };
}

export function titledCells(
  row: SheetRow,
  nameOf: (text: string, position: number) => string | undefined,
): HeaderCell[] {
  return row.cells.flatMap((cell, position) => {
    const text = headerText(cell);
    return text === '' ? [] : [{ position, text, name: nameOf(text, position) }];
  });
}

function missingKeys(
  table: Table,
  columns: readonly Column[],
  given: ReadonlySet<string | undefined>,
): Column[] {
  return columns.filter((column) => column.isKey && column.table === table && !given.has(column.name));
}

/**
 * The row that fits the table best; the first, of equals. `gridNames` holds the folded codes and
 * names of the records that may stand across the table's grid.
 */
export function findHeader(
  table: Table,
  columns: readonly Column[],
  rows: readonly SheetRow[],
  gridNames: ReadonlySet<string>,
): Header | undefined {
  const spellings = spellingsOf(columns);
  let best: Header | undefined;
  for (const [index, row] of rows.entries()) {
    // Once data has followed a header, a wider one further down must not turn that data into titles.
    if (best?.missing.length === 0 && best.score > 1 && rows[index - 1] !== best.row) break;
    const cells = titledCells(row, (text) => {
      const control = text.toLowerCase();
      return Object.hasOwn(CONTROL_HEADERS, control) ? control : spellings.get(foldName(text));
    });
    const given = new Set(cells.map(({ name }) => name));
    const { grid } = table;
    const isGrid =
      grid !== undefined && given.has(undefined) && !given.has(grid.across) && !given.has(grid.value);
    const across = isGrid ? cells.filter(({ name, text }) => !name && gridNames.has(foldName(text))) : [];
    const score = columns.filter(({ name }) => given.has(name)).length + across.length;
    if (isGrid) given.add(grid.across);
    const missing = missingKeys(table, columns, given);
    const complete = missing.length === 0;
    const better = !best || (complete === (best.missing.length === 0) ? score > best.score : complete);
    if (score > across.length && better) {
      best = { table, columns, row, cells, fixedValues: new Map(), isGrid, missing, score };
    }
  }
  return best;
}

export interface MappedHeader {
  readonly header: Header;
  /** Headers that the mapping needs and the row lacks. */
  readonly absent: readonly string[];
}

/** The row that holds most of a mapping's headers. */
export function findMappedHeader(
  table: Table,
  columns: readonly Column[],
  rows: readonly SheetRow[],
  mapping: Mapping,
): MappedHeader | undefined {
  const fixedValues = new Map<string, string>();
  for (const column of mapping.columns) {
    if ('fixedValue' in column) fixedValues.set(column.field, column.fixedValue);
  }
  let best: MappedHeader | undefined;
  for (const row of rows) {
    if (mapping.headerRow !== undefined && row.number !== mapping.headerRow) continue;
    const titles = titledCells(row, () => undefined);
    const cells: HeaderCell[] = [];
    const absent: string[] = [];
    for (const column of mapping.columns) {
      if (!('header' in column)) continue;
      const found = cellsTitled(column.header, titles);
      cells.push(...found.map((cell) => ({ ...cell, name: column.field })));
      if (found.length === 0 && !column.optional) absent.push(column.header);
    }
    if (best && cells.length <= best.header.score) continue;
    const missing = missingKeys(
      table,
      columns,
      new Set([...cells.map(({ name }) => name), ...fixedValues.keys()]),
    );
    const ignored = titles.filter(({ position }) => !cells.some((cell) => cell.position === position));
    const all = [...cells, ...ignored].sort((a, b) => a.position - b.position);
    const score = cells.length;
    best = {
      header: { table, columns, row, cells: all, fixedValues, isGrid: false, missing, score },
      absent,
    };
  }
  return best;
}

function cellsTitled(header: string, titles: readonly HeaderCell[]): HeaderCell[] {
  const position = header.startsWith('@') ? parseCellAddress(`${header.slice(1)}1`)?.column : undefined;
  if (position === undefined) return titles.filter(({ text }) => foldName(text) === foldName(header));
  return [titles.find((cell) => cell.position === position) ?? { position, text: '', name: undefined }];
}
