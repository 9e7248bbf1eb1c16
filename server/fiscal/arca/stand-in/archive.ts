// What the stand-in remembers: numbered records on named shelves, in a table that nothing else reads.

import type { Session } from '../../../store/session.js';

export class Archive {
  readonly #session: Session;
  readonly #prefix: string;

  constructor(session: Session, prefix: string) {
    this.#session = session;
    this.#prefix = prefix;
  }

  within(name: string): Archive {
    return new Archive(this.#session, `${this.#prefix}/${name}`);
  }

  /** Holds other writers off until the transaction ends. */
  lock(): Promise<void> {
    return this.put('lock', [[0, null]]);
  }

  async get<Item>(shelf: string, number = 0): Promise<Item | undefined> {
    return (await this.#select<Item>(shelf, 'and number = ?', number))[0];
  }

  /** The one with the highest number, or the highest up to `limit`. */
  async last<Item>(shelf: string, limit = Number.MAX_SAFE_INTEGER): Promise<Item | undefined> {
    return (await this.#select<Item>(shelf, 'and number <= ? order by number desc limit 1', limit))[0];
  }

  all<Item>(shelf: string): Promise<Item[]> {
    return this.#select(shelf, 'order by number');
  }

  async put(shelf: string, records: readonly (readonly [number, unknown])[]): Promise<void> {
    if (records.length === 0) return;
    await this.#session.query(
      `insert into stand_in_records (shelf, number, body) values ${records.map(() => '(?, ?, ?)').join(', ')}
       on conflict (shelf, number) do update set body = excluded.body`,
      records.flatMap(([number, item]) => [`${this.#prefix}/${shelf}`, number, JSON.stringify(item)]),
    );
  }

  async #select<Item>(shelf: string, rest: string, ...values: number[]): Promise<Item[]> {
    const rows = await this.#session.query<{ body: string }>(
      `select body from stand_in_records where shelf = ? ${rest}`,
      [`${this.#prefix}/${shelf}`, ...values],
    );
    return rows.map(({ body }) => JSON.parse(body));
  }
}
