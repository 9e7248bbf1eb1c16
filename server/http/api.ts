import { promisify } from 'node:util';
import express, { type Request, type Response, Router } from 'express';
import { z } from 'zod';
import { inCompany, signedIn } from './authenticate.js';
import { invalidRequest } from './errors.js';
import { openApiDocument } from './openapi.js';
import { ANSWERED, openCall, type Route, type Services } from './route.js';
import { CERTIFICATE_ROUTES } from './routes/certificates.js';
import { CUBE_ROUTES } from './routes/cubes.js';
import { DOCUMENT_ROUTES } from './routes/documents.js';
import { FEED_TOKEN_ROUTES } from './routes/feed-tokens.js';
import { FISCAL_ROUTES } from './routes/fiscal.js';
import { HISTORY_ROUTES } from './routes/history.js';
import { LOADING_ROUTES } from './routes/loading.js';
import { PLAN_ROUTES } from './routes/plans.js';
import { REPORT_ROUTES } from './routes/reports.js';
import { SESSION_ROUTES } from './routes/sessions.js';
import { TABLE_ROUTES } from './routes/tables.js';

const ROUTES: readonly Route[] = [
  ...SESSION_ROUTES,
  ...TABLE_ROUTES,
  ...LOADING_ROUTES,
  ...PLAN_ROUTES,
  ...HISTORY_ROUTES,
  ...REPORT_ROUTES,
  ...DOCUMENT_ROUTES,
  ...CUBE_ROUTES,
  ...FEED_TOKEN_ROUTES,
  ...CERTIFICATE_ROUTES,
  ...FISCAL_ROUTES,
];

// Only someone who has signed in may make the server read a large body.
const readSmallBody = promisify(express.json({ limit: '16kb' }));
const readLargeBody = promisify(express.json({ limit: '100mb' }));

function checked(schema: z.ZodType | undefined, given: unknown): unknown {
  const result = schema?.safeParse(given);
  if (result?.error) throw invalidRequest(result.error);
  return result?.data;
}

async function answer(route: Route, services: Services, request: Request, response: Response): Promise<void> {
  const open = openCall(services, request, response);
  const known = route.access === 'open' ? undefined : await signedIn(open);
  const call = known && route.access === 'company' ? await inCompany(known) : (known ?? open);
  if (route.body) await (known ? readLargeBody : readSmallBody)(request, response);

  const { lang: _language, ...query } = request.query;
  // A misspelt filter would otherwise give every row.
  const strict = route.query instanceof z.ZodObject ? route.query.strict() : route.query;
  const given = { query: checked(strict, query), body: checked(route.body, request.body ?? {}) };
  const result = await route.handle(call, given);
  if (result === ANSWERED) return;
  response.status(route.status ?? 200);
  if (result === undefined) response.end();
  else response.json(result);
}

export function apiRouter(services: Services): Router {
  const router = Router();
  let document: object | undefined;
  router.use((_request, response, next) => {
    response.set('Cache-Control', 'no-store');
    next();
  });
  router.get('/openapi.json', (_request, response) => {
    document ??= openApiDocument(ROUTES);
    response.json(document);
  });
  for (const route of ROUTES) {
    router[route.method](route.path.replace(/\{(\w+)\}/g, ':$1'), (request, response) =>
      answer(route, services, request, response),
    );
  }
  return router;
}
