// A certificate for localhost alone. It cannot sign others, so trusting it trusts nothing else.

import { createPrivateKey, generateKeyPairSync, randomBytes, X509Certificate } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import forge from 'node-forge';
import { problem, Refusal } from '../values/faults.js';

const ORGANISATION = 'Planilla development';
const MS_A_DAY = 86_400_000;
// Browsers refuse a server certificate that lasts over 398 days.
const DAYS_VALID = 397;
const DAYS_TO_SPARE = 14;

export interface Certificate {
  readonly certFile: string;
  readonly keyFile: string;
  /** False for one that someone else put there, which is not ours to have trusted. */
  readonly isOurs: boolean;
}

const notOurs = (certFile: string): Refusal =>
  new Refusal(
    problem(
      'certificate-in-the-way',
      `${certFile} no lo creó Planilla y no sirve para localhost. Muévalo, junto con su clave, o use otra carpeta de datos.`,
      `${certFile} was not made by Planilla and does not work for localhost. Move it and its key, or use another data folder.`,
    ),
  );

/** Makes one, unless the folder has one that will do. */
export function ensureCertificate(dataFolder: string, now: Date = new Date()): Certificate {
  const folder = join(dataFolder, 'tls');
  const files = { certFile: join(folder, 'cert.pem'), keyFile: join(folder, 'key.pem') };
  if (existsSync(files.certFile)) {
    const found = attempt(() => new X509Certificate(readFileSync(files.certFile)));
    const isOurs = found?.subject.includes(`O=${ORGANISATION}`) === true && !found.ca;
    if (found && serves(found, files.keyFile, now)) return { ...files, isOurs };
    if (!isOurs) throw notOurs(files.certFile);
  }
  const { cert, key } = selfSigned(now);
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  // A file that exists would keep its permissions.
  rmSync(files.keyFile, { force: true });
  writeFileSync(files.keyFile, key, { mode: 0o600 });
  writeFileSync(files.certFile, cert);
  return { ...files, isOurs: true };
}

function attempt<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

function serves(certificate: X509Certificate, keyFile: string, now: Date): boolean {
  const key = attempt(() => createPrivateKey(readFileSync(keyFile)));
  return (
    key !== undefined &&
    certificate.checkPrivateKey(key) &&
    certificate.checkHost('localhost') !== undefined &&
    Date.parse(certificate.validFrom) <= now.getTime() &&
    Date.parse(certificate.validTo) > now.getTime() + DAYS_TO_SPARE * MS_A_DAY
  );
}

function selfSigned(now: Date): { cert: string; key: string } {
  const { publicKey, privateKey } = generateKeyPairSync('rsa', {
    modulusLength: 2048,
    publicKeyEncoding: { type: 'spki', format: 'pem' },
    privateKeyEncoding: { type: 'pkcs8', format: 'pem' },
  });
  const certificate = forge.pki.createCertificate();
  const name = [
    { name: 'commonName', value: 'localhost' },
    { name: 'organizationName', value: ORGANISATION },
  ];
  certificate.publicKey = forge.pki.publicKeyFromPem(publicKey);
  // The first byte keeps the number positive.
  certificate.serialNumber = `01${randomBytes(15).toString('hex')}`;
  certificate.validity.notBefore = new Date(now.getTime() - MS_A_DAY);
  certificate.validity.notAfter = new Date(now.getTime() + (DAYS_VALID - 1) * MS_A_DAY);
  certificate.setSubject(name);
  certificate.setIssuer(name);
  certificate.setExtensions([
    { name: 'basicConstraints', cA: false, critical: true },
    { name: 'keyUsage', digitalSignature: true, keyEncipherment: true, critical: true },
    { name: 'extKeyUsage', serverAuth: true },
    {
      name: 'subjectAltName',
      altNames: [
        { type: 2, value: 'localhost' },
        { type: 7, ip: '127.0.0.1' },
        { type: 7, ip: '::1' },
      ],
    },
    { name: 'subjectKeyIdentifier' },
  ]);
  certificate.sign(forge.pki.privateKeyFromPem(privateKey), forge.md.sha256.create());
  return { cert: forge.pki.certificateToPem(certificate), key: privateKey };
}
