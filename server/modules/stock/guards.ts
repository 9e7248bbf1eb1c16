// What stock already recorded forbids in the masters.

import type { Table } from '../../catalog/table.js';
import { surviving, touched, type Workspace } from '../../catalog/workspace.js';
import { type Problem, problem } from '../../values/faults.js';
import { articles } from './articles.js';
import { stockBalances } from './ledger.js';
import { warehouses } from './warehouses.js';

const trackingFixed = (code: string): Problem =>
  problem(
    'tracking-locked',
    `«${code}» ya figura en comprobantes, así que «Lleva stock» no se puede cambiar. Inactívelo y cree otro artículo.`,
    `"${code}" is already in documents, so "Tracks stock" cannot change. Make it inactive and create another article.`,
  );

const STILL_HOLDS_STOCK = problem(
  'warehouse-holds-stock',
  'El depósito todavía tiene stock, que no se podrá mover mientras esté inactivo. Transfiéralo antes.',
  'The warehouse still holds stock, which cannot be moved while it is inactive. Transfer it first.',
);

/** Refuses to switch "tracks stock" for an article that a line of these tables names and keeps. */
export async function refuseSwitchingTracking(lines: readonly Table[], workspace: Workspace): Promise<void> {
  const switched = workspace
    .changesOf(articles)
    .filter((change) => change.before && change.after && touched(change, 'tracksStock'));
  if (switched.length === 0) return;
  const ids = switched.map(({ id }) => id);
  const used = new Set<unknown>();
  for (const table of lines) {
    // Lines that are new in this plan were recorded with the new setting.
    for (const { id, article } of await workspace.where(table, 'article', ids)) if (id > 0) used.add(article);
  }
  for (const change of surviving(switched)) {
    if (used.has(change.id)) workspace.fault(change, 'tracksStock', trackingFixed(change.after.code));
  }
}

export async function warnOfStrandedStock(workspace: Workspace): Promise<void> {
  const closed = surviving(workspace.changesOf(warehouses)).filter(
    ({ before, after }) => before?.active && !after.active,
  );
  const held = await workspace.where(
    stockBalances,
    'warehouse',
    closed.map(({ id }) => id),
  );
  for (const change of closed) {
    if (held.some(({ warehouse }) => warehouse === change.id))
      workspace.warn(change, 'active', STILL_HOLDS_STOCK);
  }
}
