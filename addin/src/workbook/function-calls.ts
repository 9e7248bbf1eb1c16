// Gathers the calls of many cells into a few requests. No answer is kept, so none can go stale.

import type { FunctionAnswer, FunctionCall } from '../../../server/contract/functions.js';
import { batchesOf, groupBy, remember } from '../../../server/values/batches.js';
import type { PlainCell } from '../../../server/values/cells.js';
import type { FunctionService } from './workbook.js';

const CALLS_A_REQUEST = 10_000;
// Excel hands calls over in bursts: wait for a lull, but not for ever.
const LULL_MS = 80;
const MOST_LULLS = 12;
// A formula may be what started the add-in, and the pane has yet to say who is signed in.
const START_MS = 15_000;
const REQUEST_MS = 120_000;

export interface BookFacts {
  readonly date1904: boolean;
  /** Those that its tables are bound to. */
  readonly companies: readonly string[];
}

interface Pending {
  readonly call: FunctionCall;
  readonly cells: ((answer: FunctionAnswer) => void)[];
}

const pause = (ms: number): Promise<void> => new Promise((resume) => setTimeout(resume, ms));

const unavailable = (message: string): FunctionAnswer => ({
  error: 'not-found',
  code: 'unavailable',
  message,
});

function isPlain(value: unknown): value is PlainCell {
  return value === null || ['string', 'number', 'boolean'].includes(typeof value);
}

/** Without the empty arguments at its end. Nothing if one is a range or an error. */
export function callOf(name: string, given: readonly unknown[]): FunctionCall | undefined {
  const values = given.map((value) => (value === undefined || value === '' ? null : value));
  while (values.at(-1) === null) values.pop();
  return values.every(isPlain) ? { name, arguments: values } : undefined;
}

/** A workbook bound only to other companies asks the first of them. */
export function companyAsked({ companies }: BookFacts, signedIn: string): string {
  return companies.includes(signedIn) ? signedIn : (companies[0] ?? signedIn);
}

export class FunctionCaller {
  /** Whether some cell shows #N/A only because the server could not be asked. */
  owesAnswers = false;
  readonly #readFacts: () => Promise<BookFacts>;
  readonly #pending = new Map<string, Pending>();
  #service: FunctionService | undefined;
  #calls = 0;
  #draining = false;

  constructor(readFacts: () => Promise<BookFacts>) {
    this.#readFacts = readFacts;
  }

  get company(): string | undefined {
    return this.#service?.sender?.company;
  }

  /** True if what the cells show no longer holds. */
  serve(service: FunctionService): boolean {
    const before = this.company;
    this.#service = service;
    return this.company !== before || (this.owesAnswers && service.sender !== null);
  }

  call(name: string, given: readonly unknown[]): Promise<FunctionAnswer> {
    const call = callOf(name, given);
    // The server would refuse the whole batch for it.
    if (!call) return Promise.resolve({ error: 'invalid', code: 'not-plain', message: '' });
    return new Promise((settle) => this.#enqueue({ call, cells: [settle] }));
  }

  #enqueue({ call, cells }: Pending): void {
    const alike = remember(this.#pending, JSON.stringify(call), (): Pending => ({ call, cells: [] }));
    for (const cell of cells) alike.cells.push(cell);
    this.#calls++;
    if (!this.#draining) void this.#drain();
  }

  /** One request at a time: the calls that come meanwhile make the next one larger. */
  async #drain(): Promise<void> {
    this.#draining = true;
    while (this.#pending.size > 0) {
      await this.#gather();
      const taken = [...this.#pending.values()];
      this.#pending.clear();
      const facts = this.#readFacts();
      // Reported by each batch that needs it.
      facts.catch(() => undefined);
      // Apart, so that a function which the user may not call does not fail the others.
      for (const alike of groupBy(taken, ({ call }) => call.name).values()) {
        for (const batch of batchesOf(alike, CALLS_A_REQUEST)) await this.#settle(batch, facts);
      }
    }
    this.#draining = false;
  }

  async #gather(): Promise<void> {
    for (let lull = 0, seen = -1; lull < MOST_LULLS && seen !== this.#calls; lull++) {
      seen = this.#calls;
      await pause(LULL_MS);
    }
    const deadline = Date.now() + START_MS;
    while (!this.#service && Date.now() < deadline) await pause(LULL_MS);
  }

  async #settle(batch: readonly Pending[], facts: Promise<BookFacts>): Promise<void> {
    const signedIn = this.company;
    const answers = await this.#ask(batch, facts);
    for (const [index, pending] of batch.entries()) {
      // The user signed out or changed company while the request was under way.
      if (this.company !== signedIn) this.#enqueue(pending);
      else for (const settle of pending.cells) settle(answers[index] ?? unavailable(''));
    }
  }

  async #ask(batch: readonly Pending[], facts: Promise<BookFacts>): Promise<FunctionAnswer[]> {
    const service = this.#service;
    const unanswered = (message: string): FunctionAnswer[] => {
      this.owesAnswers = true;
      return batch.map(() => unavailable(message));
    };
    if (!service?.sender) return unanswered(service?.wording.signedOut ?? '');
    let { company } = service.sender;
    try {
      const { date1904 } = await facts;
      company = companyAsked(await facts, company);
      const calls = batch.map(({ call }) => call);
      return (await service.sender.send({ date1904, calls }, company, AbortSignal.timeout(REQUEST_MS)))
        .answers;
    } catch (error) {
      return unanswered(service.wording.failed(error, company));
    }
  }
}
