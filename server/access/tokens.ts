import { createHash, randomBytes, randomUUID } from 'node:crypto';
import type { TokenRow } from '../store/schema.js';
import type { Session } from '../store/session.js';
import { isRole, type Role } from './roles.js';

/** Whoever a token stands for. */
export interface Principal {
  /** The same across a user's sign-ins, so that a preview outlives an expired login. */
  readonly id: string;
  readonly name: string;
  readonly tokenId: string;
  readonly loopbackOnly: boolean;
  /** By company id. */
  readonly roles: ReadonlyMap<number, Role>;
}

type Grant = Pick<TokenRow, 'name' | 'user_id' | 'company_id' | 'role' | 'expires_at'>;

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

export async function principalOf({ db }: Session, token: string): Promise<Principal | undefined> {
  const row = await db.selectFrom('tokens').selectAll().where('hash', '=', hashOf(token)).executeTakeFirst();
  if (!row || (row.expires_at !== null && row.expires_at <= new Date().toISOString())) return undefined;
  if (row.user_id === null) {
    return { id: row.id, name: row.name, tokenId: row.id, loopbackOnly: false, roles: rolesIn([row]) };
  }
  const user = await db
    .selectFrom('users')
    .selectAll()
    .where('id', '=', row.user_id)
    .executeTakeFirstOrThrow();
  const memberships = await db.selectFrom('memberships').selectAll().where('user_id', '=', user.id).execute();
  return {
    id: user.id,
    name: user.name,
    tokenId: row.id,
    loopbackOnly: user.loopback_only === 1,
    roles: rolesIn(memberships),
  };
}

function rolesIn(grants: readonly Pick<TokenRow, 'company_id' | 'role'>[]): Map<number, Role> {
  return new Map(
    grants.flatMap(({ company_id: company, role }) =>
      company !== null && isRole(role) ? [[company, role]] : [],
    ),
  );
}
