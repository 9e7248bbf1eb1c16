// The orders in which a payment goes to a customer's instalments. Pure.

import { daysBetween } from '../../values/dates.js';
import { byDueDate, compareText } from '../current-account/items.js';
import type { ALLOCATION_ORDERS } from '../current-account/settings.js';
import type { Item } from '../current-account/side.js';

export type Order = keyof typeof ALLOCATION_ORDERS;

type Comparison = (left: Item, right: Item) => number;

/** `date` is the receipt's, and `paidOn` its tender's. Ties go to the oldest due. */
export function comparisonFor(order: Order, date: string, paidOn: string): Comparison {
  const overdue = ({ dueDate }: Item): boolean => dueDate < date;
  const distance = ({ dueDate }: Item): number => Math.abs(daysBetween(dueDate, paidOn));
  const first: Record<Order, Comparison> = {
    'oldest-due': () => 0,
    'newest-due': (a, b) => compareText(b.dueDate, a.dueDate),
    'newest-overdue': (a, b) =>
      overdue(a) && overdue(b) ? compareText(b.dueDate, a.dueDate) : Number(overdue(b)) - Number(overdue(a)),
    'oldest-issued': (a, b) => compareText(a.date, b.date),
    'newest-issued': (a, b) => compareText(b.date, a.date),
    'nearest-due': (a, b) => distance(a) - distance(b),
  };
  const compare = first[order];
  return (left, right) => compare(left, right) || byDueDate(left, right);
}

/** Payments that share it put a customer's instalments in the same order. */
export function orderKey(order: Order, date: string, paidOn: string): string {
  if (order === 'newest-overdue') return `${order} ${date}`;
  return order === 'nearest-due' ? `${order} ${paidOn}` : order;
}
