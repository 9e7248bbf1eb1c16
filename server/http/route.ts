// A route is declared once. Express and the OpenAPI file are both made from the declaration.

import type { Request, Response } from 'express';
import type { Logger } from 'pino';
import type { z } from 'zod';
import type { Principal } from '../access/tokens.js';
import type { Visit } from '../changes/desk.js';
import type { Caller } from '../service/caller.js';
import type { Workers } from '../service/workers.js';
import type { Store } from '../store/store.js';
import { type Language, languageOf } from '../values/language.js';
import { cleanText } from '../values/text.js';

export interface Services {
  readonly store: Store;
  readonly workers: Workers;
  readonly log: Logger;
}

export interface OpenCall extends Services {
  readonly request: Request;
  readonly response: Response;
  readonly language: Language;
  /** A `{name}` of the path. */
  parameter(name: string): string;
}

export function languageAsked({ query, headers }: Request): Language {
  return languageOf(typeof query.lang === 'string' ? query.lang : headers['accept-language']);
}

export function openCall(services: Services, request: Request, response: Response): OpenCall {
  return {
    ...services,
    request,
    response,
    language: languageAsked(request),
    parameter: (name) => cleanText(String(request.params[name])),
  };
}

export interface SignedInCall extends OpenCall {
  readonly principal: Principal;
}

export interface CompanyCall extends SignedInCall {
  readonly caller: Caller;
  readonly visit: Visit;
}

interface Calls {
  open: OpenCall;
  'signed-in': SignedInCall;
  company: CompanyCall;
}

/** What a handler returns when it has written the response itself. */
export const ANSWERED = { answered: true } as const;

interface Declaration<Access extends keyof Calls, Query, Body, Result> {
  readonly id: string;
  readonly method: 'get' | 'post' | 'put' | 'delete';
  /** With `company` access, below `/companies/{company}`. */
  readonly path: string;
  readonly summary: string;
  readonly access: Access;
  readonly query?: z.ZodType<Query>;
  readonly body?: z.ZodType<Body>;
  /** The body is a file's bytes. */
  readonly takesFile?: true;
  readonly headers?: Readonly<Record<string, string>>;
  readonly status?: number;
  readonly result?: z.ZodType<Result>;
  /** The media types of a result that is not one JSON value. */
  readonly gives?: readonly string[];
  /** It answers 202 with a job to `Prefer: respond-async`. */
  readonly long?: true;
  handle(
    call: Calls[Access],
    given: { query: Query; body: Body },
  ): Promise<NoInfer<Result> | typeof ANSWERED>;
}

export type Route = Declaration<keyof Calls, unknown, unknown, unknown>;

export function route<Access extends keyof Calls, Query = undefined, Body = undefined, Result = undefined>(
  declaration: Declaration<Access, Query, Body, Result>,
): Route {
  const prefix = declaration.access === 'company' ? '/companies/{company}' : '';
  return { ...declaration, path: prefix + declaration.path } as Route;
}
