// Finds the price that a global update starts from, for each article in its scope.

import type { RowOf } from '../../catalog/table.js';
import type { Books } from '../../catalog/workspace.js';
import { say, type Text } from '../../values/language.js';
import { foldCode } from '../../values/text.js';
import type { PriceList } from '../price-lists/price-lists.js';
import { articles } from '../stock/articles.js';
import { categoriesUnder } from '../stock/categories.js';
import { BASES, type Options } from './options.js';
import type { prices } from './prices.js';
import { supplierPrices } from './supplier-prices.js';

export type Article = RowOf<typeof articles>;

export interface Quote {
  readonly price: string;
  /** If it is not the base list's or, for a cost, the company's. */
  readonly currency?: number | undefined;
  readonly discount?: string | null;
}

const COSTS = {
  'replacement-cost': 'replacementCost',
  'last-purchase-cost': 'lastPurchaseCost',
  'standard-cost': 'standardCost',
} as const;

/** Alphabetical, except between two numbers: nobody expects 1500 to lie between 100 and 200. */
export function comesAfter(code: string, other: string): boolean {
  return /^\d+ \d+$/.test(`${code} ${other}`)
    ? BigInt(code) > BigInt(other)
    : foldCode(code) > foldCode(other);
}

export function inCodeRange(code: string, from: string | null, to: string | null): boolean {
  return (from === null || !comesAfter(from, code)) && (to === null || !comesAfter(code, to));
}

/** Nothing if every article is in scope and the run needs no more of them than their ids. */
export async function articlesInScope(
  options: Options,
  books: Books,
): Promise<Map<number, Article> | undefined> {
  const { fromArticle, toArticle, category, supplier, base, method, considerTaxes } = options;
  const filtered = [fromArticle, toArticle, category, supplier].some((each) => each !== null);
  if (!filtered && base === 'sales-list' && method !== 'margin' && !considerTaxes) return undefined;
  const candidates =
    category === null
      ? await books.all(articles)
      : await books.where(articles, 'category', await categoriesUnder(category, books));
  const inScope = ({ code, usualSupplier }: Article): boolean =>
    inCodeRange(code, fromArticle, toArticle) && (supplier === null || usualSupplier === supplier);
  return new Map(candidates.filter(inScope).map((article) => [article.id, article]));
}

export function baseLabel({ base }: Options, baseList: PriceList | undefined): Text {
  if (!baseList) return BASES[base].label;
  return say(`Precio en «${baseList.name}»`, `Price in "${baseList.name}"`);
}

export function listQuotes(rows: readonly RowOf<typeof prices>[]): Map<number, Quote> {
  const quotes = new Map<number, Quote>();
  for (const row of rows) quotes.set(row.article, row);
  return quotes;
}

export async function supplierQuotes(
  { baseSupplier, discounted }: Options,
  list: PriceList,
  scope: ReadonlyMap<number, Article>,
  books: Books,
): Promise<Map<number, Quote>> {
  const rows = await books.where(supplierPrices, 'list', [list.id]);
  const chosen = rows.filter(
    ({ supplier, article }) => supplier === (baseSupplier ?? scope.get(article)?.usualSupplier),
  );
  return new Map(
    chosen.map(({ article, price, discount }) => [
      article,
      { price, discount: discounted ? discount : null },
    ]),
  );
}

export function costQuotes(
  base: keyof typeof COSTS,
  scope: ReadonlyMap<number, Article>,
): Map<number, Quote> {
  const quotes = new Map<number, Quote>();
  for (const article of scope.values()) {
    const price = article[COSTS[base]];
    const currency = (base === 'replacement-cost' && article.replacementCurrency) || undefined;
    if (price !== null) quotes.set(article.id, { price, currency });
  }
  return quotes;
}
