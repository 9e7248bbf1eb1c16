// Everything that the catalog offers, as one kind of thing to list and find.

import type { CatalogView } from '../api/contract.js';
import type { Route } from '../app/routes.js';
import type { Declared } from './find.js';

export type Kind = 'process' | 'report' | 'table' | 'cube';

export interface Entry extends Declared {
  readonly route: Extract<Route, { screen: Kind }>;
  /** A table that Planilla fills, and few people open. */
  readonly isDerived: boolean;
}

/** What a back office does every day, most often first. Those that a user may not see drop out. */
export const EVERYDAY: readonly (readonly [Kind, string])[] = [
  ['table', 'sales-invoices'],
  ['table', 'receipts'],
  ['table', 'sales-orders'],
  ['table', 'journal-entries'],
  ['table', 'stock-movements'],
  ['table', 'customers'],
  ['table', 'articles'],
  ['table', 'prices'],
  ['process', 'update-prices'],
  ['report', 'customer-statement'],
  ['report', 'trial-balance'],
  ['cube', 'sales'],
];

export function entriesOf({ processes, reports, tables, cubes }: CatalogView): Entry[] {
  const entry = (declared: Declared, route: Entry['route'], isDerived = false): Entry => ({
    ...declared,
    route,
    isDerived,
  });
  return [
    ...tables.map((each) => entry(each, { screen: 'table', table: each.name }, each.kind === 'derived')),
    ...processes.map((each) => entry(each, { screen: 'process', process: each.name })),
    ...reports.map((each) => entry(each, { screen: 'report', report: each.name })),
    ...cubes.map((each) => entry(each, { screen: 'cube', cube: each.name })),
  ].sort((a, b) => Number(a.isDerived) - Number(b.isDerived));
}

export function everydayAmong(entries: readonly Entry[]): Entry[] {
  return EVERYDAY.flatMap(
    ([kind, name]) => entries.find((entry) => entry.route.screen === kind && entry.name === name) ?? [],
  );
}
