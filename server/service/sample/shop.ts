// The sample company's masters, and the months that it trades in.

import type { RowOf } from '../../catalog/table.js';
import type { Records } from '../../catalog/workspace.js';
import { customers } from '../../modules/parties/customers.js';
import { priceLists } from '../../modules/price-lists/price-lists.js';
import { prices } from '../../modules/pricing/prices.js';
import { articles } from '../../modules/stock/articles.js';
import { addDays, dayOfMonth, endOfMonth, isWeekend } from '../../values/dates.js';
import { amountOf, cents, divide } from '../../values/money.js';

export type Article = RowOf<typeof articles>;
export type Customer = RowOf<typeof customers>;

export interface Shop {
  readonly articles: readonly Article[];
  readonly customers: readonly Customer[];
  priceOf(article: Article, customer: Customer): string | undefined;
  paysVatInside(customer: Customer): boolean;
}

export async function shopIn(records: Records): Promise<Shop> {
  const listed = new Map(
    (await records.all(prices)).map(({ list, article, price }) => [`${list} ${article}`, price]),
  );
  const gross = new Set(
    (await records.all(priceLists)).flatMap(({ id, includesVat }) => (includesVat ? id : [])),
  );
  // By name and not by code, or the best sellers would all be of one category.
  const goods = (await records.all(articles)).sort((a, b) => a.name.length - b.name.length || a.id - b.id);
  return {
    articles: goods,
    customers: await records.all(customers),
    priceOf: (article, { priceList }) => listed.get(`${priceList} ${article.id}`),
    paysVatInside: ({ priceList }) => gross.has(priceList ?? 0),
  };
}

export interface Month {
  /** `YYYY-MM`. */
  readonly name: string;
  /** Its working days, up to today. */
  readonly days: readonly string[];
  readonly monthsAgo: number;
}

/** The last twelve months and what has passed of this one, so that the sample is never out of date. */
export function monthsUpTo(today: string): Month[] {
  const months = Array.from({ length: 13 }, (_, position) => {
    const first = dayOfMonth(today, 1, position - 12);
    const days: string[] = [];
    for (let day = first; day <= endOfMonth(first) && day <= today; day = addDays(day, 1)) {
      if (!isWeekend(day) || day === today) days.push(day);
    }
    return { name: first.slice(0, 7), days, monthsAgo: 12 - position };
  });
  return months.filter(({ days }) => days.length > 0);
}

/** Today's price as it was then, in whole pesos, with prices rising 2 % a month. */
export function priceThen(price: string, { monthsAgo }: Month): string {
  const months = BigInt(monthsAgo);
  return months === 0n
    ? price
    : amountOf(100n * divide(cents(price) * 100n ** months, 100n * 102n ** months));
}
