// ARCA gives a ticket once and refuses another for a while, so every process shares the one in the database.
// It belongs to the certificate, which an accounting firm may use for several companies.

import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Store } from '../../store/store.js';
import type { Signer } from '../credentials/certificates.js';
import type { SecretKey } from '../credentials/secret-key.js';
import type { Endpoint } from './endpoints.js';
import type { Exchange, NotSent } from './outcome.js';
import { logIn, loginRefused, ownWaitAfter, type Ticket, waitAfter, waiting } from './wsaa.js';

/** Short and renewed, so that a process killed while logging in holds the others up only briefly. */
const LEASE_MS = 6000;
const POLL_MS = 50;
/** A ticket this close to its end could expire on the way. */
const SPARE_MS = 2 * 60_000;

interface TicketRow {
  sealed: string | null;
  fault: string | null;
  faults: number;
  retry_at: string | null;
}

export interface TicketOffice {
  readonly store: Store;
  readonly secretKey: SecretKey;
  readonly signer: Signer;
  readonly environment: string;
  now(): Date;
  /** A person asked: our own back-off is skipped, though not the minute that ARCA asks for after an outage. */
  readonly atOnce?: boolean;
}

/** The tickets of one certificate to one service. */
export class Tickets {
  readonly #office: TicketOffice;
  readonly #service: string;
  readonly #name: string;

  constructor(office: TicketOffice, service: string) {
    this.#office = office;
    this.#service = service;
    this.#name = `${office.environment}/${office.signer.fingerprint}/${service}`;
  }

  /** A ticket other than `stale`, or why there is none. A login is added to `exchanges`. */
  async get(wsaa: Endpoint, exchanges: Exchange[], stale?: Ticket): Promise<Ticket | NotSent> {
    const holder = randomUUID();
    for (;;) {
      const known = this.#known(await this.#row(), stale);
      if (known) return known;
      if (await this.#lease(holder)) break;
      await sleep(POLL_MS);
    }
    let renewal: Promise<unknown> = Promise.resolve();
    // A failed renewal at worst lets a second login in, which ARCA refuses.
    const heartbeat = setInterval(() => {
      renewal = renewal.then(() => this.#lease(holder)).catch(() => undefined);
    }, LEASE_MS / 3);
    try {
      // The last holder may have finished between the look and the lease.
      return this.#known(await this.#row(), stale) ?? (await this.#logIn(wsaa, exchanges, stale));
    } finally {
      clearInterval(heartbeat);
      await renewal;
      await this.#write('update arca_tickets set leased_until = 0 where holder = ? and name = ?', [holder]);
    }
  }

  async #logIn(wsaa: Endpoint, exchanges: Exchange[], stale?: Ticket): Promise<Ticket | NotSent> {
    const { signer, secretKey, now } = this.#office;
    const { login, record } = await logIn(wsaa, signer, this.#service, now());
    exchanges.push(record);
    if (login.kind === 'not-sent') return login;
    if (login.kind === 'ticket') {
      await this.#write(
        'update arca_tickets set sealed = ?, fault = null, faults = 0, retry_at = null where name = ?',
        [secretKey.seal(JSON.stringify(login.ticket), `ticket/${this.#name}`)],
      );
      return login.ticket;
    }
    const row = await this.#row();
    const savedMeanwhile = this.#ticketIn(row, stale);
    if (savedMeanwhile) return savedMeanwhile;
    const earlierFaults = row?.faults ?? 0;
    const wait = waitAfter(login.code, earlierFaults);
    if (wait === undefined) return loginRefused(login, this.#service);
    const retryAt = new Date(now().getTime() + wait);
    await this.#write('update arca_tickets set fault = ?, faults = faults + 1, retry_at = ? where name = ?', [
      login.code,
      retryAt.toISOString(),
    ]);
    return this.#wait(login.code, earlierFaults, retryAt) ?? waiting(login.code, retryAt);
  }

  /** Nothing if this caller may log in now. */
  #wait(code: string, earlierFaults: number, retryAt: Date): NotSent | undefined {
    const { atOnce, now } = this.#office;
    const until = new Date(retryAt.getTime() - (atOnce ? ownWaitAfter(code, earlierFaults) : 0));
    return until > now() ? waiting(code, until) : undefined;
  }

  /** What can be answered without a login. */
  #known(row: TicketRow | undefined, stale?: Ticket): Ticket | NotSent | undefined {
    const ticket = this.#ticketIn(row, stale);
    if (ticket || !row?.retry_at) return ticket;
    return this.#wait(row.fault ?? '', row.faults - 1, new Date(row.retry_at));
  }

  #ticketIn(row: TicketRow | undefined, stale?: Ticket): Ticket | undefined {
    const json = row?.sealed && this.#office.secretKey.open(row.sealed, `ticket/${this.#name}`);
    if (!json) return undefined;
    const ticket: Ticket = JSON.parse(json);
    const lasts = Date.parse(ticket.expiresAt) - SPARE_MS > this.#office.now().getTime();
    return lasts && ticket.token !== stale?.token ? ticket : undefined;
  }

  async #row(): Promise<TicketRow | undefined> {
    const sql = 'select sealed, fault, faults, retry_at from arca_tickets where name = ?';
    const [row] = await this.#office.store.read((session) => session.query<TicketRow>(sql, [this.#name]));
    return row;
  }

  /** Takes the lease if it is free, or extends it if it is ours. */
  #lease(holder: string): Promise<boolean> {
    return this.#office.store.write(async (session) => {
      const now = Date.now();
      const taken = await session.query(
        `insert into arca_tickets (name, faults, holder, leased_until) values (?, 0, ?, ?)
         on conflict (name) do update set holder = excluded.holder, leased_until = excluded.leased_until
         where arca_tickets.leased_until < ? or arca_tickets.holder = excluded.holder
         returning name`,
        [this.#name, holder, now + LEASE_MS, now],
      );
      return taken.length > 0;
    });
  }

  /** The statement's last parameter is the ticket's name. */
  async #write(sql: string, parameters: readonly string[]): Promise<void> {
    await this.#office.store.write((session) => session.query(sql, [...parameters, this.#name]));
  }
}
