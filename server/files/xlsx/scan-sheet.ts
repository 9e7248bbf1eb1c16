// Turns a worksheet's XML into rows of cells, in one pass.

import type { Cell } from '../../values/cells.js';
import { type NumberStyle, PLAIN_NUMBER, styledNumber } from '../../values/number-formats.js';
import type { SheetRow } from '../book.js';
import { isoCell } from '../iso-cell.js';
import { damaged } from '../refusals.js';
import { RowBatcher } from '../row-batcher.js';
import { tagCode, type XmlCursor } from '../xml/cursor.js';
import { decodeCellEscapes } from '../xml/escapes.js';
import { type Chunks, xmlWindows } from '../xml/windows.js';
import { columnOfCell, integerAt, numberOfRow, shortDecimalAt } from './cell-bytes.js';
import { richText, type SharedStrings } from './shared-strings.js';

export interface WorkbookLookups {
  readonly strings: SharedStrings;
  readonly styles: readonly NumberStyle[];
  readonly date1904: boolean;
}

export const ROW = tagCode('row');
export const CELL = tagCode('c');
const VALUE = tagCode('v');
const FORMULA = tagCode('f');
const INLINE_STRING = tagCode('is');

/** A cell's `t`, by its first letter. `str` goes with `inlineStr`: both hold their own text. */
const TYPE = {
  number: tagCode('n'),
  shared: tagCode('s'),
  text: tagCode('i'),
  boolean: tagCode('b'),
  error: tagCode('e'),
  date: tagCode('d'),
};
const SECOND_LETTER_OF_STR = tagCode('t');

const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const UNCALCULATED: Cell = { kind: 'uncalculated' };

export async function* scanSheet(
  name: string,
  chunks: Chunks,
  lookups: WorkbookLookups,
): AsyncGenerator<SheetRow[]> {
  const batcher = new RowBatcher(name);
  const scanner = new SheetScanner(batcher, lookups);
  const step = (xml: XmlCursor): void => scanner.step(xml);
  for await (const xml of xmlWindows(chunks)) {
    while (xml.attempt(step)) {
      if (batcher.isFull) yield batcher.take();
    }
  }
  if (!batcher.isEmpty) yield batcher.take();
}

class SheetScanner {
  readonly #batcher: RowBatcher;
  readonly #lookups: WorkbookLookups;
  #inData = false;
  #lastRow = 0;

  constructor(batcher: RowBatcher, lookups: WorkbookLookups) {
    this.#batcher = batcher;
    this.#lookups = lookups;
  }

  /** Reads one whole row, or one tag outside the rows. */
  step(xml: XmlCursor): void {
    xml.next();
    if (xml.code === 0 && xml.name === 'sheetData') this.#inData = !xml.closes;
    else if (this.#inData && xml.code === ROW && xml.opens) this.#readRow(xml);
    else if (this.#inData && xml.code === CELL) throw damaged();
  }

  #readRow(xml: XmlCursor): void {
    const number = numberOfRow(xml, this.#lastRow);
    if (!xml.closes) {
      const { depth } = xml;
      const cells: Cell[] = [];
      let column = -1;
      while (xml.nextChild(depth)) {
        if (xml.code !== CELL) continue;
        column = columnOfCell(xml, column);
        if (!xml.closes) this.#batcher.place(cells, number, column, this.#readCell(xml));
      }
      if (xml.code !== ROW) throw damaged();
      this.#batcher.add(number, cells);
    }
    this.#lastRow = number;
  }

  #readCell(xml: XmlCursor): Cell {
    const { bytes, depth, s, t } = xml;
    let type = t === 0 ? TYPE.number : (bytes[t] as number);
    if (type === TYPE.shared && bytes[t + 1] === SECOND_LETTER_OF_STR) type = TYPE.text;
    const style = this.#lookups.styles[s === 0 ? 0 : integerAt(bytes, s)] ?? PLAIN_NUMBER;
    let value: Cell | undefined;
    let inline: string | undefined;
    let hasFormula = false;
    while (xml.nextChild(depth)) {
      if (xml.code === VALUE) value = this.#readValue(xml, type, style);
      else if (xml.code === INLINE_STRING) inline = richText(xml);
      else if (xml.code === FORMULA) hasFormula = true;
    }
    if (xml.code !== CELL) throw damaged();
    return inline ?? value ?? (hasFormula ? UNCALCULATED : null);
  }

  /** Nothing if the cell stores no value. An empty text is one. */
  #readValue(xml: XmlCursor, type: number, style: NumberStyle): Cell | undefined {
    if (!xml.closes && (type === TYPE.number || type === TYPE.shared)) {
      const end = xml.plainTextEnd();
      const number = end < 0 ? Number.NaN : shortDecimalAt(xml.bytes, xml.at, end);
      if (!Number.isNaN(number)) {
        xml.closeAt(end);
        return this.#numbered(number, type, style);
      }
    }
    if (type === TYPE.text) return decodeCellEscapes(xml.text());
    const text = xml.text().trim();
    if (text === '') return undefined;
    if (type === TYPE.boolean) return text === '1' || text.toLowerCase() === 'true';
    if (type === TYPE.error) return { kind: 'error', text };
    if (type === TYPE.date && !NUMBER.test(text)) return isoCell(text, style) ?? text;
    const number = NUMBER.test(text) ? Number(text) : Number.NaN;
    // Some programs write text, such as `1,5`, in a cell that they do not mark as text.
    return Number.isFinite(number) || type === TYPE.shared ? this.#numbered(number, type, style) : text;
  }

  #numbered(number: number, type: number, style: NumberStyle): Cell {
    const { strings, date1904 } = this.#lookups;
    return type === TYPE.shared ? strings.at(number) : styledNumber(number, style, date1904);
  }
}
