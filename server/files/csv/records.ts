// Splits UTF-8 bytes into records. Hand-made files mix line ends and hold stray quotes, and a
// parser that recovers from those by reading on to the next quote loses rows in silence.

import { unclosedQuote } from '../refusals.js';

export const LINE_FEED = 0x0a;
export const CARRIAGE_RETURN = 0x0d;
const SPACE = 0x20;
const QUOTE = 0x22;
const EQUALS = 0x3d;

const LINE_END = /\r\n?|\n/;
/** How exports keep Excel from dropping a code's zeros: `="00045"`. */
const TEXT_FORMULA = /^="([^"]*)"$/;

/** As in `Codo 1/2` or `Clavo 2`. */
const ENDS_IN_A_SIZE = /[\p{L}\d×] \d[\d/.,]*$/u;

export class Records {
  /** The current record's number, as a spreadsheet would show it. */
  row = 0;
  at = 0;
  /** Fields that start with a quote and go on after its pair, such as `"Gold" brand`. */
  strayQuotes = 0;
  readonly #bytes: Buffer;
  readonly #separator: number;
  #column = 0;
  #widest = 0;

  /** With no separator, each line is one field. */
  constructor(bytes: Buffer, separator: string | null) {
    this.#bytes = bytes;
    this.#separator = separator?.charCodeAt(0) ?? -1;
  }

  get done(): boolean {
    return this.at >= this.#bytes.length;
  }

  /** Reads a record, and hands each field to `take`. */
  read(take: (field: string, column: number) => void): void {
    const bytes = this.#bytes;
    this.row++;
    for (this.#column = 0; ; this.#column++) {
      take(this.#field(), this.#column);
      if (this.done || bytes[this.at++] !== this.#separator) break;
    }
    if (bytes[this.at - 1] === CARRIAGE_RETURN) this.#finishLineEnd();
    this.#widest = Math.max(this.#widest, this.#column + 1);
  }

  /** CR LF is one line end, and so is the CR CR LF of a file that was converted twice. */
  #finishLineEnd(): void {
    const bytes = this.#bytes;
    if (bytes[this.at] === LINE_FEED) this.at++;
    else if (bytes[this.at] === CARRIAGE_RETURN && bytes[this.at + 1] === LINE_FEED) this.at += 2;
  }

  #field(): string {
    const bytes = this.#bytes;
    const start = this.at;
    const opening = this.#pastSpaces(start);
    const quoted = bytes[opening] === QUOTE ? this.#quotedField(opening) : undefined;
    if (quoted !== undefined) return quoted;
    let end = start;
    while (!this.#endsField(end)) end++;
    this.at = end;
    if (end === start) return '';
    const text = bytes.toString('utf8', start, end);
    return bytes[start] === EQUALS ? text.replace(TEXT_FORMULA, '$1') : text;
  }

  /** Nothing if the quotes turn out to be part of plain text. */
  #quotedField(opening: number): string | undefined {
    const bytes = this.#bytes;
    let closing = opening + 1;
    let doubled = false;
    let brokenLine = false;
    for (; closing < bytes.length; closing++) {
      const byte = bytes[closing];
      if (byte === LINE_FEED || byte === CARRIAGE_RETURN) brokenLine = true;
      if (byte !== QUOTE) continue;
      if (bytes[closing + 1] !== QUOTE) break;
      doubled = true;
      closing++;
    }
    if (closing >= bytes.length) throw unclosedQuote(this.row, this.#column);

    const text = bytes.toString('utf8', opening + 1, closing);
    const end = this.#pastSpaces(closing + 1);
    if (this.#endsField(end) && !(brokenLine && this.#swallowsRows(text))) {
      this.at = end;
      return doubled ? text.replaceAll('""', '"') : text;
    }
    if (brokenLine || bytes.subarray(opening, closing).includes(this.#separator)) {
      throw unclosedQuote(this.row, this.#column);
    }
    this.strayQuotes++;
    return undefined;
  }

  /** An unclosed quote that an inch mark, rows below in the same column, happens to close. */
  #swallowsRows(text: string): boolean {
    if (this.#widest < 3 || !/^\p{L}/u.test(text) || !ENDS_IN_A_SIZE.test(text.slice(-20))) return false;
    const separator = String.fromCharCode(this.#separator);
    const counts = text.split(LINE_END).map((line) => line.split(separator).length - 1);
    return counts[0] === this.#widest - 1 - this.#column && counts.at(-1) === this.#column;
  }

  #pastSpaces(start: number): number {
    let at = start;
    while (this.#separator !== SPACE && this.#bytes[at] === SPACE) at++;
    return at;
  }

  #endsField(at: number): boolean {
    if (at >= this.#bytes.length) return true;
    const byte = this.#bytes[at];
    return byte === this.#separator || byte === LINE_FEED || byte === CARRIAGE_RETURN;
  }
}
