// ARCA's services for one company. Load this on demand: it brings the cryptography with it.

import { loadCompany } from '../../store/companies.js';
import { type Environment, type Keeper, signerFor } from '../credentials/certificates.js';
import { ensurePracticeCertificate } from '../credentials/practice.js';
import { practiceEndpoints, realEndpoints, type Variables } from './endpoints.js';
import { Line, type TicketedService } from './line.js';
import type { Outcome } from './outcome.js';
import { Registry } from './registry.js';
import { Wsfe } from './wsfe.js';
import { Wsfecred } from './wsfecred.js';
import { Wsfex } from './wsfex.js';

export interface Connection extends Keeper {
  /** The issuer represented, who need not be the certificate's holder. */
  readonly cuit: string;
  readonly environment: Environment;
  readonly now?: () => Date;
  /** A person asked, so our back-off from a held ticket is skipped. */
  readonly atOnce?: boolean;
  /** The process's by default. A practice company heeds none of the addresses in them. */
  readonly variables?: Variables;
}

/** No call may be made inside a write transaction, since a login needs one of its own. */
export interface Arca {
  readonly wsfe: Wsfe;
  readonly wsfex: Wsfex;
  readonly registry: Registry;
  readonly wsfecred: Wsfecred;
  /** Gets the ticket ahead of the calls that need it. */
  signIn(service: TicketedService): Promise<Outcome<null>>;
  close(): Promise<void>;
}

function servicesOn(line: Line, close: () => Promise<void>): Arca {
  return {
    wsfe: new Wsfe(line),
    wsfex: new Wsfex(line),
    registry: new Registry(line),
    wsfecred: new Wsfecred(line),
    signIn: (service) => line.signIn(service),
    close,
  };
}

/** Contacts nobody yet. Refuses if the company has no certificate in date, or its key cannot be read. */
export async function connectToArca(connection: Connection): Promise<Arca> {
  const { store, cuit, environment, atOnce, now = () => new Date(), variables = process.env } = connection;
  if (environment === 'practice') await ensurePracticeCertificate(connection, cuit, now());
  const office = { store, environment, now, atOnce, ...(await signerFor(connection, environment, now())) };
  if (environment !== 'practice')
    return servicesOn(new Line(cuit, realEndpoints(environment, variables), office), async () => undefined);

  // Each company has a realm, so that two with one CUIT do not share their numbers.
  const { uid } = await store.read((session) => loadCompany(session, connection.companyId));
  const { startStandIn } = await import('./stand-in/server.js');
  const standIn = await startStandIn({ store, now });
  return servicesOn(new Line(cuit, practiceEndpoints(standIn.port, uid), office), standIn.close);
}
