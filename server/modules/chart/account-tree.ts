// The chart as a tree. It is small, so rules and reports hold all of it.

import { groupBy } from '../../values/batches.js';
import { foldCode } from '../../values/text.js';

interface Node {
  readonly id: number;
  readonly code: string;
  readonly parent: number | null;
  readonly postable: boolean;
}

export function byCode(left: { readonly code: string }, right: { readonly code: string }): number {
  const [a, b] = [foldCode(left.code), foldCode(right.code)];
  return Number(a > b) - Number(a < b);
}

export class AccountTree<A extends Node> {
  readonly #byId: ReadonlyMap<number, A>;
  readonly #children: ReadonlyMap<number | null, readonly A[]>;

  constructor(accounts: readonly A[]) {
    this.#byId = new Map(accounts.map((account) => [account.id, account]));
    this.#children = groupBy(accounts.toSorted(byCode), ({ parent }) => parent);
  }

  get(id: number | null): A | undefined {
    return id === null ? undefined : this.#byId.get(id);
  }

  childrenOf(id: number | null): readonly A[] {
    return this.#children.get(id) ?? [];
  }

  /** From the account up to its top heading. In a tree with a loop, it stops before repeating. */
  lineage(id: number | null): A[] {
    const path: A[] = [];
    for (let next = this.get(id); next && !path.includes(next); next = this.get(next.parent)) path.push(next);
    return path;
  }

  /** The account and all below it, each heading before its accounts. Null gives the whole chart. */
  branch(id: number | null): A[] {
    const found = new Set<A>();
    const visit = (account: A): void => {
      if (found.has(account)) return;
      found.add(account);
      for (const child of this.childrenOf(account.id)) visit(child);
    };
    const top = this.get(id);
    for (const account of top ? [top] : this.childrenOf(id)) visit(account);
    return [...found];
  }

  postableIn(id: number | null): A[] {
    return this.branch(id).filter(({ postable }) => postable);
  }
}
