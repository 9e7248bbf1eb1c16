import type { UploadView } from '../contract/requests.js';
import { MAX_FILE_BYTES } from '../files/limits.js';
import { Scratch, type ScratchOwner } from '../store/scratch.js';
import type { Store } from '../store/store.js';
import { problem, Refusal } from '../values/faults.js';

const PART_BYTES = 512 * 1024;
const MEGABYTES = Math.floor(MAX_FILE_BYTES / 2 ** 20);

export const FILE_TOO_LARGE = problem(
  'file-too-large',
  `El archivo pasa de ${MEGABYTES} MB. Divídalo en varios y cárguelos de a uno.`,
  `The file is over ${MEGABYTES} MB. Split it and load the parts one at a time.`,
);

const EXPIRED = problem(
  'upload-expired',
  'El archivo subido venció o no existe. Súbalo otra vez.',
  'The uploaded file has expired or does not exist. Upload it again.',
);

export interface NamedFile {
  readonly name: string;
  readonly content: Buffer;
}

/** Files wait in the database, so the server that plans one need not be the one that received it. */
export class Uploads {
  readonly #scratch: Scratch<{ name: string; parts: number | null }>;

  constructor(store: Store, owner: ScratchOwner) {
    this.#scratch = new Scratch(store.scratch, 'upload', owner);
  }

  async add(name: string, content: AsyncIterable<Buffer>): Promise<UploadView> {
    const { id, expiresAt } = await this.#scratch.add({ name, parts: null });
    try {
      let parts = 0;
      for await (const part of inParts(content)) await this.#scratch.addPart(id, 'content', parts++, part);
      await this.#scratch.replace(id, { name, parts });
    } catch (error) {
      await this.#scratch.remove(id);
      throw error;
    }
    return { id, name, expiresAt };
  }

  async read(id: string): Promise<NamedFile> {
    const { name, parts: count = null } = (await this.#scratch.find(id))?.body ?? {};
    if (name === undefined || count === null) throw new Refusal(EXPIRED, 'not-found');
    const parts: Buffer[] = [];
    while (parts.length < count) {
      const part = await this.#scratch.part(id, 'content', parts.length);
      if (!part) throw new Refusal(EXPIRED, 'not-found');
      parts.push(part);
    }
    return { name, content: Buffer.concat(parts) };
  }
}

async function* inParts(content: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let chunks: Buffer[] = [];
  let [total, yielded] = [0, 0];
  for await (const chunk of content) {
    total += chunk.length;
    if (total > MAX_FILE_BYTES) throw new Refusal(FILE_TOO_LARGE, 'too-large');
    chunks.push(chunk);
    if (total - yielded < PART_BYTES) continue;
    yield Buffer.concat(chunks);
    [chunks, yielded] = [[], total];
  }
  if (chunks.length > 0) yield Buffer.concat(chunks);
}
