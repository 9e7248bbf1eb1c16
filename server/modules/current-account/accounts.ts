// Open items with their allocations, as a plan has them so far. The running balances that items
// store are only brought up to date at the end of a plan, so rules read these instead.

import type { ValuesOf } from '../../catalog/fields.js';
import type { Change, Records, Workspace } from '../../catalog/workspace.js';
import { amountOf, type Cents, cents } from '../../values/money.js';
import { later } from './items.js';
import type { Allocation, AllocationFields, Item, Side } from './side.js';

export interface OpenItem {
  readonly item: Item;
  /** In its currency. */
  balance: Cents;
  localBalance: Cents;
  /** What was allocated to it. */
  readonly received: Allocation[];
  /** What it was allocated to. */
  readonly given: Allocation[];
}

/** An allocation's amount in the instalment's currency, the company's and the applied document's. */
export interface Amounts {
  readonly amount: Cents;
  readonly local: Cents;
  readonly spent: Cents;
}

export function opened(item: Item): OpenItem {
  return {
    item,
    balance: cents(item.amount),
    localBalance: cents(item.localAmount),
    received: [],
    given: [],
  };
}

function receive(open: OpenItem, allocation: Allocation): void {
  open.received.push(allocation);
  open.balance -= cents(allocation.amount);
  open.localBalance -= cents(allocation.localAmount);
}

function give(open: OpenItem, allocation: Allocation): void {
  open.given.push(allocation);
  open.balance += cents(allocation.spent);
  open.localBalance += cents(allocation.localAmount);
}

/** By the items' ids. */
export async function withAllocations(
  { allocations }: Side,
  records: Records,
  items: Iterable<Item>,
): Promise<Map<number, OpenItem>> {
  const open = new Map<number, OpenItem>();
  for (const item of items) open.set(item.id, opened(item));
  const inOrder = (found: Allocation[]): Allocation[] => found.sort((a, b) => a.number - b.number);
  for (const allocation of inOrder(await records.where(allocations, 'instalment', open.keys())))
    receive(open.get(allocation.instalment) as OpenItem, allocation);
  for (const allocation of inOrder(await records.where(allocations, 'applied', open.keys())))
    give(open.get(allocation.applied) as OpenItem, allocation);
  return open;
}

/** Among an instalment's allocations, the one that takes this payment back. */
export function returnOf(payment: Allocation, received: readonly Allocation[]): Allocation | undefined {
  return received.find(
    ({ reverses, amount }) => reverses === payment.number && cents(amount) === -cents(payment.amount),
  );
}

type Details = Partial<
  Pick<ValuesOf<AllocationFields>, 'purpose' | 'date' | 'paidOn' | 'line' | 'manual' | 'reverses'>
>;

/** Writes an allocation. It is never dated before either item, so past balances stay sound. */
export function allocate(
  side: Side,
  workspace: Workspace,
  [applied, instalment]: readonly [OpenItem, OpenItem],
  { amount, local, spent }: Amounts,
  details: Details,
  cause: Change | undefined,
): Allocation {
  const { date, kind, id } = applied.item;
  const values = {
    applied: id,
    instalment: instalment.item.id,
    number: (instalment.received.at(-1)?.number ?? 0) + 1,
    kind,
    paidOn: date,
    currency: instalment.item.currency,
    amount: amountOf(amount),
    localAmount: amountOf(local),
    spent: amountOf(spent),
    ...details,
    date: later(later(date, instalment.item.date), details.date ?? date),
  };
  const allocation = workspace.create(side.allocations, values, cause && { cause });
  receive(instalment, allocation);
  give(applied, allocation);
  return allocation;
}
