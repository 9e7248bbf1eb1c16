// An article's last purchase and replacement costs follow from its purchases and from what was
// typed. Keeping both apart lets any of them be edited or undone, in any order.

import { boolean, choice, date, decimal, integer, reference, UNIT_PRICE } from '../../catalog/fields.js';
import { defineTable, type RowOf } from '../../catalog/table.js';
import { type Books, type Change, touched, type Workspace } from '../../catalog/workspace.js';
import { groupBy } from '../../values/batches.js';
import { compareDates } from '../../values/dates.js';
import { say } from '../../values/language.js';
import { settingsIn } from '../company/company.js';
import { CURRENCY } from '../company/reference-tables.js';
import { LINE, ORIGIN } from '../documents/fields.js';
import { type Origin, rowsFrom } from '../documents/origin.js';
import { articles } from './articles.js';
import { byAge } from './average.js';
import { ARTICLE, ARTICLE_NAME } from './fields.js';
import { replaceLines } from './moves.js';

const PRICE = decimal({ ...UNIT_PRICE, label: say('Precio', 'Price'), currencyFrom: 'currency' });

export const purchaseCosts = defineTable({
  name: 'purchase-costs',
  label: say('Costos de compra', 'Purchase costs'),
  help: say(
    'Los precios con que los comprobantes actualizan la última compra y el costo de reposición.',
    'The prices with which documents update the last purchase and replacement costs.',
  ),
  derived: true,
  key: ['document', 'source', 'line'],
  lookups: { articleName: ARTICLE_NAME },
  fields: {
    ...ORIGIN,
    line: LINE,
    date: date({ label: say('Fecha', 'Date'), required: true }),
    article: ARTICLE,
    currency: reference({ ...CURRENCY, required: true }),
    price: decimal({ ...PRICE, required: true }),
    localPrice: decimal({
      ...UNIT_PRICE,
      label: say('Precio en moneda local', 'Local price'),
      required: true,
    }),
    updatesLastPurchase: boolean({ label: say('Es última compra', 'Is last purchase'), required: true }),
    updatesReplacement: boolean({ label: say('Es reposición', 'Is replacement'), required: true }),
  },
});

export const typedCosts = defineTable({
  name: 'typed-costs',
  label: say('Costos escritos a mano', 'Typed costs'),
  help: say(
    'Lo escrito en «Artículos», que vale hasta que se carga una compra más reciente.',
    'What was typed in "Articles", which holds until a more recent purchase is recorded.',
  ),
  derived: true,
  key: ['article', 'basis'],
  lookups: { articleName: ARTICLE_NAME },
  fields: {
    article: ARTICLE,
    basis: choice({
      label: say('Costo', 'Cost'),
      choices: {
        'last-purchase': { label: say('Última compra', 'Last purchase') },
        replacement: { label: say('Reposición', 'Replacement') },
      },
      required: true,
    }),
    currency: CURRENCY,
    price: PRICE,
    lastKnown: integer({
      label: say('Última compra conocida', 'Last known purchase'),
      help: say(
        'El número interno de la última que se había cargado, o 0.',
        'The internal number of the last one recorded by then, or 0.',
      ),
      required: true,
    }),
  },
});

type PurchaseRow = RowOf<typeof purchaseCosts>;
type TypedRow = RowOf<typeof typedCosts>;
export type CostBasis = TypedRow['basis'];

export type Purchase = Omit<PurchaseRow, 'id' | 'document' | 'source' | 'date'> & { readonly cause: Change };

export interface PurchaseDocument extends Origin {
  readonly date: string;
  readonly purchases: readonly Purchase[];
}

export async function keepPurchaseCosts(
  documents: readonly PurchaseDocument[],
  workspace: Workspace,
): Promise<void> {
  const recorded = await rowsFrom(workspace, purchaseCosts, documents);
  for (const origin of documents) {
    const { document, source, date: day } = origin;
    const wanted = origin.purchases.map(({ cause, ...values }) => ({
      cause,
      values: { ...values, document, source, date: day },
    }));
    replaceLines(workspace, purchaseCosts, origin, recorded.get(origin), wanted);
  }
}

function editedArticles(books: Books): Change<typeof articles.declaredFields>[] {
  return books
    .changesOf(articles)
    .filter(
      (change) =>
        !change.after || touched(change, 'lastPurchaseCost', 'replacementCost', 'replacementCurrency'),
    );
}

/** Emptying a cost gives it back to the purchases. */
export async function rememberTypedCosts(workspace: Workspace): Promise<void> {
  const changes = editedArticles(workspace);
  const stored = changes.flatMap(({ id, before }) => (before ? id : []));
  const typed = groupBy(await workspace.where(typedCosts, 'article', stored), ({ article }) => article);
  const lastKnown = new Map<number, number>();
  for (const { article, id } of await workspace.where(purchaseCosts, 'article', stored))
    lastKnown.set(article, Math.max(id, lastKnown.get(article) ?? 0));

  for (const cause of changes) {
    const { id: article, after } = cause;
    const keep = (basis: CostBasis, price: string | null, currency: number | null): void => {
      const row = typed.get(article)?.find((each) => each.basis === basis);
      const values = { article, basis, price, currency, lastKnown: lastKnown.get(article) ?? 0 };
      if (price === null && currency === null) {
        if (row) workspace.remove(typedCosts, row, { cause });
      } else if (row) workspace.update(typedCosts, row, values, { cause });
      else workspace.create(typedCosts, values, { cause });
    };
    if (!after || touched(cause, 'lastPurchaseCost'))
      keep('last-purchase', after?.lastPurchaseCost ?? null, null);
    if (!after || touched(cause, 'replacementCost', 'replacementCurrency'))
      keep('replacement', after?.replacementCost ?? null, after?.replacementCurrency ?? null);
  }
}

export interface Cost {
  readonly price: string | null;
  /** Null for the company's. */
  readonly currency: number | null;
}

/** An article's cost at the end of a day, or after all its purchases if the day is null. */
export type CostFinder = (article: number, basis: CostBasis, date: string | null) => Cost;

export async function costFinder(books: Books, ids: readonly number[]): Promise<CostFinder> {
  const purchases = (await books.where(purchaseCosts, 'article', ids)).sort(
    (a, b) => compareDates(a.date, b.date) || byAge(a, b),
  );
  const bought: Record<CostBasis, Map<number, PurchaseRow[]>> = {
    'last-purchase': groupBy(
      purchases.filter((each) => each.updatesLastPurchase),
      ({ article }) => article,
    ),
    replacement: groupBy(
      purchases.filter((each) => each.updatesReplacement),
      ({ article }) => article,
    ),
  };
  const typed = groupBy(await books.where(typedCosts, 'article', ids), ({ article }) => article);

  return (article, basis, day) => {
    const own = bought[basis].get(article) ?? [];
    const position = own.findLastIndex((each) => day === null || each.date <= day);
    const latest = own[position];
    const hand = typed.get(article)?.find((each) => each.basis === basis);
    if (hand && (hand.price !== null || !latest)) {
      // A typed cost stands in for the latest purchase that was known when it was typed.
      const known = ({ id }: PurchaseRow): boolean => id > 0 && id <= hand.lastKnown;
      if (own.findLastIndex(known) === position) return hand;
    }
    if (!latest) return { price: null, currency: null };
    const foreign = basis === 'replacement' && latest.currency !== settingsIn(books).currency;
    return foreign ? latest : { price: latest.localPrice, currency: null };
  };
}

export async function keepArticleCosts(workspace: Workspace): Promise<void> {
  const ids = new Set(editedArticles(workspace).flatMap(({ id, before }) => (before ? id : [])));
  for (const { before, after } of workspace.changesOf(purchaseCosts)) {
    if (before) ids.add(before.article);
    if (after) ids.add(after.article);
  }
  for (const { before, after } of workspace.changesOf(typedCosts)) {
    const { article } = (after ?? before) as TypedRow;
    if (article > 0) ids.add(article);
  }
  if (ids.size === 0) return;
  const costOf = await costFinder(workspace, [...ids]);
  for (const article of (await workspace.byId(articles, ids)).values()) {
    const replacement = costOf(article.id, 'replacement', null);
    workspace.update(articles, article, {
      lastPurchaseCost: costOf(article.id, 'last-purchase', null).price,
      replacementCost: replacement.price,
      replacementCurrency: replacement.currency,
    });
  }
}
