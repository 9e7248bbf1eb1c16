// The server's share of the outbox: it notices which companies have something to go on with, and
// hands each to a worker thread.

import { setTimeout as sleep } from 'node:timers/promises';
import type { Store } from '../store/store.js';
import type { Workers } from './workers.js';

const LOOK_EVERY_MS = 1000;
/** What nothing announces, such as a dead sender's work, waits no longer than this. */
const REVISIT_MS = 15_000;
/** Leaves threads for people, however many companies wait on a silent authority. */
const MOST_AT_ONCE = 3;

interface Standing {
  readonly id: number;
  readonly last_changeset: number;
  /** 1 if something is unanswered or was asked for. */
  readonly unfinished: number;
  readonly retry_at: string | null;
}

function standings(store: Store, after: string): Promise<Standing[]> {
  const unfinished = `exists (select 1 from outbox_requests r where r.company_id = c.id
      and r.environment = coalesce(f.environment, 'practice'))
    or exists (select 1 from outbox_documents d where d.company_id = c.id and d.state = 'open')`;
  return store.read((session) =>
    session.query(
      `select c.id, c.last_changeset, case when ${unfinished} then 1 else 0 end as unfinished,
         (select max(retry_at) from outbox_series s where s.company_id = c.id and retry_at <= ?) as retry_at
       from companies c join fiscal_settings f on f.company_id = c.id
       where c.country = 'AR' and (c.practice = 1 or f.environment is not null)
         and (f.sending = 'automatic' or ${unfinished})`,
      [after],
    ),
  );
}

/** Gives the way to stop, which waits for the batches in hand. */
export function watchOutbox(
  store: Store,
  workers: Workers,
  report: (error: unknown) => void,
): () => Promise<unknown> {
  const stopping = new AbortController();
  const { signal } = stopping;
  const visits = new Map<number, { at: number; changeset: number }>();
  const inHand = new Map<number, Promise<void>>();

  function isDue({ id, last_changeset, unfinished, retry_at }: Standing): boolean {
    const last = visits.get(id);
    if (inHand.has(id)) return false;
    if (!last || last.changeset !== last_changeset) return true;
    return (
      unfinished === 1 &&
      (Date.now() - last.at >= REVISIT_MS || (retry_at !== null && Date.parse(retry_at) > last.at))
    );
  }

  async function look(): Promise<void> {
    for (const { id, last_changeset } of (await standings(store, new Date().toISOString())).filter(isDue)) {
      if (signal.aborted || inHand.size >= MOST_AT_ONCE) return;
      visits.set(id, { at: Date.now(), changeset: last_changeset });
      inHand.set(
        id,
        workers
          .workOutbox(id)
          .catch(report)
          .finally(() => inHand.delete(id)),
      );
    }
  }

  async function keepWatch(): Promise<void> {
    while (!signal.aborted) {
      await look().catch(report);
      await sleep(LOOK_EVERY_MS, undefined, { signal }).catch(() => undefined);
    }
    await Promise.all(inHand.values());
  }

  const watching = keepWatch();
  return () => {
    stopping.abort();
    return watching;
  };
}
