import { z } from 'zod';
import { feedTokensOf, issueFeedToken, revokeFeedToken } from '../../access/feed-tokens.js';
import { feedTokenRequestSchema, feedTokenViewSchema, issuedFeedTokenSchema } from '../../contract/cubes.js';
import { inCompany } from '../authenticate.js';
import { type Route, route } from '../route.js';

export const FEED_TOKEN_ROUTES: readonly Route[] = [
  route({
    id: 'createFeedToken',
    method: 'post',
    path: '/feed-tokens',
    summary: "A token that opens only the OData feed, with its user's roles as they are at each request.",
    access: 'signed-in',
    body: feedTokenRequestSchema,
    status: 201,
    result: issuedFeedTokenSchema,
    async handle(call, { body: { name, company } }) {
      const limit = company === undefined ? undefined : await inCompany(call, company);
      const issued = await call.store.write((session) =>
        issueFeedToken(session, call.principal, name, limit?.caller.companyId ?? null),
      );
      return {
        ...issued,
        path: issued.company ? `/api/v1/companies/${issued.company}/odata/` : '/api/v1/odata/',
      };
    },
  }),
  route({
    id: 'listFeedTokens',
    method: 'get',
    path: '/feed-tokens',
    summary: "The caller's feed tokens, without their secrets.",
    access: 'signed-in',
    result: z.object({ items: z.array(feedTokenViewSchema) }),
    handle: async ({ store, principal }) => ({
      items: await store.read((session) => feedTokensOf(session, principal)),
    }),
  }),
  route({
    id: 'revokeFeedToken',
    method: 'delete',
    path: '/feed-tokens/{id}',
    summary: "Revokes one of the caller's feed tokens.",
    access: 'signed-in',
    status: 204,
    async handle({ store, principal, parameter }) {
      await store.write((session) => revokeFeedToken(session, principal, parameter('id')));
      return undefined;
    },
  }),
];
