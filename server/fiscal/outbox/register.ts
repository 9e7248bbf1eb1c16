// The outbox's own rows, within one transaction.

import type { OutboxDocumentRow, OutboxSeriesRow } from '../../store/outbox-schema.js';
import type { Session } from '../../store/session.js';
import { batchesOf } from '../../values/batches.js';
import type { Drawn, Numbered, Series } from './authority.js';
import { seriesRow } from './lease.js';

const ROWS_PER_STATEMENT = 250;

/** The numbers of one series. */
export class Register<Payload> {
  readonly #session: Session;
  readonly #companyId: number;
  readonly #series: Series;

  constructor(session: Session, companyId: number, series: Series) {
    this.#session = session;
    this.#companyId = companyId;
    this.#series = series;
  }

  row(): Promise<OutboxSeriesRow | undefined> {
    return seriesRow(this.#session, this.#companyId, this.#series.key);
  }

  async update(values: Partial<OutboxSeriesRow>): Promise<void> {
    await this.#session.db
      .updateTable('outbox_series')
      .set(values)
      .where('company_id', '=', this.#companyId)
      .where('series', '=', this.#series.key)
      .execute();
  }

  #documents() {
    return this.#session.db
      .selectFrom('outbox_documents')
      .where('company_id', '=', this.#companyId)
      .where('series', '=', this.#series.key);
  }

  #changing() {
    return this.#session.db
      .updateTable('outbox_documents')
      .where('company_id', '=', this.#companyId)
      .where('series', '=', this.#series.key);
  }

  /** In order of number. */
  async inState(state: OutboxDocumentRow['state'], after = 0): Promise<Numbered<Payload>[]> {
    const rows = await this.#documents()
      .select(['document', 'number', 'date', 'payload', 'attempts', 'ticket'])
      .where('state', '=', state)
      .where('number', '>', after)
      .orderBy('number')
      .execute();
    return rows.map((row) => ({ ...row, payload: JSON.parse(row.payload) }));
  }

  /** The last number given, whether or not the authority has it yet. */
  async end(): Promise<{ number: number; date: string | null }> {
    const row = await this.row();
    const open = await this.#documents()
      .select(['number', 'date'])
      .where('state', '=', 'open')
      .orderBy('number', 'desc')
      .limit(1)
      .executeTakeFirst();
    return open ?? { number: row?.last_number ?? 0, date: row?.last_date ?? null };
  }

  async add(documents: readonly Numbered<Payload>[]): Promise<void> {
    const { key, environment } = this.#series;
    const common = {
      company_id: this.#companyId,
      series: key,
      environment,
      state: 'open' as const,
      numbered_at: new Date().toISOString(),
    };
    for (const batch of batchesOf(documents, ROWS_PER_STATEMENT)) {
      const rows = batch.map((each) => ({ ...common, ...each, payload: JSON.stringify(each.payload) }));
      await this.#session.db.insertInto('outbox_documents').values(rows).execute();
    }
  }

  /** Gives them the next numbers, in order of date. */
  async number(drawn: readonly Drawn<Payload>[], attempts: number): Promise<Numbered<Payload>[]> {
    const numbered = await this.next(drawn, attempts);
    await this.add(numbered);
    return numbered;
  }

  /** The same, without writing. */
  async next(drawn: readonly Drawn<Payload>[], attempts: number): Promise<Numbered<Payload>[]> {
    const { number: last } = await this.end();
    return drawn
      .toSorted((a, b) => a.date.localeCompare(b.date))
      .map(({ document, date, payload }, position) => ({
        document,
        date,
        payload,
        number: last + 1 + position,
        attempts,
        ticket: null,
      }));
  }

  async countAttempt(batch: readonly Numbered<Payload>[]): Promise<Numbered<Payload>[]> {
    await this.#changing()
      .set((row) => ({ attempts: row('attempts', '+', 1) }))
      .where('state', '=', 'open')
      .where('number', '>=', batch[0]?.number ?? 0)
      .where('number', '<=', batch.at(-1)?.number ?? 0)
      .execute();
    return batch.map((each) => ({ ...each, attempts: each.attempts + 1 }));
  }

  async keepTicket(number: number, ticket: string): Promise<void> {
    await this.#changing().set({ ticket }).where('state', '=', 'open').where('number', '=', number).execute();
  }

  /** The authority has these numbers, with these answers. */
  async close(
    state: 'accepted' | 'spent',
    answers: readonly (readonly [Numbered<Payload>, unknown])[],
  ): Promise<void> {
    const [last] = answers.at(-1) ?? [];
    if (!last) return;
    await this.#session.inStatements(
      ['bigint', 'text'],
      answers.map(([{ number }, answer]) => [number, JSON.stringify(answer)]),
      (source, parameters) =>
        this.#session.query(
          `update outbox_documents set state = ?, answer = given.column2 from (${source}) given
           where company_id = ? and series = ? and state = 'open' and number = given.column1`,
          [state, ...parameters, this.#companyId, this.#series.key],
        ),
    );
    if (last.number > ((await this.row())?.last_number ?? 0))
      await this.update({ last_number: last.number, last_date: last.date });
  }

  /** Frees their numbers. With `mayLand`, what was sent is kept, to be recognised if it turns up after all. */
  async giveBack(documents: readonly Numbered<Payload>[], mayLand: boolean): Promise<void> {
    const { sql, parameters } = this.#session.dialect.oneOf(
      'number',
      'bigint',
      documents.map(({ number }) => number),
    );
    await this.#session.query(
      `${mayLand ? "update outbox_documents set state = 'abandoned'" : 'delete from outbox_documents'}
       where company_id = ? and series = ? and state = 'open' and ${sql}`,
      [this.#companyId, this.#series.key, ...parameters],
    );
  }

  /** For a test service that has lost what it had accepted. */
  async forgetAfter(number: number): Promise<void> {
    await this.#changing().set({ state: 'abandoned' }).where('number', '>', number).execute();
    await this.update({ last_number: number, last_date: null });
  }
}

/** The documents that await an answer, with their series. */
export function openDocuments(
  { db }: Session,
  companyId: number,
): Promise<{ series: string; document: number }[]> {
  return db
    .selectFrom('outbox_documents')
    .select(['series', 'document'])
    .where('company_id', '=', companyId)
    .where('state', '=', 'open')
    .orderBy('number')
    .execute();
}

/** The pending documents that someone asked to send. The server goes on trying these by itself. */
export class Requests {
  readonly #session: Session;
  readonly #companyId: number;

  constructor(session: Session, companyId: number) {
    this.#session = session;
    this.#companyId = companyId;
  }

  /** Asking to send a test is not asking to send it for real. */
  async madeIn(environment: string | null): Promise<Set<number>> {
    const rows = await this.#session.db
      .selectFrom('outbox_requests')
      .select('document')
      .where('company_id', '=', this.#companyId)
      .where('environment', '=', environment ?? '')
      .execute();
    return new Set(rows.map(({ document }) => document));
  }

  async dropOtherThan(environment: string): Promise<void> {
    await this.#session.query('delete from outbox_requests where company_id = ? and environment <> ?', [
      this.#companyId,
      environment,
    ]);
  }

  async add(documents: readonly number[], environment: string): Promise<void> {
    for (const batch of batchesOf(documents)) {
      await this.#session.db
        .insertInto('outbox_requests')
        .values(batch.map((document) => ({ company_id: this.#companyId, document, environment })))
        .onConflict((conflict) => conflict.doNothing())
        .execute();
    }
  }

  async remove(documents: readonly number[]): Promise<void> {
    if (documents.length === 0) return;
    const { sql, parameters } = this.#session.dialect.oneOf('document', 'bigint', documents);
    await this.#session.query(`delete from outbox_requests where company_id = ? and ${sql}`, [
      this.#companyId,
      ...parameters,
    ]);
  }
}
