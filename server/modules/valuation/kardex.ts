import { choice, date, text, type ValuesOf } from '../../catalog/fields.js';
import { defineReport } from '../../catalog/report.js';
import { addDays } from '../../values/dates.js';
import { say } from '../../values/language.js';
import { amountOf, type Cents, cents } from '../../values/money.js';
import { ORIGIN } from '../documents/fields.js';
import { priceOf, type UnitCost, unitCostOf, worth } from '../stock/average.js';
import { WAREHOUSE } from '../stock/fields.js';
import { type LedgerRow, MOVE_KINDS } from '../stock/ledger.js';
import { costFinder } from '../stock/purchase-costs.js';
import { quantityOf, units } from '../stock/quantities.js';
import { BASES, BASIS } from './cost-bases.js';
import { type History, historiesOf, PERIOD } from './histories.js';
import {
  ARTICLE_COLUMNS,
  ARTICLE_SCOPE,
  amountColumn,
  articleScope,
  costColumn,
  quantityColumn,
  WAREHOUSE_COLUMN,
  warehouseScope,
} from './scope.js';

const FIELDS = {
  article: ARTICLE_COLUMNS.article,
  articleName: { ...ARTICLE_COLUMNS.articleName, width: 30 },
  date: date({ label: say('Fecha', 'Date') }),
  kind: choice({
    label: say('Movimiento', 'Kind'),
    choices: {
      opening: { label: say('Saldo inicial', 'Opening') },
      ...MOVE_KINDS,
      restatement: { label: say('Ajuste al costo', 'Restatement') },
    },
  }),
  type: text({ label: say('Tipo', 'Type'), width: 7 }),
  document: text({ label: ORIGIN.document.label, width: 14 }),
  warehouse: WAREHOUSE_COLUMN,
  quantityIn: quantityColumn('Entrada', 'In'),
  quantityOut: quantityColumn('Salida', 'Out'),
  balance: quantityColumn('Saldo', 'Balance'),
  unitCost: costColumn('Costo unitario', 'Unit cost'),
  valueIn: amountColumn('Valor de entrada', 'Value in'),
  valueOut: amountColumn('Valor de salida', 'Value out'),
  adjustment: amountColumn('Ajuste', 'Adjustment'),
  value: amountColumn('Saldo valorizado', 'Balance value'),
  balanceCost: costColumn('Costo del saldo', 'Balance unit cost'),
  source: choice({ label: ORIGIN.source.label, choices: ORIGIN.source.choices }),
} as const;

type Line = ValuesOf<typeof FIELDS>;

const BLANK = Object.fromEntries(Object.keys(FIELDS).map((name) => [name, null])) as Line;

/** How one card is kept. */
interface Card {
  readonly from: string | null;
  /** The codes of the warehouses that it shows. */
  readonly codes: ReadonlyMap<number, string>;
  /** Whether its values are the ledger's own, and not the balance times a cost. */
  readonly asRecorded: boolean;
  /** If it is not kept at the average. */
  readonly lastPurchase: ((article: number, date: string) => UnitCost) | undefined;
}

export const kardex = defineReport({
  name: 'kardex',
  label: say('Kardex', 'Kardex'),
  help: say(
    'La ficha de cada artículo: saldo inicial, entradas, salidas y saldo, en unidades y en dinero.',
    "Each article's card: opening balance, entries, exits and balance, in units and in money.",
  ),
  parameters: {
    ...PERIOD,
    basis: choice({ ...BASIS, choices: { average: BASES.average, 'last-purchase': BASES['last-purchase'] } }),
    warehouse: WAREHOUSE,
    ...ARTICLE_SCOPE,
  },
  fields: FIELDS,
  async *rows(parameters, inquiry) {
    const scope = await articleScope(parameters, inquiry);
    const { codes, where } = await warehouseScope(parameters, inquiry);
    const ids = scope.listed.map(({ id }) => id);
    const find = parameters.basis === 'last-purchase' ? await costFinder(inquiry, ids) : undefined;
    const card: Card = {
      from: parameters.from,
      codes,
      asRecorded: !find && where.length === 0,
      lastPurchase: find && ((article, day) => unitCostOf(find(article, 'last-purchase', day).price ?? '0')),
    };
    for await (const history of historiesOf(parameters, scope, inquiry, where)) yield linesOf(history, card);
  },
});

function linesOf(
  { article, opening, moves }: History,
  { from, codes, asRecorded, lastPurchase }: Card,
): Line[] {
  const shown = moves.filter(({ warehouse }) => codes.has(warehouse));
  const start = from ?? shown[0]?.date;
  if (start === undefined || (shown.length === 0 && opening.quantity === 0n)) return [];
  const eve = addDays(start, -1);
  const costAfter = (move: LedgerRow): UnitCost =>
    lastPurchase?.(article.id, move.date) ?? unitCostOf(move.average ?? '0');
  let quantity = opening.quantity;
  let unitCost = lastPurchase?.(article.id, eve) ?? opening.average ?? 0n;
  let value = asRecorded ? opening.value : worth(quantity, unitCost);
  const lineOn = (day: string, kind: Line['kind'], adjustment: Cents = 0n): Line => ({
    ...BLANK,
    article: article.code,
    articleName: article.name,
    date: day,
    kind,
    adjustment: adjustment === 0n ? null : amountOf(adjustment),
    balance: quantityOf(quantity),
    value: amountOf(value),
    balanceCost: priceOf(unitCost),
  });

  const lines = [lineOn(eve, 'opening')];
  for (const move of shown) {
    const moved = units(move.quantity);
    unitCost = costAfter(move);
    const atLastPurchase = lastPurchase && move.price === null;
    const cost = atLastPurchase ? worth(moved, unitCost) : cents(move.cost);
    const earlier = value;
    quantity += moved;
    value = asRecorded ? value + cents(move.value) : worth(quantity, unitCost);
    const goesOut = moved < 0n || (moved === 0n && cost < 0n);
    lines.push({
      ...lineOn(move.date, move.kind, value - earlier - cost),
      type: move.type,
      document: move.document,
      source: move.source,
      warehouse: codes.get(move.warehouse) ?? null,
      quantityIn: moved > 0n ? move.quantity : null,
      quantityOut: moved < 0n ? quantityOf(-moved) : null,
      unitCost: atLastPurchase ? priceOf(unitCost) : move.unitCost,
      valueIn: goesOut ? null : amountOf(cost),
      valueOut: goesOut ? amountOf(-cost) : null,
    });
  }

  // What came into other warehouses afterwards has changed the cost of what is in this one.
  const last = moves.at(-1);
  if (asRecorded || !last) return lines;
  const earlier = value;
  unitCost = costAfter(last);
  value = worth(quantity, unitCost);
  return value === earlier ? lines : [...lines, lineOn(last.date, 'restatement', value - earlier)];
}
