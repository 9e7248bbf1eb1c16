import { type Principal, principalOf, revokeToken } from '../../access/tokens.js';
import { signIn } from '../../access/users.js';
import {
  type CompanyView,
  type Identity,
  identitySchema,
  sessionViewSchema,
  signInSchema,
} from '../../contract/access.js';
import { catalog } from '../../modules/index.js';
import { listCompanies } from '../../store/companies.js';
import type { Session } from '../../store/session.js';
import { StoredRecords } from '../../store/stored-records.js';
import { isFromLoopback } from '../authenticate.js';
import { type Route, route } from '../route.js';

async function identityOf(session: Session, principal: Principal): Promise<Identity> {
  const companies: CompanyView[] = [];
  for (const company of await listCompanies(session)) {
    const role = principal.roles.get(company.id);
    if (!role) continue;
    const [profile] = await new StoredRecords(session, company).all(catalog.settings);
    const [name, taxId, timeZone] = [
      String(profile?.name),
      String(profile?.taxId),
      String(profile?.timeZone),
    ];
    companies.push({ code: company.code, name, country: company.country, taxId, timeZone, role });
  }
  return { name: principal.name, companies };
}

export const SESSION_ROUTES: readonly Route[] = [
  route({
    id: 'signIn',
    method: 'post',
    path: '/sessions',
    summary: 'Trades a login and password for a token that lasts twelve hours.',
    access: 'open',
    body: signInSchema,
    status: 201,
    result: sessionViewSchema,
    async handle({ store, request }, { body }) {
      const issued = await signIn(store, body, isFromLoopback(request));
      return store.read(async (session) => {
        const principal = (await principalOf(session, issued.token)) as Principal;
        return { ...issued, ...(await identityOf(session, principal)) };
      });
    },
  }),
  route({
    id: 'signOut',
    method: 'delete',
    path: '/sessions/current',
    summary: 'Revokes the token that the request carries.',
    access: 'signed-in',
    status: 204,
    async handle({ store, principal }) {
      await store.write((session) => revokeToken(session, principal.tokenId));
      return undefined;
    },
  }),
  route({
    id: 'getIdentity',
    method: 'get',
    path: '/me',
    summary: 'Who the token stands for, and their companies and roles.',
    access: 'signed-in',
    result: identitySchema,
    handle: ({ store, principal }) => store.read((session) => identityOf(session, principal)),
  }),
];
