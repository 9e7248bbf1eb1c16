// Works a company's outbox: each series in its turn, under its lease, with retries and back-off.

import { setTimeout as sleep } from 'node:timers/promises';
import { groupBy } from '../../values/batches.js';
import { type Authority, type Series, Trouble, type Waiting } from './authority.js';
import { Clerk } from './clerk.js';
import { Lease, LeaseLost } from './lease.js';
import { openDocuments, Requests } from './register.js';
import { aboutSeries, type Run, readingBooks } from './run.js';
import { SeriesSender } from './series-sender.js';
import { type Stop, Stopped } from './stops.js';

/** The pauses between the tries of one run. Getting anywhere starts them again. */
const PAUSES_MS = [50, 250, 1000];
const LOOK_EVERY_MS = 100;
const FIRST_BACK_OFF_MS = 5000;
const LONGEST_BACK_OFF_MS = 15 * 60_000;

export function backOffAfter(failures: number): number {
  return Math.min(LONGEST_BACK_OFF_MS, FIRST_BACK_OFF_MS * 2 ** (failures - 1));
}

export interface Errand {
  /** A person is waiting: back-off is skipped, and another sender is waited for. */
  readonly atOnce: boolean;
  /** Which pending documents to add to those already asked for. */
  readonly asks: 'all' | 'none' | ReadonlySet<number>;
}

interface Agenda {
  readonly series: readonly Series[];
  readonly waiting: ReadonlyMap<string, Waiting[]>;
  readonly documents: readonly number[];
}

export class Sender<Payload> {
  readonly #run: Run;
  readonly #authority: Authority<Payload>;
  readonly #errand: Errand;

  constructor(run: Run, authority: Authority<Payload>, errand: Errand) {
    this.#run = run;
    this.#authority = authority;
    this.#errand = errand;
  }

  /** Gives the documents that it set out to settle. */
  async work(): Promise<readonly number[]> {
    const run = this.#run;
    const first = await this.#agenda();
    run.total = first.documents.length;
    for (let agenda = first; ; ) {
      const settled = run.settled;
      run.waiting.clear();
      const turns = agenda.series.filter(({ key }) => !run.troubles.has(key));
      while (turns.length > 0 && (await run.goesOn())) {
        const series = turns[0] as Series;
        // In order even so: a note must not overtake the invoice that another sender is sending.
        const isBusy = !(await this.#take(series, agenda.waiting.get(series.key) ?? []));
        if (isBusy && this.#errand.atOnce) await sleep(LOOK_EVERY_MS);
        else turns.shift();
      }
      // A note may have been waiting for another of its own series.
      if (run.waiting.size === 0 || run.settled === settled || !(await run.goesOn())) break;
      agenda = await this.#agenda(new Set(run.waiting.keys()));
    }
    const { store, companyId } = run.visit;
    if (run.cancelled)
      await store.write((session) => new Requests(session, companyId).remove(first.documents));
    return first.documents;
  }

  async #agenda(asks = this.#errand.asks): Promise<Agenda> {
    const [{ visit }, { documents }] = [this.#run, this.#authority];
    const { pending, open, requested } = await readingBooks(visit, async (books, { session }) => ({
      pending: await documents.waiting(books),
      // The company may have been configured again since this run connected.
      open: (await openDocuments(session, visit.companyId)).filter(({ series }) => documents.owns(series)),
      requested: await new Requests(session, visit.companyId).madeIn(documents.environment),
    }));
    const wanted = asks === 'none' ? requested : asks;
    const chosen = wanted === 'all' ? pending : pending.filter(({ document }) => wanted.has(document));
    const fresh = chosen.flatMap(({ document }) => (requested.has(document) ? [] : document));
    const alive = new Set([...pending, ...open].map(({ document }) => document));
    const stale = [...requested].filter((document) => !alive.has(document));
    if (fresh.length + stale.length > 0) {
      await visit.store.write(async (session) => {
        const requests = new Requests(session, visit.companyId);
        await requests.remove(stale);
        await requests.dropOtherThan(documents.environment);
        await requests.add(fresh, documents.environment);
      });
    }
    const waiting = groupBy(chosen, ({ series }) => series.key);
    const keys = new Set([...open.map(({ series }) => series), ...waiting.keys()]);
    return {
      series: [...keys].map((key) => documents.seriesNamed(key)).sort((a, b) => a.rank - b.rank),
      waiting,
      documents: [...open, ...chosen].map(({ document }) => document),
    };
  }

  /** False if another sender has the series. */
  async #take(series: Series, waiting: readonly Waiting[]): Promise<boolean> {
    const run = this.#run;
    const lease = await Lease.take(run.visit.store, run.visit.companyId, series);
    if (!lease) return false;
    try {
      await this.#workOn(series, new Clerk(run, this.#authority.documents, series, lease), waiting);
      return true;
    } catch (error) {
      if (error instanceof LeaseLost) return false;
      throw error;
    } finally {
      await lease.release();
    }
  }

  async #workOn(series: Series, clerk: Clerk<Payload>, waiting: readonly Waiting[]): Promise<void> {
    const run = this.#run;
    const row = await clerk.read((register) => register.row());
    if (row?.stop) {
      run.troubles.set(series.key, aboutSeries(series, (JSON.parse(row.stop) as Stop<Payload>).problem));
      return;
    }
    if (!this.#errand.atOnce && (row?.retry_at ?? '') > new Date().toISOString()) return;

    const settled = run.settled;
    const failure = await this.#keepTrying(new SeriesSender(run, this.#authority, series, clerk, waiting));
    if (failure)
      run.troubles.set(
        series.key,
        aboutSeries(series, failure instanceof Trouble ? failure.problem : failure.stop.problem),
      );
    if (failure instanceof Trouble) {
      const { needsPerson = false, retryAt } = failure.options;
      const failures = (run.settled > settled ? 0 : (row?.failures ?? 0)) + 1;
      const next = Math.max(
        Date.now() + (needsPerson ? LONGEST_BACK_OFF_MS : backOffAfter(failures)),
        retryAt?.getTime() ?? 0,
      );
      await clerk.update({
        failures,
        retry_at: new Date(next).toISOString(),
        trouble: JSON.stringify({ ...failure.problem, needsPerson }),
      });
    } else if (failure || row?.trouble) {
      await clerk.update({
        failures: 0,
        retry_at: null,
        trouble: null,
        stop: failure ? JSON.stringify(failure.stop) : null,
      });
    }
  }

  async #keepTrying(sender: SeriesSender<Payload>): Promise<Trouble | Stopped<Payload> | undefined> {
    const run = this.#run;
    // Once one series has given up, the rest would most likely only wait for the same silence.
    const [pauses, mostSilences] = run.troubles.size > 0 ? [PAUSES_MS.slice(0, 1), 1] : [PAUSES_MS, 2];
    for (let tries = 0, silences = 0; ; tries++) {
      const settled = run.settled;
      try {
        await sender.work();
        return undefined;
      } catch (error) {
        if (error instanceof Stopped) return error;
        if (!(error instanceof Trouble)) throw error;
        if (run.settled > settled) [tries, silences] = [0, 0];
        const { needsPerson, retryAt, timedOut } = error.options;
        if (timedOut) silences++;
        const isSpent = tries >= pauses.length || silences >= mostSilences;
        if (needsPerson || retryAt || isSpent || !(await run.goesOn())) return error;
        await sleep(pauses[tries]);
      }
    }
  }
}
