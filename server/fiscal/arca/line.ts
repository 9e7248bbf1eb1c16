// Calls on behalf of one issuer: finds the address, gets the ticket, and renews it once if it is refused.

import type { Endpoints, Service } from './endpoints.js';
import { answered, type Exchange, type NotSent, type Outcome, type Reading } from './outcome.js';
import { forAPerson, malformed } from './problems.js';
import { exchange, type SoapCall, WITHHELD } from './soap.js';
import { type TicketOffice, Tickets } from './tickets.js';
import { Malformed } from './wire-values.js';
import type { Ticket } from './wsaa.js';

export type TicketedService = Exclude<Service, 'wsaa'>;

/** What WSAA calls each service. */
export const TICKET_NAMES: Readonly<Record<TicketedService, string>> = {
  wsfe: 'wsfe',
  wsfex: 'wsfex',
  registry: 'ws_sr_constancia_inscripcion',
  wsfecred: 'wsfecred',
};

export interface Access {
  readonly token: string;
  readonly sign: string;
  readonly cuit: string;
}

export interface Call<Value> extends Omit<SoapCall<Reading<Value>>, 'body' | 'keptBody' | 'secrets'> {
  readonly service: TicketedService;
  /** Needs no ticket. */
  readonly open?: boolean;
  write(access: Access): string;
}

export class Line {
  readonly cuit: string;
  readonly #endpoints: Endpoints;
  readonly #office: TicketOffice;

  constructor(cuit: string, endpoints: Endpoints, office: TicketOffice) {
    this.cuit = cuit;
    this.#endpoints = endpoints;
    this.#office = office;
  }

  async signIn(service: TicketedService): Promise<Outcome<null>> {
    const exchanges: Exchange[] = [];
    const ticket = await this.#ticket(service, exchanges);
    return { ...('kind' in ticket ? ticket : answered(null)), exchanges };
  }

  async call<Value>(call: Call<Value>): Promise<Outcome<Value>> {
    const exchanges: Exchange[] = [];
    return { ...(await this.#attempt(call, exchanges)), exchanges };
  }

  async #attempt<Value>(
    call: Call<Value>,
    exchanges: Exchange[],
    stale?: Ticket,
  ): Promise<Reading<Value> | NotSent> {
    const endpoint = this.#endpoints(call.service);
    if ('code' in endpoint) return forAPerson(endpoint);
    let keptBody: string;
    try {
      keptBody = call.write({ token: WITHHELD, sign: WITHHELD, cuit: this.cuit });
    } catch (error) {
      if (error instanceof Malformed) return malformed(error.message);
      throw error;
    }
    const ticket = call.open ? undefined : await this.#ticket(call.service, exchanges, stale);
    if (ticket && 'kind' in ticket) return ticket;

    const body = ticket ? call.write({ ...ticket, cuit: this.cuit }) : keptBody;
    const secrets = ticket ? [ticket.token, ticket.sign] : [];
    const { result, record } = await exchange(
      endpoint,
      { ...call, body, keptBody, secrets },
      this.#office.now(),
    );
    exchanges.push(record);
    const isTicketRefused = result.kind === 'refused' && result.ofAccess;
    return isTicketRefused && ticket && !stale ? this.#attempt(call, exchanges, ticket) : result;
  }

  async #ticket(service: TicketedService, exchanges: Exchange[], stale?: Ticket): Promise<Ticket | NotSent> {
    const wsaa = this.#endpoints('wsaa');
    if ('code' in wsaa) return forAPerson(wsaa);
    return new Tickets(this.#office, TICKET_NAMES[service]).get(wsaa, exchanges, stale);
  }
}
