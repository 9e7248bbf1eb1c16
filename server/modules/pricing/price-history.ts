import { code, date, decimal, integer, reference, text, UNIT_PRICE } from '../../catalog/fields.js';
import { defineReport } from '../../catalog/report.js';
import type { Row, Table } from '../../catalog/table.js';
import type { Records } from '../../catalog/workspace.js';
import { percentChange } from '../../values/decimal.js';
import { say } from '../../values/language.js';
import type { Value } from '../../values/value.js';
import { customers } from '../parties/customers.js';
import { priceLists } from '../price-lists/price-lists.js';
import { articles } from '../stock/articles.js';
import { ARTICLE, ARTICLE_NAME } from '../stock/fields.js';
import { customerPrices, LIST, prices } from './prices.js';

const CUSTOMER = say('Cliente', 'Customer');

/** By today's codes, so that a renamed article has one history; one deleted since, by its old one. */
async function namesOf(
  table: Table,
  ids: readonly Value[],
  sources: readonly Records[],
): Promise<Map<Value, Row>> {
  const found = new Map<Value, Row>();
  for (const records of sources) {
    const missing = ids.filter((id): id is number => typeof id === 'number' && !found.has(id));
    for (const [id, record] of await records.byId(table, missing)) found.set(id, record);
  }
  return found;
}

export const priceHistory = defineReport({
  name: 'price-history',
  label: say('Historial de precios', 'Price history'),
  help: say(
    'Cada cambio de precio, con el anterior, el nuevo y quién lo hizo.',
    'Every change of price, with the old one, the new one and who made it.',
  ),
  parameters: {
    from: date({ label: say('Desde', 'From') }),
    to: date({ label: say('Hasta', 'To') }),
    list: reference({ to: priceLists, label: LIST.label }),
    article: reference({ to: articles, label: ARTICLE.label }),
    customer: reference({
      to: customers,
      label: CUSTOMER,
      help: say('Solo sus precios especiales.', 'Only its own prices.'),
    }),
  },
  fields: {
    date: date({ label: say('Fecha', 'Date') }),
    time: text({ label: say('Hora', 'Time'), width: 9 }),
    list: code({ label: LIST.label, width: 8 }),
    article: code({ label: ARTICLE.label }),
    articleName: text({ label: ARTICLE_NAME.label, width: 40 }),
    customer: code({ label: CUSTOMER }),
    oldPrice: decimal({ ...UNIT_PRICE, label: say('Precio anterior', 'Old price') }),
    newPrice: decimal({ ...UNIT_PRICE, label: say('Precio nuevo', 'New price') }),
    change: decimal({ label: say('Variación %', 'Change %'), places: 2, shown: 2, percent: true }),
    author: text({ label: say('Autor', 'Author'), width: 16 }),
    source: text({ label: say('Origen', 'Source'), width: 26 }),
    changeset: integer({ label: say('Cambio n.º', 'Changeset') }),
  },
  async *rows({ from, to, ...wanted }, inquiry) {
    const isWanted = (price: Row): boolean =>
      Object.entries(wanted).every(([field, id]) => id === null || price[field] === id);
    for await (const occasion of inquiry.revisions([prices, customerPrices], from, to)) {
      const moves = occasion.changes
        .map(({ before, after }) => ({
          price: (after ?? before) as Row,
          oldPrice: priceIn(before),
          newPrice: priceIn(after),
        }))
        .filter(({ price, oldPrice, newPrice }) => oldPrice !== newPrice && isWanted(price));
      const sources = [inquiry, occasion.after, occasion.before];
      const named = (table: Table, field: string) =>
        namesOf(
          table,
          moves.map(({ price }) => price[field] ?? null),
          sources,
        );
      const [lists, items, buyers] = [
        await named(priceLists, 'list'),
        await named(articles, 'article'),
        await named(customers, 'customer'),
      ];
      const textIn = (records: Map<Value, Row>, id: Value | undefined, field: string) =>
        (records.get(id ?? null)?.[field] as string | undefined) ?? null;
      yield moves.map(({ price, oldPrice, newPrice }) => ({
        date: occasion.date,
        time: occasion.time,
        list: textIn(lists, price.list, 'code'),
        article: textIn(items, price.article, 'code'),
        articleName: textIn(items, price.article, 'name'),
        customer: textIn(buyers, price.customer, 'code'),
        oldPrice,
        newPrice,
        change: oldPrice && newPrice && percentChange(oldPrice, newPrice),
        author: occasion.author,
        source: occasion.title,
        changeset: occasion.changeset,
      }));
    }
  },
});

function priceIn(record: Row | null): string | null {
  return (record?.price as string | undefined) ?? null;
}
