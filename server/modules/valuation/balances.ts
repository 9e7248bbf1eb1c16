// What there is now, and what there was on a day.

import { boolean, code, text, type ValuesOf } from '../../catalog/fields.js';
import type { Inquiry } from '../../catalog/inquiry.js';
import { defineReport } from '../../catalog/report.js';
import { batchesOf, groupBy } from '../../values/batches.js';
import { say } from '../../values/language.js';
import { sumOf } from '../../values/money.js';
import { ON_DATE } from '../company/functions.js';
import { comesAfter } from '../pricing/bases.js';
import { categories } from '../stock/categories.js';
import { quantityOf } from '../stock/quantities.js';
import { type Holdings, onHand, pending } from './holdings.js';
import {
  ARTICLE_COLUMNS,
  ARTICLE_SCOPE,
  articleScope,
  CATEGORY,
  columnsOf,
  type Listed,
  quantityColumn,
  WAREHOUSE_COLUMN,
  WAREHOUSE_SCOPE,
  warehouseScope,
} from './scope.js';

export const SCOPE = { ...ARTICLE_SCOPE, ...WAREHOUSE_SCOPE } as const;

export const POSITION = {
  onHand: quantityColumn('En stock', 'On hand'),
  committed: quantityColumn('Comprometido', 'Committed'),
  toReceive: quantityColumn('A recibir', 'To receive'),
} as const;

export const WITH_ZEROS = boolean({
  label: say('Incluye saldos en cero', 'Includes zero balances'),
  default: false,
});

const BY_WAREHOUSE = boolean({ label: say('Por depósito', 'By warehouse'), default: false });

/** Gives nothing for an article that has nothing in a warehouse, nor anything pending there. */
async function positions(parameters: ValuesOf<typeof SCOPE>, inquiry: Inquiry) {
  const [{ listed, where }, stores] = [
    await articleScope(parameters, inquiry),
    await warehouseScope(parameters, inquiry),
  ];
  const held = await onHand(inquiry, [...where, ...stores.where]);
  const { committed, toReceive } = await pending(inquiry, [...where, ...stores.where]);
  function positionOf(article: Listed, [id, warehouse]: [number, string]) {
    const [here, owed, coming] = [
      held.in(article.id, id),
      committed.in(article.id, id),
      toReceive.in(article.id, id),
    ];
    if (here === 0n && owed === 0n && coming === 0n) return [];
    const figures = { onHand: quantityOf(here), committed: quantityOf(owed), toReceive: quantityOf(coming) };
    return {
      ...columnsOf(article),
      warehouse,
      ...figures,
      shortage: owed > here ? quantityOf(owed - here) : null,
    };
  }
  return { listed, stores: [...stores.codes], positionOf };
}

export const stockByArticle = defineReport({
  name: 'stock-by-article',
  label: say('Stock por artículo', 'Stock by article'),
  help: say(
    'Lo que hay de cada artículo en cada depósito, lo comprometido, lo que va a llegar y lo que falta.',
    'What there is of each article in each warehouse, what is committed, what is coming and what is lacking.',
  ),
  parameters: SCOPE,
  fields: {
    ...ARTICLE_COLUMNS,
    warehouse: WAREHOUSE_COLUMN,
    ...POSITION,
    shortage: quantityColumn('Faltante', 'Shortage'),
  },
  async *rows(parameters, inquiry) {
    const { listed, stores, positionOf } = await positions(parameters, inquiry);
    for (const batch of batchesOf(listed))
      yield batch.flatMap((article) => stores.flatMap((store) => positionOf(article, store)));
  },
});

export const stockByWarehouse = defineReport({
  name: 'stock-by-warehouse',
  label: say('Stock por depósito', 'Stock by warehouse'),
  help: say(
    'Lo que hay en cada depósito, lo comprometido y lo que va a llegar.',
    'What there is in each warehouse, what is committed and what is coming.',
  ),
  parameters: SCOPE,
  fields: { warehouse: WAREHOUSE_COLUMN, ...ARTICLE_COLUMNS, ...POSITION },
  async *rows(parameters, inquiry) {
    const { listed, stores, positionOf } = await positions(parameters, inquiry);
    for (const store of stores) {
      for (const batch of batchesOf(listed))
        yield batch.flatMap((article) => positionOf(article, store)).map(({ shortage: _, ...row }) => row);
    }
  },
});

interface Section {
  readonly warehouse: string | null;
  quantityOf(article: Listed): bigint;
}

/** One for each warehouse, or one for them all. */
function sectionsOf(held: Holdings, codes: ReadonlyMap<number, string>, byWarehouse: boolean): Section[] {
  if (!byWarehouse) return [{ warehouse: null, quantityOf: ({ id }) => held.total(id) }];
  return [...codes].map(([store, warehouse]) => ({ warehouse, quantityOf: ({ id }) => held.in(id, store) }));
}

export const stockAtDate = defineReport({
  name: 'stock-at-date',
  label: say('Stock a una fecha', 'Stock at a date'),
  help: say(
    'Lo que había de cada artículo al terminar un día, en total o por depósito.',
    'What there was of each article at the end of a day, in all or by warehouse.',
  ),
  parameters: { date: ON_DATE, byWarehouse: BY_WAREHOUSE, includeZero: WITH_ZEROS, ...SCOPE },
  fields: {
    warehouse: WAREHOUSE_COLUMN,
    ...ARTICLE_COLUMNS,
    quantity: quantityColumn('Cantidad', 'Quantity'),
  },
  omits: ({ byWarehouse }) => (byWarehouse ? [] : ['warehouse']),
  async *rows(parameters, inquiry) {
    const { listed, where } = await articleScope(parameters, inquiry);
    const stores = await warehouseScope(parameters, inquiry);
    const held = await onHand(inquiry, [...where, ...stores.where], parameters.date);
    for (const section of sectionsOf(held, stores.codes, parameters.byWarehouse)) {
      const shown = listed.filter(
        (each) => section.quantityOf(each) !== 0n || (parameters.includeZero && each.active),
      );
      for (const batch of batchesOf(shown)) {
        yield batch.map((article) => ({
          warehouse: section.warehouse,
          ...columnsOf(article),
          quantity: quantityOf(section.quantityOf(article)),
        }));
      }
    }
  },
});

export const stockByCategory = defineReport({
  name: 'stock-by-category',
  label: say('Stock por rubro', 'Stock by category'),
  help: say(
    'Las unidades de cada rubro al terminar un día, en total o por depósito.',
    "Each category's units at the end of a day, in all or by warehouse.",
  ),
  parameters: { date: ON_DATE, byWarehouse: BY_WAREHOUSE, ...SCOPE },
  fields: {
    warehouse: WAREHOUSE_COLUMN,
    category: code({ label: CATEGORY, width: 12 }),
    categoryName: text({ label: say('Nombre', 'Name'), width: 32 }),
    parent: code({ label: say('Rubro superior', 'Parent'), width: 14 }),
    quantity: quantityColumn('Cantidad', 'Quantity'),
    withSubcategories: quantityColumn('Con sus subrubros', 'With its subcategories'),
  },
  omits: ({ byWarehouse }) => (byWarehouse ? [] : ['warehouse']),
  async *rows(parameters, inquiry) {
    const { listed, where } = await articleScope(parameters, inquiry);
    const stores = await warehouseScope(parameters, inquiry);
    const held = await onHand(inquiry, [...where, ...stores.where], parameters.date);
    const all = (await inquiry.all(categories)).sort((a, b) => (comesAfter(a.code, b.code) ? 1 : -1));
    const children = groupBy(all, ({ parent }) => parent);
    const members = groupBy(listed, ({ category }) => category);
    const uncategorised = { id: null, code: null, name: say('Sin rubro', 'No category')[inquiry.language] };

    for (const section of sectionsOf(held, stores.codes, parameters.byWarehouse)) {
      type Node = { id: number | null; code: string | null; name: string };
      type Line = Node & { parent: string | null; own: bigint; whole: bigint };
      /** The category and then those inside it, leaving out the empty ones. */
      const branch = (node: Node, parent: string | null): Line[] => {
        const own = sumOf(members.get(node.id) ?? [], section.quantityOf);
        const inside = (node.id === null ? [] : (children.get(node.id) ?? [])).flatMap((child) =>
          branch(child, node.code),
        );
        const whole = own + sumOf(inside, (line) => line.own);
        return own === 0n && inside.length === 0 ? [] : [{ ...node, parent, own, whole }, ...inside];
      };
      yield [...(children.get(null) ?? []), uncategorised]
        .flatMap((top) => branch(top, null))
        .map((line) => ({
          warehouse: section.warehouse,
          category: line.code,
          categoryName: line.name,
          parent: line.parent,
          quantity: quantityOf(line.own),
          withSubcategories: quantityOf(line.whole),
        }));
    }
  },
});
