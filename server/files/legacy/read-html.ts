// The HTML tables that web applications export under the name .xls. Every cell stays text.

import { SHEET_COLUMNS, SHEET_ROWS } from '../../values/cells.js';
import { say } from '../../values/language.js';
import type { Book } from '../book.js';
import { damaged, notASpreadsheet, tooManyColumns } from '../refusals.js';
import { BookBuilder, type SheetBuilder } from './book-builder.js';
import { decodeHtmlEntities } from './html-entities.js';

// Comments, scripts and styles run to their end, or to the end of the file.
const MARKUP =
  /<!--.*?(?:-->|$)|<(script|style|title|xml|comment)\b.*?(?:<\/\1\s*>|$)|<[!?][^<>]*>|<(\/?)([a-z][\w:]*)([\s/][^<>]*)?>/gis;
const BREAKS_LINE = new Set(['br', 'p', 'div', 'li']);

/** Tables follow each other down one sheet, as Excel shows them. */
export function readHtml(html: string, name: string, encoding: string): Book {
  const book = new BookBuilder();
  const grid = new Grid(name, book.addSheet(name));
  let tables = 0;
  let openTables = 0;
  let textStart = 0;
  for (const match of html.matchAll(MARKUP)) {
    grid.addText(html.slice(textStart, match.index));
    textStart = match.index + match[0].length;
    const [, , slash, tagName = '', attributes = ''] = match;
    const tag = tagName.toLowerCase();
    if (tag === 'td' || tag === 'th') {
      grid.endCell();
      if (!slash) grid.startCell(spanIn(attributes, 'rowspan'), spanIn(attributes, 'colspan'));
    } else if (tag === 'tr') {
      grid.endRow();
      if (!slash) grid.startRow();
    } else if (tag === 'table') {
      grid.endTable();
      tables++;
      openTables += slash ? -1 : 1;
    } else if (BREAKS_LINE.has(tag)) grid.breakLine(tag === 'br');
  }
  if (tables === 0) throw notASpreadsheet(say('una página web sin tablas', 'a web page with no table'));
  // A download that was cut short would otherwise pass for a shorter table.
  if (openTables > 0 && !/<\/(?:body|html)>/i.test(html.slice(-200))) throw damaged();
  grid.endTable();
  return book.finish('html', { encoding });
}

function spanIn(attributes: string, name: 'rowspan' | 'colspan'): number {
  const pattern = name === 'rowspan' ? /\browspan\s*=\s*["']?(\d+)/i : /\bcolspan\s*=\s*["']?(\d+)/i;
  return Math.min(Math.max(1, Number(pattern.exec(attributes)?.[1] ?? 1)), SHEET_ROWS);
}

class Grid {
  readonly #name: string;
  readonly #sheet: SheetBuilder;
  /** Cells that reach down into later rows, by their first column. */
  readonly #tall = new Map<number, { lastRow: number; columns: number }>();
  #inRow = false;
  #nextColumn = 0;
  #cell: { column: number; lines: string[]; line: string } | undefined;

  constructor(name: string, sheet: SheetBuilder) {
    this.#name = name;
    this.#sheet = sheet;
  }

  startRow(): void {
    this.#inRow = true;
  }

  startCell(rows: number, columns: number): void {
    const { row } = this.#sheet;
    let column = this.#nextColumn;
    for (let above = this.#tall.get(column); above && above.lastRow >= row; above = this.#tall.get(column)) {
      column += above.columns;
    }
    if (column >= SHEET_COLUMNS) throw tooManyColumns(this.#name, row);
    if (rows > 1) this.#tall.set(column, { lastRow: row + rows - 1, columns });
    this.#sheet.merge(row, column, rows, columns);
    this.#inRow = true;
    this.#cell = { column, lines: [], line: '' };
    this.#nextColumn = column + columns;
  }

  addText(text: string): void {
    if (this.#cell) this.#cell.line += text;
  }

  /** The edge of a block breaks a line only if there is one to break. */
  breakLine(always: boolean): void {
    if (!this.#cell) return;
    const line = this.#cell.line.replace(/[ \t\r\n]+/g, ' ').replace(/^ | $/g, '');
    if (always || line !== '') this.#cell.lines.push(decodeHtmlEntities(line));
    this.#cell.line = '';
  }

  endCell(): void {
    this.breakLine(false);
    if (!this.#cell) return;
    const text = this.#cell.lines.join('\n');
    // `&nbsp;` or a lone break is how a page draws an empty cell.
    if (text.trim() !== '') this.#sheet.put(this.#cell.column, text.replace(/^="([^"]*)"$/, '$1'));
    this.#cell = undefined;
  }

  endRow(): void {
    this.endCell();
    if (this.#inRow) this.#sheet.endRow();
    this.#inRow = false;
    this.#nextColumn = 0;
  }

  endTable(): void {
    this.endRow();
    this.#tall.clear();
  }
}
