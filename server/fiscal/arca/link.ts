// One run's calls to ARCA: it connects on first need, keeps every exchange, and turns failures into troubles.

import { arcaProblem } from '../../modules/arca/objections.js';
import type { Environment } from '../../modules/sales/fiscal-fields.js';
import { type Problem, Refusal } from '../../values/faults.js';
import { Trouble } from '../outbox/authority.js';
import type { Run, Topic } from '../outbox/run.js';
import type { Arca } from './client.js';
import type { Failure, Outcome, Remark } from './outcome.js';

export interface Issuer {
  readonly environment: Environment;
  readonly cuit: string;
}

/** ARCA's own words, which are in Spanish, under its own code. */
export function asReceived({ code, message }: Remark): Problem {
  return arcaProblem(code, message, message);
}

export function troubleOf(failure: Failure): Trouble {
  if (failure.kind === 'unknown') return new Trouble(failure.problem, { timedOut: failure.timedOut });
  if (failure.kind === 'refused') return new Trouble(failure.problem, { untouched: true, needsPerson: true });
  return new Trouble(failure.problem, {
    untouched: true,
    needsPerson: failure.needsPerson,
    retryAt: failure.retryAt,
    timedOut: failure.timedOut,
  });
}

type About = Pick<Topic, 'subject' | 'documents'>;

export class Link {
  readonly issuer: Issuer;
  readonly #run: Run;
  readonly #atOnce: boolean;
  #arca: Arca | undefined;

  constructor(run: Run, issuer: Issuer, atOnce: boolean) {
    this.issuer = issuer;
    this.#run = run;
    this.#atOnce = atOnce;
  }

  /** Contacts nobody. Refuses if the company has no usable certificate. */
  async open(): Promise<Arca> {
    const { store, companyId } = this.#run.visit;
    const { connectToArca } = await import('./client.js');
    this.#arca ??= await connectToArca({
      store,
      dataFolder: store.dataFolder,
      companyId,
      ...this.issuer,
      atOnce: this.#atOnce,
    });
    return this.#arca;
  }

  async call<Value>(
    about: About,
    question: (arca: Arca) => Promise<Outcome<Value>>,
  ): Promise<Outcome<Value>> {
    const arca = await this.open().catch((error: unknown) => {
      throw error instanceof Refusal
        ? new Trouble(error.problem, { untouched: true, needsPerson: true })
        : error;
    });
    const outcome = await question(arca);
    const failure = outcome.kind === 'answered' ? undefined : outcome.problem;
    await this.#run.keep(outcome.exchanges, { environment: this.issuer.environment, ...about, failure });
    for (const event of 'events' in outcome ? outcome.events : []) this.#run.notice(asReceived(event));
    return outcome;
  }

  async ask<Value>(about: About, question: (arca: Arca) => Promise<Outcome<Value>>): Promise<Value> {
    const outcome = await this.call(about, question);
    if (outcome.kind !== 'answered') throw troubleOf(outcome);
    return outcome.value;
  }

  async close(): Promise<void> {
    await this.#arca?.close();
  }
}
