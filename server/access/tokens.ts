import { createHash, randomBytes, randomUUID } from 'node:crypto';
import type { TokenRow } from '../store/schema.js';
import type { Session } from '../store/session.js';
import { problem } from '../values/faults.js';
import { isRole, type Member, type Role } from './roles.js';

/** Whoever a token stands for. */
export interface Principal {
  /** The same across a user's sign-ins, so that a preview outlives an expired login. */
  readonly id: string;
  readonly name: string;
  readonly tokenId: string;
  readonly loopbackOnly: boolean;
  readonly feedOnly: boolean;
  /** By company id. */
  readonly roles: ReadonlyMap<number, Role>;
}

type Grant = Pick<TokenRow, 'name' | 'user_id' | 'company_id' | 'role' | 'expires_at'> &
  Partial<Pick<TokenRow, 'scope'>>;

export const UNKNOWN_TOKEN = problem(
  'unknown-token',
  'Ese token no existe o ya se revocó. Consulte la lista.',
  'That token does not exist or is already revoked. See the list.',
);

// A token is 256 random bits, so a fast hash is enough: there is nothing to guess.
function hashOf(token: string): string {
  return createHash('sha256').update(token).digest('base64url');
}

/** The token itself is returned once and never stored. */
export async function issueToken({ db }: Session, grant: Grant): Promise<string> {
  const now = new Date().toISOString();
  const token = `pla_${randomBytes(32).toString('base64url')}`;
  await db.deleteFrom('tokens').where('expires_at', '<', now).execute();
  await db
    .insertInto('tokens')
    .values({ ...grant, id: randomUUID(), hash: hashOf(token), created_at: now })
    .execute();
  return token;
}

export async function revokeToken({ db }: Session, id: string): Promise<void> {
  await db.deleteFrom('tokens').where('id', '=', id).execute();
}

export async function principalOf(session: Session, token: string): Promise<Principal | undefined> {
  const row = await session.db
    .selectFrom('tokens')
    .selectAll()
    .where('hash', '=', hashOf(token))
    .executeTakeFirst();
  if (!row || (row.expires_at !== null && row.expires_at <= new Date().toISOString())) return undefined;
  const member = await memberWithId(session, row.user_id ?? row.id);
  if (!member) return undefined;
  const roles = [...member.roles].filter(([company]) => company === (row.company_id ?? company));
  return { ...member, roles: new Map(roles), tokenId: row.id, feedOnly: row.scope === 'feed' };
}

/** A user, or a company's token, with the roles that they have now. */
export async function memberWithId(
  { db }: Session,
  id: string,
): Promise<(Member & { loopbackOnly: boolean }) | undefined> {
  const user = await db.selectFrom('users').selectAll().where('id', '=', id).executeTakeFirst();
  if (user) {
    const memberships = await db.selectFrom('memberships').selectAll().where('user_id', '=', id).execute();
    return { id, name: user.name, loopbackOnly: user.loopback_only === 1, roles: rolesIn(memberships) };
  }
  const token = await db.selectFrom('tokens').selectAll().where('id', '=', id).executeTakeFirst();
  return token && { id, name: token.name, loopbackOnly: false, roles: rolesIn([token]) };
}

export interface LastingToken {
  readonly id: string;
  readonly name: string;
  /** A company's token has a role; a feed token, its user's login. */
  readonly role: string | null;
  readonly login: string | null;
  readonly createdAt: string;
}

/** Those that open the company and never expire. */
export function lastingTokens({ db }: Session, companyId: number): Promise<LastingToken[]> {
  const members = db.selectFrom('memberships').select('user_id').where('company_id', '=', companyId);
  return db
    .selectFrom('tokens')
    .leftJoin('users', 'users.id', 'tokens.user_id')
    .select(['tokens.id', 'tokens.name', 'role', 'login', 'created_at as createdAt'])
    .where('expires_at', 'is', null)
    .where((is) =>
      is.or([
        is('company_id', '=', companyId),
        is.and([is('company_id', 'is', null), is('user_id', 'in', members)]),
      ]),
    )
    .orderBy('created_at')
    .execute();
}

function rolesIn(grants: readonly Pick<TokenRow, 'company_id' | 'role'>[]): Map<number, Role> {
  return new Map(
    grants.flatMap(({ company_id: company, role }) =>
      company !== null && isRole(role) ? [[company, role]] : [],
    ),
  );
}
