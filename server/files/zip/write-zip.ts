// Writes a zip as a stream. Each chunk is deflated by itself on the thread pool, so packing
// overlaps with producing the next chunk even when the producer never yields to the event loop.

import type { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { promisify } from 'node:util';
import { constants, crc32, deflateRaw } from 'node:zlib';
import { MAX_UNPACKED_BYTES } from '../limits.js';
import { unpacksTooLarge } from '../refusals.js';
import { DEFLATED, type ZipEntry } from './archive.js';

export interface NewPart {
  readonly name: string;
  /** A chunk is copied before the next is asked for, so its producer may write over it. */
  readonly content: string | AsyncIterable<string | Buffer>;
}

/** An entry of another archive is copied as it is, still packed. */
export type Part = NewPart | ZipEntry;

interface Listing {
  readonly name: Buffer;
  readonly offset: number;
  readonly flags: number;
  readonly method: number;
  crc: number;
  size: number;
  packedSize: number;
}

const SIGNATURE = { local: 0x04034b50, descriptor: 0x08074b50, central: 0x02014b50, end: 0x06054b50 };
const ZIP_VERSION = 20;
const SIZES_FOLLOW = 0x0008;
const UTF8_NAME = 0x0800;
// Midnight of 1 January 1980, as Excel writes: the same cells always give the same bytes.
const TIMESTAMP = 0x00210000;
const LAST_BLOCK = Buffer.from([0x03, 0x00]);
const CHUNKS_IN_FLIGHT = 4;

const deflate = promisify(deflateRaw);

/** Ends `output`. A part is asked for only when the one before it has been written. */
export async function writeZip(parts: Iterable<Part> | AsyncIterable<Part>, output: Writable): Promise<void> {
  await pipeline(zipBytes(parts), output);
}

export async function* zipBytes(parts: Iterable<Part> | AsyncIterable<Part>): AsyncGenerator<Buffer> {
  const listings: Listing[] = [];
  let offset = 0;
  for await (const part of parts) {
    const listing = listingOf(part, offset);
    listings.push(listing);
    for await (const bytes of entryBytes(part, listing)) {
      offset += bytes.length;
      yield bytes;
    }
  }
  const directory = Buffer.concat(listings.map(centralHeader));
  const counts = uint16(0, 0, listings.length, listings.length);
  yield Buffer.concat([
    directory,
    uint32(SIGNATURE.end),
    counts,
    uint32(directory.length, offset),
    uint16(0),
  ]);
}

function listingOf(part: Part, offset: number): Listing {
  const name = Buffer.from(part.name);
  const flags = name.length === part.name.length ? 0 : UTF8_NAME;
  if ('packed' in part) {
    const { method, crc, size, packed } = part;
    return { name, offset, flags, method, crc, size, packedSize: packed.length };
  }
  return { name, offset, flags: flags | SIZES_FOLLOW, method: DEFLATED, crc: 0, size: 0, packedSize: 0 };
}

async function* entryBytes(part: Part, listing: Listing): AsyncGenerator<Buffer> {
  yield Buffer.concat([uint32(SIGNATURE.local), sharedFields(listing), listing.name]);
  if ('packed' in part) {
    yield part.packed;
    return;
  }
  for await (const packed of deflated(part.content, listing)) {
    listing.packedSize += packed.length;
    yield packed;
  }
  yield uint32(SIGNATURE.descriptor, listing.crc, listing.packedSize, listing.size);
}

async function* deflated(content: NewPart['content'], listing: Listing): AsyncGenerator<Buffer> {
  const inFlight: Promise<Buffer>[] = [];
  // Taken in turn: the system is slower to hand out fresh memory than we are to fill it.
  const copies: Buffer[] = Array.from({ length: CHUNKS_IN_FLIGHT }, () => Buffer.alloc(0));
  for await (const chunk of typeof content === 'string' ? [content] : content) {
    const size = Buffer.byteLength(chunk);
    if (size === 0) continue;
    const free = copies.shift() as Buffer;
    const copy = free.length >= size ? free : Buffer.allocUnsafeSlow(size + (size >> 3));
    copies.push(copy);
    const bytes = copy.subarray(0, typeof chunk === 'string' ? copy.write(chunk) : chunk.copy(copy));
    listing.crc = crc32(bytes, listing.crc);
    listing.size += bytes.length;
    if (listing.size > MAX_UNPACKED_BYTES) throw unpacksTooLarge(MAX_UNPACKED_BYTES);
    // A sync flush ends on a byte boundary, so the pieces join into one deflate stream.
    const chunkSize = (bytes.length >> 1) + 1024;
    const packing = deflate(bytes, { level: 1, finishFlush: constants.Z_SYNC_FLUSH, chunkSize });
    // A failure surfaces when its turn comes; until then it must not count as unhandled.
    packing.catch(() => undefined);
    if (inFlight.push(packing) >= CHUNKS_IN_FLIGHT) yield* inFlight.splice(0, 1);
  }
  yield* inFlight;
  yield LAST_BLOCK;
}

function sharedFields({ flags, method, crc, packedSize, size, name }: Listing): Buffer {
  return Buffer.concat([
    uint16(ZIP_VERSION, flags, method),
    uint32(TIMESTAMP, crc, packedSize, size),
    uint16(name.length, 0),
  ]);
}

function centralHeader(listing: Listing): Buffer {
  return Buffer.concat([
    uint32(SIGNATURE.central),
    uint16(ZIP_VERSION),
    sharedFields(listing),
    uint16(0, 0, 0),
    uint32(0, listing.offset),
    listing.name,
  ]);
}

function uint16(...values: number[]): Buffer {
  const bytes = Buffer.alloc(values.length * 2);
  for (const [index, value] of values.entries()) bytes.writeUInt16LE(value, index * 2);
  return bytes;
}

function uint32(...values: number[]): Buffer {
  const bytes = Buffer.alloc(values.length * 4);
  for (const [index, value] of values.entries()) bytes.writeUInt32LE(value, index * 4);
  return bytes;
}
