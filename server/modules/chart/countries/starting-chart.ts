import type { Role } from '../special-accounts.js';
import type { TreasuryAccount } from '../treasury.js';

/** A result's account, and the one for when it goes the other way. */
type Pair = readonly [gain: string, loss: string];

/** What a country's books start with. Accounts are given by code. */
export interface StartingChart {
  /**
   * One a line: its code and name, then `= type` where that differs from its heading's. A code that
   * others start with is a heading.
   */
  readonly accounts: string;
  readonly special: Readonly<Record<Role, string>>;
  readonly treasury: readonly (readonly [
    code: string,
    name: string,
    kind: TreasuryAccount['kind'],
    account: string,
  ])[];
  readonly freight: string;
  readonly exchange: Pair;
  readonly dueDate: Pair;
  readonly rounding: Pair;
}
