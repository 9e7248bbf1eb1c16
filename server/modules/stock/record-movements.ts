// What follows from a stock movement: its moves, and the articles' purchase costs.

import { type Change, surviving, touched, type Workspace } from '../../catalog/workspace.js';
import { groupBy } from '../../values/batches.js';
import { type Problem, problem } from '../../values/faults.js';
import { refuseRepeatedNumbers } from '../documents/numbering.js';
import { type Origin, originOf } from '../documents/origin.js';
import { articles } from './articles.js';
import { closedUntil, stockClosed } from './closings.js';
import { stockLedger } from './ledger.js';
import { completeHeaders, countedAs, type MovementChange, otherKind } from './movement-headers.js';
import { bringsCost, doubtAbout, faultsIn, localPrice, movesOf } from './movement-lines.js';
import { type MovementType, movementTypes, onlyCost } from './movement-types.js';
import { type Movement, type MovementLine, stockMovementLines, stockMovements } from './movements.js';
import { moveStock, type StockDocument, type StockMove } from './moves.js';
import { keepPurchaseCosts, type Purchase, type PurchaseDocument } from './purchase-costs.js';
import { NO_WAREHOUSE, usualWarehouse } from './settings.js';

const NO_LINES = problem(
  'no-lines',
  'El movimiento no tiene renglones. Escriba el artículo y la cantidad.',
  'The movement has no lines. Type the article and the quantity.',
);

const inactiveArticle = (code: string): Problem =>
  problem(
    'inactive-article',
    `El artículo «${code}» está inactivo. Use otro, o actívelo en «Artículos».`,
    `Article "${code}" is inactive. Use another, or make it active in "Articles".`,
  );

const untracked = (code: string): Problem =>
  problem(
    'untracked-article',
    `«${code}» no lleva stock: el renglón se guarda, pero no cambia saldos ni costo promedio.`,
    `"${code}" tracks no stock: the line is kept, but changes no balance and no average cost.`,
  );

const typeInUse = (document: string): Problem =>
  problem(
    'movement-type-in-use',
    `Este tipo ya tiene movimientos, como «${document}», así que esto no se puede cambiar. Inactívelo y cree otro tipo.`,
    `This type already has movements, such as "${document}", so this cannot change. Make it inactive and create another type.`,
  );

export async function recordMovements(workspace: Workspace): Promise<void> {
  const changes = workspace.changesOf(stockMovements);
  if (changes.length > 0) {
    await completeHeaders(changes, workspace);
    await completeLines(changes, workspace);
    await derive(changes.map(originOf), workspace);
  }
  await followRenamedTypes(workspace);
}

/** What must hold for an undo too. */
export async function keepMovements(workspace: Workspace): Promise<void> {
  await refuseRedefinedTypes(workspace);
  const changes = workspace.changesOf(stockMovements);
  if (changes.length === 0) return;
  await refuseRepeatedNumbers(workspace, stockMovements, countedAs);
  await refuseClosed(changes, workspace);
  // An undo puts old rows back as they were, though their articles or their type may have changed since.
  const undone = changes.filter(({ typed }) => !typed).map(originOf);
  await derive(
    undone.map((origin) => ({ ...origin, former: origin.document })),
    workspace,
  );
}

/** The ledger guards its own rows. This is for what has none: voided movements and untracked articles. */
async function refuseClosed(changes: readonly MovementChange[], workspace: Workspace): Promise<void> {
  const until = await closedUntil(workspace);
  if (until === null) return;
  for (const change of changes) {
    const closed = [change.before, change.after].some((each) => each && each.date <= until);
    if (closed && touched(change, 'date', 'voided', 'type'))
      workspace.fault(change, 'date', stockClosed(until));
  }
}

async function linesOf(ids: readonly number[], workspace: Workspace): Promise<Map<number, MovementLine[]>> {
  const lines = await workspace.where(stockMovementLines, 'movement', ids);
  return groupBy(lines, ({ movement }) => movement);
}

/** An empty warehouse is the one that the other lines agree on. */
async function completeLines(changes: readonly MovementChange[], workspace: Workspace): Promise<void> {
  const usual = await usualWarehouse(workspace);
  const ids = changes.map(({ id }) => id);
  for (const lines of (await linesOf(ids, workspace)).values()) {
    const agreed = (field: 'warehouse' | 'destination'): number | undefined => {
      const named = new Set(lines.flatMap((line) => line[field] ?? []));
      return named.size === 1 ? [...named][0] : undefined;
    };
    const [warehouse, destination] = [agreed('warehouse') ?? usual, agreed('destination')];
    for (const line of lines) {
      const values = {
        warehouse: line.warehouse ?? warehouse ?? null,
        destination: line.destination ?? destination ?? null,
      };
      const cause = causeOf(line, workspace);
      if (values.warehouse === null) workspace.fault(cause, 'warehouse', NO_WAREHOUSE);
      workspace.update(stockMovementLines, line, values, { cause });
    }
  }
}

function causeOf({ id, movement }: MovementLine, workspace: Workspace): Change {
  return (
    workspace.changeOf(stockMovementLines, id) ?? (workspace.changeOf(stockMovements, movement) as Change)
  );
}

async function derive(origins: readonly Origin[], workspace: Workspace): Promise<void> {
  if (origins.length === 0) return;
  const ids = origins.map(({ cause }) => cause.id);
  const movements = await workspace.byId(stockMovements, ids);
  const lines = await linesOf(ids, workspace);
  const types = new Map((await workspace.all(movementTypes)).map((type) => [type.id, type]));
  await reviewArticles(workspace);

  const documents: (StockDocument & PurchaseDocument)[] = [];
  for (const origin of origins) {
    const movement = movements.get(origin.cause.id);
    const type = types.get(movement?.type ?? 0);
    if (!movement) documents.push({ ...origin, date: '', type: '', moves: [], purchases: [] });
    // A header that could not be completed has its fault already.
    if (!movement || !type || movement.exchangeRate === null || movement.kind === null) continue;
    const own = lines.get(movement.id) ?? [];
    if (own.length === 0) workspace.fault(origin.cause, 'article', NO_LINES);
    if (type.kind !== movement.kind) workspace.fault(origin.cause, 'type', otherKind(type));
    else if (areSound(own, type, workspace))
      documents.push(documentOf(origin, movement, type, movement.voided ? [] : own, workspace));
  }
  await moveStock(documents, workspace);
  await keepPurchaseCosts(documents, workspace);
}

function areSound(lines: readonly MovementLine[], type: MovementType, workspace: Workspace): boolean {
  let sound = true;
  for (const line of lines) {
    const faults = faultsIn(line, type);
    for (const [field, fault] of faults) workspace.fault(causeOf(line, workspace), field, fault);
    sound &&= faults.length === 0 && line.warehouse !== null;
    const change = workspace.changeOf(stockMovementLines, line.id);
    const doubt = change?.typed && faults.length === 0 ? doubtAbout(line, type) : undefined;
    if (change && doubt) workspace.warn(change, doubt[0], doubt[1]);
  }
  return sound;
}

async function reviewArticles(workspace: Workspace): Promise<void> {
  const given = surviving(workspace.changesOf(stockMovementLines)).filter(
    (change) => change.typed && touched(change, 'article'),
  );
  const named = await workspace.byId(articles, new Set(given.map(({ after }) => after.article)));
  for (const change of given) {
    const article = named.get(change.after.article);
    if (article && !article.active) workspace.fault(change, 'article', inactiveArticle(article.code));
    else if (article && !article.tracksStock) workspace.warn(change, 'article', untracked(article.code));
  }
}

function documentOf(
  origin: Origin,
  movement: Movement,
  type: MovementType,
  lines: readonly MovementLine[],
  workspace: Workspace,
): StockDocument & PurchaseDocument {
  const [rate, currency] = [movement.exchangeRate as string, movement.currency as number];
  const { updatesLastPurchase, updatesReplacement } = type;
  const moves: StockMove[] = [];
  const purchases: Purchase[] = [];
  for (const given of lines.toSorted((a, b) => a.line - b.line)) {
    const cause = causeOf(given, workspace);
    for (const move of movesOf(given, type, rate)) moves.push({ ...move, cause });
    const { line, article, unitCost: price } = given;
    // Goods that came free say nothing about what the article costs.
    if (price === null || price === '0' || onlyCost(type.kind) || !bringsCost(given, type)) continue;
    if (!updatesLastPurchase && !updatesReplacement) continue;
    const prices = { price, currency, localPrice: localPrice(price, rate) };
    purchases.push({ cause, line, article, ...prices, updatesLastPurchase, updatesReplacement });
  }
  return { ...origin, date: movement.date, type: type.code, costOfSales: type.costOfSales, moves, purchases };
}

const DEFINITION = ['kind', 'valued', 'updatesLastPurchase', 'updatesReplacement', 'costOfSales'] as const;

async function refuseRedefinedTypes(workspace: Workspace): Promise<void> {
  for (const change of surviving(workspace.changesOf(movementTypes))) {
    const field = change.before ? DEFINITION.find((name) => touched(change, name)) : undefined;
    if (!field) continue;
    const example = (await workspace.where(stockMovements, 'type', [change.id])).find(({ id }) => id > 0);
    if (example) workspace.fault(change, field, typeInUse(example.reference));
  }
}

async function followRenamedTypes(workspace: Workspace): Promise<void> {
  for (const cause of surviving(workspace.changesOf(movementTypes))) {
    if (!cause.before || !touched(cause, 'code')) continue;
    const rows = await workspace.find(stockLedger, [
      ['source', '=', stockMovements.name],
      ['type', '=', cause.before.code],
    ]);
    for (const row of rows) workspace.update(stockLedger, row, { type: cause.after.code }, { cause });
  }
}
