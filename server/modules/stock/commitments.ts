// What open orders will take out of stock or bring into it.

import { choice, date, decimal, reference } from '../../catalog/fields.js';
import { defineTable } from '../../catalog/table.js';
import type { Change, Workspace } from '../../catalog/workspace.js';
import { groupBy } from '../../values/batches.js';
import { figure } from '../../values/decimal.js';
import type { Problem } from '../../values/faults.js';
import { say } from '../../values/language.js';
import { sumOf } from '../../values/money.js';
import { CONTESTS, contested } from '../documents/contests.js';
import { LINE, ORIGIN } from '../documents/fields.js';
import { type Origin, rowsFrom } from '../documents/origin.js';
import { articles } from './articles.js';
import { ARTICLE, ARTICLE_NAME, UNITS, WAREHOUSE } from './fields.js';
import { stockBalances, stockLedger } from './ledger.js';
import { replaceLines } from './moves.js';
import { type Place, placeOf, quantityOf, units } from './quantities.js';
import { stockSettingsOf } from './settings.js';
import { warehouses } from './warehouses.js';

export const stockCommitments = defineTable({
  name: 'stock-commitments',
  label: say('Compromisos de stock', 'Stock commitments'),
  help: say(
    'Lo que los pedidos abiertos tienen pendiente de entregar o de recibir.',
    'What open orders have yet to deliver or to receive.',
  ),
  derived: true,
  running: true,
  key: ['document', 'source', 'line'],
  lookups: { articleName: ARTICLE_NAME },
  fields: {
    ...ORIGIN,
    line: LINE,
    kind: choice({
      label: say('Clase', 'Kind'),
      choices: {
        committed: { label: say('Comprometido', 'Committed') },
        'to-receive': { label: say('A recibir', 'To receive') },
      },
      required: true,
    }),
    article: ARTICLE,
    warehouse: reference({ ...WAREHOUSE, required: true }),
    quantity: decimal({ ...UNITS, required: true }),
    dueDate: date({ label: say('Fecha de entrega', 'Due date'), required: true }),
  },
});

export interface Commitment {
  readonly line: number;
  readonly cause: Change;
  readonly article: number;
  readonly warehouse: number;
  readonly kind: 'committed' | 'to-receive';
  /** What is still pending. */
  readonly quantity: string;
  /** The order's own date, if it gives no other. */
  readonly dueDate: string;
}

export interface CommittingDocument extends Origin {
  readonly commitments: readonly Commitment[];
}

/** Call it from upkeep. What has nothing pending, or tracks no stock, is left out. */
export async function keepCommitments(
  documents: readonly CommittingDocument[],
  workspace: Workspace,
): Promise<void> {
  if (documents.length === 0) return;
  const named = new Set<number>();
  for (const { commitments } of documents) for (const { article } of commitments) named.add(article);
  const known = await workspace.byId(articles, named);
  const recorded = await rowsFrom(workspace, stockCommitments, documents);
  for (const origin of documents) {
    const { document, source, commitments } = origin;
    const wanted = commitments
      .filter(({ article, quantity }) => known.get(article)?.tracksStock && units(quantity) > 0n)
      .map(({ cause, line, kind, article, warehouse, quantity, dueDate }) => ({
        cause,
        values: { document, source, line, kind, article, warehouse, quantity, dueDate },
      }));
    replaceLines(workspace, stockCommitments, origin, recorded.get(origin), wanted);
  }
}

const overcommitted = (article: string, warehouse: string, free: string, needed: string): Problem =>
  contested(
    CONTESTS.stock,
    'stock-committed',
    `De «${article}» quedan ${figure(free).es} sin comprometer en el depósito «${warehouse}», y hacen falta ${figure(needed).es}. Baje la cantidad, ingrese stock o cierre algún pedido.`,
    `Warehouse "${warehouse}" has ${free} of "${article}" that no order has taken, and ${needed} are needed. Lower the quantity, bring stock in or close an order.`,
  );

/** How much one change takes from what is free in one place. Negative if it gives some back. */
interface Claim extends Place {
  readonly change: Change;
  readonly taken: bigint;
}

/**
 * Where orders take stock, refuses the orders and exits that need more than is free. Call it after
 * `keepCommitments`, so that a delivery has already released what its order held.
 */
export async function refuseOvercommitting(workspace: Workspace): Promise<void> {
  const [moved, committed] = [workspace.changesOf(stockLedger), workspace.changesOf(stockCommitments)];
  if (moved.length + committed.length === 0 || !(await stockSettingsOf(workspace)).ordersTakeStock) return;
  const claims = [
    ...claimsOf(moved, ({ quantity }) => -units(quantity)),
    ...claimsOf(committed, ({ kind, quantity }) => (kind === 'committed' ? units(quantity) : 0n)),
  ];
  const named = await workspace.byId(articles, new Set(claims.map(({ article }) => article)));
  const held = groupBy(await workspace.where(stockCommitments, 'article', named.keys()), placeOf);
  const onHand = groupBy(await workspace.where(stockBalances, 'article', named.keys()), placeOf);
  const codes = new Map((await workspace.all(warehouses)).map(({ id, code }) => [id, code]));

  for (const [place, ofPlace] of groupBy(claims, placeOf)) {
    const orders = (held.get(place) ?? []).filter(({ kind }) => kind === 'committed');
    const free =
      sumOf(onHand.get(place) ?? [], ({ quantity }) => units(quantity)) -
      sumOf(orders, ({ quantity }) => units(quantity));
    // With no order, a shortage is the negative-stock control's to tell.
    if (orders.length === 0) continue;
    // Only what the plan makes worse counts, and those who ask first are served first.
    if (free >= 0n || sumOf(ofPlace, ({ taken }) => taken) <= 0n) continue;
    const takers = takersInTurn(ofPlace);
    let left = free + sumOf(takers, ({ taken }) => taken);
    for (const { change, taken, article: id, warehouse } of takers) {
      const article = named.get(id);
      const available = quantityOf(left > 0n ? left : 0n);
      const fits = taken <= left;
      if (fits || article?.allowsNegativeStock) left -= taken;
      if (fits || !article) continue;
      const objection = overcommitted(article.code, codes.get(warehouse) ?? '', available, quantityOf(taken));
      if (article.allowsNegativeStock) workspace.warn(change, 'quantity', objection);
      else workspace.fault(change, 'quantity', objection);
    }
  }
}

/** An exit for just what an order releases is taken to be its delivery, and is served before the rest. */
function takersInTurn(claims: readonly Claim[]): Claim[] {
  const released = groupBy(claims, ({ taken }) => -taken);
  const takers = claims.filter(({ taken }) => taken > 0n);
  const deliveries = new Set(takers.filter(({ taken }) => released.get(taken)?.pop()));
  return [...deliveries, ...takers.filter((claim) => !deliveries.has(claim))];
}

function claimsOf<R extends Place>(
  changes: readonly (Change & { before: R | null; after: R | null })[],
  takes: (row: R) => bigint,
): Claim[] {
  return changes.flatMap((change) => {
    const { before, after } = change as { before: R | null; after: R | null };
    const claim = ({ article, warehouse }: R, taken: bigint): Claim[] =>
      taken === 0n ? [] : [{ change, article, warehouse, taken }];
    if (before && after && placeOf(before) === placeOf(after))
      return claim(after, takes(after) - takes(before));
    return [...(before ? claim(before, -takes(before)) : []), ...(after ? claim(after, takes(after)) : [])];
  });
}
