import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer as createHttpServer } from 'node:http';
import { createServer as createHttpsServer } from 'node:https';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { destination, pino } from 'pino';
import { watchOutbox } from '../service/outbox-watch.js';
import { startScheduler } from '../service/scheduler.js';
import { Workers } from '../service/workers.js';
import type { Store, StoreLocation } from '../store/store.js';
import { problem, Refusal } from '../values/faults.js';
import { createApp } from './app.js';

export interface Listening<Prepared> {
  readonly url: string;
  readonly prepared: Prepared;
  /** Stops taking requests and waits for those in hand. */
  close(): Promise<void>;
}

function certificateFor({ dataFolder }: StoreLocation): { cert: Buffer; key: Buffer } | undefined {
  const { PLANILLA_TLS_CERT: given, PLANILLA_TLS_KEY: givenKey } = process.env;
  const cert = given || join(dataFolder, 'tls', 'cert.pem');
  if (!given && !existsSync(cert)) return undefined;
  return { cert: readFileSync(cert), key: readFileSync(givenKey || join(dataFolder, 'tls', 'key.pem')) };
}

function publicUrl(): string | undefined {
  const given = process.env.PLANILLA_PUBLIC_URL || undefined;
  if (given === undefined || (/^https?:\/\//.test(given) && URL.canParse(given))) return given;
  throw new Refusal(
    problem(
      'invalid-public-url',
      'PLANILLA_PUBLIC_URL no es una dirección. Escriba una como https://planilla.example.com.',
      'PLANILLA_PUBLIC_URL is not an address. Give one such as https://planilla.example.com.',
    ),
    'usage',
  );
}

function cannotListen(host: string, port: number, code: string | undefined): Refusal {
  return new Refusal(
    problem(
      'cannot-listen',
      `No se puede escuchar en ${host}:${port} (${code}). Cierre el programa que usa ese puerto, o elija otro con --port.`,
      `Cannot listen on ${host}:${port} (${code}). Close the program that uses that port, or choose another with --port.`,
    ),
  );
}

/** `prepare` runs once the port is ours, and requests wait until it is done. */
export async function startServer<Prepared>(
  store: Store,
  location: StoreLocation,
  host: string,
  port: number,
  prepare: () => Promise<Prepared>,
): Promise<Listening<Prepared>> {
  const [certificate, address] = [certificateFor(location), publicUrl()];
  const log = pino({ level: process.env.PLANILLA_LOG || 'warn' }, destination({ dest: 2, sync: true }));
  await store.prepareScratch();
  const server = certificate ? createHttpsServer(certificate) : createHttpServer();
  const listening = once(server.listen(port, host), 'listening').catch((error: NodeJS.ErrnoException) => {
    throw cannotListen(host, port, error.code);
  });
  const workers = new Workers(location);
  const app = createApp({ store, workers, log }, address);
  const ready = listening.then(prepare);
  server.on('request', (request, response) =>
    ready.then(
      () => app(request, response),
      () => response.destroy(),
    ),
  );

  let stopScheduler: (() => Promise<void>) | undefined;
  let stopOutbox: (() => Promise<unknown>) | undefined;
  async function close(): Promise<void> {
    workers.drainOutbox();
    // A browser keeps connections open, which would hold the server long after its last answer.
    const sweep = setInterval(() => server.closeIdleConnections(), 50);
    const deadline = setTimeout(() => server.closeAllConnections(), 10_000);
    await Promise.all([once(server.close(), 'close'), stopScheduler?.(), stopOutbox?.()]);
    clearInterval(sweep);
    clearTimeout(deadline);
    await workers.close();
  }

  const prepared = await ready.catch(async (error: unknown) => {
    await close();
    throw error;
  });
  stopScheduler = startScheduler(store, workers, (error) => log.error({ err: error }, 'schedule failed'));
  stopOutbox = watchOutbox(store, workers, (error) => log.error({ err: error }, 'outbox failed'));
  const name = ['127.0.0.1', '0.0.0.0', '::'].includes(host) ? 'localhost' : host.replace(/^.*:.*$/, '[$&]');
  const url = `${certificate ? 'https' : 'http'}://${name}:${(server.address() as AddressInfo).port}`;
  return { url, prepared, close };
}
