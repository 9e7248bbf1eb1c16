// Walks the tags of UTF-8 XML as bytes. A sheet has millions of tags, so nothing is allocated
// until a value is asked for, and each string is decoded by itself: none pins a larger one.

import { damaged, hasDtd } from '../refusals.js';
import { decodeEntities } from './escapes.js';

const CARRIAGE_RETURN = 0x0d;
const SPACE = 0x20;
const EXCLAMATION = 0x21;
const QUOTE = 0x22;
const AMPERSAND = 0x26;
const APOSTROPHE = 0x27;
const SLASH = 0x2f;
const COLON = 0x3a;
const LESS_THAN = 0x3c;
const EQUALS = 0x3d;
const GREATER_THAN = 0x3e;
const QUESTION = 0x3f;
const UNDERSCORE = 0x5f;
const LETTER_R = 0x72;
const LETTER_S = 0x73;
const LETTER_T = 0x74;

const CDATA = '<![CDATA[';
const ATTRIBUTE = /\s(?:([^\s=:]+):)?([^\s=:]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g;

/** Thrown, and caught by `attempt`, when the bytes at hand end in the middle of something. */
const RAN_OUT = Symbol('ran out');

/** A name of up to three letters as a number, to compare with `XmlCursor.code`. */
export function tagCode(name: string): number {
  return [...name].reduce((code, letter) => (code << 8) | letter.charCodeAt(0), 0);
}

export class XmlCursor {
  bytes: Buffer = Buffer.alloc(0);
  /** Just past the current tag. */
  at = 0;
  /** Elements open at `at`. */
  depth = 0;
  tagStart = 0;
  /** `<a/>` both opens and closes. */
  opens = false;
  closes = false;
  /** The tag's name without its prefix, as `tagCode` gives it; 0 for a longer name. */
  code = 0;
  /** Where the values of the attributes `r`, `s` and `t` start, or 0. Cells have little else. */
  r = 0;
  s = 0;
  t = 0;
  #nameStart = 0;
  #nameEnd = 0;

  /** Runs `step`. If the bytes run out first, goes back to where it started and returns false. */
  attempt(step: (xml: XmlCursor) => void): boolean {
    const { at, depth } = this;
    try {
      step(this);
      return true;
    } catch (error) {
      if (error !== RAN_OUT) throw error;
      this.at = at;
      this.depth = depth;
      return false;
    }
  }

  /** Without its prefix. */
  get name(): string {
    return this.bytes.toString('latin1', this.#nameStart, this.#nameEnd);
  }

  /** With its colon, if there is one. */
  get prefix(): string {
    return this.bytes.toString('utf8', this.tagStart + (this.opens ? 1 : 2), this.#nameStart);
  }

  /** The current tag as it is written. */
  get tag(): string {
    return this.bytes.toString('utf8', this.tagStart, this.at);
  }

  /** By name without prefix. */
  attributes(): Map<string, string> {
    const attributes = new Map<string, string>();
    for (const [, prefix, name, double, single] of this.tag.matchAll(ATTRIBUTE)) {
      if (name && prefix !== 'xmlns') attributes.set(name, decodeEntities(double ?? single ?? ''));
    }
    return attributes;
  }

  /** Moves to the next tag, past any text, comment or processing instruction. */
  next(): void {
    const { bytes } = this;
    const last = bytes.length - 1;
    let at = this.at;
    for (;;) {
      while (at < last && bytes[at] !== LESS_THAN) at++;
      if (at >= last) throw RAN_OUT;
      const second = bytes[at + 1];
      if (second !== EXCLAMATION && second !== QUESTION) break;
      at = this.#endOfAside(at);
    }
    this.tagStart = at++;
    this.opens = bytes[at] !== SLASH;
    if (!this.opens) at++;
    at = this.#readAttributes(this.#readName(at));
    this.closes = !this.opens || bytes[at - 1] === SLASH;
    if (!this.opens) this.depth--;
    else if (!this.closes) this.depth++;
    this.at = at + 1;
  }

  /** Moves to the next child of the element opened at `depth`; false once that element has ended. */
  nextChild(depth: number): boolean {
    while (this.depth > depth) this.next();
    this.next();
    return this.opens;
  }

  /** Moves past the end of the element that has just opened. */
  skipElement(): void {
    const outside = this.closes ? this.depth : this.depth - 1;
    while (this.depth > outside) this.next();
  }

  /** Where the text of the element just opened ends, if it is one run with no escape; else -1. */
  plainTextEnd(): number {
    const { bytes } = this;
    const last = bytes.length - 1;
    for (let at = this.at; at < last; at++) {
      const byte = bytes[at];
      if (byte === LESS_THAN) return bytes[at + 1] === SLASH ? at : -1;
      if (byte === AMPERSAND || byte === CARRIAGE_RETURN || byte === UNDERSCORE) return -1;
    }
    throw RAN_OUT;
  }

  /** Moves past the closing tag that starts at `at`, which must match the element just opened. */
  closeAt(at: number): void {
    const { code } = this;
    this.at = at;
    this.next();
    if (this.opens || this.code !== code) throw damaged();
  }

  /** The text of the element just opened, which must have no children. Moves past its end. */
  text(): string {
    if (this.closes) return '';
    const end = this.plainTextEnd();
    if (end < 0) return this.#escapedText();
    const text = this.bytes.toString('utf8', this.at, end);
    this.closeAt(end);
    return text;
  }

  #escapedText(): string {
    const { bytes } = this;
    const run = (start: number, end: number): string =>
      bytes.toString('utf8', start, end).replace(/\r\n?/g, '\n');
    let text = '';
    for (let at = this.at; ; ) {
      const end = bytes.indexOf(LESS_THAN, at);
      if (end < 0 || end === bytes.length - 1) throw RAN_OUT;
      text += decodeEntities(run(at, end));
      if (bytes[end + 1] !== EXCLAMATION && bytes[end + 1] !== QUESTION) {
        this.closeAt(end);
        return text;
      }
      at = this.#endOfAside(end);
      if (bytes.toString('latin1', end, end + CDATA.length) === CDATA)
        text += run(end + CDATA.length, at - 3);
    }
  }

  #readName(start: number): number {
    const { bytes } = this;
    let nameStart = start;
    let code = 0;
    for (let at = start; at < bytes.length; at++) {
      const byte = bytes[at] as number;
      if (byte === GREATER_THAN || byte <= SPACE || byte === SLASH) {
        this.#nameStart = nameStart;
        this.#nameEnd = at;
        this.code = at - nameStart <= 3 ? code : 0;
        return at;
      }
      if (byte === COLON) nameStart = at + 1;
      code = byte === COLON ? 0 : ((code << 8) | byte) & 0xffffff;
    }
    throw RAN_OUT;
  }

  /** Returns the position of the tag's `>`. */
  #readAttributes(start: number): number {
    const { bytes } = this;
    const end = bytes.length;
    this.r = 0;
    this.s = 0;
    this.t = 0;
    for (let at = start; at < end; at++) {
      const byte = bytes[at] as number;
      if (byte === GREATER_THAN) return at;
      if (byte !== QUOTE && byte !== APOSTROPHE) continue;
      let name = at - 1;
      while (name > start && (bytes[name] === EQUALS || (bytes[name] as number) <= SPACE)) name--;
      const letter = (bytes[name - 1] as number) <= SPACE ? bytes[name] : 0;
      at++;
      if (letter === LETTER_R) this.r = at;
      else if (letter === LETTER_S) this.s = at;
      else if (letter === LETTER_T) this.t = at;
      while (at < end && bytes[at] !== byte) at++;
    }
    throw RAN_OUT;
  }

  /** Past the comment, CDATA section or processing instruction that starts at `start`. */
  #endOfAside(start: number): number {
    const opening = this.bytes.toString('latin1', start, start + CDATA.length);
    let closing: string;
    if (opening.startsWith('<?')) closing = '?>';
    else if (opening.startsWith('<!--')) closing = '-->';
    else if (opening === CDATA) closing = ']]>';
    else if (opening.length < CDATA.length) throw RAN_OUT;
    else throw /^<!(?:DOCTYPE|ENTITY)/i.test(opening) ? hasDtd() : damaged();
    const end = this.bytes.indexOf(closing, start + 2, 'latin1');
    if (end < 0) throw RAN_OUT;
    return end + closing.length;
  }
}
