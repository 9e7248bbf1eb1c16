// A token that Power Query keeps lies on an analyst's machine for years, so it opens only the feed.

import type { FeedTokenView } from '../contract/cubes.js';
import type { Session } from '../store/session.js';
import { problem, Refusal } from '../values/faults.js';
import { cleanText } from '../values/text.js';
import { issueToken, type Principal, principalOf, revokeToken, UNKNOWN_TOKEN } from './tokens.js';

// It would outlive the token that asked for it.
const NOT_A_USER = problem(
  'not-a-user',
  'Un token no puede emitir otro. Ingrese con su usuario, o use este mismo token en la fuente.',
  'A token cannot issue another. Sign in as a user, or use this same token for the feed.',
);

export function feedTokensOf({ db }: Session, { id }: Principal): Promise<FeedTokenView[]> {
  return db
    .selectFrom('tokens')
    .leftJoin('companies', 'companies.id', 'tokens.company_id')
    .select(['tokens.id', 'name', 'code as company', 'created_at as createdAt'])
    .where('user_id', '=', id)
    .where('scope', '=', 'feed')
    .orderBy('created_at')
    .execute();
}

export async function issueFeedToken(
  session: Session,
  user: Principal,
  name: string,
  companyId: number | null,
): Promise<FeedTokenView & { token: string }> {
  if (user.id === user.tokenId) throw new Refusal(NOT_A_USER, 'forbidden');
  const token = await issueToken(session, {
    name: cleanText(name),
    user_id: user.id,
    company_id: companyId,
    role: null,
    expires_at: null,
    scope: 'feed',
  });
  const { tokenId } = (await principalOf(session, token)) as Principal;
  const view = (await feedTokensOf(session, user)).find(({ id }) => id === tokenId) as FeedTokenView;
  return { ...view, token };
}

export async function revokeFeedToken(session: Session, user: Principal, id: string): Promise<void> {
  if (!(await feedTokensOf(session, user)).some((token) => token.id === id))
    throw new Refusal(UNKNOWN_TOKEN, 'not-found');
  await revokeToken(session, id);
}
