// Any book as an xlsx that reads back as the same cells, at the same addresses.

import { buffer } from 'node:stream/consumers';
import { remember } from '../../values/batches.js';
import { type Cell, cellAddress, type MarkedCell } from '../../values/cells.js';
import { DAYS_FROM_1900_TO_1904, serialFromDate } from '../../values/dates.js';
import { VERSION } from '../../values/workbook-parts.js';
import type { Book, Sheet, SheetRow } from '../book.js';
import { unguardText } from '../csv-guard.js';
import { packageParts, STYLES_PATH, sheetNamer, sheetPath } from '../xlsx/package-parts.js';
import { cellXml, columnsXml, listXml, textIsMeantXml, WORKSHEET_START } from '../xlsx/sheet-xml.js';
import { StyleSheet } from '../xlsx/style-sheet.js';
import { type NewPart, zipBytes } from '../zip/write-zip.js';

const NARROWEST = 10;
const WIDEST = 50;
const MS_A_DAY = 86_400_000;
/** Excel offers to repair a file with any other. */
const EXCEL_ERRORS = /^#(?:NULL!|DIV\/0!|VALUE!|REF!|NAME\?|NUM!|N\/A)$/;

export function asWorkbook(book: Book): Promise<Buffer> {
  return buffer(zipBytes(partsOf(book)));
}

function* partsOf(book: Book): Generator<NewPart> {
  const sheetName = sheetNamer();
  const styles = new StyleSheet();
  const listed = book.sheets.map(({ name, hidden }) => ({ name: sheetName(name), hidden }));
  yield* packageParts(listed, book.date1904);
  for (const [position, sheet] of book.sheets.entries()) {
    yield { name: sheetPath(position), content: sheetXml(book, sheet, styles) };
  }
  yield { name: STYLES_PATH, content: styles.xml() };
}

async function firstRows(sheet: Sheet): Promise<readonly SheetRow[]> {
  for await (const batch of sheet.rows()) return batch;
  return [];
}

function widthsOf(rows: readonly SheetRow[]): number[] {
  const widths: number[] = [];
  // A title, alone in its row, may run over the cells beside it.
  for (const { cells } of rows.filter((row) => row.cells.length > 1)) {
    for (const [column, cell] of cells.entries()) {
      const length = typeof cell === 'string' ? cell.length : cell === null ? 0 : 16;
      widths[column] = Math.min(WIDEST, Math.max(widths[column] ?? NARROWEST, length + 2));
    }
  }
  return widths;
}

async function* sheetXml(book: Book, sheet: Sheet, styles: StyleSheet): AsyncGenerator<string> {
  const known = new Map<string, number>();
  const styleOf = (format: string): number => remember(known, format, () => styles.indexOf({ format }));
  const top = await firstRows(sheet);
  const allText = book.format === 'csv' || book.format === 'html';
  // Only a CSV that we wrote has apostrophes that are ours to take off.
  const guarded = book.format === 'csv' && top.some(({ cells }) => cells.includes(VERSION));
  const anyCellXml = (address: string, cell: Cell): string => {
    if (cell === null) return '';
    if (typeof cell === 'string') return cellXml(address, styleOf('@'), guarded ? unguardText(cell) : cell);
    return typeof cell === 'object'
      ? markedCellXml(address, cell, styleOf, book.date1904)
      : cellXml(address, 0, cell);
  };

  const columns = widthsOf(top).map((width) => ({ width, style: allText ? styleOf('@') : 0 }));
  yield `${WORKSHEET_START}${columnsXml(columns)}<sheetData>`;
  for await (const batch of sheet.rows()) {
    const rows = batch.map(({ number, cells }) => {
      const each = cells.map((cell, column) => anyCellXml(cellAddress(number, column), cell));
      return `<row r="${number}">${each.join('')}</row>`;
    });
    yield rows.join('');
  }
  const merges = (await sheet.mergedRanges()).map(
    ({ firstRow, firstColumn, lastRow, lastColumn }) =>
      `<mergeCell ref="${cellAddress(firstRow, firstColumn)}:${cellAddress(lastRow, lastColumn)}"/>`,
  );
  yield `</sheetData>${listXml('mergeCells', merges)}${textIsMeantXml(allText ? ['A1:XFD1048576'] : [])}</worksheet>`;
}

function markedCellXml(
  address: string,
  cell: MarkedCell,
  styleOf: (format: string) => number,
  date1904: boolean,
): string {
  switch (cell.kind) {
    case 'date': {
      const [date = '', time] = cell.iso.split('T');
      const serial = serialFromDate(date) - (date1904 ? DAYS_FROM_1900_TO_1904 : 0);
      if (serial < 1) return cellXml(address, styleOf('@'), cell.iso);
      if (!time) return cellXml(address, styleOf('dd/mm/yyyy'), serial);
      return cellXml(
        address,
        styleOf('dd/mm/yyyy hh:mm:ss'),
        serial + Date.parse(`1970-01-01T${time}Z`) / MS_A_DAY,
      );
    }
    case 'time':
      return cellXml(address, styleOf('[h]:mm:ss'), cell.days);
    case 'percent':
      return cellXml(address, styleOf('0.00%'), cell.number);
    case 'padded':
      return cellXml(address, styleOf(cell.text.replace(/\d/g, '0').replace(/\D/g, '\\$&')), cell.number);
    case 'error':
      return `<c r="${address}" t="e"><v>${EXCEL_ERRORS.test(cell.text) ? cell.text : '#VALUE!'}</v></c>`;
    case 'uncalculated':
      // The formula itself is not known here. This one keeps the cell a fault until it is fixed.
      return `<c r="${address}"><f>NA()</f></c>`;
  }
}
