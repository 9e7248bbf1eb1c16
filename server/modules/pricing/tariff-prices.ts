import { decimal, reference, UNIT_PRICE } from '../../catalog/fields.js';
import { defineProcess } from '../../catalog/process.js';
import { defineTable, type RowOf } from '../../catalog/table.js';
import type { Books, Step } from '../../catalog/workspace.js';
import { placesOf, roundTo } from '../../values/decimal.js';
import { problem } from '../../values/faults.js';
import { Fraction } from '../../values/fraction.js';
import { say } from '../../values/language.js';
import { tariffs } from '../price-lists/tariffs.js';
import { articles } from '../stock/articles.js';
import { ARTICLE, ARTICLE_NAME } from '../stock/fields.js';
import { increasedBy, labelOf } from './reprice.js';
import { rejectNegatives } from './repricing.js';

const TARIFF = reference({ to: tariffs, label: say('Tarifa', 'Tariff') });

export const tariffPrices = defineTable({
  name: 'tariff-prices',
  label: say('Precios por tarifa', 'Tariff prices'),
  help: say(
    'Una tarifa solo se aplica a los artículos que tienen aquí su precio.',
    'A tariff applies only to the articles that have their price here.',
  ),
  key: ['tariff', 'article'],
  lookups: { articleName: ARTICLE_NAME },
  fields: {
    tariff: reference({ ...TARIFF, required: true }),
    article: ARTICLE,
    price: decimal({ ...UNIT_PRICE, label: say('Precio', 'Price'), required: true }),
  },
});

const NO_BASE_PRICE = problem(
  'no-base',
  'El artículo no tiene precio base.',
  'The article has no base price.',
);

/** The last step holds the price. */
function tariffSteps(basePrice: string, { percent, amount }: RowOf<typeof tariffs>): Step[] {
  const increased = increasedBy(percent).times(Fraction.of(basePrice));
  const exactly = (price: Fraction): string =>
    price.toPlaces(Math.max(placesOf(basePrice) + placesOf(percent) + 2, placesOf(amount)));
  return [
    { label: say('Precio base', 'Base price'), value: basePrice },
    { label: labelOf({ kind: 'percent', value: percent }), value: exactly(increased) },
    ...(amount === '0'
      ? []
      : [
          {
            label: labelOf({ kind: 'amount', value: amount }),
            value: exactly(increased.plus(Fraction.of(amount))),
          },
        ]),
  ];
}

/** For an article, every tariff. Otherwise only the prices that the tariffs already have. */
async function pairsToPrice(tariff: number | null, article: number | null, books: Books) {
  const chosen = (await books.all(tariffs)).filter(({ id }) => id === (tariff ?? id));
  const existing = await (article === null
    ? books.where(
        tariffPrices,
        'tariff',
        chosen.map(({ id }) => id),
      )
    : books.where(tariffPrices, 'article', [article]));
  return chosen.flatMap((each) => {
    const own = existing.filter((price) => price.tariff === each.id);
    if (article !== null) return [{ tariff: each, article, current: own[0] }];
    return own.map((current) => ({ tariff: each, article: current.article, current }));
  });
}

export const generateTariffPrices = defineProcess({
  name: 'generate-tariff-prices',
  label: say('Generar precios por tarifa', 'Generate tariff prices'),
  help: say(
    'Aplica las tarifas al precio base de los artículos.',
    "Applies the tariffs to the articles' base prices.",
  ),
  parameters: {
    tariff: reference({ ...TARIFF, help: say('Vacía: todas.', 'Empty: all of them.') }),
    article: reference({
      to: articles,
      label: ARTICLE.label,
      help: say(
        'Vacío: los que ya tienen precio en la tarifa.',
        'Empty: those that already have a price in the tariff.',
      ),
    }),
  },
  async run(parameters, workspace) {
    const pairs = await pairsToPrice(parameters.tariff, parameters.article, workspace);
    const priced = await workspace.byId(
      articles,
      pairs.map(({ article }) => article),
    );
    const negatives: { tariff: number; article: number; price: string }[] = [];
    for (const { tariff, article, current } of pairs) {
      const key = { tariff: tariff.id, article };
      const basePrice = priced.get(article)?.basePrice;
      if (!basePrice) {
        workspace.skip(tariffPrices, current ?? key, 'price', NO_BASE_PRICE);
        continue;
      }
      const explain = () => ({ price: tariffSteps(basePrice, tariff) });
      const price = roundTo(explain().price.at(-1)?.value ?? basePrice, UNIT_PRICE.places);
      if (price.startsWith('-')) negatives.push({ ...key, price });
      else if (current) workspace.update(tariffPrices, current, { price }, { explain });
      else workspace.create(tariffPrices, { ...key, price }, { explain });
    }
    await rejectNegatives(tariffPrices, negatives, workspace);
  },
});
