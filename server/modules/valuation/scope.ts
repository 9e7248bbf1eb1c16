// Which articles and warehouses a stock report is about, and the columns that name them.

import { AMOUNT, code, decimal, QUANTITY, reference, text, type ValuesOf } from '../../catalog/fields.js';
import type { Inquiry } from '../../catalog/inquiry.js';
import { type Answer, type Filters, given, pick } from '../../catalog/query.js';
import { say } from '../../values/language.js';
import { comesAfter, inCodeRange } from '../pricing/bases.js';
import { articles } from '../stock/articles.js';
import { categories, categoriesUnder } from '../stock/categories.js';
import { ARTICLE, ARTICLE_NAME, WAREHOUSE } from '../stock/fields.js';
import { warehouses } from '../stock/warehouses.js';

const ARTICLES = say('Artículos', 'Articles');
const WAREHOUSES = say('Depósitos', 'Warehouses');
export const CATEGORY = say('Rubro', 'Category');

export const ARTICLE_SCOPE = {
  article: reference({ to: articles, label: ARTICLE.label, group: ARTICLES }),
  fromArticle: code({ label: say('Desde el artículo', 'From article'), group: ARTICLES }),
  toArticle: code({ label: say('Hasta el artículo', 'To article'), group: ARTICLES }),
  category: reference({
    to: categories,
    label: CATEGORY,
    help: say('Con los rubros que contiene.', 'With the categories inside it.'),
    group: ARTICLES,
  }),
} as const;

export const WAREHOUSE_SCOPE = {
  warehouse: reference({ ...WAREHOUSE, group: WAREHOUSES }),
  fromWarehouse: code({ label: say('Desde el depósito', 'From warehouse'), group: WAREHOUSES }),
  toWarehouse: code({ label: say('Hasta el depósito', 'To warehouse'), group: WAREHOUSES }),
} as const;

export const ARTICLE_COLUMNS = {
  article: code({ label: ARTICLE.label, width: 14 }),
  articleName: text({ label: ARTICLE_NAME.label, width: 40 }),
  unit: code({ label: say('Unidad', 'Unit'), width: 8 }),
} as const;

export const WAREHOUSE_COLUMN = code({
  label: WAREHOUSE.label,
  localLabels: WAREHOUSE.localLabels,
  width: 10,
});

export const quantityColumn = (es: string, en: string) => decimal({ ...QUANTITY, label: say(es, en) });
export const amountColumn = (es: string, en: string) => decimal({ ...AMOUNT, label: say(es, en) });
export const costColumn = (es: string, en: string) => decimal({ places: 6, shown: 2, label: say(es, en) });

const LISTED = {
  id: pick.number('id'),
  code: pick.text('code'),
  name: pick.text('name'),
  unit: pick.text('unit.code'),
  category: pick.optionalNumber('category'),
  tracksStock: pick.flag('tracksStock'),
  active: pick.flag('active'),
  minimum: pick.optionalText('minimumStock'),
  maximum: pick.optionalText('maximumStock'),
  reorderPoint: pick.optionalText('reorderPoint'),
} as const;

export type Listed = Answer<typeof LISTED>;

export function columnsOf({ code: article, name, unit }: Listed): ValuesOf<typeof ARTICLE_COLUMNS> {
  return { article, articleName: name, unit };
}

export interface ArticleScope {
  /** By code. */
  readonly listed: readonly Listed[];
  /** For any table with an `article`. */
  readonly where: Filters;
}

/** Only those that track stock, unless `untrackedToo`. */
export async function articleScope(
  { article, fromArticle, toArticle, category }: ValuesOf<typeof ARTICLE_SCOPE>,
  inquiry: Inquiry,
  untrackedToo = false,
): Promise<ArticleScope> {
  const candidates = await inquiry.query({
    from: articles,
    where: [
      given('id', '=', article),
      untrackedToo ? undefined : ['tracksStock', '=', true],
      category === null ? undefined : ['category', 'in', await categoriesUnder(category, inquiry)],
    ],
    select: LISTED,
    order: ['code'],
  });
  const listed = candidates.filter((each) => inCodeRange(each.code, fromArticle, toArticle));
  const narrowed = [article, fromArticle, toArticle, category].some((each) => each !== null);
  return { listed, where: narrowed ? [['article', 'in', listed.map(({ id }) => id)]] : [] };
}

export interface WarehouseScope {
  /** Their codes by id, in the order of the codes. */
  readonly codes: ReadonlyMap<number, string>;
  /** Empty when all are in it. */
  readonly where: Filters;
}

export async function warehouseScope(
  { warehouse = null, fromWarehouse = null, toWarehouse = null }: Partial<ValuesOf<typeof WAREHOUSE_SCOPE>>,
  inquiry: Inquiry,
): Promise<WarehouseScope> {
  const all = await inquiry.all(warehouses);
  const chosen = all
    .filter(
      (each) => (warehouse ?? each.id) === each.id && inCodeRange(each.code, fromWarehouse, toWarehouse),
    )
    .sort((a, b) => (comesAfter(a.code, b.code) ? 1 : -1));
  const codes = new Map(chosen.map((each) => [each.id, each.code]));
  return { codes, where: chosen.length < all.length ? [['warehouse', 'in', [...codes.keys()]]] : [] };
}

/** The codes in a parameter such as `1, 2`. */
export function codesIn(list: string | null): string[] {
  return (list ?? '')
    .split(/[,;]/)
    .map((each) => each.trim())
    .filter(Boolean);
}
