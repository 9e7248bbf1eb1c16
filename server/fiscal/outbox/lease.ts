// One sender at a time works on a series. The lease keeps them from getting in each other's way;
// what keeps the books right is that every write checks the lease in its own transaction.

import { randomUUID } from 'node:crypto';
import { hostname } from 'node:os';
import type { OutboxSeriesRow } from '../../store/outbox-schema.js';
import type { Session } from '../../store/session.js';
import type { Store } from '../../store/store.js';
import type { Series } from './authority.js';

const LEASE_MS = 10_000;
const RENEW_EVERY_MS = 2000;

export class LeaseLost extends Error {}

function isDeadHere(holder: string): boolean {
  const [host, pid] = holder.split(' ');
  if (host !== hostname()) return false;
  try {
    // Signal 0 sends nothing: it only asks whether the process exists.
    process.kill(Number(pid), 0);
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ESRCH';
  }
}

export function isHeld({ holder, held_until }: Pick<OutboxSeriesRow, 'holder' | 'held_until'>): boolean {
  return holder !== null && (held_until ?? '') > new Date().toISOString() && !isDeadHere(holder);
}

export async function seriesRow(
  { db }: Session,
  companyId: number,
  key: string,
): Promise<OutboxSeriesRow | undefined> {
  return db
    .selectFrom('outbox_series')
    .selectAll()
    .where('company_id', '=', companyId)
    .where('series', '=', key)
    .executeTakeFirst();
}

export async function ensureSeries({ db }: Session, companyId: number, series: Series): Promise<void> {
  const { key, environment, label } = series;
  await db
    .insertInto('outbox_series')
    .values({ company_id: companyId, series: key, environment, label: JSON.stringify(label), failures: 0 })
    .onConflict((conflict) => conflict.doNothing())
    .execute();
}

const until = (): string => new Date(Date.now() + LEASE_MS).toISOString();

export class Lease {
  readonly #store: Store;
  readonly #companyId: number;
  readonly #key: string;
  readonly #holder: string;
  readonly #heartbeat: NodeJS.Timeout;
  #renewal: Promise<unknown> | undefined;

  private constructor(store: Store, companyId: number, key: string, holder: string) {
    [this.#store, this.#companyId, this.#key, this.#holder] = [store, companyId, key, holder];
    this.#heartbeat = setInterval(() => {
      // A renewal that fails is noticed by the next write, which checks for itself.
      this.#renewal ??= store
        .write((session) => this.confirm(session))
        .catch(() => undefined)
        .finally(() => {
          this.#renewal = undefined;
        });
    }, RENEW_EVERY_MS).unref();
  }

  /** Nothing while a live sender has it. */
  static async take(store: Store, companyId: number, series: Series): Promise<Lease | undefined> {
    const seen = await store.read((session) => seriesRow(session, companyId, series.key));
    if (seen && isHeld(seen)) return undefined;
    const holder = `${hostname()} ${process.pid} ${randomUUID()}`;
    const taken = await store.write(async (session) => {
      await ensureSeries(session, companyId, series);
      const [row] = await session.query<OutboxSeriesRow>(
        `select * from outbox_series where company_id = ? and series = ?${session.dialect.forUpdate}`,
        [companyId, series.key],
      );
      if (!row || isHeld(row)) return false;
      await session.query(
        'update outbox_series set holder = ?, held_until = ? where company_id = ? and series = ?',
        [holder, until(), companyId, series.key],
      );
      return true;
    });
    return taken ? new Lease(store, companyId, series.key, holder) : undefined;
  }

  #ours({ db }: Session) {
    return db
      .updateTable('outbox_series')
      .where('company_id', '=', this.#companyId)
      .where('series', '=', this.#key)
      .where('holder', '=', this.#holder);
  }

  /** Renews it and holds its row until the transaction ends, or throws if another sender has taken it. */
  async confirm(session: Session): Promise<void> {
    const { numUpdatedRows } = await this.#ours(session).set({ held_until: until() }).executeTakeFirst();
    if (numUpdatedRows === 0n) throw new LeaseLost();
  }

  async release(): Promise<void> {
    clearInterval(this.#heartbeat);
    await this.#renewal;
    await this.#store.write((session) =>
      this.#ours(session).set({ holder: null, held_until: null }).execute(),
    );
  }
}
