// Which price an article has for a customer: its own, the list's, its tariff's, or the base price.

import type { Books, Records } from '../../catalog/workspace.js';
import { settingsIn } from '../company/company.js';
import { customerGroups, customers } from '../parties/customers.js';
import { priceLists } from '../price-lists/price-lists.js';
import { articles } from '../stock/articles.js';
import { customerPrices, prices } from './prices.js';
import { tariffPrices } from './tariff-prices.js';

export interface PriceQuestion {
  readonly article: number;
  /** The customer's own list, if null. */
  readonly list: number | null;
  readonly customer: number | null;
}

/** Answers in the questions' order. `records` may be those of a past day. */
export async function findPrices(
  questions: readonly PriceQuestion[],
  records: Records,
  books: Books,
): Promise<(string | null)[]> {
  const articleIds = questions.map(({ article }) => article);
  const named = await records.byId(articles, articleIds);
  const buyers = await records.byId(
    customers,
    questions.flatMap(({ customer }) => customer ?? []),
  );
  const groups = await records.byId(
    customerGroups,
    [...buyers.values()].flatMap(({ group }) => group ?? []),
  );
  const lists = new Map((await records.all(priceLists)).map((list) => [list.id, list]));
  const held = new Map<string, string>();
  for (const row of await records.where(prices, 'article', articleIds))
    held.set(`${row.list} ${row.article}`, row.price);
  if (buyers.size > 0) {
    for (const row of await records.where(customerPrices, 'article', articleIds))
      held.set(`${row.list} ${row.article} ${row.customer}`, row.price);
    for (const row of await records.where(tariffPrices, 'article', articleIds))
      held.set(`${row.tariff} ${row.article}`, row.price);
  }

  return questions.map(({ article, list: askedList, customer }) => {
    const buyer = buyers.get(customer ?? 0);
    const listId = askedList ?? buyer?.priceList ?? null;
    const listed = held.get(`${listId} ${article} ${customer}`) ?? held.get(`${listId} ${article}`);
    if (listed !== undefined) return listed;
    // Tariff and base prices are net and in the company's currency: in another kind of list they would mislead.
    const list = lists.get(listId ?? 0);
    if (list && (list.includesVat || list.currency !== settingsIn(books).currency)) return null;
    return (
      held.get(`${groups.get(buyer?.group ?? 0)?.tariff} ${article}`) ?? named.get(article)?.basePrice ?? null
    );
  });
}
