import { setTimeout as sleep } from 'node:timers/promises';
import type { Store } from '../store/store.js';
import { dueSchedules } from './schedules.js';
import type { Workers } from './workers.js';

const MINUTE_MS = 60_000;
// A timer may wake a moment early.
const MARGIN_MS = 250;

/** Looks for what is due now and as each minute starts. Gives the way to stop, after the run in hand. */
export function startScheduler(
  store: Store,
  workers: Workers,
  report: (error: unknown) => void,
): () => Promise<void> {
  const stopping = new AbortController();
  const { signal } = stopping;
  async function runWhatIsDue(): Promise<void> {
    for (const due of await dueSchedules(store)) {
      if (!signal.aborted) await workers.runSchedule(due).catch(report);
    }
  }
  async function keepWatch(): Promise<void> {
    while (!signal.aborted) {
      const next = (Math.floor(Date.now() / MINUTE_MS) + 1) * MINUTE_MS + MARGIN_MS;
      await runWhatIsDue().catch(report);
      await sleep(Math.max(0, next - Date.now()), undefined, { signal }).catch(() => undefined);
    }
  }
  const watching = keepWatch();
  return () => {
    stopping.abort();
    return watching;
  };
}
