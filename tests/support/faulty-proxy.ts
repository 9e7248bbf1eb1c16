// Stands between the client and the stand-in, and spoils exchanges as networks and overloaded servers do.

import { createHash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { serveOnLoopback } from './arca.js';

const drop = (response) => response.socket?.destroy();
const send = (response, { status, body }) =>
  response.writeHead(status, { 'content-type': 'text/xml; charset=utf-8' }).end(body);
const altered =
  (change) =>
  async ({ forward, response }) => {
    const reply = await forward();
    send(response, { ...reply, body: change(reply.body) });
  };

/** None changes a digit of a well-formed reply's CAE: only TLS guards against that. */
const FAULTS = {
  'drop-request': ({ response }) => drop(response),
  'garble-request': async ({ forward, response, body }) => send(response, await forward(body.slice(0, -40))),
  /** The sender gives up, and the request lands afterwards. */
  'late-request': async ({ forward, response, pause }) => {
    drop(response);
    await pause();
    await forward();
  },
  'drop-reply': async ({ forward, response }) => {
    await forward();
    drop(response);
  },
  'slow-reply': async ({ forward, response, pause }) => {
    const reply = await forward();
    await pause();
    send(response, reply);
  },
  'cut-reply': async ({ forward, response }) => {
    const { body } = await forward();
    response.writeHead(200, { 'content-length': Buffer.byteLength(body) });
    response.write(body.slice(0, body.length / 2), () => drop(response));
  },
  'garble-reply': altered((body) => `${body.slice(0, body.length * 0.7)}\0<<&`),
  'gateway-error': async ({ forward, response }) => {
    await forward();
    send(response, { status: 503, body: '<html><body>Service Unavailable</body></html>' });
  },
  'internal-error': altered((body) =>
    body.replace(
      /(<(\w+Result)>).*(<\/\2>)/s,
      '$1<Errors><Err><Code>502</Code><Msg>Error interno</Msg></Err></Errors>$3',
    ),
  ),
};

export const FAULT_NAMES = Object.keys(FAULTS);

/**
 * Spoils about `rate` of the exchanges, the same ones for the same `seed`. `choose({ operation, body, index })`
 * may name a fault itself, or null for none, and may be async: the moment to kill a sender before its request
 * lands. `afterward` is called once the stand-in has answered, before the sender hears. `log` lists what happened.
 */
export async function faultyProxy(target, options = {}) {
  const { seed = 0, rate = 0, faults = FAULT_NAMES, delayMs = 200, choose, afterward } = options;
  const log = [];
  const running = new Set();

  async function relay({ path, headers, body, operation }, response) {
    const entry = { operation, body, index: log.length };
    log.push(entry);
    const dice = createHash('sha256').update(`${seed}/${entry.index}`).digest();
    const drawn = dice.readUInt32BE(0) / 2 ** 32 < rate ? faults[dice.readUInt32BE(4) % faults.length] : null;
    const chosen = await choose?.(entry);
    entry.fault = chosen === undefined ? drawn : chosen;
    async function forward(sent = body) {
      const { soapaction, 'content-type': type } = headers;
      const reply = await fetch(target + path, {
        method: 'POST',
        body: sent,
        headers: { soapaction, 'content-type': type },
      });
      entry.reply = await reply.text();
      await afterward?.(entry);
      return { status: reply.status, body: entry.reply };
    }
    const pause = () => sleep((delayMs * (dice[8] + 256)) / 512);
    if (entry.fault) await FAULTS[entry.fault]({ forward, response, body, pause });
    else send(response, await forward());
  }

  const server = await serveOnLoopback((request, response) => {
    const work = relay(request, response)
      .catch(() => drop(response))
      .finally(() => running.delete(work));
    running.add(work);
  });
  /** Waits for late requests to land. */
  const settled = () => Promise.all(running);
  return { ...server, log, settled, close: () => settled().then(server.close) };
}
