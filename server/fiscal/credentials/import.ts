// Taking in a certificate, with its own key or with one that the company already holds.

import type { KeyObject, X509Certificate } from 'node:crypto';
import type { CertificateView } from '../../contract/certificates.js';
import type { Session } from '../../store/session.js';
import { Refusal } from '../../values/faults.js';
import { certificateRows, openKey, purposeOf, type Slot, saveCertificate } from './certificates.js';
import { type Custodian, holderOf, viewOf } from './custody.js';
import { factsOf } from './facts.js';
import { readKeyFile } from './key-files.js';
import * as problems from './problems.js';
import { requestedKeys } from './requests.js';
import { sealingKeyOf } from './secret-key.js';

const SHORTEST_KEY_BITS = 2048;

export interface CertificateFiles {
  /** The certificate, which may bring its chain and its key. */
  readonly certificate: Buffer;
  readonly key?: Buffer;
  readonly password?: string;
  /** By default the one that ARCA issued it for, or else any. */
  readonly environment?: 'homologation' | 'production';
}

interface Pair {
  readonly certificate: X509Certificate;
  readonly key: KeyObject;
}

/** Of a key's certificates the one that lasts longest, since a renewed .p12 may keep the old one. */
function pairOf(certificates: readonly X509Certificate[], keys: readonly KeyObject[]): Pair | undefined {
  return certificates
    .toSorted((one, other) => Date.parse(other.validTo) - Date.parse(one.validTo))
    .flatMap((certificate) =>
      keys.filter((key) => certificate.checkPrivateKey(key)).map((key) => ({ certificate, key })),
    )
    .at(0);
}

/** One request may be answered in both environments, so the keys of earlier certificates count too. */
async function pairWithHeldKey(
  session: Session,
  custodian: Custodian,
  certificates: readonly X509Certificate[],
): Promise<Pair> {
  const { companyId } = custodian;
  const secretKey = await sealingKeyOf(session, custodian);
  for (const [alias, key] of await requestedKeys(session, companyId, secretKey)) {
    const pair = pairOf(certificates, [key]);
    if (!pair) continue;
    await session.query('delete from certificate_requests where company_id = ? and alias = ?', [
      companyId,
      alias,
    ]);
    return pair;
  }
  for (const { environment, sealed_key } of await certificateRows(session, companyId)) {
    if (environment === 'practice') continue;
    const purpose = await purposeOf(session, companyId, `certificate/${environment}`);
    const pair = pairOf(certificates, [openKey(secretKey, sealed_key, purpose)]);
    if (pair) return pair;
  }
  throw new Refusal(problems.KEY_NEEDED);
}

function slotFor({ certificate, key }: Pair, asked: CertificateFiles['environment'], now: Date): Slot {
  const facts = factsOf(certificate);
  const bits = key.asymmetricKeyDetails?.modulusLength ?? 0;
  if (key.asymmetricKeyType !== 'rsa' || bits < SHORTEST_KEY_BITS) throw new Refusal(problems.WEAK_KEY);
  const objection = problems.outOfDate(facts, now);
  if (objection) throw new Refusal(objection);
  if (asked && facts.issuedFor && asked !== facts.issuedFor)
    throw new Refusal(problems.otherEnvironment(facts.issuedFor));
  return asked ?? facts.issuedFor ?? 'any';
}

/** Replaces the environment's certificate. One that is refused changes nothing. */
export async function importCertificate(
  custodian: Custodian,
  files: CertificateFiles,
  now: Date = new Date(),
): Promise<CertificateView> {
  const holder = await holderOf(custodian);
  const { certificates, keys: ownKeys, hasRequest } = readKeyFile(files.certificate, files.password);
  if (certificates.length === 0)
    throw new Refusal(hasRequest ? problems.IS_A_REQUEST : problems.NOT_A_CERTIFICATE);
  const keys = files.key ? readKeyFile(files.key, files.password).keys : ownKeys;
  if (files.key && keys.length === 0) throw new Refusal(problems.NOT_A_KEY);

  return custodian.store.write(async (session) => {
    const pair =
      keys.length > 0 ? pairOf(certificates, keys) : await pairWithHeldKey(session, custodian, certificates);
    if (!pair) throw new Refusal(problems.KEY_MISMATCH);
    const slot = slotFor(pair, files.environment, now);
    const author = custodian.actor.name;
    await saveCertificate(session, custodian, { ...pair, slot, author, now });
    const others = slot === 'any' ? await certificateRows(session, custodian.companyId) : [];
    const outranked = others.flatMap(({ environment }) =>
      environment === 'homologation' || environment === 'production' ? problems.outranked(environment) : [],
    );
    const kept = {
      ...factsOf(pair.certificate),
      environment: slot,
      importedAt: now.toISOString(),
      importedBy: author,
    };
    return viewOf(kept, holder, custodian.language, now, outranked);
  });
}
