// A company's signing certificates, one for each environment, with their keys encrypted.

import { createPrivateKey, type KeyObject, X509Certificate } from 'node:crypto';
import { loadCompany } from '../../store/companies.js';
import type { Session } from '../../store/session.js';
import type { Store } from '../../store/store.js';
import { type Problem, Refusal } from '../../values/faults.js';
import { type CertificateFacts, factsOf } from './facts.js';
import { DAMAGED_KEY, expiringSoon, noCertificate, outOfDate } from './problems.js';
import { type KeyPlace, type SecretKey, sealingKeyOf, secretKeyOf } from './secret-key.js';

export type Environment = 'homologation' | 'production' | 'practice';
/** `any` serves a real environment that has no certificate of its own. */
export type Slot = Environment | 'any';

export interface Keeper extends KeyPlace {
  readonly store: Store;
  readonly companyId: number;
}

export interface Signer {
  readonly certificate: X509Certificate;
  readonly key: KeyObject;
  readonly fingerprint: string;
}

export interface CertificateRow {
  environment: Slot;
  certificate: string;
  sealed_key: string;
  key_id: string;
  imported_at: string;
  imported_by: string;
}

export interface KeptCertificate extends CertificateFacts {
  readonly environment: Slot;
  readonly importedAt: string;
  readonly importedBy: string;
}

/** What a company's key is sealed for. */
export async function purposeOf(session: Session, companyId: number, use: string): Promise<string> {
  return `${(await loadCompany(session, companyId)).uid}/${use}`;
}

export function sealKey(secretKey: SecretKey, key: KeyObject, purpose: string): string {
  return secretKey.seal(String(key.export({ type: 'pkcs8', format: 'pem' })), purpose);
}

export function openKey(secretKey: SecretKey, sealed: string, purpose: string): KeyObject {
  const pem = secretKey.open(sealed, purpose);
  if (!pem) throw new Refusal(DAMAGED_KEY, 'conflict');
  return createPrivateKey(pem);
}

export function certificateRows(session: Session, companyId: number): Promise<CertificateRow[]> {
  return session.query('select * from certificates where company_id = ? order by environment', [companyId]);
}

function rowFor(rows: readonly CertificateRow[], environment: Environment): CertificateRow | undefined {
  const inSlot = (slot: Slot): CertificateRow | undefined => rows.find((row) => row.environment === slot);
  return inSlot(environment) ?? (environment === 'practice' ? undefined : inSlot('any'));
}

export function keptFrom(row: CertificateRow): KeptCertificate {
  const facts = factsOf(new X509Certificate(row.certificate));
  return { ...facts, environment: row.environment, importedAt: row.imported_at, importedBy: row.imported_by };
}

export async function saveCertificate(
  session: Session,
  keeper: Keeper,
  entry: { slot: Slot; certificate: X509Certificate; key: KeyObject; author: string; now: Date },
): Promise<void> {
  const { slot, certificate, key, author, now } = entry;
  const secretKey = await sealingKeyOf(session, keeper);
  const sealed = sealKey(secretKey, key, await purposeOf(session, keeper.companyId, `certificate/${slot}`));
  await session.query('delete from certificates where company_id = ? and environment = ?', [
    keeper.companyId,
    slot,
  ]);
  await session.query(
    `insert into certificates (company_id, environment, certificate, sealed_key, key_id, imported_at, imported_by)
     values (?, ?, ?, ?, ?, ?, ?)`,
    [keeper.companyId, slot, certificate.toString(), sealed, secretKey.id, now.toISOString(), author],
  );
}

/** Without a slot, every certificate and request. It needs no secret key. Gives how many went. */
export function removeCertificates({ store, companyId }: Keeper, slot?: Slot): Promise<number> {
  return store.write(async (session) => {
    const remove = async (table: string, condition = '', ...values: string[]): Promise<number> => {
      const sql = `delete from ${table} where company_id = ? ${condition} returning company_id`;
      return (await session.query(sql, [companyId, ...values])).length;
    };
    if (slot) return remove('certificates', 'and environment = ?', slot);
    return (await remove('certificates')) + (await remove('certificate_requests'));
  });
}

export function signerFor(
  keeper: Keeper,
  environment: Environment,
  now: Date,
): Promise<{ signer: Signer; secretKey: SecretKey }> {
  return keeper.store.read(async (session) => {
    const row = rowFor(await certificateRows(session, keeper.companyId), environment);
    if (!row) throw new Refusal(noCertificate(environment), 'conflict');
    const certificate = new X509Certificate(row.certificate);
    const facts = factsOf(certificate);
    const objection = outOfDate(facts, now);
    if (objection) throw new Refusal(objection, 'conflict');
    const secretKey = await secretKeyOf(session, keeper);
    const purpose = await purposeOf(session, keeper.companyId, `certificate/${row.environment}`);
    const key = openKey(secretKey, row.sealed_key, purpose);
    return { signer: { certificate, key, fingerprint: facts.fingerprint }, secretKey };
  });
}

/** That the environment's certificate is missing, out of date or near its end. It needs no secret key. */
export async function certificateWarnings(
  store: Store,
  companyId: number,
  environment: Environment,
  now: Date = new Date(),
): Promise<Problem[]> {
  // A practice certificate is made whenever one is needed.
  if (environment === 'practice') return [];
  const row = rowFor(await store.read((session) => certificateRows(session, companyId)), environment);
  if (!row) return [noCertificate(environment)];
  const kept = keptFrom(row);
  const warning = outOfDate(kept, now) ?? expiringSoon(kept, now);
  return warning ? [warning] : [];
}
