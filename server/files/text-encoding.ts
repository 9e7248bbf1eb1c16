// Any text file as UTF-8, so that one parser serves every encoding.

import { isUtf8 } from 'node:buffer';
import { say } from '../values/language.js';
import { notASpreadsheet, unknownEncoding, wrongEncoding } from './refusals.js';

export interface DecodedText {
  /** UTF-8, without a byte-order mark. */
  readonly bytes: Buffer;
  /** What it was before. */
  readonly encoding: string;
}

const BYTE_ORDER_MARKS = [
  ['utf-8', '\xef\xbb\xbf'],
  ['utf-32le', '\xff\xfe\0\0'],
  ['utf-32be', '\0\0\xfe\xff'],
  ['utf-16le', '\xff\xfe'],
  ['utf-16be', '\xfe\xff'],
] as const;

const SAMPLE_BYTES = 4096;
const CHUNK_BYTES = 1024 * 1024;
const END_OF_FILE_MARK = 0x1a;

/** A byte-order mark outranks `chosen`, which outranks what the bytes suggest. */
export async function decodeText(content: Buffer, chosen?: string): Promise<DecodedText> {
  const start = content.toString('latin1', 0, 4);
  const [marked, mark = ''] = BYTE_ORDER_MARKS.find(([, bytes]) => start.startsWith(bytes)) ?? [];
  const body = content.subarray(mark.length);
  const named = chosen
    ?.trim()
    .toLowerCase()
    .replace(/^utf8$/, 'utf-8');
  const encoding = marked ?? named ?? wideEncodingOf(body) ?? narrowEncodingOf(body);
  const bytes = withoutPadding(encoding === 'utf-8' ? body : await toUtf8(body, encoding));
  if (isBinary(bytes)) throw notASpreadsheet(say('un archivo binario', 'a binary file'));
  if (!isUtf8(bytes)) throw wrongEncoding('UTF-8', firstLineNotUtf8(bytes));
  return { bytes, encoding };
}

/** Latin text in UTF-16 has a zero in every other byte. */
function wideEncodingOf(bytes: Buffer): string | undefined {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const zeros = (parity: number): number =>
    sample.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.max(even, odd) <= sample.length / 4 || Math.min(even, odd) > sample.length / 20) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

// Accented letters inside words, as each encoding writes them. Excel still offers "CSV (MS-DOS)"
// and "CSV (Macintosh)". Bytes that are common punctuation in Windows-1252 are no evidence.
const UTF8_LETTERS = /\xc3[\x81\x89\x8d\x91\x93\x9a\xa1\xa9\xad\xb1\xb3\xba\xbc]/g;
const WINDOWS_LETTERS = /[a-z][\xc1\xc9\xcd\xd1\xd3\xda\xe1\xe9\xed\xf1\xf3\xfa\xfc]/gi;
const DOS_LETTERS = /[a-z][\x82\xa2-\xa5][a-z]/gi;
const MAC_LETTERS = /[A-Za-z][\x84\x87\x8e\x9c][A-Za-z]|C\x97digo|[cs]i\x97n\b|Raz\x97n|rt\x92culo/g;

function narrowEncodingOf(bytes: Buffer): string {
  if (isUtf8(bytes)) return 'utf-8';
  const sample = bytes.toString('latin1', 0, 8 * CHUNK_BYTES);
  const count = (letters: RegExp): number => sample.match(letters)?.length ?? 0;
  // Part UTF-8 and part something else: no single reading is right, so it ends in a refusal.
  if (count(UTF8_LETTERS) > 0) return 'utf-8';
  const [windows, dos, mac] = [count(WINDOWS_LETTERS), count(DOS_LETTERS), count(MAC_LETTERS)];
  if (windows >= Math.max(dos, mac)) return 'windows-1252';
  return dos >= mac ? 'cp850' : 'macintosh';
}

async function toUtf8(bytes: Buffer, encoding: string): Promise<Buffer> {
  const { default: iconv } = await import('iconv-lite');
  // The library also knows these, which are not encodings of text.
  if (/^(?:hex|base64|binary)$/.test(encoding) || !iconv.encodingExists(encoding)) {
    throw unknownEncoding(encoding);
  }
  const decoder = iconv.getDecoder(encoding);
  const chunks: Buffer[] = [];
  let held = '';
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
    const text = held + decoder.write(bytes.subarray(at, at + CHUNK_BYTES));
    // Half of a surrogate pair waits for its other half.
    held = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : '';
    chunks.push(Buffer.from(held ? text.slice(0, -1) : text));
  }
  return Buffer.concat([...chunks, Buffer.from(held + (decoder.end() ?? ''))]);
}

/** Old programs end a file with Ctrl-Z or pad it with zeros, and some add a second byte-order mark. */
function withoutPadding(bytes: Buffer): Buffer {
  let end = bytes.length;
  while (end > 0 && (bytes[end - 1] === 0 || bytes[end - 1] === END_OF_FILE_MARK)) end--;
  // A file of nothing but zeros is not an empty one.
  return end === 0 ? bytes : bytes.subarray(bytes.toString('utf8', 0, 3) === '\ufeff' ? 3 : 0, end);
}

function isBinary(bytes: Buffer): boolean {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const controls = sample.filter((byte) => byte < 0x09 || (byte > 0x0d && byte < 0x20)).length;
  return controls > 2 + sample.length / 50;
}

function firstLineNotUtf8(bytes: Buffer): number {
  const lineEnd = bytes.includes('\n') ? '\n' : '\r';
  let line = 1;
  for (let start = 0; ; line++) {
    const end = bytes.indexOf(lineEnd, start);
    if (end < 0 || !isUtf8(bytes.subarray(start, end))) return line;
    start = end + 1;
  }
}
