// A stand-in for ARCA on loopback, which practice companies talk to through the real client.
// Any number may run on one database, since all that they remember is there.

import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Session } from '../../../store/session.js';
import type { Store } from '../../../store/store.js';
import { PATHS, SERVICES, variableOf } from '../endpoints.js';
import { argentineTime } from '../wire-values.js';
import { bodyOf, envelope, toXml, Unreadable, type XmlElement } from '../xml.js';
import { Archive } from './archive.js';
import { Fault } from './counter.js';
import { type Asked, attend, WRITES } from './services.js';

const MAX_REQUEST_BYTES = 4 * 2 ** 20;

export interface StandInSettings {
  readonly store: Store;
  readonly now?: () => Date;
  /** Any free one by default. */
  readonly port?: number;
  /** How long it refuses a second login. ARCA does for minutes; practice has no need to wait. */
  readonly loginHoldMs?: number;
}

export interface StandIn {
  readonly port: number;
  readonly url: string;
  /** The operator's variables that point a company at it. */
  readonly variables: Readonly<Record<string, string>>;
  close(): Promise<void>;
}

type Answer = readonly [status: number, xml?: string];

function faultAnswer(code: string, message: string): Answer {
  const fields = toXml({ faultcode: `soap:${code}`, faultstring: message });
  return [500, envelope(`<soap:Fault>${fields}</soap:Fault>`)];
}

async function contentOf(request: IncomingMessage): Promise<XmlElement | undefined> {
  const chunks: Buffer[] = [];
  for await (const chunk of request) chunks.push(chunk);
  try {
    return bodyOf(Buffer.concat(chunks).toString());
  } catch (error) {
    if (error instanceof Unreadable) return undefined;
    throw error;
  }
}

/** Whatever comes before the service's path names a realm: a separate ARCA, with its own numbers. */
async function answer(request: IncomingMessage, settings: StandInSettings): Promise<Answer> {
  const { store, now = () => new Date(), loginHoldMs = 0 } = settings;
  const { url: path = '', headers } = request;
  const service = SERVICES.find((each) => path.endsWith(PATHS[each]));
  if (!service || request.method !== 'POST') return [404];
  if (!(Number(headers['content-length']) <= MAX_REQUEST_BYTES)) return [413];
  const content = await contentOf(request);
  if (!content) return [400];
  if (headers.soapaction === undefined) return faultAnswer('Client', 'Falta el encabezado SOAPAction.');

  const asked: Asked = { service, action: String(headers.soapaction).replaceAll('"', ''), request: content };
  const writes = WRITES.test(content.name);
  const work = async (session: Session): Promise<string> => {
    const archive = new Archive(session, `arca${path.slice(0, -PATHS[service].length)}`);
    if (writes) await archive.lock();
    const instant = now();
    return attend(asked, { archive, now: instant, today: argentineTime(instant).slice(0, 10) }, loginHoldMs);
  };
  return [200, envelope(await (writes ? store.write(work) : store.read(work)))];
}

function failureAnswer(error: unknown): Answer {
  if (error instanceof Fault) return faultAnswer(error.code, error.message);
  return faultAnswer(error instanceof Unreadable ? 'Client' : 'Server', String(error));
}

export async function startStandIn(settings: StandInSettings): Promise<StandIn> {
  const server = createServer(async (request, response) => {
    const [status, xml] = await answer(request, settings).catch(failureAnswer);
    response.writeHead(status, { 'Content-Type': 'text/xml; charset=utf-8' }).end(xml);
  });
  await once(server.listen(settings.port ?? 0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  const url = `http://127.0.0.1:${port}`;
  return {
    port,
    url,
    variables: Object.fromEntries(SERVICES.map((service) => [variableOf(service), url + PATHS[service]])),
    close: () => new Promise((resolve) => server.close(() => resolve())),
  };
}
