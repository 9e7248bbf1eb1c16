// Cells from an open workbook, and rows from a program, as books: one reader serves them all.

import type { LiveCell, LiveSheet } from '../contract/requests.js';
import { type Book, sheetInMemory } from '../files/book.js';
import { remember } from '../values/batches.js';
import type { Cell } from '../values/cells.js';
import { type NumberStyle, numberStyleOf, styledNumber } from '../values/number-formats.js';
import type { Values } from '../values/value.js';

export function liveBook(sheets: readonly LiveSheet[]): Book {
  const styles = new Map<string, NumberStyle>();
  const date1904 = sheets.some((sheet) => sheet.date1904);
  const cellOf = (cell: LiveCell): Cell => {
    if (typeof cell !== 'object' || cell === null) return cell;
    if ('error' in cell) return { kind: 'error', text: cell.error };
    return styledNumber(
      cell.number,
      remember(styles, cell.format, () => numberStyleOf(cell.format)),
      date1904,
    );
  };
  return {
    format: 'live',
    date1904,
    encoding: null,
    separator: null,
    sheets: sheets.map(({ name, firstColumn, rows }) => {
      const margin: Cell[] = Array(firstColumn).fill(null);
      const inOrder = rows.toSorted((a, b) => a.number - b.number);
      return sheetInMemory(
        name,
        inOrder.map(({ number, cells }) => ({ number, cells: margin.concat(cells.map(cellOf)) })),
      );
    }),
  };
}

/** A field that an object leaves out is a missing column for that row, so it changes nothing. */
export function jsonBook(tables: readonly { name: string; rows: readonly Values[] }[]): Book {
  const sheets = tables.map(({ name, rows }) => {
    const header = [...new Set(rows.flatMap(Object.keys))];
    const cellsOf = (row: Values): Cell[] =>
      header.map((field) => (Object.hasOwn(row, field) ? (row[field] ?? null) : ABSENT));
    return sheetInMemory(
      name,
      [header, ...rows.map(cellsOf)].map((cells, index) => ({ number: index + 1, cells })),
    );
  });
  return { format: 'json', date1904: false, encoding: null, separator: null, sheets };
}

/** Stands, by identity, for a field that an object leaves out. */
export const ABSENT: Cell = { kind: 'uncalculated' };
