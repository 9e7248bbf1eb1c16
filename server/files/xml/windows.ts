// XML that arrives in chunks, seen through one cursor.

import { buffer } from 'node:stream/consumers';
import { MAX_ELEMENT_BYTES, MAX_SMALL_PART_BYTES } from '../limits.js';
import { damaged, rowTooLarge, unpacksTooLarge } from '../refusals.js';
import { unpack, type ZipEntry } from '../zip/archive.js';
import { XmlCursor } from './cursor.js';

export type Chunks = AsyncIterable<Buffer> | Iterable<Buffer>;

/**
 * Gives the cursor once a chunk. The caller makes attempts until one runs out; what it left
 * unread comes again at the start of the next window. XML that stops short is refused.
 */
export async function* xmlWindows(chunks: Chunks): AsyncGenerator<XmlCursor> {
  const xml = new XmlCursor();
  let sawTag = false;
  for await (const chunk of chunks) {
    const rest = xml.bytes.subarray(xml.at);
    if (rest.length > MAX_ELEMENT_BYTES) throw rowTooLarge(MAX_ELEMENT_BYTES);
    xml.bytes = rest.length === 0 ? chunk : Buffer.concat([rest, chunk]);
    xml.at = 0;
    yield xml;
    sawTag ||= xml.at > 0;
  }
  if (!sawTag || xml.depth !== 0) throw damaged();
}

/** Calls `visit` at each tag. It may read on, but must change nothing until it has read all it needs. */
export async function eachTag(chunks: Chunks, visit: (xml: XmlCursor) => void): Promise<void> {
  const step = (xml: XmlCursor): void => {
    xml.next();
    visit(xml);
  };
  for await (const xml of xmlWindows(chunks)) {
    while (xml.attempt(step));
  }
}

/** A part of an archive as UTF-8, whatever encoding it declares. */
export async function* xmlPart(entry: ZipEntry): AsyncGenerator<Buffer> {
  let toUtf8: ((chunk: Buffer) => Buffer) | undefined;
  for await (const chunk of unpack(entry)) {
    toUtf8 ??= await converterFor(chunk);
    yield toUtf8(chunk);
  }
}

export function smallXmlPart(entry: ZipEntry): AsyncGenerator<Buffer> {
  if (entry.size > MAX_SMALL_PART_BYTES) throw unpacksTooLarge(MAX_SMALL_PART_BYTES);
  return xmlPart(entry);
}

export async function xmlText(entry: ZipEntry): Promise<string> {
  return (await buffer(smallXmlPart(entry))).toString();
}

const DECLARED_ENCODING = /^(<\?xml[^>]*?encoding\s*=\s*["'])([\w-]+)/;

async function converterFor(start: Buffer): Promise<(chunk: Buffer) => Buffer> {
  const encoding = encodingOf(start.toString('latin1', 0, 200));
  if (!encoding) return (chunk) => chunk;
  const { default: iconv } = await import('iconv-lite');
  if (!iconv.encodingExists(encoding)) throw damaged();
  const decoder = iconv.getDecoder(encoding);
  return (chunk) => Buffer.from(decoder.write(chunk).replace(DECLARED_ENCODING, '$1UTF-8'));
}

function encodingOf(start: string): string | undefined {
  if (start.startsWith('\xff\xfe') || start.startsWith('<\0')) return 'utf-16le';
  if (start.startsWith('\xfe\xff') || start.startsWith('\0<')) return 'utf-16be';
  const declared = DECLARED_ENCODING.exec(start)?.[2];
  // Some programs declare UTF-16 and write UTF-8.
  return declared && !/^utf/i.test(declared) ? declared : undefined;
}
