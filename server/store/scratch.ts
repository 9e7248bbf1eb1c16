import { randomUUID } from 'node:crypto';
import type { Kysely } from 'kysely';
import type { ScratchItemRow, ScratchSchema } from './schema.js';

const LIFETIME_MS = 2 * 60 * 60_000;

/** Only the one who left an item, in the company where they left it, can have it back. */
export interface ScratchOwner {
  readonly companyId: number;
  readonly owner: string;
}

export interface ScratchItem<Body> {
  readonly id: string;
  readonly expiresAt: string;
  readonly body: Body;
}

/** Short-lived items of one kind, which any server of the installation can read. */
export class Scratch<Body> {
  readonly #db: Kysely<ScratchSchema>;
  readonly #kind: ScratchItemRow['kind'];
  readonly #owner: ScratchOwner;

  constructor(db: Kysely<ScratchSchema>, kind: ScratchItemRow['kind'], owner: ScratchOwner) {
    this.#db = db;
    this.#kind = kind;
    this.#owner = owner;
  }

  async add(body: Body): Promise<ScratchItem<Body>> {
    const now = Date.now();
    await this.#db
      .deleteFrom('scratch_items')
      .where('expires_at', '<', new Date(now).toISOString())
      .execute();
    const item = { id: randomUUID(), expiresAt: new Date(now + LIFETIME_MS).toISOString(), body };
    await this.#db
      .insertInto('scratch_items')
      .values({
        id: item.id,
        kind: this.#kind,
        company_id: this.#owner.companyId,
        owner: this.#owner.owner,
        expires_at: item.expiresAt,
        body: JSON.stringify(body),
      })
      .execute();
    return item;
  }

  async find(id: string): Promise<ScratchItem<Body> | undefined> {
    if (!/^[\da-f-]{36}$/.test(id)) return undefined;
    const row = await this.#owned().where('id', '=', id).executeTakeFirst();
    return row && { id, expiresAt: row.expires_at, body: JSON.parse(row.body) };
  }

  async all(): Promise<ScratchItem<Body>[]> {
    const rows = await this.#owned().execute();
    return rows.map((row) => ({ id: row.id, expiresAt: row.expires_at, body: JSON.parse(row.body) }));
  }

  #owned() {
    return this.#db
      .selectFrom('scratch_items')
      .select(['id', 'expires_at', 'body'])
      .where('kind', '=', this.#kind)
      .where('company_id', '=', this.#owner.companyId)
      .where('owner', '=', this.#owner.owner)
      .where('expires_at', '>', new Date().toISOString());
  }

  /** Replaces the body and starts the item's lifetime again. */
  async replace(id: string, body: Body): Promise<void> {
    const expiresAt = new Date(Date.now() + LIFETIME_MS).toISOString();
    await this.#db
      .updateTable('scratch_items')
      .set({ body: JSON.stringify(body), expires_at: expiresAt })
      .where('id', '=', id)
      .execute();
  }

  async remove(id: string): Promise<void> {
    await this.#db.deleteFrom('scratch_items').where('id', '=', id).execute();
  }

  async addPart(id: string, section: string, position: number, content: Buffer): Promise<void> {
    await this.#db
      .insertInto('scratch_parts')
      .values({ item_id: id, section, position, content })
      .onConflict((conflict) => conflict.doNothing())
      .execute();
  }

  async part(id: string, section: string, position: number): Promise<Buffer | undefined> {
    const row = await this.#db
      .selectFrom('scratch_parts')
      .select('content')
      .where('item_id', '=', id)
      .where('section', '=', section)
      .where('position', '=', position)
      .executeTakeFirst();
    return row?.content;
  }
}
