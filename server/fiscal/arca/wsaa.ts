// The login: a signed request for a ticket to one service.

import { randomInt } from 'node:crypto';
import { problem } from '../../values/faults.js';
import { say, type Text } from '../../values/language.js';
import type { Signer } from '../credentials/certificates.js';
import { signedData } from '../credentials/cms.js';
import type { Endpoint } from './endpoints.js';
import type { Exchange, NotSent } from './outcome.js';
import { forAPerson } from './problems.js';
import { exchange, type SoapFault, WITHHELD } from './soap.js';
import { argentineTime, must } from './wire-values.js';
import { parseXml, qualified, toXml, Unreadable, XML_DECLARATION, type XmlElement } from './xml.js';

export const WSAA_NAMESPACE = 'http://wsaa.view.sua.dvadac.desein.afip.gov';
const CLOCK_MARGIN_MS = 10 * 60_000;

export interface Ticket {
  readonly token: string;
  readonly sign: string;
  /** An ISO instant. */
  readonly expiresAt: string;
}

export type Login =
  { readonly kind: 'ticket'; readonly ticket: Ticket } | ({ readonly kind: 'fault' } & SoapFault) | NotSent;

export function ticketRequest(service: string, now: Date): string {
  const fields = toXml({
    header: {
      uniqueId: randomInt(2 ** 32),
      generationTime: argentineTime(new Date(now.getTime() - CLOCK_MARGIN_MS)),
      expirationTime: argentineTime(new Date(now.getTime() + CLOCK_MARGIN_MS)),
    },
    service,
  });
  return `${XML_DECLARATION}<loginTicketRequest version="1.0">${fields}</loginTicketRequest>`;
}

function readTicket(response: XmlElement): Login {
  const answer = parseXml(must.text(response, 'loginCmsReturn'));
  const credentials = answer.required('credentials');
  const expiry = must.text(answer.required('header'), 'expirationTime');
  const expires = new Date(/(?:Z|[+-]\d\d:\d\d)$/.test(expiry) ? expiry : `${expiry}-03:00`);
  if (Number.isNaN(expires.getTime())) throw new Unreadable('bad expirationTime');
  const [token, sign] = [must.text(credentials, 'token'), must.text(credentials, 'sign')];
  return { kind: 'ticket', ticket: { token, sign, expiresAt: expires.toISOString() } };
}

export async function logIn(
  endpoint: Endpoint,
  signer: Signer,
  service: string,
  now: Date,
): Promise<{ login: Login; record: Exchange }> {
  const cms = signedData(ticketRequest(service, now), signer, now).toString('base64');
  const { result, record } = await exchange<Login>(
    endpoint,
    {
      operation: 'loginCms',
      action: '',
      body: qualified(WSAA_NAMESPACE, 'loginCms', { in0: cms }),
      // Whoever held the signed request could log in with it.
      keptBody: qualified(WSAA_NAMESPACE, 'loginCms', { in0: WITHHELD }),
      secrets: [cms],
      read: readTicket,
      readFault: (fault) => ({ kind: 'fault', ...fault }),
    },
    now,
  );
  // Whatever became of the login, the request that waited for it has not left.
  const login: Login =
    result.kind === 'unknown' ? { ...result, kind: 'not-sent', needsPerson: false } : result;
  // A damaged reply could hold the ticket anywhere, so only a fault is kept.
  const reply = login.kind === 'fault' || record.reply === null ? record.reply : WITHHELD;
  return { login, record: { ...record, reply } };
}

const ALREADY_AUTHENTICATED = 'coe.alreadyAuthenticated';
const UNAVAILABLE = ['wsaa.unavailable', 'wsaa.internalError', 'wsn.unavailable'];
const FIRST_WAIT_MS = 60_000;

/** How long to leave WSAA alone after a fault that passes by itself. */
export function waitAfter(code: string, earlierFaults: number): number | undefined {
  // WSAA's own codes have a dot. The others are the web server's, and pass as an outage does.
  const passes = code === ALREADY_AUTHENTICATED || UNAVAILABLE.includes(code) || !/^[a-z]+\./.test(code);
  return passes ? Math.min(FIRST_WAIT_MS * 2 ** earlierFaults, 10 * 60_000) : undefined;
}

/** How much of that wait is our own back-off, beyond the minute that ARCA asks for after an outage. */
export function ownWaitAfter(code: string, earlierFaults: number): number {
  return (waitAfter(code, earlierFaults) ?? 0) - (UNAVAILABLE.includes(code) ? FIRST_WAIT_MS : 0);
}

export function waiting(code: string, retryAt: Date): NotSent {
  const time = argentineTime(retryAt).slice(11, 19);
  const reason =
    code === ALREADY_AUTHENTICATED
      ? problem(
          'arca-ticket-held',
          `ARCA ya entregó un acceso para este certificado y todavía no da otro. Reintente desde las ${time}. Si otro sistema usa el mismo certificado, pida uno propio para Planilla.`,
          `ARCA has already issued a ticket for this certificate and will not give another yet. Try again from ${time}, Argentina's time. If another system uses the same certificate, get Planilla its own.`,
        )
      : problem(
          'arca-login-unavailable',
          `El ingreso a ARCA no está disponible (${code}). Reintente desde las ${time}.`,
          `ARCA's login is unavailable (${code}). Try again from ${time}, Argentina's time.`,
        );
  return { kind: 'not-sent', problem: reason, needsPerson: false, retryAt };
}

function remedyFor(code: string, service: string): Text {
  if (code === 'coe.notAuthorized')
    return say(
      `Autorice en ARCA el certificado para el servicio «${service}».`,
      `Authorise the certificate for the service "${service}" at ARCA.`,
    );
  if (code === 'cms.cert.untrusted')
    return say(
      'Suele ser el certificado del otro entorno: el de homologación no sirve en producción, ni al revés.',
      "This is usually the other environment's certificate: homologation's does not work in production, nor the reverse.",
    );
  if (code === 'cms.cert.expired')
    return say(
      'El certificado venció. Pida otro con «planilla certificate request».',
      'The certificate has expired. Ask for another with "planilla certificate request".',
    );
  if (/^xml\.(?:generation|expiration)Time|^cms\.cert\.invalid/.test(code))
    return say('Revise la fecha y la hora del servidor.', "Check the server's date and time.");
  return say(
    'Revise el certificado con «planilla certificate show» y vuelva a importarlo.',
    'Check the certificate with "planilla certificate show", and import it again.',
  );
}

export function loginRefused({ code, message }: SoapFault, service: string): NotSent {
  const remedy = remedyFor(code, service);
  return forAPerson(
    problem(
      'arca-login-refused',
      `ARCA rechazó el ingreso (${code}: ${message}). ${remedy.es}`,
      `ARCA refused the login (${code}: ${message}). ${remedy.en}`,
    ),
  );
}
