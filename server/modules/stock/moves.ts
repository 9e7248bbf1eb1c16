// How the documents of every area move stock. Costs, balances and shortages follow in upkeep.

import type { FieldDeclarations, ValuesOf } from '../../catalog/fields.js';
import type { Row, Table } from '../../catalog/table.js';
import type { Change, Workspace } from '../../catalog/workspace.js';
import { type Problem, problem } from '../../values/faults.js';
import type { LINE, ORIGIN } from '../documents/fields.js';
import { type Origin, rowsFrom } from '../documents/origin.js';
import { articles } from './articles.js';
import { type MoveKind, stockLedger } from './ledger.js';
import { warehouses } from './warehouses.js';

export interface StockMove {
  readonly line: number;
  /** The line's change: a shortage is shown at its `quantity`. */
  readonly cause: Change;
  readonly article: number;
  readonly warehouse: number;
  /** Exits are negative. For a price difference, the units that it is about. */
  readonly quantity: string;
  /** In the company's currency. An entry without it comes in at the average; an exit always leaves at it. */
  readonly unitCost?: string | undefined;
  /** The date of the one invoice that a return is tied to. */
  readonly returnOf?: string | undefined;
  /** An entry or an exit, by its sign, if not given. */
  readonly kind?: MoveKind | undefined;
}

export interface StockDocument extends Origin {
  readonly date: string;
  /** The code of its type. */
  readonly type: string;
  /** Whether its moves count in the cost of sales, as they do unless this is false. */
  readonly costOfSales?: boolean;
  /** None removes those that it had. */
  readonly moves: readonly StockMove[];
}

export const inactiveWarehouse = (code: string): Problem =>
  problem(
    'inactive-warehouse',
    `El depósito «${code}» está inactivo. Use otro, o actívelo en «Depósitos».`,
    `Warehouse "${code}" is inactive. Use another, or make it active in "Warehouses".`,
  );

/** Makes the stock ledger hold these moves for each document. Articles that track no stock are left out. */
export async function moveStock(documents: readonly StockDocument[], workspace: Workspace): Promise<void> {
  if (documents.length === 0) return;
  const named = new Set<number>();
  for (const { moves } of documents) for (const { article } of moves) named.add(article);
  const known = await workspace.byId(articles, named);
  const inactive = new Map<number, string>();
  for (const { id, code, active } of await workspace.all(warehouses)) if (!active) inactive.set(id, code);
  const recorded = await rowsFrom(workspace, stockLedger, documents);

  for (const document of documents) {
    const existing = recorded.get(document);
    const wanted: Wanted<typeof stockLedger.declaredFields>[] = [];
    for (const move of document.moves) {
      if (!known.get(move.article)?.tracksStock) continue;
      if (move.quantity === '0' && move.kind !== 'revaluation') continue;
      const code = inactive.get(move.warehouse);
      if (code && !existing?.some(({ warehouse }) => warehouse === move.warehouse)) {
        const field = move.kind === 'transfer-in' ? 'destination' : 'warehouse';
        workspace.fault(move.cause, field, inactiveWarehouse(code));
      }
      wanted.push({ cause: move.cause, values: ledgerValues(document, move) });
    }
    replaceLines(workspace, stockLedger, document, existing, wanted);
  }
}

export function ledgerValues(
  {
    document,
    source,
    date,
    type,
    costOfSales = true,
  }: Pick<StockDocument, 'document' | 'source' | 'date' | 'type' | 'costOfSales'>,
  { line, article, warehouse, quantity, unitCost, returnOf, kind: givenKind }: Omit<StockMove, 'cause'>,
): Partial<ValuesOf<typeof stockLedger.declaredFields>> {
  const kind = givenKind ?? (quantity.startsWith('-') ? 'exit' : 'entry');
  const onlyCost = kind === 'price-difference' || kind === 'revaluation';
  return {
    document,
    source,
    line,
    kind,
    date,
    type,
    article,
    warehouse,
    quantity: onlyCost ? '0' : quantity,
    price: onlyCost || kind === 'entry' ? (unitCost ?? null) : null,
    affected: kind === 'price-difference' ? quantity : null,
    returnOf: kind === 'entry' ? (returnOf ?? null) : null,
    costOfSales,
  };
}

type LineFields = FieldDeclarations & typeof ORIGIN & { line: typeof LINE };

export interface Wanted<F extends FieldDeclarations> {
  readonly cause: Change;
  readonly values: Partial<ValuesOf<F>>;
}

/**
 * Like `replaceRows`, with each row following from its own line. A renamed document keeps its
 * rows, since their age decides their order within a day.
 */
export function replaceLines<F extends LineFields>(
  workspace: Workspace,
  table: Table<F>,
  { document, cause }: Origin,
  existing: readonly Row<F>[] | undefined,
  wanted: readonly Wanted<F>[],
): void {
  if (!existing?.length) {
    for (const each of wanted) workspace.create(table, each.values, each);
    return;
  }
  const byKey = new Map(existing.map((row) => [table.keyOf({ ...(row as Row), document }), row]));
  for (const each of wanted) {
    const key = table.keyOf(each.values as Row);
    const row = byKey.get(key);
    byKey.delete(key);
    if (row) workspace.update(table, row, each.values, each);
    else workspace.create(table, each.values, each);
  }
  for (const row of byKey.values()) workspace.remove(table, row, { cause });
}
