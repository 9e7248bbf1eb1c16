import { date, reference } from '../../catalog/fields.js';
import type { RowOf } from '../../catalog/table.js';
import type { Books, ProcessWorkspace } from '../../catalog/workspace.js';
import { groupBy } from '../../values/batches.js';
import { problem } from '../../values/faults.js';
import { say } from '../../values/language.js';
import { settingsIn } from '../company/company.js';
import { ON_DATE } from '../company/functions.js';
import { vatRates } from '../company/reference-tables.js';
import { customers } from '../parties/customers.js';
import { type PriceList, priceLists } from '../price-lists/price-lists.js';
import {
  type Article,
  articlesInScope,
  baseLabel,
  costQuotes,
  inCodeRange,
  listQuotes,
  type Quote,
  supplierQuotes,
} from './bases.js';
import { conversionsTo } from './conversions.js';
import { OPTIONS, type Options, priceCriteria, TAXES_AND_CURRENCY } from './options.js';
import { customerPrices, prices } from './prices.js';
import type { Base } from './reprice.js';
import { type Target, type Targets, writePrices } from './repricing.js';
import { supplierPriceLists } from './supplier-prices.js';
import { termsOf } from './terms.js';

const NOTHING_IN_SCOPE = problem(
  'nothing-in-scope',
  'Ningún artículo tiene precio base con esas opciones. Revise la base de cálculo y los filtros.',
  'No article has a base price with those options. Check the base and the filters.',
);

const TAXES_IGNORED = problem(
  'taxes-ignored',
  'Una de las dos, la base o la lista, incluye el impuesto y la otra no. Si el valor no lo contempla, active «Considerar impuestos».',
  'One of the base and the list includes the tax and the other does not. Unless the value allows for that, turn on "Consider taxes".',
);

const CUSTOMERS_PRICE = say('Precio del cliente', "Customer's price");

/** What a run has worked out before it prices anything. */
interface Run {
  readonly options: Options;
  readonly list: PriceList;
  readonly baseList: PriceList | undefined;
  readonly quotes: ReadonlyMap<number, Quote>;
  inScope(article: number): boolean;
  baseOf(article: number, quote: Quote | undefined): Base | undefined;
}

async function baseListOf(
  { base, list, baseList, supplierList }: Options,
  books: Books,
): Promise<PriceList | undefined> {
  if (base !== 'sales-list' && base !== 'supplier-list') return undefined;
  const id = base === 'sales-list' ? (baseList ?? list) : (supplierList ?? 0);
  return (await books.byId(base === 'sales-list' ? priceLists : supplierPriceLists, [id])).get(id);
}

async function updatePrices(options: Options & { date: string }, workspace: ProcessWorkspace): Promise<void> {
  const list = (await workspace.byId(priceLists, [options.list])).get(options.list) as PriceList;
  const baseList = await baseListOf(options, workspace);
  const baseIncludesVat = baseList?.includesVat ?? false;
  const terms = await termsOf(options, list, baseIncludesVat, workspace);
  if (!options.considerTaxes && baseIncludesVat !== list.includesVat)
    workspace.warn(null, 'considerTaxes', TAXES_IGNORED);

  const scope = await articlesInScope(options, workspace);
  const current = await workspace.where(prices, 'list', [list.id]);
  const quotes = await quotesOf(options, baseList, current, scope ?? new Map(), workspace);
  const baseCurrency = baseList?.currency ?? settingsIn(workspace).currency;
  const currencies = new Set([baseCurrency]);
  for (const { currency } of quotes.values()) if (currency) currencies.add(currency);
  const conversions = await conversionsTo(list.currency, currencies, options, workspace);
  if (!terms || !conversions) return;

  const rates = new Map((await workspace.all(vatRates)).map(({ id, rate }) => [id, rate]));
  const label = baseLabel(options, baseList);
  const run: Run = {
    options,
    list,
    baseList,
    quotes,
    inScope: (article) => scope?.has(article) ?? true,
    baseOf(id, quote) {
      if (!quote) return undefined;
      const article = scope?.get(id);
      const vatRate = (article?.vatTreatment === 'taxed' && rates.get(article.vatRate)) || '0';
      const { price, discount, currency = baseCurrency } = quote;
      return {
        price,
        discount,
        label,
        conversion: conversions.get(currency),
        vatRate,
        margin: article?.margin ?? null,
      };
    },
  };
  let based = await writePrices(generalTargets(run, current), terms, options, workspace);
  if (options.customerPrices)
    based += await writePrices(await customerTargets(run, workspace), terms, options, workspace);
  if (based === 0) workspace.warn(null, 'base', NOTHING_IN_SCOPE);
}

type Price = RowOf<typeof prices>;

async function quotesOf(
  options: Options,
  baseList: PriceList | undefined,
  current: readonly Price[],
  scope: ReadonlyMap<number, Article>,
  books: Books,
): Promise<Map<number, Quote>> {
  const { base } = options;
  if (base !== 'sales-list' && base !== 'supplier-list') return costQuotes(base, scope);
  if (!baseList) return new Map();
  if (base === 'supplier-list') return supplierQuotes(options, baseList, scope, books);
  if (baseList.id !== options.list) return listQuotes(await books.where(prices, 'list', [baseList.id]));
  // Each price of the list is then its own base, and only customers' prices look one up.
  return listQuotes(options.customerPrices ? current : []);
}

/** The list's prices, then the articles that only the base has. */
function generalTargets(
  { list, baseList, quotes, inScope, baseOf }: Run,
  current: readonly Price[],
): Targets {
  const records: Target[] = current.filter(({ article }) => inScope(article));
  if (baseList?.id === list.id) {
    return { table: prices, records, baseOf: (target) => baseOf(target.article, target as Price) };
  }
  const priced = new Set(current.map(({ article }) => article));
  for (const article of quotes.keys()) {
    if (!priced.has(article) && inScope(article)) records.push({ list: list.id, article });
  }
  return { table: prices, records, baseOf: ({ article }) => baseOf(article, quotes.get(article)) };
}

/** The customers' prices in the list, and those that they have only in the base list. */
async function customerTargets(
  { options, list, baseList, quotes, inScope, baseOf }: Run,
  books: Books,
): Promise<Targets> {
  const salesBase = options.base === 'sales-list' ? baseList : undefined;
  const rows = await books.where(customerPrices, 'list', [list.id, salesBase?.id ?? null]);
  const chosen = await books.byId(
    customers,
    rows.map(({ customer }) => customer),
  );
  const isChosen = (id: number): boolean => {
    const { code = '', group } = chosen.get(id) ?? {};
    return (
      inCodeRange(code, options.fromCustomer, options.toCustomer) &&
      (options.customerGroup ?? group) === group
    );
  };
  const inRun = rows.filter(({ article, customer }) => inScope(article) && isChosen(customer));
  const pairOf = ({ article, customer }: Target): string => `${article} ${customer}`;
  const own = new Map(inRun.filter((row) => row.list === salesBase?.id).map((row) => [pairOf(row), row]));
  const records = [...groupBy(inRun, pairOf).values()].map(
    (pair): Target =>
      pair.find((row) => row.list === list.id) ?? {
        list: list.id,
        article: pair[0]?.article ?? 0,
        customer: pair[0]?.customer ?? 0,
      },
  );
  return {
    table: customerPrices,
    records,
    baseOf(target) {
      if (options.customerBase === 'general') return baseOf(target.article, quotes.get(target.article));
      const base = baseOf(target.article, own.get(pairOf(target)));
      return base && { ...base, label: CUSTOMERS_PRICE };
    },
  };
}

/** The process as far as prices go. Repricing adds the open orders. */
export const UPDATE_PRICES = {
  name: 'update-prices',
  label: say('Actualizar precios', 'Update prices'),
  help: say(
    'Recalcula una lista a partir de sus precios, de otra lista o de los costos.',
    'Recomputes a list from its own prices, from another list or from costs.',
  ),
  savedBy: 'criterion',
  parameters: {
    criterion: reference({
      to: priceCriteria,
      label: say('Criterio guardado', 'Saved criterion'),
      help: say(
        'Completa las demás opciones, que se pueden cambiar.',
        'Fills in the other options, which can still be changed.',
      ),
    }),
    ...OPTIONS,
    date: date({
      ...ON_DATE,
      label: say('Fecha de cotización', 'Date of the rates'),
      group: TAXES_AND_CURRENCY,
    }),
  },
  run: updatePrices,
} as const;
