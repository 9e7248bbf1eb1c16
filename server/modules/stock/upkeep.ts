// Keeps balances and costs true to the stock ledger, in every plan and every undo.

import { pick } from '../../catalog/query.js';
import { recordOf, touched, type Workspace } from '../../catalog/workspace.js';
import { remember } from '../../values/batches.js';
import { addDays } from '../../values/dates.js';
import { closedUntil, closingsOf, stockClosed, stockClosings } from './closings.js';
import { type LedgerRow, stockBalances, stockLedger } from './ledger.js';
import { placeOf, quantityOf, units } from './quantities.js';
import { type LedgerChange, restamp, stretchesFrom } from './replay.js';
import { stockSettings, stockSettingsOf } from './settings.js';
import { refuseShortages } from './shortages.js';

const BEGINNING = '1900-01-02';

/** A new name for a document or its type changes neither stock nor cost. */
function isMaterial(change: LedgerChange): boolean {
  if (!change.before || !change.after) return change.before !== change.after;
  return touched(
    change,
    'date',
    'article',
    'warehouse',
    'quantity',
    'price',
    'affected',
    'returnOf',
    'costOfSales',
  );
}

export async function keepStock(workspace: Workspace): Promise<void> {
  const changes = workspace.changesOf(stockLedger).filter(isMaterial);
  const starts = await restartsForMethod(workspace);
  if (changes.length + starts.size === 0) return;

  const reach = (row: LedgerRow | null): void => {
    if (!row) return;
    const start = starts.get(row.article);
    if (start === undefined || row.date < start) starts.set(row.article, row.date);
  };
  for (const { before, after } of changes) {
    reach(before);
    reach(after);
  }
  // Refused documents would only confuse the search for shortages, which the next round makes.
  if (await refuseClosed(changes, workspace)) return;
  const stretches = await stretchesFrom(starts, workspace);
  await refuseShortages(stretches, changes, workspace);
  await restamp(stretches, workspace);
  await keepBalances(changes, workspace);
}

async function refuseClosed(changes: readonly LedgerChange[], workspace: Workspace): Promise<boolean> {
  const until = await closedUntil(workspace);
  if (until === null) return false;
  const refused = new Set<string>();
  for (const change of changes) {
    if (![change.before, change.after].some((row) => row && row.date <= until)) continue;
    const { source, document } = recordOf(change);
    if (!refused.has(`${source} ${document}`)) workspace.fault(change, 'date', stockClosed(until));
    refused.add(`${source} ${document}`);
  }
  return refused.size > 0;
}

/** When the open months come under another method, each article's first day in them. */
async function restartsForMethod(workspace: Workspace): Promise<Map<number, string>> {
  const closings = workspace.changesOf(stockClosings).map(recordOf);
  const switched = workspace
    .changesOf(stockSettings)
    .some((change) => change.before !== null && touched(change, 'averageMethod'));
  if (!switched && closings.length === 0) return new Map();
  const { averageMethod } = await stockSettingsOf(workspace);
  if (!switched && closings.every((each) => each.averageMethod === averageMethod)) return new Map();

  const standing = (await closingsOf(workspace)).findLast(({ id }) => !workspace.changeOf(stockClosings, id));
  const from = standing ? addDays(standing.date, 1) : BEGINNING;
  const moved = await workspace.stored.query({
    from: stockLedger,
    where: [['date', '>=', from]],
    select: { article: pick.number('article'), moves: pick.count() },
  });
  return new Map(moved.map(({ article }) => [article, from]));
}

async function keepBalances(changes: readonly LedgerChange[], workspace: Workspace): Promise<void> {
  const moved = new Map<number, Map<number, bigint>>();
  const add = ({ article, warehouse }: LedgerRow, quantity: bigint): void => {
    const ofArticle = remember(moved, article, () => new Map<number, bigint>());
    ofArticle.set(warehouse, (ofArticle.get(warehouse) ?? 0n) + quantity);
  };
  for (const { before, after } of changes) {
    if (before) add(before, -units(before.quantity));
    if (after) add(after, units(after.quantity));
  }
  const stored = await workspace.where(stockBalances, 'article', moved.keys());
  const balances = new Map(stored.map((balance) => [placeOf(balance), balance]));
  for (const [article, ofArticle] of moved) {
    for (const [warehouse, by] of ofArticle) {
      const balance = balances.get(placeOf({ article, warehouse }));
      const quantity = quantityOf(units(balance?.quantity ?? null) + by);
      if (!balance && by !== 0n) workspace.create(stockBalances, { article, warehouse, quantity });
      else if (balance && quantity === '0') workspace.remove(stockBalances, balance);
      else if (balance) workspace.update(stockBalances, balance, { quantity });
    }
  }
}
