// One SOAP 1.1 exchange, and the record of it.

import type { Endpoint } from './endpoints.js';
import type { Exchange, NotSent, Unknown } from './outcome.js';
import { unreadable } from './problems.js';
import { post } from './transport.js';
import { bodyOf, carried, envelope, Unreadable, type XmlElement } from './xml.js';

export const WITHHELD = '***';
// Anything shorter is no real credential, and could occur in a reply by chance.
const SHORTEST_SECRET = 12;

export interface SoapFault {
  /** Without its prefix. */
  readonly code: string;
  readonly message: string;
}

export interface SoapCall<Result> {
  readonly operation: string;
  readonly action: string;
  readonly body: string;
  /** The body as it is kept. */
  readonly keptBody: string;
  /** Struck out of the reply, should it quote them. */
  readonly secrets: readonly string[];
  /** Takes the element `<operation>Response`. */
  read(response: XmlElement): Result;
  /** A fault that this does not explain leaves the outcome unknown. */
  readFault?(fault: SoapFault): Result | undefined;
}

function readReply<Result>(call: SoapCall<Result>, status: number, text: string): Result | Unknown {
  try {
    const content = bodyOf(text);
    if (content.name === 'Fault') {
      const code = (content.text('faultcode') ?? '').replace(/^.*:/, '');
      const message = (content.text('faultstring') ?? '').slice(0, 500);
      return call.readFault?.({ code, message }) ?? unreadable(`${code}: ${message}`);
    }
    if (status !== 200) return unreadable(`HTTP ${status}`);
    if (content.name !== `${call.operation}Response`) return unreadable(`not a reply to ${call.operation}`);
    return call.read(content);
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    return unreadable(status === 200 ? error.message : `HTTP ${status}`);
  }
}

export async function exchange<Result>(
  endpoint: Endpoint,
  call: SoapCall<Result>,
  now: Date,
): Promise<{ result: Result | NotSent | Unknown; record: Exchange }> {
  const started = performance.now();
  const reply = await post(endpoint, call.action, envelope(call.body));
  const record: Exchange = {
    operation: call.operation,
    url: endpoint.url.origin + endpoint.url.pathname,
    sentAt: now.toISOString(),
    milliseconds: Math.round(performance.now() - started),
    request: envelope(call.keptBody),
    status: null,
    reply: null,
  };
  if (reply.kind !== 'reply') return { result: reply, record };
  const text = call.secrets
    .filter((secret) => secret.length >= SHORTEST_SECRET)
    .reduce((rest, secret) => rest.replaceAll(secret, WITHHELD), carried(reply.text));
  return {
    result: readReply(call, reply.status, text),
    record: { ...record, status: reply.status, reply: text },
  };
}
