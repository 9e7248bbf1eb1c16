// A self-signed certificate that only the built-in stand-in accepts.

import { createPublicKey, generateKeyPair, type KeyObject, randomBytes, X509Certificate } from 'node:crypto';
import { promisify } from 'node:util';
import forge from 'node-forge';
import type { Session } from '../../store/session.js';
import { certificateRows, type Keeper, keptFrom, saveCertificate } from './certificates.js';
import { outOfDate } from './problems.js';
import { sealingKeyOf, secretKeyOf } from './secret-key.js';

const MS_A_DAY = 86_400_000;
const DAYS_VALID = 3650;

export async function newKey(): Promise<KeyObject> {
  return (await promisify(generateKeyPair)('rsa', { modulusLength: 2048 })).privateKey;
}

export function forgeKeys(key: KeyObject): forge.pki.rsa.KeyPair {
  return {
    privateKey: forge.pki.privateKeyFromPem(String(key.export({ type: 'pkcs8', format: 'pem' }))),
    publicKey: forge.pki.publicKeyFromPem(
      String(createPublicKey(key).export({ type: 'spki', format: 'pem' })),
    ),
  };
}

function selfSigned(key: KeyObject, taxId: string, now: Date): X509Certificate {
  const { publicKey, privateKey } = forgeKeys(key);
  const name = [
    { name: 'commonName', value: 'Planilla - sin validez fiscal' },
    { name: 'serialNumber', value: `CUIT ${taxId}` },
  ];
  const certificate = forge.pki.createCertificate();
  certificate.publicKey = publicKey;
  // The first byte keeps the number positive.
  certificate.serialNumber = `01${randomBytes(15).toString('hex')}`;
  certificate.validity.notBefore = new Date(now.getTime() - MS_A_DAY);
  certificate.validity.notAfter = new Date(now.getTime() + DAYS_VALID * MS_A_DAY);
  certificate.setSubject(name);
  certificate.setIssuer(name);
  certificate.sign(privateKey, forge.md.sha256.create());
  return new X509Certificate(forge.pki.certificateToPem(certificate));
}

/** Makes one unless the company has one that is in date, names its CUIT and can be opened here. */
export async function ensurePracticeCertificate(
  keeper: Keeper,
  taxId: string,
  now: Date = new Date(),
): Promise<void> {
  const hasOne = async (session: Session, keyId: string): Promise<boolean> => {
    const row = (await certificateRows(session, keeper.companyId)).find(
      (each) => each.environment === 'practice',
    );
    const kept = row?.key_id === keyId ? keptFrom(row) : undefined;
    return kept?.taxId === taxId && !outOfDate(kept, now);
  };
  const { store } = keeper;
  if (await store.read(async (session) => hasOne(session, (await secretKeyOf(session, keeper)).id))) return;
  const key = await newKey();
  const certificate = selfSigned(key, taxId, now);
  await store.write(async (session) => {
    // Another process may have made one meanwhile, and be using it.
    if (await hasOne(session, (await sealingKeyOf(session, keeper)).id)) return;
    await saveCertificate(session, keeper, { slot: 'practice', certificate, key, author: 'Planilla', now });
  });
}
