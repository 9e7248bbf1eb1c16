// What became of a call. WSFEv1 has no idempotency key, so "surely not sent" and "unknown" must never be confused.

import type { Problem } from '../../values/faults.js';

/** An error, observation or event. Programs branch on the code; the message is ARCA's, in Spanish. */
export interface Remark {
  readonly code: number;
  readonly message: string;
}

/** One request and its reply, without credentials, fit to be kept. */
export interface Exchange {
  readonly operation: string;
  readonly url: string;
  /** An ISO instant. */
  readonly sentAt: string;
  readonly milliseconds: number;
  readonly request: string;
  readonly status: number | null;
  readonly reply: string | null;
}

export interface Answered<Value> {
  readonly kind: 'answered';
  readonly value: Value;
  /** ARCA's notices, which say nothing of this request. */
  readonly events: readonly Remark[];
}

/** ARCA read the request and did nothing. */
export interface Refused {
  readonly kind: 'refused';
  readonly errors: readonly Remark[];
  readonly events: readonly Remark[];
  /** It is the ticket that ARCA refused, even a new one, and not what was asked. */
  readonly ofAccess: boolean;
  readonly problem: Problem;
}

export interface NotSent {
  readonly kind: 'not-sent';
  readonly problem: Problem;
  /** Trying again will not help until someone acts. */
  readonly needsPerson: boolean;
  /** ARCA is not to be asked before this. */
  readonly retryAt?: Date;
  readonly timedOut?: boolean;
}

/** ARCA may have acted, or may yet. */
export interface Unknown {
  readonly kind: 'unknown';
  readonly problem: Problem;
  readonly timedOut?: boolean;
}

export type Reading<Value> = Answered<Value> | Refused | Unknown;
export type Failure = Refused | NotSent | Unknown;

/** The exchanges are in order, and include any login that the call needed. */
export type Outcome<Value> = (Answered<Value> | Failure) & { readonly exchanges: readonly Exchange[] };

export function answered<Value>(value: Value, events: readonly Remark[] = []): Answered<Value> {
  return { kind: 'answered', value, events };
}

export function hasCode(remarks: readonly Remark[], ...codes: number[]): boolean {
  return remarks.some(({ code }) => codes.includes(code));
}
