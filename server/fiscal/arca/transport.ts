// One POST on a connection of its own. A reused connection can fail with no telling whether the request left.

import { request as plainRequest } from 'node:http';
import { request as secureRequest } from 'node:https';
import type { TLSSocket } from 'node:tls';
import type { Endpoint } from './endpoints.js';
import type { NotSent, Unknown } from './outcome.js';
import { noReply, unreachable, untrustedHost, weakCiphers } from './problems.js';

/** A full batch's reply takes about 60 KB. */
export const MAX_REPLY_BYTES = 4 * 2 ** 20;
const CONNECT_TIMEOUT_MS = 15_000;
const NO_COMMON_CIPHER = /dh key too small|DH parameter size|handshake failure|no shared cipher/i;

export interface Reply {
  readonly kind: 'reply';
  readonly status: number;
  readonly text: string;
}

function decoded(bytes: Buffer, contentType = ''): string {
  const declared = `${contentType} ${bytes.toString('latin1', 0, 60)}`;
  return bytes.toString(/(?:charset|encoding)=["']?iso-8859-1/i.test(declared) ? 'latin1' : 'utf8');
}

/** Never rejects, and follows no redirect. */
export function post(endpoint: Endpoint, action: string, xml: string): Promise<Reply | NotSent | Unknown> {
  const { url, ciphers, timeoutMs } = endpoint;
  const isSecure = url.protocol === 'https:';
  const body = Buffer.from(xml);

  return new Promise((resolve) => {
    let connected = false;
    const request = (isSecure ? secureRequest : plainRequest)(url, {
      method: 'POST',
      agent: false,
      ciphers,
      // Said outright, so that NODE_TLS_REJECT_UNAUTHORIZED cannot turn it off.
      rejectUnauthorized: true,
      headers: {
        'Content-Type': 'text/xml; charset=utf-8',
        'Content-Length': body.length,
        SOAPAction: `"${action}"`,
      },
    });
    const deadline = setTimeout(giveUp, timeoutMs);
    const connecting = setTimeout(giveUp, CONNECT_TIMEOUT_MS);

    function finish(result: Reply | NotSent | Unknown): void {
      clearTimeout(deadline);
      clearTimeout(connecting);
      resolve(result);
      request.destroy();
    }

    function giveUp(): void {
      finish({ ...(connected ? noReply : unreachable)(url.hostname, 'timeout'), timedOut: true });
    }

    function fail(error: NodeJS.ErrnoException): void {
      const detail = error.code ?? error.message;
      if (connected) finish(noReply(url.hostname, detail));
      else if (NO_COMMON_CIPHER.test(error.message)) finish(weakCiphers(url.hostname, detail));
      else if ((request.socket as TLSSocket | null)?.authorizationError)
        finish(untrustedHost(url.hostname, detail));
      else finish(unreachable(url.hostname, detail));
    }

    request.on('error', fail);
    request.on('socket', (socket) => {
      // Nothing is written before this, so any earlier failure means that nothing was sent.
      socket.once(isSecure ? 'secureConnect' : 'connect', () => {
        connected = true;
        clearTimeout(connecting);
        request.end(body);
      });
    });
    request.on('response', (response) => {
      const chunks: Buffer[] = [];
      let size = 0;
      response.on('error', fail);
      response.on('data', (chunk: Buffer) => {
        size += chunk.length;
        if (size > MAX_REPLY_BYTES) fail(new Error(`over ${MAX_REPLY_BYTES} bytes`));
        else chunks.push(chunk);
      });
      response.on('end', () => {
        const text = decoded(Buffer.concat(chunks), response.headers['content-type']);
        finish({ kind: 'reply', status: response.statusCode ?? 0, text });
      });
    });
  });
}
