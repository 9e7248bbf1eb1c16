// Serialises rows straight into bytes. Joining a million small strings and encoding the result
// takes several times as long.

import { columnLetters, type PlainCell } from '../../values/cells.js';
import { cellEnd } from './sheet-xml.js';

const CHUNK_BYTES = 512 * 1024;
/** Room for a cell's tags and any number. */
const CELL_BYTES = 128;
/** A character at its longest is an escape, such as `_x000D_`. */
const CHARACTER_BYTES = 7;
const ENDINGS_KEPT = 256;
const WORD_BYTES = 8;
const SPACE = 0x20;
const LAST_OF_TWO_BYTES = 0x7ff;

/** ASCII that is written as it is. Anything doubtful goes through the escaper. */
const IS_PLAIN = Uint8Array.from({ length: 0x80 }, (_, code) =>
  Number(code >= SPACE && !'&<>_'.includes(String.fromCharCode(code))),
);

/** Markup packed to be copied eight bytes at a time. No UTF-8 text spells a NaN, which could change. */
interface Markup {
  readonly words: readonly number[];
  readonly length: number;
}

function markup(text: string): Markup {
  const padded = Buffer.from(text + ' '.repeat(WORD_BYTES), 'latin1');
  const words = Array.from({ length: Math.ceil(text.length / WORD_BYTES) }, (_, at) =>
    padded.readDoubleLE(at * WORD_BYTES),
  );
  return { words, length: text.length };
}

const ROW_START = markup('<row r="');
const ROW_OPEN = markup('">');
const ROW_END = markup('</row>');
const TEXT_END = markup('</t></is></c>');
const NUMBER_END = markup('</v></c>');

/** The markup before a cell's row number, and after it for each kind of value. */
interface ColumnMarkup extends Readonly<Record<'start' | 'text' | 'number' | 'other', Markup>> {
  /** All that follows the row number, for its first few values: most columns repeat a handful. */
  readonly endings: Map<PlainCell, Markup>;
  /** Falls with each new value. A column of names or codes soon stops being looked up. */
  repeats: number;
}

export class RowBytes {
  readonly #columns: readonly ColumnMarkup[];
  #bytes = Buffer.alloc(0);
  #view = new DataView(this.#bytes.buffer);
  #length = 0;

  /** Each column has one style. Empty cells take their column's, and are left out. */
  constructor(styles: readonly number[]) {
    this.#columns = styles.map((style, column) => ({
      start: markup(`<c r="${columnLetters(column)}`),
      text: markup(`" s="${style}" t="inlineStr"><is><t>`),
      number: markup(`" s="${style}"><v>`),
      other: markup(`" s="${style}"`),
      endings: new Map(),
      repeats: ENDINGS_KEPT,
    }));
  }

  get isFull(): boolean {
    return this.#length >= CHUNK_BYTES;
  }

  add(number: number, cells: readonly PlainCell[]): void {
    const digits = String(number);
    this.#makeRoom(CELL_BYTES);
    this.#put(ROW_START);
    const digitsAt = this.#length;
    this.#putAscii(digits);
    this.#put(ROW_OPEN);
    // A row's number has seven digits at most, so one word holds it.
    const rowNumber = { words: [this.#view.getFloat64(digitsAt, true)], length: digits.length };
    for (let position = 0; position < cells.length; position++) {
      const cell = cells[position] ?? '';
      if (cell === '') continue;
      const column = this.#columns[position];
      if (!column) throw new RangeError(`Row ${number} has more cells than the sheet has columns`);
      this.#makeRoom(typeof cell === 'string' ? CELL_BYTES + cell.length * CHARACTER_BYTES : CELL_BYTES);
      this.#put(column.start);
      this.#put(rowNumber);
      if (column.repeats > 0) this.#putRemembered(column, cell);
      else this.#putValue(column, cell);
    }
    this.#put(ROW_END);
  }

  /** The rows added since the last call. The next row is written over them. */
  take(): Buffer {
    const rows = this.#bytes.subarray(0, this.#length);
    this.#length = 0;
    return rows;
  }

  #putRemembered(column: ColumnMarkup, cell: string | number | boolean): void {
    const known = column.endings.get(cell);
    column.repeats += known ? 1 : -1;
    if (known) {
      this.#put(known);
      return;
    }
    const start = this.#length;
    this.#putValue(column, cell);
    if (column.endings.size >= ENDINGS_KEPT) return;
    column.endings.set(cell, markup(this.#bytes.toString('latin1', start, this.#length)));
  }

  #putValue(column: ColumnMarkup, cell: string | number | boolean): void {
    const start = this.#length;
    if (typeof cell === 'number' && Number.isFinite(cell)) {
      this.#put(column.number);
      this.#putAscii(String(cell));
      this.#put(NUMBER_END);
      return;
    }
    this.#put(column.text);
    if (typeof cell === 'string' && this.#putPlainText(cell)) {
      this.#put(TEXT_END);
      return;
    }
    this.#length = start;
    this.#put(column.other);
    this.#length += this.#bytes.write(cellEnd(cell), this.#length);
  }

  /** False if the text needs escapes, or `xml:space` to keep its edges. */
  #putPlainText(text: string): boolean {
    if (text.charCodeAt(0) === SPACE || text.charCodeAt(text.length - 1) === SPACE) return false;
    const bytes = this.#bytes;
    let length = this.#length;
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code < 0x80) {
        if (IS_PLAIN[code] === 0) return false;
        bytes[length++] = code;
      } else if (code <= LAST_OF_TWO_BYTES) {
        bytes[length++] = 0xc0 | (code >> 6);
        bytes[length++] = 0x80 | (code & 0x3f);
      } else return false;
    }
    this.#length = length;
    return true;
  }

  #put({ words, length }: Markup): void {
    const view = this.#view;
    const start = this.#length;
    for (let index = 0; index < words.length; index++) {
      view.setFloat64(start + index * WORD_BYTES, words[index] as number, true);
    }
    this.#length = start + length;
  }

  #putAscii(text: string): void {
    const bytes = this.#bytes;
    const start = this.#length;
    for (let index = 0; index < text.length; index++) bytes[start + index] = text.charCodeAt(index);
    this.#length = start + text.length;
  }

  #makeRoom(needed: number): void {
    if (this.#length + needed <= this.#bytes.length) return;
    const larger = Buffer.allocUnsafeSlow(this.#length + needed + CHUNK_BYTES * 1.125);
    this.#bytes.copy(larger, 0, 0, this.#length);
    this.#bytes = larger;
    this.#view = new DataView(larger.buffer);
  }
}
