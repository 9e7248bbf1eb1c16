// The records that sales documents are worked out from, loaded once for a whole plan.

import type { FieldDeclarations } from '../../catalog/fields.js';
import type { Row, RowOf, Table } from '../../catalog/table.js';
import type { Books } from '../../catalog/workspace.js';
import { groupBy } from '../../values/batches.js';
import type { Rounding } from '../../values/money.js';
import { accounts } from '../chart/accounts.js';
import { settingsIn } from '../company/company.js';
import { vatRates } from '../company/reference-tables.js';
import type { Taxation } from '../documents/amounts.js';
import { seriesFinder } from '../documents/numbering.js';
import { documentRates } from '../documents/rates.js';
import { customers } from '../parties/customers.js';
import { priceLists } from '../price-lists/price-lists.js';
import { articles } from '../stock/articles.js';
import { usualWarehouse } from '../stock/settings.js';
import { agents } from '../trading/agents.js';
import { perceptions } from '../trading/perceptions.js';
import {
  agentCommissions,
  customerAddresses,
  customerDiscounts,
  customerPerceptions,
} from './customer-details.js';
import { documentTypes } from './document-types.js';
import { salesSettingsIn } from './settings.js';

export type Customer = RowOf<typeof customers>;
export type Article = RowOf<typeof articles>;

/** A customer with what it has several of. */
export interface Buyer {
  readonly customer: Customer;
  readonly addresses: readonly RowOf<typeof customerAddresses>[];
  readonly discounts: readonly RowOf<typeof customerDiscounts>[];
  readonly perceptions: readonly RowOf<typeof customerPerceptions>[];
}

export type Masters = Awaited<ReturnType<typeof mastersOf>>;

export async function mastersOf(books: Books) {
  const byId = async <F extends FieldDeclarations>(table: Table<F>): Promise<Map<number, Row<F>>> =>
    new Map((await books.all(table)).map((record) => [record.id, record]));
  const settings = await salesSettingsIn(books);
  const rates = await byId(vatRates);
  const commissions = await books.all(agentCommissions);
  const buyers = new Map<number, Buyer>();
  const sold = new Map<number, Article>();
  const unknownIn = (known: Map<number, unknown>, ids: Iterable<number | null>): number[] =>
    [...new Set(ids)].filter((id): id is number => id !== null && !known.has(id));

  return {
    books,
    settings,
    company: settingsIn(books),
    // ARCA checks an invoice's amounts rounded to the even cent, and the books must hold the same ones.
    rounding: (books.country === 'AR' ? 'half-even' : 'half-away') as Rounding,
    vatRates: rates,
    taxations: new Map(
      [...rates].map(([id, { rate }]): [number, Taxation] => [id, { kind: 'vat', rate: id, percent: rate }]),
    ),
    accounts: await byId(accounts),
    types: await byId(documentTypes),
    lists: await byId(priceLists),
    agents: await byId(agents),
    perceptions: await byId(perceptions),
    commissions: new Map(
      commissions.map(({ agent, article, commission }) => [`${agent} ${article}`, commission]),
    ),
    warehouse: settings.warehouse ?? (await usualWarehouse(books)) ?? null,
    seriesOf: await seriesFinder(books),
    rateOf: await documentRates(books),
    buyers: buyers as ReadonlyMap<number | null, Buyer>,
    articles: sold as ReadonlyMap<number | null, Article>,

    async learnCustomers(ids: Iterable<number | null>): Promise<void> {
      const wanted = unknownIn(buyers, ids);
      const ofEach = async <F extends FieldDeclarations>(table: Table<F>) =>
        groupBy(await books.where(table, 'customer', wanted), (record) => (record as Row).customer);
      const addresses = await ofEach(customerAddresses);
      const discounts = await ofEach(customerDiscounts);
      const own = await ofEach(customerPerceptions);
      for (const [id, customer] of await books.byId(customers, wanted)) {
        buyers.set(id, {
          customer,
          addresses: addresses.get(id) ?? [],
          discounts: discounts.get(id) ?? [],
          perceptions: own.get(id) ?? [],
        });
      }
    },

    async learnArticles(ids: Iterable<number | null>): Promise<void> {
      for (const [id, article] of await books.byId(articles, unknownIn(sold, ids))) sold.set(id, article);
    },
  };
}
