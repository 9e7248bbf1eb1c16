// What there will be, and what to buy.

import { choice, code, date } from '../../catalog/fields.js';
import { given, pick } from '../../catalog/query.js';
import { defineReport } from '../../catalog/report.js';
import { batchesOf } from '../../values/batches.js';
import { say } from '../../values/language.js';
import { divide } from '../../values/money.js';
import { articles } from '../stock/articles.js';
import { quantityOf, units } from '../stock/quantities.js';
import { POSITION, SCOPE } from './balances.js';
import { onHand, pending } from './holdings.js';
import { ARTICLE_COLUMNS, articleScope, columnsOf, quantityColumn, warehouseScope } from './scope.js';

export const stockProjected = defineReport({
  name: 'stock-projected',
  label: say('Stock proyectado', 'Projected stock'),
  help: say(
    'El stock actual, menos lo que hay que entregar y más lo que va a llegar hasta una fecha.',
    'The present stock, less what must be delivered and plus what will arrive by a date.',
  ),
  parameters: {
    date: date({
      label: say('Fecha', 'Date'),
      help: say('Vacía: todo lo pendiente.', 'Empty: all that is pending.'),
    }),
    ...SCOPE,
  },
  fields: { ...ARTICLE_COLUMNS, ...POSITION, projected: quantityColumn('Proyectado', 'Projected') },
  async *rows(parameters, inquiry) {
    const { listed, where: ofArticles } = await articleScope(parameters, inquiry);
    const where = [...ofArticles, ...(await warehouseScope(parameters, inquiry)).where];
    const held = await onHand(inquiry, where);
    const { committed, toReceive } = await pending(inquiry, [
      ...where,
      given('dueDate', '<=', parameters.date),
    ]);
    for (const batch of batchesOf(listed)) {
      yield batch.flatMap((article) => {
        const [here, owed, coming] = [
          held.total(article.id),
          committed.total(article.id),
          toReceive.total(article.id),
        ];
        if (here === 0n && owed === 0n && coming === 0n) return [];
        return {
          ...columnsOf(article),
          onHand: quantityOf(here),
          committed: quantityOf(owed),
          toReceive: quantityOf(coming),
          projected: quantityOf(here - owed + coming),
        };
      });
    }
  },
});

const PURCHASING = {
  id: pick.number('id'),
  supplier: pick.optionalText('usualSupplier.code'),
  purchaseUnit: pick.optionalText('purchaseUnit.code'),
  factor: pick.optionalText('purchaseFactor'),
} as const;

export const stockReorder = defineReport({
  name: 'stock-reorder',
  label: say('Artículos a reponer', 'Articles to reorder'),
  help: say(
    'Los artículos por debajo de su punto de pedido o de su mínimo, y cuánto comprar.',
    'The articles below their reorder point or their minimum, and how much to buy.',
  ),
  parameters: {
    level: choice({
      label: say('Por debajo de', 'Below'),
      choices: {
        either: { label: say('Cualquiera de los dos', 'Either') },
        'reorder-point': { label: say('Punto de pedido', 'Reorder point') },
        minimum: { label: say('Stock mínimo', 'Minimum stock') },
      },
      default: 'either',
    }),
    ...SCOPE,
  },
  fields: {
    ...ARTICLE_COLUMNS,
    supplier: code({ label: say('Proveedor habitual', 'Usual supplier'), width: 18 }),
    onHand: POSITION.onHand,
    toReceive: POSITION.toReceive,
    level: quantityColumn('Nivel', 'Level'),
    gap: quantityColumn('Faltante', 'Gap'),
    largestPurchase: quantityColumn('Compra máxima', 'Largest purchase'),
    purchaseUnit: code({ label: say('Unidad de compra', 'Purchase unit'), width: 16 }),
    gapToBuy: quantityColumn('Faltante en unidades de compra', 'Gap in purchase units'),
  },
  async *rows(parameters, inquiry) {
    const { listed, where: ofArticles } = await articleScope(parameters, inquiry);
    const where = [...ofArticles, ...(await warehouseScope(parameters, inquiry)).where];
    const held = await onHand(inquiry, where);
    const { toReceive } = await pending(inquiry, where);
    const below = listed.flatMap((article) => {
      const { minimum, reorderPoint } = article;
      const levels = { either: [minimum, reorderPoint], minimum: [minimum], 'reorder-point': [reorderPoint] };
      const [level] = levels[parameters.level]
        .flatMap((each) => (each === null ? [] : units(each)))
        .sort((a, b) => Number(b - a));
      return article.active && level !== undefined && held.total(article.id) < level
        ? { article, level }
        : [];
    });
    for (const batch of batchesOf(below)) {
      const ids = batch.map(({ article }) => article.id);
      const bought = await inquiry.query({ from: articles, where: [['id', 'in', ids]], select: PURCHASING });
      const byId = new Map(bought.map((each) => [each.id, each]));
      yield batch.map(({ article, level }) => {
        const [here, maximum, purchasing] = [
          held.total(article.id),
          units(article.maximum),
          byId.get(article.id),
        ];
        return {
          ...columnsOf(article),
          supplier: purchasing?.supplier ?? null,
          onHand: quantityOf(here),
          toReceive: quantityOf(toReceive.total(article.id)),
          level: quantityOf(level),
          gap: quantityOf(level - here),
          largestPurchase: maximum > 0n && maximum > here ? quantityOf(maximum - here) : null,
          purchaseUnit: purchasing?.purchaseUnit ?? article.unit,
          gapToBuy: quantityOf(divide((level - here) * units('1'), units(purchasing?.factor ?? '1'))),
        };
      });
    }
  },
});
