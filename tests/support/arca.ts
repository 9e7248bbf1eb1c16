// ARCA for tests: certificates, the stand-in as a process of its own, and a server that answers as it is told.

import { spawn } from 'node:child_process';
import { generateKeyPairSync, X509Certificate } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import forge from 'node-forge';
import { PATHS, SERVICES, variableOf } from '../../server/fiscal/arca/endpoints.js';
import { forgeKeys } from '../../server/fiscal/credentials/practice.js';
import { ROOT } from './machine.js';

export const newKey = (modulusLength = 2048) => generateKeyPairSync('rsa', { modulusLength }).privateKey;

let usualKey;
let serial = 0;

/** Gives `{ cert, key }` as PEM, and `signer`. With `csr`, it certifies that request's key and subject. */
export function testCertificate(
  cuit,
  { from = '2010-01-01', to = '2049-01-01', issuer, key, csr, host } = {},
) {
  usualKey ??= newKey();
  const privateKey = key ?? usualKey;
  const keys = forgeKeys(privateKey);
  const request = csr && forge.pki.certificationRequestFromPem(csr);
  const subject = request?.subject.attributes ?? [
    { name: 'commonName', value: host ?? 'prueba' },
    ...(cuit ? [{ name: 'serialNumber', value: `CUIT ${cuit}` }] : []),
  ];
  const made = forge.pki.createCertificate();
  made.publicKey = request?.publicKey ?? keys.publicKey;
  made.serialNumber = `01${String(++serial).padStart(6, '0')}`;
  made.validity.notBefore = new Date(from);
  made.validity.notAfter = new Date(to);
  made.setSubject(subject);
  made.setIssuer(
    issuer
      ? [
          { name: 'commonName', value: issuer },
          { name: 'organizationName', value: 'AFIP' },
        ]
      : subject,
  );
  if (host) made.setExtensions([{ name: 'subjectAltName', altNames: [{ type: 7, ip: host }] }]);
  made.sign(keys.privateKey, forge.md.sha256.create());
  const cert = forge.pki.certificateToPem(made);
  return {
    cert,
    key: privateKey.export({ type: 'pkcs8', format: 'pem' }),
    signer: { certificate: new X509Certificate(cert), key: privateKey },
  };
}

/** The operator's variables that send every service to `url`. */
export function variablesFor(url) {
  return Object.fromEntries(SERVICES.map((service) => [variableOf(service), url + PATHS[service]]));
}

/** Serves on loopback. `handle({ path, headers, body, operation }, response)` answers. */
export async function serveOnLoopback(handle) {
  const server = createServer(async (request, response) => {
    const body = await text(request).catch(() => undefined);
    if (body === undefined) return;
    const operation = /Body>\s*<(?:\w+:)?(\w+)/.exec(body)?.[1];
    await handle({ path: request.url, headers: request.headers, body, operation }, response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${server.address().port}`;
  const close = () => new Promise((resolve) => server.close(resolve).closeAllConnections());
  return { url, variables: variablesFor(url), close };
}

/** The stand-in in another process, remembering in `location`. With `now`, its clock stands still there. */
export async function standInProcess({ dataFolder, databaseUrl }, { now, port, loginHoldMs } = {}) {
  const settings = JSON.stringify({ dataFolder, databaseUrl, now, port, loginHoldMs });
  const child = spawn(process.execPath, [join(ROOT, 'tests/support/run-stand-in.js'), settings], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const exited = once(child, 'exit');
  const [line] = await Promise.race([once(createInterface({ input: child.stdout }), 'line'), exited]);
  const started = JSON.parse(line);
  if (!started?.url) throw new Error(`The stand-in did not start: ${line}`);
  async function kill() {
    child.kill('SIGKILL');
    await exited;
  }
  return { ...started, kill };
}
