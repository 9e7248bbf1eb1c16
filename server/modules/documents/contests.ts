import { type Problem, problem } from '../../values/faults.js';

/** What documents of one plan compete for, in the order in which their faults are believed. */
export const CONTESTS = { pending: 1, stock: 2, debt: 3 } as const;

/** A fault that may go away once another document, refused for its own reasons, is left out. */
export function contested(contest: number, code: string, es: string, en: string): Problem {
  return { ...problem(code, es, en), contest };
}
