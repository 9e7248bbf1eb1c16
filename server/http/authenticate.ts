import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Request } from 'express';
import { principalOf } from '../access/tokens.js';
import { type Caller, visitOf } from '../service/caller.js';
import { findCompany } from '../store/companies.js';
import { problem, Refusal } from '../values/faults.js';
import type { CompanyCall, OpenCall, SignedInCall } from './route.js';

const NOT_SIGNED_IN = problem(
  'not-signed-in',
  'Falta la sesión, o venció. Ingrese otra vez.',
  'There is no valid token, or it has expired. Sign in again.',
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

export async function signedIn(call: OpenCall): Promise<SignedInCall> {
  const token = /^Bearer +(\S+)$/i.exec(call.request.headers.authorization ?? '')?.[1];
  const principal = token ? await call.store.read((session) => principalOf(session, token)) : undefined;
  if (!principal || (principal.loopbackOnly && !isFromLoopback(call.request)))
    throw new Refusal(NOT_SIGNED_IN, 'unauthenticated');
  return { ...call, principal };
}

export async function inCompany(call: SignedInCall): Promise<CompanyCall> {
  const { store, principal, language } = call;
  const company = await store.read((session) => findCompany(session, call.parameter('company')));
  const { id: owner, name, roles } = principal;
  if (!company || !roles.has(company.id)) throw new Refusal(NO_SUCH_COMPANY, 'not-found');
  const caller: Caller = { companyId: company.id, owner, name, roles, language };
  // SQLite answers without ever yielding, so a long pull must make room for other requests.
  return { ...call, caller, visit: visitOf(store, caller, () => nextTurn()) };
}
