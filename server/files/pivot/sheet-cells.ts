// The pivot's sheet, with the cells that Excel would fill: it does not refresh in Protected View.

import { cellAddress, type PlainCell } from '../../values/cells.js';
import { say } from '../../values/language.js';
import { PIVOT_CAPTIONS } from '../../values/pivot-sheet.js';
import { COLOURS } from '../../values/workbook-parts.js';
import { cellXml, columnsXml, PAGE_MARGINS, textIsMeantXml, WORKSHEET_START } from '../xlsx/sheet-xml.js';
import type { Look, StyleSheet } from '../xlsx/style-sheet.js';
import type { PivotDesign } from './design.js';
import type { FigureColumn, PivotGrid } from './grid.js';
import type { Line } from './tally.js';

type Shown = readonly [cell: PlainCell, look: Look];

const TITLE: Look = { bold: true, size: 16, colour: COLOURS.requiredHeader };
const SUBTITLE: Look = { colour: COLOURS.readOnlyText };
const HEADING: Look = { bold: true };
const EMPTY: Shown = [null, {}];
const ROW_LABELS = say('Etiquetas de fila', 'Row Labels');
const COLUMN_LABELS = say('Etiquetas de columna', 'Column Labels');

const NARROWEST = 12;
const WIDEST = 60;
/** Bold type, and a filter button or an indent. */
const SLACK = 3;
/** Characters across a landscape A4 page, at the smallest scale that still reads well. */
const PAGE_WIDTH = 260;
const CHUNK_CHARACTERS = 256 * 1024;

export interface SheetOptions {
  readonly isActive: boolean;
  readonly hasChart: boolean;
}

export async function* pivotSheetXml(
  design: PivotDesign,
  grid: PivotGrid,
  styles: StyleSheet,
  { isActive, hasChart }: SheetOptions,
): AsyncGenerator<string> {
  const indexes = new Map<string, number>();
  const styleOf = (look: Look): number => {
    const key = JSON.stringify(look);
    if (!indexes.has(key)) indexes.set(key, styles.indexOf(look));
    return indexes.get(key) as number;
  };
  const rowXml = (row: number, cells: readonly Shown[]): string => {
    const each = cells.map(([cell, look], column) =>
      cell === null ? '' : cellXml(cellAddress(row, column), styleOf(look), cell),
    );
    return `<row r="${row}">${each.join('')}</row>`;
  };
  const widths = widthsOf(grid);
  let xml = [
    `${WORKSHEET_START}<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>`,
    `<dimension ref="A1:${cellAddress(grid.lastRow, Math.max(1, grid.width - 1))}"/>`,
    `<sheetViews><sheetView showGridLines="0"${isActive ? ' tabSelected="1"' : ''} workbookViewId="0"/></sheetViews>`,
    '<sheetFormatPr defaultRowHeight="15"/>',
    columnsXml(widths.map((width) => ({ width, style: 0 }))),
    `<sheetData>${rowXml(1, [[design.title, TITLE]])}${rowXml(2, [[design.subtitle ?? null, SUBTITLE]])}`,
  ].join('');
  for (const [row, cells] of pivotRows(grid)) {
    xml += rowXml(row, cells);
    if (xml.length < CHUNK_CHARACTERS) continue;
    yield xml;
    xml = '';
  }
  const pagesAcross = Math.ceil(widths.reduce((sum, width) => sum + width) / PAGE_WIDTH);
  yield [
    `${xml}</sheetData>${PAGE_MARGINS}`,
    `<pageSetup paperSize="9" fitToWidth="${pagesAcross}" fitToHeight="0" orientation="landscape"/>`,
    textIsMeantXml([grid.range]),
    hasChart ? '<drawing r:id="rId2"/>' : '',
    '</worksheet>',
  ].join('');
}

function* pivotRows(grid: PivotGrid): Generator<[row: number, cells: Shown[]]> {
  const { fields, places } = grid;
  for (const [offset, { header }] of fields.filters.entries()) {
    const cells = [header, PIVOT_CAPTIONS.all[fields.language]];
    yield [places.firstFilterRow + offset, cells.map((cell) => [cell, {}])];
  }
  const headings = grid.columns.map((column) => headingsOf(column, grid));
  for (let offset = 0; offset < grid.headerRows; offset++) {
    const corner: Shown[] = grid.captionColumns > 0 ? [[cornerAt(offset, grid), HEADING]] : [];
    const cells = headings.map((ofColumn) => ofColumn[offset] ?? EMPTY);
    if (offset === 0 && fields.columns.length > 0) cells[0] = [COLUMN_LABELS[fields.language], HEADING];
    yield [places.pivotRow + offset, [...corner, ...cells]];
  }
  for (const [offset, line] of grid.rows.entries()) {
    const bold = line.items.length < fields.rows.length;
    const figures = grid.columns.map(
      (column): Shown => [grid.figureAt(line, column), { format: column.measure.format, bold }],
    );
    const cells = grid.captionColumns > 0 ? [captionOf(line, grid), ...figures] : figures;
    yield [grid.firstFigureRow + offset, cells];
  }
}

function cornerAt(offset: number, { fields, headerRows, hasSeveralMeasures }: PivotGrid): PlainCell {
  if (offset === headerRows - 1) return ROW_LABELS[fields.language];
  return offset === 0 && !hasSeveralMeasures ? (fields.measures[0]?.caption ?? null) : null;
}

/** From the top of the pivot down. */
function headingsOf({ line, measure, repeated, isTotal }: FigureColumn, grid: PivotGrid): Shown[] {
  const { columns, language } = grid.fields;
  const look = { ...HEADING, alignment: 'horizontal="right"' };
  if (columns.length === 0) return [[measure.caption, look]];
  if (!isTotal) {
    const items = columns.map(({ items, format }, level): Shown => {
      return level < repeated ? EMPTY : [items.cellOf(line.items[level] ?? 0), { ...look, format }];
    });
    return [EMPTY, ...items, [measure.caption, look]];
  }
  const item = line.items.length > 0 ? columns[repeated]?.items.textOf(line.items[repeated] ?? 0) : undefined;
  const alone =
    item === undefined
      ? PIVOT_CAPTIONS.grandTotal[language]
      : say(`Total ${item}`, `${item} Total`)[language];
  const caption = grid.hasSeveralMeasures ? `${item ?? 'Total'} ${measure.caption}` : alone;
  return [...Array.from({ length: 1 + repeated }, () => EMPTY), [caption, look]];
}

function captionOf({ items }: Line, { fields }: PivotGrid): Shown {
  const level = items.length - 1;
  const field = fields.rows[level];
  if (!field) return [PIVOT_CAPTIONS.grandTotal[fields.language], HEADING];
  const alignment = `horizontal="left" indent="${level}"`;
  const bold = items.length < fields.rows.length;
  return [field.items.cellOf(items[level] ?? 0), { format: field.format, alignment, bold }];
}

/** A figure that does not fit would show as ####. */
function widthsOf(grid: PivotGrid): number[] {
  const widths = [NARROWEST, NARROWEST];
  for (const [, cells] of pivotRows(grid)) {
    for (const [column, [cell, { format = '' }]] of cells.entries()) {
      const length = typeof cell === 'number' ? figureLength(cell, format) : String(cell ?? '').length;
      widths[column] = Math.max(widths[column] ?? NARROWEST, Math.min(WIDEST, length + SLACK));
    }
  }
  const widest = Math.max(...widths.slice(-grid.fields.measures.length));
  return [...widths, ...Array.from({ length: grid.spareColumns }, () => widest)];
}

function figureLength(figure: number, format: string): number {
  const digits = Math.trunc(figure).toString().length;
  return digits + Math.floor((digits - 1) / 3) + (/\.[0#]+/.exec(format)?.[0].length ?? 0);
}
