import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Request } from 'express';
import { type Principal, principalOf } from '../access/tokens.js';
import { type Caller, visitOf } from '../service/caller.js';
import { findCompany } from '../store/companies.js';
import { problem, Refusal } from '../values/faults.js';
import type { CompanyCall, OpenCall, SignedInCall } from './route.js';

const NOT_SIGNED_IN = problem(
  'not-signed-in',
  'Falta la sesión, o venció. Ingrese otra vez.',
  'There is no valid token, or it has expired. Sign in again.',
);

const NO_FEED_TOKEN = problem(
  'not-signed-in',
  'Falta el token, o se revocó. Elija autenticación Básica, con cualquier usuario y el token como contraseña.',
  'There is no token, or it was revoked. Choose Basic authentication, with any user name and the token as the password.',
);

// The same answer whether or not it exists: which clients a firm has is itself private.
const NO_SUCH_COMPANY = problem(
  'unknown-company',
  'Esa empresa no existe o usted no tiene acceso a ella. Elija otra, o pida acceso a un administrador.',
  'That company does not exist or you have no access to it. Choose another, or ask an administrator for access.',
);

/** A proxy on this machine relays strangers, and says so in one of these headers. */
export function isFromLoopback({ socket, headers }: Request): boolean {
  const relayed = ['forwarded', 'x-forwarded-for', 'x-real-ip'].some((name) => name in headers);
  return !relayed && /^(?:::1$|(?:::ffff:)?127\.)/.test(socket.remoteAddress ?? '');
}

const bearerToken = ({ headers }: Request): string | undefined =>
  /^Bearer +(\S+)$/i.exec(headers.authorization ?? '')?.[1];

/** The password, whatever the user name. */
function basicToken({ headers }: Request): string | undefined {
  const encoded = /^Basic +(\S+)$/i.exec(headers.authorization ?? '')?.[1];
  return encoded && /:\s*(\S+)\s*$/.exec(String(Buffer.from(encoded, 'base64')))?.[1];
}

async function holderOf(
  { store, request }: OpenCall,
  token: string | undefined,
): Promise<Principal | undefined> {
  const principal = token ? await store.read((session) => principalOf(session, token)) : undefined;
  return principal?.loopbackOnly && !isFromLoopback(request) ? undefined : principal;
}

export async function signedIn(call: OpenCall): Promise<SignedInCall> {
  const principal = await holderOf(call, bearerToken(call.request));
  if (!principal || principal.feedOnly) throw new Refusal(NOT_SIGNED_IN, 'unauthenticated');
  return { ...call, principal };
}

/** Only the feed takes Basic: a browser resends it unasked, which must never change anything. */
export async function signedInToFeed(call: OpenCall): Promise<SignedInCall> {
  const principal = await holderOf(call, bearerToken(call.request) ?? basicToken(call.request));
  if (!principal) throw new Refusal(NO_FEED_TOKEN, 'unauthenticated');
  return { ...call, principal };
}

function callIn(call: SignedInCall, companyId: number | undefined): CompanyCall {
  const { store, principal, language } = call;
  const { id: owner, name, roles } = principal;
  if (companyId === undefined || !roles.has(companyId)) throw new Refusal(NO_SUCH_COMPANY, 'not-found');
  const caller: Caller = { companyId, owner, name, roles, language };
  // SQLite answers without ever yielding, so a long pull must make room for other requests.
  return { ...call, caller, visit: visitOf(store, caller, () => nextTurn()) };
}

export async function inCompany(call: SignedInCall, code = call.parameter('company')): Promise<CompanyCall> {
  return callIn(call, (await call.store.read((session) => findCompany(session, code)))?.id);
}

/** For what spans all of the caller's companies. It starts from the same one each time. */
export function inAnyCompany(call: SignedInCall): CompanyCall {
  return callIn(call, Math.min(...call.principal.roles.keys()));
}
