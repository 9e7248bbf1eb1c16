import type { ErrorView, Language } from './contract.js';

/** The server refused, and `message` is its sentence for the user. */
export class ApiError extends Error {
  readonly status: number;
  readonly code: string;

  constructor({ status, code, detail }: ErrorView) {
    super(detail);
    this.name = 'ApiError';
    this.status = status;
    this.code = code;
  }
}

/** No whole answer came, so the request may or may not have been carried out. */
export class Offline extends Error {
  override readonly name = 'Offline';
}

export type Query = Record<string, string | number | boolean | readonly string[] | undefined>;

export interface Call {
  readonly method?: 'POST' | 'PUT' | 'DELETE';
  readonly query?: Query;
  readonly json?: unknown;
  readonly bytes?: Blob;
  readonly headers?: Record<string, string>;
  readonly signal?: AbortSignal | undefined;
  /** For signing in and out, and worksheet functions, where a 401 is the answer itself. */
  readonly once?: boolean;
}

export interface Caller {
  token(): string | undefined;
  language(): Language;
  /** Settles when the user has signed in again. */
  signInAgain(): Promise<void>;
  reached(reachable: boolean): void;
}

const ROOT = 'api/v1';

/** Requests to the server. One that meets an expired login waits for a new one and goes again. */
export class Connection {
  readonly #caller: Caller;

  constructor(caller: Caller) {
    this.#caller = caller;
  }

  /** For another program to call. */
  addressOf(path: string): string {
    return new URL(`${ROOT}${path}`, document.baseURI).href;
  }

  async json<Answer>(path: string, call: Call = {}): Promise<Answer> {
    const response = await this.send(path, call);
    return this.receive(response.json() as Promise<Answer>, call.signal);
  }

  async send(path: string, call: Call = {}): Promise<Response> {
    for (;;) {
      const token = this.#caller.token();
      const response = await this.receive(this.#fetch(path, call, token), call.signal);
      const refusal = response.ok ? undefined : await this.receive(refusalIn(response), call.signal);
      this.#caller.reached(true);
      if (!refusal) return response;
      if (refusal.status !== 401 || call.once) throw refusal;
      if (token === this.#caller.token()) await this.#caller.signInAgain();
    }
  }

  /** Waits for something that the network must deliver. */
  async receive<Result>(arrival: Promise<Result>, signal?: AbortSignal): Promise<Result> {
    try {
      return await arrival;
    } catch (cause) {
      signal?.throwIfAborted();
      this.#caller.reached(false);
      throw new Offline('The server cannot be reached', { cause });
    }
  }

  #fetch(path: string, call: Call, token: string | undefined): Promise<Response> {
    const headers = new Headers({ 'Accept-Language': this.#caller.language(), ...call.headers });
    if (token) headers.set('Authorization', `Bearer ${token}`);
    if (call.json !== undefined) headers.set('Content-Type', 'application/json');
    if (call.bytes) headers.set('Content-Type', 'application/octet-stream');
    return fetch(`${ROOT}${path}${queryString(call.query ?? {})}`, {
      method: call.method ?? 'GET',
      headers,
      body: call.json === undefined ? call.bytes : JSON.stringify(call.json),
      signal: call.signal,
      cache: 'no-store',
    });
  }
}

/** Rejects when the answer is not ours, as when a proxy says that the server is down. */
async function refusalIn(response: Response): Promise<ApiError> {
  if (!response.headers.get('Content-Type')?.includes('problem+json')) {
    throw new Error(`HTTP ${response.status}`);
  }
  return new ApiError((await response.json()) as ErrorView);
}

function queryString(query: Query): string {
  const pairs = Object.entries(query).flatMap(([name, value]) =>
    [value ?? []].flat().flatMap((each) => (each === '' ? [] : [[name, String(each)]])),
  );
  return pairs.length > 0 ? `?${new URLSearchParams(pairs)}` : '';
}
