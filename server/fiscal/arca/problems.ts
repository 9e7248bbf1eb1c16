import { type Problem, problem } from '../../values/faults.js';
import { hasCode, type NotSent, type Refused, type Remark, type Unknown } from './outcome.js';

/** The ticket is not valid, or does not cover the issuer. */
const TICKET_ERRORS = [600, 601];
const INTERNAL_ERRORS = [500, 501, 502];

function listed(remarks: readonly Remark[]): string {
  return remarks.map(({ code, message }) => (code ? `${code}: ${message}` : message)).join('; ');
}

export function forAPerson(reason: Problem): NotSent {
  return { kind: 'not-sent', problem: reason, needsPerson: true };
}

export function unreadable(detail: string): Unknown {
  return {
    kind: 'unknown',
    problem: problem(
      'arca-unreadable-reply',
      `No se entiende la respuesta de ARCA (${detail}).`,
      `ARCA's reply cannot be understood (${detail}).`,
    ),
  };
}

export function noReply(host: string, detail: string): Unknown {
  return {
    kind: 'unknown',
    problem: problem(
      'arca-no-reply',
      `El pedido salió hacia ${host}, pero no llegó una respuesta completa (${detail}).`,
      `The request left for ${host}, but no whole reply came (${detail}).`,
    ),
  };
}

export function unreachable(host: string, detail: string): NotSent {
  return {
    kind: 'not-sent',
    needsPerson: false,
    problem: problem(
      'arca-unreachable',
      `No se pudo conectar con ${host} (${detail}). No se envió nada. Si persiste, revise la conexión del servidor.`,
      `${host} could not be reached (${detail}). Nothing was sent. If this lasts, check the server's connection.`,
    ),
  };
}

export function weakCiphers(host: string, detail: string): NotSent {
  return forAPerson(
    problem(
      'arca-weak-tls',
      `${host} no ofrece un cifrado actual (${detail}). No se envió nada. Para aceptar el antiguo solo con ese servidor, defina PLANILLA_ARCA_LEGACY_TLS_HOSTS=${host}.`,
      `${host} offers no current cipher (${detail}). Nothing was sent. To accept the old one with that host alone, set PLANILLA_ARCA_LEGACY_TLS_HOSTS=${host}.`,
    ),
  );
}

export function untrustedHost(host: string, detail: string): NotSent {
  return forAPerson(
    problem(
      'arca-untrusted-host',
      `No se puede verificar el certificado de ${host} (${detail}). No se envió nada. Revise la hora del servidor y si un proxy intercepta la conexión.`,
      `The certificate of ${host} cannot be verified (${detail}). Nothing was sent. Check the server's clock, and whether a proxy intercepts the connection.`,
    ),
  );
}

export function malformed(detail: string): NotSent {
  return forAPerson(
    problem(
      'arca-malformed-request',
      `Un dato no tiene la forma que ARCA pide (${detail}). No se envió nada. Corríjalo.`,
      `A value does not have the form that ARCA asks for (${detail}). Nothing was sent. Correct it.`,
    ),
  );
}

/** An internal error may come after the voucher was stored, so it proves nothing. */
export function internalFailure(errors: readonly Remark[]): Unknown | undefined {
  if (!hasCode(errors, ...INTERNAL_ERRORS)) return undefined;
  const said = listed(errors);
  return {
    kind: 'unknown',
    problem: problem(
      'arca-internal-error',
      `ARCA tuvo un error interno (${said}).`,
      `ARCA had an internal error (${said}).`,
    ),
  };
}

export function refused(
  errors: readonly Remark[],
  events: readonly Remark[],
  ofAccess = hasCode(errors, ...TICKET_ERRORS),
): Refused {
  const said = listed(errors);
  const reason = ofAccess
    ? problem(
        'arca-access-refused',
        `ARCA no acepta el acceso (${said}). Verifique en ARCA que el certificado esté autorizado para este servicio en nombre de la CUIT de la empresa.`,
        `ARCA does not accept the access (${said}). Check at ARCA that the certificate is authorised for this service on behalf of the company's CUIT.`,
      )
    : problem('arca-refused', `ARCA rechazó el pedido (${said}).`, `ARCA refused the request (${said}).`);
  return { kind: 'refused', errors, events, ofAccess, problem: reason };
}
