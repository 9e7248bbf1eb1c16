import { choice, code, integer, text, type ValuesOf } from '../../catalog/fields.js';
import type { Inquiry } from '../../catalog/inquiry.js';
import { pick } from '../../catalog/query.js';
import { defineReport } from '../../catalog/report.js';
import { batchesOf, groupBy } from '../../values/batches.js';
import { say } from '../../values/language.js';
import { amountOf, type Cents, cents, sumOf } from '../../values/money.js';
import { accounts } from '../chart/accounts.js';
import { specialAccountsOf } from '../chart/special-accounts.js';
import { ON_DATE } from '../company/functions.js';
import { articles } from '../stock/articles.js';
import { priceOf, type UnitCost, worth } from '../stock/average.js';
import { stockLedger } from '../stock/ledger.js';
import { quantityOf, units } from '../stock/quantities.js';
import { SCOPE, WITH_ZEROS } from './balances.js';
import { averageDayFor, BASIS, exchangeFor, LISTS, SHOWN_IN, unitCostsOn } from './cost-bases.js';
import {
  ARTICLE_COLUMNS,
  amountColumn,
  articleScope,
  columnsOf,
  costColumn,
  type Listed,
  quantityColumn,
  warehouseScope,
} from './scope.js';

const PARAMETERS = {
  date: ON_DATE,
  basis: BASIS,
  lists: LISTS,
  level: choice({
    label: say('Cantidad a valorizar', 'Quantity to value'),
    choices: {
      'on-hand': { label: say('En stock', 'On hand') },
      minimum: { label: say('Stock mínimo', 'Minimum stock') },
      maximum: { label: say('Stock máximo', 'Maximum stock') },
      'reorder-point': { label: say('Punto de pedido', 'Reorder point') },
    },
    default: 'on-hand',
  }),
  includeZero: WITH_ZEROS,
  ...SHOWN_IN,
  ...SCOPE,
} as const;

const LEVELS = { minimum: 'minimum', maximum: 'maximum', 'reorder-point': 'reorderPoint' } as const;

interface Valued {
  readonly article: Listed;
  readonly quantity: bigint;
  readonly unitCost: UnitCost | null;
  readonly value: Cents;
}

async function valuedStock(parameters: ValuesOf<typeof PARAMETERS>, inquiry: Inquiry): Promise<Valued[]> {
  const { date, basis, level, includeZero } = parameters;
  const { listed, where } = await articleScope(parameters, inquiry);
  const stores = await warehouseScope(parameters, inquiry);
  const totals = await inquiry.query({
    from: stockLedger,
    where: [...where, ...stores.where, ['date', '<=', date]],
    select: { article: pick.number('article'), quantity: pick.sum('quantity'), value: pick.sum('value') },
  });
  const recorded = new Map(totals.map((total) => [total.article, total]));
  const quantityIn = (article: Listed): bigint =>
    units(level === 'on-hand' ? (recorded.get(article.id)?.quantity ?? null) : article[LEVELS[level]]);
  const shown = listed.filter((article) => quantityIn(article) !== 0n || (includeZero && article.active));

  const exchange = await exchangeFor(parameters, inquiry);
  const ids = shown.map(({ id }) => id);
  const costOf = await unitCostsOn(parameters, ids, exchange, inquiry);
  // The ledger's own sum is the one that ties with the cost of sales to the cent.
  const asRecorded =
    basis === 'average' &&
    level === 'on-hand' &&
    stores.where.length === 0 &&
    (await averageDayFor(date, inquiry)) === date;
  return shown.map((article) => {
    const [quantity, cost] = [quantityIn(article), costOf(article.id)];
    const value = asRecorded ? cents(recorded.get(article.id)?.value ?? null) : worth(quantity, cost ?? 0n);
    return { article, quantity, unitCost: cost && exchange.toShown(cost), value: exchange.toShown(value) };
  });
}

export const stockValuation = defineReport({
  name: 'stock-valuation',
  label: say('Stock valorizado', 'Stock valuation'),
  help: say(
    'Lo que vale el stock de cada artículo a una fecha. Si no tiene costo, su costo unitario queda vacío.',
    "What each article's stock is worth at a date. If it has no cost, its unit cost is left empty.",
  ),
  parameters: PARAMETERS,
  fields: {
    ...ARTICLE_COLUMNS,
    quantity: quantityColumn('Cantidad', 'Quantity'),
    unitCost: costColumn('Costo unitario', 'Unit cost'),
    value: amountColumn('Valor', 'Value'),
  },
  async *rows(parameters, inquiry) {
    for (const batch of batchesOf(await valuedStock(parameters, inquiry))) {
      yield batch.map(({ article, quantity, unitCost, value }) => ({
        ...columnsOf(article),
        quantity: quantityOf(quantity),
        unitCost: unitCost === null ? null : priceOf(unitCost),
        value: amountOf(value),
      }));
    }
  },
});

export const stockValuationByAccount = defineReport({
  name: 'stock-valuation-by-account',
  label: say('Stock valorizado por cuenta', 'Stock valuation by account'),
  help: say(
    'Lo que vale el stock de cada cuenta de compras, para compararlo con su saldo contable.',
    "What each purchase account's stock is worth, to compare with its balance in the books.",
  ),
  parameters: PARAMETERS,
  fields: {
    account: code({ label: say('Cuenta', 'Account'), width: 12 }),
    accountName: text({ label: say('Nombre', 'Name'), width: 36 }),
    articles: integer({ label: say('Artículos', 'Articles') }),
    value: amountColumn('Valor', 'Value'),
  },
  async *rows(parameters, inquiry) {
    const assigned = await inquiry.query({
      from: articles,
      where: [['purchaseAccount', '!=', null]],
      select: { id: pick.number('id'), account: pick.number('purchaseAccount') },
    });
    const own = new Map(assigned.map(({ id, account }) => [id, account]));
    const inventory = (await specialAccountsOf(inquiry))('inventory');
    const usual = typeof inventory === 'number' ? inventory : 0;
    const byAccount = groupBy(
      await valuedStock(parameters, inquiry),
      ({ article }) => own.get(article.id) ?? usual,
    );
    const named = await inquiry.byId(accounts, byAccount.keys());
    yield [...byAccount]
      .map(([id, valued]) => ({
        account: named.get(id)?.code ?? null,
        accountName: named.get(id)?.name ?? null,
        articles: valued.length,
        value: amountOf(sumOf(valued, ({ value }) => value)),
      }))
      .sort((a, b) => ((a.account ?? '') < (b.account ?? '') ? -1 : 1));
  },
});
