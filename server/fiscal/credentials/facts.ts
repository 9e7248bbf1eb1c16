// What a certificate says of itself.

import { createHash, type X509Certificate } from 'node:crypto';

export interface CertificateFacts {
  readonly subject: string;
  readonly issuer: string;
  /** The CUIT or RUC that it names. */
  readonly taxId: string | null;
  /** ISO instants. */
  readonly validFrom: string;
  readonly validTo: string;
  /** SHA-256, in hexadecimal. */
  readonly fingerprint: string;
  /** Known when ARCA issued it. */
  readonly issuedFor: 'homologation' | 'production' | null;
}

function issuedFor(issuer: string): CertificateFacts['issuedFor'] {
  if (!/^O=(?:AFIP|ARCA)$/im.test(issuer)) return null;
  if (/^CN=Computadores Test$/im.test(issuer)) return 'homologation';
  return /^CN=Computadores$/im.test(issuer) ? 'production' : null;
}

export function factsOf(certificate: X509Certificate): CertificateFacts {
  // Node gives nothing for an empty name, whatever its types say.
  const [subject, issuer] = [certificate.subject ?? '', certificate.issuer ?? ''];
  const taxId = /\b(?:CUIT|CUIL|RUC)\W{0,2}(\d\d-?\d{8}-?\d)\b/i.exec(subject)?.[1];
  return {
    subject: subject.replaceAll('\n', ', '),
    issuer: issuer.replaceAll('\n', ', '),
    taxId: taxId?.replaceAll('-', '') ?? null,
    validFrom: new Date(certificate.validFrom).toISOString(),
    validTo: new Date(certificate.validTo).toISOString(),
    fingerprint: createHash('sha256').update(certificate.raw).digest('hex'),
    issuedFor: issuedFor(issuer),
  };
}
