import type { Text } from '../values/language.js';
import type { Inquiry } from './inquiry.js';

/** Two figures that should be equal and are not. */
export interface Discrepancy {
  /** What they are about: an entry, a customer, an article in a warehouse. */
  readonly subject: Text;
  readonly expected: string;
  readonly found: string;
}

/** One of the things that `planilla check` proves, by working a figure out in two ways. */
export interface Proof {
  readonly name: string;
  /** A statement: "Every entry balances". */
  readonly label: Text;
  /** `compared` counts the subjects looked at, so that a pass over nothing shows as such. */
  run(inquiry: Inquiry): Promise<{ compared: number; discrepancies: Discrepancy[] }>;
}
