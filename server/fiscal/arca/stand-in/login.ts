// The stand-in's WSAA. It trusts any issuer of certificates, but checks the signature, the dates and the holder.

import { createHash, createHmac, randomBytes, randomInt, verify, X509Certificate } from 'node:crypto';
import forge from 'node-forge';
import { fromDer, partsOf, toDer } from '../../credentials/cms.js';
import { factsOf } from '../../credentials/facts.js';
import { TICKET_NAMES } from '../line.js';
import { argentineTime } from '../wire-values.js';
import { parseXml, toXml, Unreadable, XML_DECLARATION, type XmlElement } from '../xml.js';
import { type Counter, Fault } from './counter.js';

const { asn1 } = forge;
const MS_AN_HOUR = 3_600_000;
const TICKET_MS = 12 * MS_AN_HOUR;

interface Claims {
  readonly service: string;
  readonly cuit: string;
  readonly expires: number;
}

function bytesOf(value: forge.asn1.Asn1 | undefined): Buffer {
  if (typeof value?.value !== 'string') throw new Error('Not a primitive value');
  return Buffer.from(value.value, 'binary');
}

function oidOf(value: forge.asn1.Asn1 | undefined): string {
  return forge.pki.oids[asn1.derToOid(bytesOf(value).toString('binary'))] ?? '';
}

function openCms(der: Buffer): { content: Buffer; certificate: X509Certificate; isSigned: boolean } {
  const [, , wrapped, certificates, signers] = partsOf(partsOf(partsOf(fromDer(der))[1])[0]);
  const content = bytesOf(partsOf(partsOf(wrapped)[1])[0]);
  const [first] = partsOf(certificates);
  const [, , algorithm, attributes, , signature] = partsOf(partsOf(signers)[0]);
  if (!first) throw new Error('No certificate');
  const certificate = new X509Certificate(toDer(first));
  const hash = oidOf(partsOf(algorithm)[0]);
  const digest = partsOf(attributes).find((attribute) => oidOf(partsOf(attribute)[0]) === 'messageDigest');
  const signed = toDer(asn1.create(asn1.Class.UNIVERSAL, asn1.Type.SET, true, partsOf(attributes)));
  const isSigned =
    bytesOf(partsOf(partsOf(digest)[1])[0]).equals(createHash(hash).update(content).digest()) &&
    verify(hash, signed, certificate.publicKey, bytesOf(signature));
  return { content, certificate, isSigned };
}

function verified(base64: string): ReturnType<typeof openCms> {
  if (!/^[A-Za-z0-9+/\s]+={0,2}$/.test(base64)) throw new Fault('cms.bad.base64', 'El texto no es base64.');
  let cms: ReturnType<typeof openCms>;
  try {
    cms = openCms(Buffer.from(base64, 'base64'));
  } catch {
    throw new Fault('cms.bad', 'El CMS no se puede leer.');
  }
  if (!cms.isSigned) throw new Fault('cms.sign.invalid', 'La firma no corresponde al contenido.');
  return cms;
}

/** A time with no offset is taken as Argentina's, which is how a server that runs in UTC gets refused. */
function instantIn(header: XmlElement, name: string): number {
  const text = header.text(name) ?? '';
  return Date.parse(/(?:Z|[+-]\d\d:\d\d)$/.test(text) ? text : `${text}-03:00`);
}

function serviceAsked(content: Buffer, now: number): string {
  let request: XmlElement;
  let header: XmlElement;
  try {
    request = parseXml(content.toString());
    header = request.required('header');
  } catch (error) {
    throw error instanceof Unreadable ? new Fault('xml.bad', 'El pedido de acceso no se puede leer.') : error;
  }
  const [generated, expires] = [instantIn(header, 'generationTime'), instantIn(header, 'expirationTime')];
  if (!(generated <= now && generated >= now - 24 * MS_AN_HOUR))
    throw new Fault('xml.generationTime.invalid', 'El pedido es del futuro, o de hace más de un día.');
  if (expires < now) throw new Fault('xml.expirationTime.expired', 'El pedido ya venció.');
  if (!(expires <= now + 24 * MS_AN_HOUR))
    throw new Fault('xml.expirationTime.invalid', 'El pedido vence en más de un día.');
  const service = request.text('service') ?? '';
  if (!Object.values(TICKET_NAMES).includes(service))
    throw new Fault('wsn.notFound', 'El servicio no existe.');
  return service;
}

function signatureOf(token: string, secret: string): string {
  return createHmac('sha256', secret).update(token).digest('base64');
}

/** Gives the ticket's XML. */
export async function logIn(request: XmlElement, { archive, now }: Counter, holdMs: number): Promise<string> {
  const { content, certificate } = verified(request.text('in0') ?? '');
  const { validFrom, validTo, taxId, subject, fingerprint } = factsOf(certificate);
  if (new Date(validTo) < now) throw new Fault('cms.cert.expired', 'El certificado venció.');
  if (new Date(validFrom) > now) throw new Fault('cms.cert.invalid', 'El certificado todavía no vale.');
  if (!taxId) throw new Fault('cms.cert.untrusted', 'El certificado no nombra una CUIT.');
  const service = serviceAsked(content, now.getTime());

  const shelf = `login/${fingerprint}/${service}`;
  const lastLogin = await archive.get<number>(shelf);
  if (holdMs > 0 && lastLogin !== undefined && now.getTime() < lastLogin + holdMs)
    throw new Fault('coe.alreadyAuthenticated', 'El certificado ya tiene un acceso vigente a este servicio.');
  await archive.put(shelf, [[0, now.getTime()]]);
  const secret = (await archive.get<string>('secret')) ?? randomBytes(32).toString('hex');
  await archive.put('secret', [[0, secret]]);

  const uniqueId = randomInt(2 ** 32);
  const claims: Claims = { service, cuit: taxId, expires: now.getTime() + TICKET_MS };
  const token = Buffer.from(JSON.stringify({ ...claims, uniqueId })).toString('base64');
  const ticket = toXml({
    header: {
      source: 'CN=Planilla - sin validez fiscal',
      destination: subject,
      uniqueId,
      generationTime: argentineTime(now),
      expirationTime: argentineTime(new Date(claims.expires)),
    },
    credentials: { token, sign: signatureOf(token, secret) },
  });
  return `${XML_DECLARATION}<loginTicketResponse version="1.0">${ticket}</loginTicketResponse>`;
}

/** Why the ticket does not let its bearer act for that CUIT, if it does not. */
export async function objectionToTicket(
  { archive, now }: Counter,
  service: string,
  { token = '', sign, cuit }: Readonly<Record<'token' | 'sign' | 'cuit', string | undefined>>,
): Promise<string | undefined> {
  const secret = await archive.get<string>('secret');
  if (!secret || signatureOf(token, secret) !== sign) return 'El token no corresponde a su firma.';
  const claims: Claims = JSON.parse(Buffer.from(token, 'base64').toString());
  if (claims.expires < now.getTime()) return 'El token venció.';
  if (claims.service !== service) return 'El token es de otro servicio.';
  return claims.cuit === cuit ? undefined : `El token no representa a la CUIT ${cuit}.`;
}
