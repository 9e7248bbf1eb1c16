// The protocol that authorises each document of a series exactly once. A number is committed before
// it is sent, and is given to another document only when the authority is known not to have it.

import { compareDates } from '../../values/dates.js';
import {
  type Authority,
  type Grant,
  type Numbered,
  type Refused,
  type Series,
  Trouble,
  type Verdict,
  type Waiting,
} from './authority.js';
import type { Answers, Clerk } from './clerk.js';
import { reconcile } from './reconcile.js';
import { type Run, readingBooks } from './run.js';
import {
  authorityBehind,
  BEING_PROCESSED,
  MAY_HAVE_LANDED,
  numberTaken,
  refusedInFlight,
  Stopped,
  usedElsewhere,
} from './stops.js';

/** After this many tries that contradict each other, asking again is left to a person. */
const PATIENCE = 8;
const SMALLEST_BATCH = 10;

export class SeriesSender<Payload> {
  readonly #run: Run;
  readonly #authority: Authority<Payload>;
  readonly #series: Series;
  readonly #clerk: Clerk<Payload>;
  readonly #allCite: boolean;
  #queue: number[];
  readonly #dates: Map<number, string>;

  constructor(
    run: Run,
    authority: Authority<Payload>,
    series: Series,
    clerk: Clerk<Payload>,
    waiting: readonly Waiting[],
  ) {
    this.#run = run;
    this.#authority = authority;
    this.#series = series;
    this.#clerk = clerk;
    this.#allCite = waiting.every(({ cites }) => cites);
    this.#queue = waiting.map(({ document }) => document);
    this.#dates = new Map(waiting.map(({ document, date }) => [document, date]));
  }

  /** Throws a `Trouble` or a `Stopped` if it cannot get to the end. It may then be called again. */
  async work(): Promise<void> {
    const [run, series, clerk, { gateway }] = [this.#run, this.#series, this.#clerk, this.#authority];
    const open = await clerk.read((register) => register.inState('open'));
    await this.#resolve(open.filter(({ attempts }) => attempts > 0));

    const unsent = open.filter(({ attempts }) => attempts === 0);
    if (this.#allCite && this.#queue.length > 0) await this.#setAsideAwaiting();
    const count = unsent.length + this.#queue.length;
    if (count === 0 || !(await run.goesOn())) return;
    const limit = await gateway.prepare(series, count);
    while (unsent.length > 0 && (await run.goesOn()))
      await this.#resolve(
        await this.#deliver(await clerk.note((register) => register.countAttempt(unsent.splice(0, limit)))),
      );
    if (series.numberedAhead) return;

    await reconcile(run, this.#authority, series, clerk);
    for (let size = limit; this.#queue.length > 0 && (await run.goesOn()); ) {
      const batch = await clerk.seal(this.#queue, size);
      const left = this.#queue.length;
      if (batch.length > 0) await this.#resolve(await this.#deliver(batch));
      // All that follows a refusal is sent in vain, so batches shrink while refusals keep coming.
      const wasted = this.#queue.length - left;
      size = Math.min(limit, Math.max(SMALLEST_BATCH, 2 * (wasted > 0 ? batch.length - wasted : size)));
    }
  }

  /** Notes may wait for days, and the authority is not to be called for them meanwhile. */
  async #setAsideAwaiting(): Promise<void> {
    const { waiting, visit } = this.#run;
    const drawn = await readingBooks(visit, (books) =>
      this.#authority.documents.draw(books, this.#series, this.#queue, null),
    );
    for (const { document, awaits } of drawn) if (awaits) waiting.set(document, awaits.reason);
    this.#queue = this.#queue.filter((document) => !waiting.has(document));
  }

  /** Asks about documents whose outcome is unknown, and sends again, as they were, those proven absent. */
  async #resolve(unknown: readonly Numbered<Payload>[]): Promise<void> {
    for (let left = unknown; left.length > 0; ) {
      const absent = await this.#inquire(left);
      if (absent.length === 0) return;
      left = await this.#deliver(await this.#clerk.note((register) => register.countAttempt(absent)));
    }
  }

  /** Records what the authority has, in order, and gives the rest. `turnedAway`: it refused their only try. */
  async #inquire(unknown: readonly Numbered<Payload>[], turnedAway = false): Promise<Numbered<Payload>[]> {
    const accepted: [Numbered<Payload>, Grant][] = [];
    const refused: [Numbered<Payload>, Refused][] = [];
    try {
      for (const [position, each] of unknown.entries()) {
        const finding = await this.#authority.gateway.inquire(this.#series, each);
        if (finding.kind === 'absent') return unknown.slice(position);
        if (finding.kind === 'taken')
          throw new Stopped({ kind: 'taken', problem: numberTaken(each.number, finding.differences) });
        if (finding.kind === 'behind') throw await this.#behind(finding.last, each.number - 1);
        if (finding.kind === 'accepted' && turnedAway) throw await this.#overtaken(unknown, each.number);
        if (finding.kind === 'accepted') accepted.push([each, finding.grant]);
        else refused.push([each, finding]);
      }
      return [];
    } finally {
      await this.#clerk.answer({ accepted, refused });
    }
  }

  /** An equal document that we did not send may be another sale, so it is a lookalike and a person decides. */
  async #overtaken(released: readonly Numbered<Payload>[], number: number): Promise<Error> {
    await this.#answer({ released });
    await reconcile(this.#run, this.#authority, this.#series, this.#clerk);
    return new Trouble(usedElsewhere(number, number));
  }

  async #behind(last: number, ours: number): Promise<Error> {
    const problem = authorityBehind(last, ours);
    const { failures = 0 } = (await this.#clerk.read((register) => register.row())) ?? {};
    return failures < PATIENCE ? new Trouble(problem) : new Stopped({ kind: 'behind', last, problem });
  }

  /** Sends a batch whose attempt is already counted. Gives those that are still unknown. */
  async #deliver(batch: readonly Numbered<Payload>[]): Promise<Numbered<Payload>[]> {
    const isFirstTry = batch.every(({ attempts }) => attempts === 1);
    const verdicts = await this.#send(batch, isFirstTry);
    const accepted: [Numbered<Payload>, Grant][] = [];
    const refused: [Numbered<Payload>, Refused][] = [];
    const released: Numbered<Payload>[] = [];
    const tickets: [number, string][] = [];
    for (const [position, each] of batch.entries()) {
      const verdict = verdicts[position] as Verdict;
      if (verdict.kind === 'accepted') accepted.push([each, verdict.grant]);
      else if (verdict.kind === 'refused') refused.push([each, verdict]);
      else if (verdict.kind === 'received') tickets.push([each.number, verdict.ticket]);
      else released.push(each);
    }
    const [first, { ambiguous, reasons = [] } = {} as Partial<Refused>] = refused[0] ?? [];
    if (tickets.length === 0 && (!first || (isFirstTry && !ambiguous && !this.#series.numberedAhead))) {
      await this.#answer({ accepted, refused, released });
      return [];
    }
    await this.#answer({ accepted });
    if (tickets.length > 0 || !first) {
      await this.#clerk.note(async (register) => {
        for (const [number, ticket] of tickets) await register.keepTicket(number, ticket);
      });
      throw new Trouble(BEING_PROCESSED);
    }

    // An earlier try may be why this one was refused, so the refusal counts only once they are proven absent.
    const rest = batch.filter((_, position) => verdicts[position]?.kind !== 'accepted');
    const turnedAway =
      isFirstTry && !this.#series.numberedAhead && this.#authority.gateway.numbering !== undefined;
    const absent = await this.#inquire(rest, turnedAway);
    if (absent.length < rest.length) return absent;
    const mayYetShow = ambiguous && !isFirstTry && !this.#authority.gateway.isOverdue(this.#series, first);
    if (mayYetShow && first.attempts < PATIENCE) throw new Trouble(MAY_HAVE_LANDED);
    if (mayYetShow || this.#series.numberedAhead)
      throw new Stopped({ kind: 'refused', reasons, problem: refusedInFlight(first.number, reasons) });
    await this.#answer({ refused, released });
    return [];
  }

  async #send(batch: readonly Numbered<Payload>[], isFirstTry: boolean): Promise<Verdict[]> {
    try {
      return await this.#authority.gateway.send(this.#series, batch);
    } catch (error) {
      const neverThere = error instanceof Trouble && error.options.untouched && isFirstTry;
      if (neverThere && !this.#series.numberedAhead) await this.#answer({ released: batch });
      throw error;
    }
  }

  async #answer(answers: Answers<Payload>): Promise<void> {
    await this.#clerk.answer(answers);
    const { released = [] } = answers;
    if (released.length === 0) return;
    for (const { document, date } of released) this.#dates.set(document, date);
    const dateOf = (document: number): string => this.#dates.get(document) ?? '';
    this.#queue = [...new Set([...released.map(({ document }) => document), ...this.#queue])].sort((a, b) =>
      compareDates(dateOf(a), dateOf(b)),
    );
  }
}
