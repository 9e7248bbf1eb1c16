import { type Problem, problem } from '../../values/faults.js';

/** A reason why ARCA would refuse an invoice, and the cell to fix. */
export interface Objection {
  readonly field: string;
  readonly problem: Problem;
  /** It is sent all the same. */
  readonly warns?: true;
}

/** Under ARCA's own number, so that it can be looked up in its manual. */
export function arcaProblem(code: number | string, es: string, en: string): Problem {
  return problem(`arca-${code}`, `ARCA ${code}: ${es}`, `ARCA ${code}: ${en}`);
}

export function objection(code: number, field: string, es: string, en: string): Objection {
  return { field, problem: arcaProblem(code, es, en) };
}

/** For a rule of ours, or one of ARCA's whose number is not published. */
export function ourObjection(code: string, field: string, es: string, en: string): Objection {
  return { field, problem: problem(code, es, en) };
}

export const THEN_RETRY = {
  es: 'y ejecute «Reintentar comprobantes rechazados».',
  en: 'and run "Retry rejected invoices".',
} as const;
