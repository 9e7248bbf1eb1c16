import { byCodeAndName, type Overview, type OverviewRow } from '../../catalog/overview.js';
import { remember } from '../../values/batches.js';
import { say } from '../../values/language.js';
import { articles } from './articles.js';
import { type LedgerRow, stockBalances, stockLedger } from './ledger.js';
import { type Place, placeOf, quantityOf, units } from './quantities.js';
import { warehouses } from './warehouses.js';

const COLUMNS = [say('Antes', 'Before'), say('Cambio', 'Change'), say('Después', 'After')];

export const stockOverview: Overview = {
  name: 'stock',
  label: say('Stock', 'Stock'),
  heading: say('Artículo y depósito', 'Article and warehouse'),
  tables: [stockLedger],
  names: [articles, warehouses, stockBalances],
  rank: 'books',
  async summarise(scene) {
    const places = new Map<string, Place & { change: bigint }>();
    const add = (row: LedgerRow, sign: bigint): void => {
      const { article, warehouse, quantity } = row;
      remember(places, placeOf(row), () => ({ article, warehouse, change: 0n })).change +=
        sign * units(quantity);
    };
    for (const { before, after } of scene.changesOf(stockLedger)) {
      if (before) add(before, -1n);
      if (after) add(after, 1n);
    }
    const moved = [...places.values()].filter(({ change }) => change !== 0n);

    async function rows(): Promise<OverviewRow[]> {
      const known = await scene.known(
        articles,
        moved.map(({ article }) => article),
      );
      const stores = await scene.known(
        warehouses,
        moved.map(({ warehouse }) => warehouse),
      );
      const balances = await scene.before.where(stockBalances, 'article', known.keys());
      const held = new Map(balances.map((balance) => [placeOf(balance), units(balance.quantity)]));
      const lines = moved.map((place) => {
        const [article, before] = [known.get(place.article), held.get(placeOf(place)) ?? 0n];
        return {
          code: article?.code ?? '',
          name: `${article?.name} · ${stores.get(place.warehouse)?.name}`,
          figures: [before, place.change, before + place.change].map(quantityOf),
        };
      });
      return lines.sort(byCodeAndName);
    }

    return {
      columns: COLUMNS.map((label) => ({ label, places: 0 })),
      rowCount: moved.length,
      totals: [],
      rows,
    };
  },
};
