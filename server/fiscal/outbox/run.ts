// One sender's visit to the outbox: who it is, when it must stop, and what it has to tell afterwards.

import type { Books } from '../../catalog/workspace.js';
import { type Desk, reading, type Visit } from '../../changes/desk.js';
import { Draft } from '../../changes/draft.js';
import { booksOf } from '../../changes/workspace.js';
import { remember } from '../../values/batches.js';
import { type Problem, Refusal } from '../../values/faults.js';
import { inBothLanguages } from '../../values/language.js';
import type { Remark, Series } from './authority.js';

export interface Exchange {
  readonly operation: string;
  readonly sentAt: string;
  readonly milliseconds: number;
  readonly request: string;
  readonly status: number | null;
  readonly reply: string | null;
}

/** What some exchanges were about. */
export interface Topic {
  readonly environment: string;
  readonly subject?: string | undefined;
  readonly documents?: readonly number[] | undefined;
  /** Why the last of them gave no answer. */
  readonly failure?: Problem | undefined;
}

export function readingBooks<T>(visit: Visit, work: (books: Books, desk: Desk) => Promise<T>): Promise<T> {
  return reading(visit, async (desk) =>
    work(booksOf(desk, new Draft(desk.stored), await desk.circumstances()), desk),
  );
}

export function aboutSeries({ label }: Pick<Series, 'label'>, { code, message }: Problem): Problem {
  return { code, message: inBothLanguages((language) => `${label[language]}: ${message[language]}`) };
}

export class Run {
  readonly visit: Visit;
  readonly faults = new Map<number, readonly Remark[]>();
  readonly warnings = new Map<number, Remark[]>();
  /** Those that were left pending until another is accepted. */
  readonly waiting = new Map<number, Remark>();
  /** By series: why it did not get to its end. */
  readonly troubles = new Map<string, Problem>();
  /** What is about no one document. */
  readonly notices = new Map<string, Problem>();
  requests = 0;
  /** Documents accepted or refused so far, of `total`. */
  settled = 0;
  total = 0;
  changeset: number | null = null;
  cancelled = false;
  readonly #closing: () => boolean;

  /** `closing` says that the process wants to end. */
  constructor(visit: Visit, closing: () => boolean = () => false) {
    this.visit = visit;
    this.#closing = closing;
  }

  /** Asked between batches, so that the one in hand always gets its answer written. */
  async goesOn(): Promise<boolean> {
    try {
      if (!this.cancelled)
        await this.visit.progress?.('sending', Math.min(this.settled, this.total), this.total);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.cancelled = true;
    }
    return !this.cancelled && !this.#closing();
  }

  warn(document: number, remarks: readonly Remark[]): void {
    for (const remark of remarks) {
      const said = remember(this.warnings, document, () => []);
      if (!said.some(({ problem }) => problem.code === remark.problem.code)) said.push(remark);
    }
  }

  notice(notice: Problem): void {
    this.notices.set(notice.message.en, notice);
  }

  /** Needs no lease: even a sender that has lost its own leaves what it said and heard. */
  async keep(
    exchanges: readonly Exchange[],
    { environment, subject, documents, failure }: Topic,
  ): Promise<void> {
    if (exchanges.length === 0) return;
    const { store, companyId, language } = this.visit;
    const rows = exchanges.map(({ sentAt, operation, milliseconds, request, status, reply }, position) => ({
      company_id: companyId,
      started_at: sentAt,
      position: ++this.requests,
      milliseconds: Math.round(milliseconds),
      environment,
      operation,
      subject: subject ?? null,
      documents: documents?.length ? `,${documents.join(',')},` : null,
      status,
      failure: (position === exchanges.length - 1 && failure?.message[language].replaceAll('\0', '')) || null,
      request,
      // PostgreSQL refuses a zero byte, and a garbled reply may have one.
      reply: reply?.replaceAll('\0', '\uFFFD') ?? null,
    }));
    await store.write(({ db }) => db.insertInto('outbox_exchanges').values(rows).execute());
  }
}
