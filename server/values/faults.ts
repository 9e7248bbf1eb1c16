import type { Text } from './language.js';

/** What is wrong and what to do about it. Programs rely on the code; people read the message. */
export interface Problem {
  readonly code: string;
  readonly message: Text;
  /** For a fault over something that records compete for, such as stock. Lower ones are believed first. */
  readonly contest?: number;
}

export function problem(code: string, es: string, en: string): Problem {
  return { code, message: { es, en } };
}

/** Why a whole request is refused. Each edge turns it into its own status. */
export type RefusalKind =
  'input' | 'usage' | 'not-found' | 'conflict' | 'too-large' | 'unauthenticated' | 'forbidden';

/** Thrown when nothing of a request can be done. Faults in single cells are returned instead. */
export class Refusal extends Error {
  readonly problem: Problem;
  readonly kind: RefusalKind;

  constructor(reason: Problem, kind: RefusalKind = 'input') {
    super(reason.message.en);
    this.name = 'Refusal';
    this.problem = reason;
    this.kind = kind;
  }
}
