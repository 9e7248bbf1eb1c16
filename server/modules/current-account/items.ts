// Small facts about open items. Pure.

import { amountOf, cents } from '../../values/money.js';
import type { Due } from '../terms/schedule.js';
import type { Item } from './side.js';

export type State = NonNullable<Item['state']>;

/** A document of another table may have an invoice's reference, so it is told apart by its type. */
export function codeOf(document: string, number: number, type: string | null): string {
  return type === null ? `${document}-${String(number).padStart(2, '0')}` : `${document}/${type}`;
}

export function stateOf(amount: bigint, balance: bigint, returned: boolean): State {
  if (balance === 0n) return 'settled';
  if (balance < 0n && amount >= 0n) return 'overpaid';
  return returned ? 'returned' : 'pending';
}

export function alternativesIn({ firstDate, firstAmount, secondDate, secondAmount }: Item): Due[] {
  const dues: Due[] = [];
  if (firstDate) dues.push({ date: firstDate, amount: cents(firstAmount) });
  if (secondDate) dues.push({ date: secondDate, amount: cents(secondAmount) });
  return dues;
}

export function alternativeFields([first, second]: readonly Due[]): Pick<
  Item,
  'firstDate' | 'firstAmount' | 'secondDate' | 'secondAmount'
> {
  return {
    firstDate: first?.date ?? null,
    firstAmount: first ? amountOf(first.amount) : null,
    secondDate: second?.date ?? null,
    secondAmount: second ? amountOf(second.amount) : null,
  };
}

export function compareText(left: string, right: string): number {
  return Number(left > right) - Number(left < right);
}

/** Ends in the code, so that the order never depends on how the records were read. */
export function byDueDate(left: Item, right: Item): number {
  return (
    compareText(left.dueDate, right.dueDate) ||
    compareText(left.date, right.date) ||
    compareText(left.code, right.code)
  );
}

export function later(left: string, right: string): string {
  return left > right ? left : right;
}
