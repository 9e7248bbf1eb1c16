// CMS SignedData with its content attached. The certificate goes in byte for byte, and Node does the signing.

import { createHash, sign } from 'node:crypto';
import forge from 'node-forge';
import type { Signer } from './certificates.js';

const { asn1 } = forge;
const { Class, Type } = asn1;
type Asn1 = forge.asn1.Asn1;

const OIDS = {
  data: '1.2.840.113549.1.7.1',
  signedData: '1.2.840.113549.1.7.2',
  contentType: '1.2.840.113549.1.9.3',
  messageDigest: '1.2.840.113549.1.9.4',
  signingTime: '1.2.840.113549.1.9.5',
  rsa: '1.2.840.113549.1.1.1',
  sha256: '2.16.840.1.101.3.4.2.1',
};

const primitive = (type: forge.asn1.Type, bytes: string): Asn1 =>
  asn1.create(Class.UNIVERSAL, type, false, bytes);
const sequence = (...parts: Asn1[]): Asn1 => asn1.create(Class.UNIVERSAL, Type.SEQUENCE, true, parts);
const set = (...parts: Asn1[]): Asn1 => asn1.create(Class.UNIVERSAL, Type.SET, true, parts);
const tagged = (...parts: Asn1[]): Asn1 => asn1.create(Class.CONTEXT_SPECIFIC, 0, true, parts);
const oid = (id: string): Asn1 => primitive(Type.OID, asn1.oidToDer(id).getBytes());
const octets = (bytes: Buffer): Asn1 => primitive(Type.OCTETSTRING, bytes.toString('binary'));
const algorithm = (id: string): Asn1 => sequence(oid(id), primitive(Type.NULL, ''));

export function toDer(value: Asn1): Buffer {
  return Buffer.from(asn1.toDer(value).getBytes(), 'binary');
}

export function fromDer(bytes: Buffer): Asn1 {
  return asn1.fromDer(bytes.toString('binary'));
}

export function partsOf(value: Asn1 | undefined): Asn1[] {
  return Array.isArray(value?.value) ? value.value : [];
}

function issuerAndSerial(certificate: Asn1): Asn1 {
  // The version is tagged, and absent from the oldest certificates.
  const [serial, , issuer] = partsOf(partsOf(certificate)[0]).filter(
    (part) => part.tagClass === Class.UNIVERSAL,
  );
  if (!serial || !issuer) throw new Error('The certificate has no issuer');
  return sequence(issuer, serial);
}

export function signedData(text: string, signer: Signer, now: Date): Buffer {
  const content = Buffer.from(text);
  const certificate = fromDer(signer.certificate.raw);
  const version = primitive(Type.INTEGER, '\x01');
  // In the order that DER gives a set.
  const attributes = [
    sequence(oid(OIDS.contentType), set(oid(OIDS.data))),
    sequence(oid(OIDS.signingTime), set(primitive(Type.UTCTIME, asn1.dateToUtcTime(now)))),
    sequence(oid(OIDS.messageDigest), set(octets(createHash('sha256').update(content).digest()))),
  ];
  const signerInfo = sequence(
    version,
    issuerAndSerial(certificate),
    algorithm(OIDS.sha256),
    tagged(...attributes),
    algorithm(OIDS.rsa),
    octets(sign('sha256', toDer(set(...attributes)), signer.key)),
  );
  const signed = sequence(
    version,
    set(algorithm(OIDS.sha256)),
    sequence(oid(OIDS.data), tagged(octets(content))),
    tagged(certificate),
    set(signerInfo),
  );
  return toDer(sequence(oid(OIDS.signedData), tagged(signed)));
}
