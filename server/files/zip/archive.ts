// A zip in memory. yauzl reads the directory; entries inflate on the thread pool, in large chunks.

import { constants, crc32, createInflateRaw, inflateRawSync } from 'node:zlib';
import yauzl from 'yauzl';
import { Refusal } from '../../values/faults.js';
import { MAX_ARCHIVE_ENTRIES, MAX_UNPACKED_BYTES } from '../limits.js';
import {
  damaged,
  passwordProtected,
  tooManyParts,
  unknownCompression,
  unpacksTooLarge,
} from '../refusals.js';

export const STORED = 0;
export const DEFLATED = 8;

const CHUNK_BYTES = 512 * 1024;
const PEEK_BYTES = 2048;

export interface ZipEntry {
  readonly name: string;
  readonly method: number;
  readonly crc: number;
  /** Unpacked. */
  readonly size: number;
  readonly packed: Buffer;
}

export class Archive {
  readonly entries: readonly ZipEntry[];
  readonly #byName: ReadonlyMap<string, ZipEntry>;

  private constructor(entries: readonly ZipEntry[]) {
    this.entries = entries;
    this.#byName = new Map(entries.map((entry) => [entry.name.toLowerCase(), entry]));
  }

  static async open(content: Buffer): Promise<Archive> {
    const entries = await readDirectory(content).catch((error: unknown) => {
      throw error instanceof Refusal ? error : damaged();
    });
    const unpacked = entries.reduce((sum, { size }) => sum + size, 0);
    if (unpacked > MAX_UNPACKED_BYTES) throw unpacksTooLarge(MAX_UNPACKED_BYTES);
    return new Archive(entries);
  }

  /** Part names compare without regard to case. */
  find(name: string): ZipEntry | undefined {
    return this.#byName.get(name.toLowerCase());
  }
}

async function readDirectory(content: Buffer): Promise<ZipEntry[]> {
  const zip = await yauzl.fromBufferPromise(content, { decodeStrings: false });
  if (zip.entryCount > MAX_ARCHIVE_ENTRIES) throw tooManyParts(MAX_ARCHIVE_ENTRIES);
  const entries: ZipEntry[] = [];
  for await (const entry of zip.eachEntry()) {
    const { generalPurposeBitFlag, fileNameRaw, extraFields, compressionMethod: method } = entry;
    const name = yauzl.getFileNameLowLevel(generalPurposeBitFlag, fileNameRaw, extraFields, false);
    if (name.endsWith('/')) continue;
    if (entry.isEncrypted()) throw passwordProtected();
    if (method !== STORED && method !== DEFLATED) throw unknownCompression();
    const { fileDataStart } = await zip.readLocalFileHeaderPromise(entry, { minimal: true });
    entries.push({
      name: name.replace(/^\//, ''),
      method,
      crc: entry.crc32,
      size: entry.uncompressedSize,
      packed: content.subarray(fileDataStart, fileDataStart + entry.compressedSize),
    });
  }
  return entries;
}

/** The entry's bytes. The checksum is tested before the last chunk is given out. */
export async function* unpack(entry: ZipEntry): AsyncGenerator<Buffer> {
  let size = 0;
  let crc = 0;
  try {
    for await (const chunk of entry.method === STORED ? slices(entry.packed) : inflate(entry)) {
      size += chunk.length;
      crc = crc32(chunk, crc);
      if (size > entry.size || (size === entry.size && crc !== entry.crc)) throw damaged();
      yield chunk;
    }
  } catch {
    throw damaged();
  }
  if (size !== entry.size || crc !== entry.crc) throw damaged();
}

export function* slices(bytes: Buffer): Generator<Buffer> {
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) yield bytes.subarray(at, at + CHUNK_BYTES);
}

function inflate({ packed, size }: ZipEntry): AsyncIterable<Buffer> {
  // With room for more than one chunk, the next one inflates while this one is being read.
  const options = { chunkSize: Math.min(CHUNK_BYTES, size + 1024), readableHighWaterMark: CHUNK_BYTES + 1 };
  return createInflateRaw(options).end(packed);
}

export async function unpackWhole(entry: ZipEntry, limit: number): Promise<Buffer> {
  if (entry.size > limit) throw unpacksTooLarge(limit);
  const whole = Buffer.allocUnsafe(entry.size);
  let length = 0;
  for await (const chunk of unpack(entry)) length += chunk.copy(whole, length);
  return whole;
}

/** The entry's first bytes, unchecked: good only for a hint. */
export function peek({ method, packed }: ZipEntry): Buffer {
  const start = packed.subarray(0, PEEK_BYTES);
  try {
    return method === STORED ? start : inflateRawSync(start, { finishFlush: constants.Z_SYNC_FLUSH });
  } catch {
    return Buffer.alloc(0);
  }
}
