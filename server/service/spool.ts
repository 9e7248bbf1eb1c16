// What a worker thread has worked out waits in the database, in parts, so that memory stays flat,
// a slow reader holds no transaction, and any server can hand it over.

import { promisify } from 'node:util';
import { deflateRaw, inflateRaw } from 'node:zlib';
import type { Sensitivity } from '../catalog/table.js';
import type { Actor } from '../changes/actor.js';
import type { CubeQuestion } from '../changes/cube-rows.js';
import { Scratch, type ScratchItem, type ScratchOwner } from '../store/scratch.js';
import type { Store } from '../store/store.js';
import { problem, Refusal } from '../values/faults.js';

const [deflate, inflate] = [promisify(deflateRaw), promisify(inflateRaw)];

const EXPIRED = problem(
  'extract-expired',
  'Ese resultado venció o no existe. Pídalo otra vez desde el principio.',
  'That result has expired or does not exist. Ask for it again from the start.',
);

interface Kept<About> {
  readonly about: About;
  /** Null until the last one is written. */
  readonly parts: number | null;
  readonly companies: readonly number[];
  readonly sensitivity: Sensitivity | undefined;
}

export type Spooled<About> = Omit<ScratchItem<unknown>, 'body'> & {
  readonly about: About;
  readonly parts: number;
};

export class Spool<About> {
  readonly #scratch: Scratch<Kept<About>>;

  constructor(store: Store, kind: 'extract' | 'feed', owner: ScratchOwner) {
    this.#scratch = new Scratch(store.scratch, kind, owner);
  }

  /** `fill` adds the parts in order. If it fails, nothing is kept. */
  async keep(
    { cube, companies }: CubeQuestion,
    about: About,
    fill: (add: (part: Buffer) => Promise<void>) => Promise<void>,
  ): Promise<Spooled<About>> {
    const kept = {
      about,
      companies: companies.map(({ desk }) => desk.company.id),
      sensitivity: cube.sensitivity,
    };
    const { id, expiresAt } = await this.#scratch.add({ ...kept, parts: null });
    let parts = 0;
    try {
      await fill(async (part) =>
        this.#scratch.addPart(id, 'content', parts++, await deflate(part, { level: 1 })),
      );
      await this.#scratch.replace(id, { ...kept, parts });
    } catch (error) {
      await this.remove(id);
      throw error;
    }
    return { id, expiresAt, about, parts };
  }

  /** Only for one who may still read all that went into it. */
  async open(id: string, actor: Actor): Promise<Spooled<About>> {
    const item = await this.#scratch.find(id);
    const allowed = item?.body.companies.every((company) =>
      actor.elsewhere?.(company)?.may('read', item.body),
    );
    if (!item || item.body.parts === null || !allowed) throw new Refusal(EXPIRED, 'not-found');
    return { id, expiresAt: item.expiresAt, about: item.body.about, parts: item.body.parts };
  }

  /** A finished one that matches, with its lifetime started again. */
  async reuse(matches: (about: About) => boolean): Promise<Spooled<About> | undefined> {
    for (const { id, expiresAt, body } of await this.#scratch.all()) {
      if (body.parts === null || !matches(body.about)) continue;
      await this.#scratch.replace(id, body);
      return { id, expiresAt, about: body.about, parts: body.parts };
    }
    return undefined;
  }

  async part(id: string, position: number): Promise<Buffer> {
    const part = await this.#scratch.part(id, 'content', position);
    if (!part) throw new Refusal(EXPIRED, 'not-found');
    return inflate(part);
  }

  remove(id: string): Promise<void> {
    return this.#scratch.remove(id);
  }
}
