// Who may handle a company's certificates, and how they are shown.

import { demand } from '../../changes/actor.js';
import { reading, type Visit } from '../../changes/desk.js';
import type { CertificateList, CertificateView } from '../../contract/certificates.js';
import type { Country } from '../../values/countries.js';
import { type Problem, Refusal } from '../../values/faults.js';
import { type Language, say } from '../../values/language.js';
import {
  certificateRows,
  type KeptCertificate,
  keptFrom,
  removeCertificates,
  type Slot,
} from './certificates.js';
import { expiringSoon, otherHolder, outOfDate } from './problems.js';
import { type KeyPlace, secretKeyOf } from './secret-key.js';

export type Custodian = Visit & KeyPlace;

export interface Holder {
  readonly name: string;
  readonly taxId: string;
  readonly country: Country;
}

/** Refuses anyone but an administrator. */
export function holderOf(custodian: Custodian): Promise<Holder> {
  demand(custodian.actor, 'write', { label: say('Certificados', 'Certificates'), sensitivity: 'settings' });
  return reading(custodian, async (desk) => {
    const { settings, country } = await desk.circumstances();
    return { name: String(settings.name), taxId: String(settings.taxId), country };
  });
}

export function viewOf(
  kept: KeptCertificate,
  { taxId }: Holder,
  language: Language,
  now: Date,
  more: readonly Problem[] = [],
): CertificateView {
  const warnings = [outOfDate(kept, now) ?? expiringSoon(kept, now), otherHolder(kept, taxId), ...more];
  return {
    ...kept,
    warnings: warnings.flatMap((each) => (each ? { code: each.code, message: each.message[language] } : [])),
  };
}

export async function listCertificates(
  custodian: Custodian,
  now: Date = new Date(),
): Promise<CertificateList> {
  const holder = await holderOf(custodian);
  return custodian.store.read(async (session) => {
    const rows = await certificateRows(session, custodian.companyId);
    const requests = await session.query<{ alias: string; requested_at: string }>(
      'select alias, requested_at from certificate_requests where company_id = ? order by alias',
      [custodian.companyId],
    );
    // So that each server can be asked whether it has the right secret key.
    const keyProblems: Problem[] = [];
    try {
      if (rows.length > 0) await secretKeyOf(session, custodian);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      keyProblems.push(error.problem);
    }
    return {
      certificates: rows.map((row) => viewOf(keptFrom(row), holder, custodian.language, now, keyProblems)),
      requests: requests.map(({ alias, requested_at }) => ({ alias, requestedAt: requested_at })),
    };
  });
}

/** Without a slot, every certificate and request. */
export async function withdrawCertificates(custodian: Custodian, slot?: Slot): Promise<{ removed: number }> {
  await holderOf(custodian);
  return { removed: await removeCertificates(custodian, slot) };
}
