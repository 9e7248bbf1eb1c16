// A workbook's shared strings, kept as UTF-8 outside the heap: a few million JavaScript strings
// would take three times the room and slow every garbage collection.

import { MAX_SHARED_STRINGS_BYTES } from '../limits.js';
import { damaged, unpacksTooLarge } from '../refusals.js';
import { tagCode, type XmlCursor } from '../xml/cursor.js';
import { decodeCellEscapes } from '../xml/escapes.js';
import { type Chunks, eachTag, xmlPart } from '../xml/windows.js';
import type { ZipEntry } from '../zip/archive.js';

const ITEM = tagCode('si');
const TEXT = tagCode('t');
const PHONETIC_RUN = tagCode('rPh');

const RECENT_SLOTS = 4096;

/** The text of the `si` or `is` just opened: its runs joined, without the phonetic guide. */
export function richText(xml: XmlCursor): string {
  if (xml.closes) return '';
  const { depth } = xml;
  let text = '';
  while (xml.depth >= depth) {
    xml.next();
    if (!xml.opens) continue;
    if (xml.code === TEXT) text += decodeCellEscapes(xml.text());
    else if (xml.code === PHONETIC_RUN) xml.skipElement();
  }
  return text;
}

export class SharedStrings {
  #bytes: Buffer;
  /** String `n` lies between offsets `n` and `n + 1`. */
  #offsets = new Uint32Array(1024);
  #count = 0;
  #length = 0;
  // A category or a unit comes back row after row, and is decoded once.
  readonly #recentIndexes = new Int32Array(RECENT_SLOTS).fill(-1);
  readonly #recent: string[] = new Array(RECENT_SLOTS).fill('');

  private constructor(capacity: number) {
    // Pages that are never written take no memory.
    this.#bytes = Buffer.allocUnsafeSlow(capacity);
  }

  static async of(part: ZipEntry | undefined): Promise<SharedStrings> {
    if (!part || part.size === 0) return new SharedStrings(0);
    if (part.size > MAX_SHARED_STRINGS_BYTES) throw unpacksTooLarge(MAX_SHARED_STRINGS_BYTES);
    return SharedStrings.read(xmlPart(part), part.size);
  }

  static async read(chunks: Chunks, capacity = 0): Promise<SharedStrings> {
    const strings = new SharedStrings(capacity);
    await eachTag(chunks, (xml) => {
      if (xml.code === ITEM && xml.opens) strings.#readItem(xml);
    });
    return strings;
  }

  at(index: number): string {
    if (!(index >= 0 && index < this.#count && Number.isInteger(index))) throw damaged();
    const slot = index % RECENT_SLOTS;
    if (this.#recentIndexes[slot] !== index) {
      this.#recentIndexes[slot] = index;
      this.#recent[slot] = this.#bytes.toString('utf8', this.#offsets[index], this.#offsets[index + 1]);
    }
    return this.#recent[slot] as string;
  }

  #readItem(xml: XmlCursor): void {
    if (xml.closes || !this.#copyPlainItem(xml)) {
      const text = richText(xml);
      this.#makeRoom(Buffer.byteLength(text));
      this.#length += this.#bytes.write(text, this.#length);
    }
    if (++this.#count === this.#offsets.length) {
      const offsets = new Uint32Array(this.#count * 2);
      offsets.set(this.#offsets);
      this.#offsets = offsets;
    }
    this.#offsets[this.#count] = this.#length;
  }

  /** Nearly every item is one `t` with no escape, and needs no decoding. Any other is left unread. */
  #copyPlainItem(xml: XmlCursor): boolean {
    const { at, depth, bytes } = xml;
    xml.next();
    const start = xml.at;
    const end = xml.code === TEXT && !xml.closes ? xml.plainTextEnd() : -1;
    if (end >= 0) {
      xml.closeAt(end);
      xml.next();
    }
    if (end < 0 || xml.opens) {
      Object.assign(xml, { at, depth, closes: false });
      return false;
    }
    this.#makeRoom(end - start);
    const kept = this.#bytes;
    let length = this.#length;
    for (let from = start; from < end; from++) kept[length++] = bytes[from] as number;
    this.#length = length;
    return true;
  }

  #makeRoom(bytes: number): void {
    if (this.#length + bytes <= this.#bytes.length) return;
    const larger = Buffer.allocUnsafeSlow(2 * (this.#length + bytes));
    this.#bytes.copy(larger, 0, 0, this.#length);
    this.#bytes = larger;
  }
}
