// The read-only OData 4.0 feed. It describes itself, and words its errors as OData clients expect.

import { type ErrorRequestHandler, type Request, type Response, Router } from 'express';
import { reading } from '../changes/desk.js';
import { entitySets, metadataXml, ROW } from '../service/odata/metadata.js';
import { type FeedPage, type FeedQuery, laterFeedPage } from '../service/odata/pages.js';
import { invalidOption, unsupported } from '../service/odata/problems.js';
import type { Refusal } from '../values/faults.js';
import { inAnyCompany, inCompany, signedInToFeed } from './authenticate.js';
import { errorView, refusalIn } from './errors.js';
import { runWatched } from './long-work.js';
import { type CompanyCall, languageAsked, openCall, type Services } from './route.js';

const PAGE_SIZE = 5000;
const OPTIONS = ['$select', '$filter', '$top', '$skip', '$count', '$skiptoken', '$orderby', '$format'];

const doItThere = (what: string): Refusal =>
  unsupported(
    what,
    'Admite leer con $select, $filter, $top, $skip y $count; haga el resto en Power Query.',
    'It supports reading with $select, $filter, $top, $skip and $count; do the rest in Power Query.',
  );

/** Options that do not start with `$` are a client's own, and are left alone. */
function optionsOf({ query }: Request): Record<string, string | undefined> {
  const options: Record<string, string> = {};
  for (const [name, value] of Object.entries(query)) {
    // Ignored, a filter without its `$` would give every row.
    if (OPTIONS.includes(`$${name}`)) throw invalidOption(name, `escriba $${name}.`, `write $${name}.`);
    if (!name.startsWith('$')) continue;
    if (!OPTIONS.includes(name)) throw doItThere(name);
    if (typeof value !== 'string')
      throw invalidOption(name, 'está dos veces. Deje uno.', 'it is given twice. Keep one.');
    options[name] = value;
  }
  // A client that pages by itself asks for the key's order, which is the one that rows come in.
  if (options.$orderby && ![ROW, `${ROW} asc`].includes(options.$orderby)) throw doItThere('$orderby');
  return options;
}

function wholeNumber(option: string, text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  if (/^\d{1,15}$/.test(text)) return Number(text);
  throw invalidOption(option, 'escriba un número entero, cero o más.', 'give a whole number, zero or more.');
}

function queryOf(request: Request, set: string): FeedQuery {
  const { $select, $filter, $top, $skip, $count = 'false', $format = 'json' } = optionsOf(request);
  if (!/^(?:application\/)?json\b/.test($format)) throw doItThere(`$format=${$format}`);
  if ($count !== 'true' && $count !== 'false')
    throw invalidOption('$count', 'escriba true o false.', 'give true or false.');
  const select = $select?.split(',').map((name) => name.trim());
  const preferred = /\bmaxpagesize=([1-9]\d*)/.exec(request.get('Prefer') ?? '')?.[1];
  return {
    set,
    allCompanies: request.params.company === undefined,
    select: select?.includes('*') ? undefined : select,
    filter: $filter,
    skip: wholeNumber('$skip', $skip) ?? 0,
    top: wholeNumber('$top', $top),
    count: $count === 'true',
    pageSize: Math.min(Number(preferred ?? PAGE_SIZE), PAGE_SIZE),
    numbersAsText: /IEEE754Compatible=true/i.test(`${request.get('Accept')} ${$format}`),
  };
}

function sendJson(response: Response, json: string, numbersAsText = false): void {
  const type = `application/json; odata.metadata=minimal; ${numbersAsText ? 'IEEE754Compatible=true; ' : ''}charset=utf-8`;
  response.setHeader('Content-Type', type).end(json);
}

function pageJson({ query, rows, count, skipToken }: FeedPage, root: string): string {
  const { set, select, numbersAsText } = query;
  const columns = select ? `(${[...new Set([ROW, ...select])].join(',')})` : '';
  const members = [
    `"@odata.context":${JSON.stringify(`${root}/$metadata#${set}${columns}`)}`,
    query.count && `"@odata.count":${JSON.stringify(numbersAsText ? String(count) : count)}`,
    `"value":[${rows}]`,
    skipToken && `"@odata.nextLink":${JSON.stringify(`${root}/${set}?$skiptoken=${skipToken}`)}`,
  ];
  return `{${members.filter(Boolean).join(',')}}`;
}

async function answer(call: CompanyCall, root: string): Promise<void> {
  const { request, response, visit, caller } = call;
  if (request.method !== 'GET' && request.method !== 'HEAD') throw doItThere(request.method);
  const path = decodeURIComponent(request.path).replace(/^\/|\/$/g, '');
  const { $skiptoken } = optionsOf(request);

  if (path === '' || path === '$metadata') {
    const sets = await reading(visit, (desk) => entitySets(desk, request.params.company === undefined));
    const value = sets.map(({ name }) => ({ name, kind: 'EntitySet', url: name }));
    if (path === '') sendJson(response, JSON.stringify({ '@odata.context': `${root}/$metadata`, value }));
    else response.type('application/xml').send(metadataXml(sets, call.language));
    return;
  }
  const [, set, counted] = /^(\w+)(\/\$count)?$/.exec(path) ?? [];
  if (!set) throw doItThere(path);
  if (counted) {
    const { count } = await runWatched(call, 'firstFeedPage', { ...queryOf(request, set), top: 0 });
    response.type('text/plain').send(String(count));
    return;
  }
  const page =
    $skiptoken === undefined
      ? await runWatched(call, 'firstFeedPage', queryOf(request, set))
      : await laterFeedPage(visit, caller, $skiptoken);
  sendJson(response, pageJson(page, root), page.query.numbersAsText);
}

const sendRefusal: ErrorRequestHandler = (error: unknown, request, response, next) => {
  const refusal = refusalIn(error instanceof URIError ? doItThere(request.path) : error);
  if (!refusal || response.headersSent) return next(error);
  const { status, code, detail } = errorView(refusal, languageAsked(request));
  // Power Query has no Bearer among its ways to sign in.
  if (status === 401) response.set('WWW-Authenticate', 'Basic realm="Planilla", charset="UTF-8"');
  response.status(status).json({ error: { code, message: detail } });
};

/** Mount it where the path has `:company`, or has none for all of the token's companies. */
export function feedRouter(services: Services, publicUrl: string | undefined): Router {
  const router = Router({ mergeParams: true });
  router.use(async (request: Request, response: Response) => {
    response.set({ 'OData-Version': '4.0', 'Cache-Control': 'no-store' });
    const known = await signedInToFeed(openCall(services, request, response));
    const call = request.params.company === undefined ? inAnyCompany(known) : await inCompany(known);
    const origin = publicUrl?.replace(/\/$/, '') ?? `${request.protocol}://${request.host}`;
    await answer(call, origin + request.baseUrl);
  }, sendRefusal);
  return router;
}
