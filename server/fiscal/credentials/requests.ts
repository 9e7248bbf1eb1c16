// Asking ARCA for a certificate. The key is made here and never leaves.

import type { KeyObject } from 'node:crypto';
import forge from 'node-forge';
import type { CertificateRequest } from '../../contract/certificates.js';
import type { Session } from '../../store/session.js';
import { Refusal } from '../../values/faults.js';
import { openKey, purposeOf, sealKey } from './certificates.js';
import { type Custodian, type Holder, holderOf } from './custody.js';
import { forgeKeys, newKey } from './practice.js';
import { BAD_ALIAS, ONLY_ARGENTINA } from './problems.js';
import { type SecretKey, sealingKeyOf } from './secret-key.js';

const NAME_LENGTH = 64;

function signedRequest(key: KeyObject, { name, taxId }: Holder, alias: string): string {
  const { publicKey, privateKey } = forgeKeys(key);
  const request = forge.pki.createCertificationRequest();
  request.publicKey = publicKey;
  // Forge's types give this field the wrong enumeration.
  const valueTagClass: number = forge.asn1.Type.UTF8;
  request.setSubject([
    { name: 'countryName', value: 'AR' },
    { name: 'organizationName', value: [...name].slice(0, NAME_LENGTH).join(''), valueTagClass },
    { name: 'commonName', value: alias },
    { name: 'serialNumber', value: `CUIT ${taxId}` },
  ]);
  request.sign(privateKey, forge.md.sha256.create());
  return forge.pki.certificationRequestToPem(request);
}

/** The keys of the requests that no certificate has answered yet, by alias. */
export async function requestedKeys(
  session: Session,
  companyId: number,
  secretKey: SecretKey,
): Promise<Map<string, KeyObject>> {
  const purpose = await purposeOf(session, companyId, 'request');
  const rows = await session.query<{ alias: string; sealed_key: string }>(
    'select alias, sealed_key from certificate_requests where company_id = ?',
    [companyId],
  );
  return new Map(rows.map(({ alias, sealed_key }) => [alias, openKey(secretKey, sealed_key, purpose)]));
}

/** Asking again gives the same request until its certificate is imported, so one already uploaded stays good. */
export async function requestCertificate(
  custodian: Custodian,
  alias = 'planilla',
): Promise<CertificateRequest> {
  const { store, companyId } = custodian;
  const holder = await holderOf(custodian);
  if (holder.country !== 'AR') throw new Refusal(ONLY_ARGENTINA);
  if (!/^[A-Za-z0-9]{1,50}$/.test(alias)) throw new Refusal(BAD_ALIAS);
  const fresh = await newKey();
  const key = await store.write(async (session) => {
    const secretKey = await sealingKeyOf(session, custodian);
    const waiting = (await requestedKeys(session, companyId, secretKey)).get(alias);
    if (waiting) return waiting;
    const sealed = sealKey(secretKey, fresh, await purposeOf(session, companyId, 'request'));
    await session.query(
      'insert into certificate_requests (company_id, alias, sealed_key, key_id, requested_at) values (?, ?, ?, ?, ?)',
      [companyId, alias, sealed, secretKey.id, new Date().toISOString()],
    );
    return fresh;
  });
  return { alias, request: signedRequest(key, holder, alias) };
}
