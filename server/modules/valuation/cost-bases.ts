// What one unit of an article is worth, on each of the bases that stock and sales are valued at.

import { choice, decimal, reference, text } from '../../catalog/fields.js';
import type { Inquiry } from '../../catalog/inquiry.js';
import { pick } from '../../catalog/query.js';
import { groupBy } from '../../values/batches.js';
import { addDays, dayOfMonth, endOfMonth } from '../../values/dates.js';
import { type Problem, problem, Refusal } from '../../values/faults.js';
import { say } from '../../values/language.js';
import { divide, percentage, RATE_PLACES, scaled, sumOf, WHOLE } from '../../values/money.js';
import { settingsIn } from '../company/company.js';
import { CURRENCY } from '../company/reference-tables.js';
import { EXCHANGE_RATE } from '../documents/fields.js';
import { documentRates } from '../documents/rates.js';
import { type PriceList, priceLists } from '../price-lists/price-lists.js';
import { prices } from '../pricing/prices.js';
import { articles } from '../stock/articles.js';
import { type UnitCost, unitCostOf } from '../stock/average.js';
import { closedUntil, methodFinder } from '../stock/closings.js';
import { costFinder } from '../stock/purchase-costs.js';
import { averagesOn } from '../stock/stored-moves.js';
import { codesIn } from './scope.js';

export const BASES = {
  average: { label: say('Costo promedio', 'Average cost'), aliases: ['PPP'] },
  'last-purchase': { label: say('Última compra', 'Last purchase') },
  replacement: { label: say('Reposición', 'Replacement') },
  standard: { label: say('Costo estándar', 'Standard cost') },
  'sales-list': { label: say('Lista de venta', 'Sales list') },
  'net-realizable': { label: say('Valor neto de realización', 'Net realizable value'), aliases: ['VNR'] },
} as const;

export type Basis = keyof typeof BASES;

export const BASIS = choice({ label: say('Valorizar a', 'Value at'), choices: BASES, default: 'average' });

export const LISTS = text({
  label: say('Listas de precios', 'Price lists'),
  help: say(
    'Sus códigos, separados por comas. Con varias vale el promedio, sin impuestos.',
    'Their codes, with commas between. With several it takes their mean, net of tax.',
  ),
  when: { field: 'basis', is: ['sales-list', 'net-realizable'], needed: true },
});

export const SHOWN_IN = {
  currency: reference({ ...CURRENCY, help: say('Vacía: la de la empresa.', "Empty: the company's.") }),
  exchangeRate: decimal({
    label: EXCHANGE_RATE.label,
    help: say('Vacía: la última oficial hasta la fecha.', 'Empty: the latest official one up to the date.'),
    places: RATE_PLACES,
    min: EXCHANGE_RATE.min,
  }),
} as const;

export interface Valuing {
  readonly date: string;
  readonly currency: number | null;
  readonly exchangeRate: string | null;
}

const RATE_OF_ONE = scaled('1', RATE_PLACES);

/** Converts amounts and costs at one day's rates. The report's own rate holds for its currency. */
export interface Exchange {
  toLocal(figure: bigint, currency: number | null): bigint;
  toShown(local: bigint): bigint;
}

export async function exchangeFor(
  { date, currency, exchangeRate }: Valuing,
  inquiry: Inquiry,
): Promise<Exchange> {
  const rates = await documentRates(inquiry);
  const rateOf = (id: number | null): bigint => {
    const rate = rates(id ?? settingsIn(inquiry).currency, date, id === currency ? exchangeRate : null);
    if (typeof rate !== 'string') throw new Refusal(rate);
    return scaled(rate, RATE_PLACES);
  };
  const shown = rateOf(currency);
  return {
    toLocal: (figure, from) => (from === null ? figure : divide(figure * rateOf(from), RATE_OF_ONE)),
    toShown: (local) => divide(local * RATE_OF_ONE, shown),
  };
}

/** The day whose average values stock on this one: under the monthly method, the last month closed. */
export async function averageDayFor(date: string, inquiry: Inquiry): Promise<string> {
  const until = await closedUntil(inquiry);
  if (until === null || (await methodFinder(inquiry))(date) !== 'monthly') return date;
  const monthEnd = endOfMonth(date) === date ? date : addDays(dayOfMonth(date, 1), -1);
  return [monthEnd, until].sort()[0] ?? date;
}

/** In the company's currency. Null for an article that has none on that basis. */
export type UnitCosts = (article: number) => UnitCost | null;

export async function unitCostsOn(
  { basis, lists, date }: { basis: Basis; lists: string | null; date: string },
  ids: readonly number[],
  exchange: Exchange,
  inquiry: Inquiry,
): Promise<UnitCosts> {
  const costOf = (price: string | null | undefined): UnitCost | null => (price ? unitCostOf(price) : null);
  if (basis === 'average') {
    const day = await averageDayFor(date, inquiry);
    const questions = [...new Set([day, date])].flatMap((each) =>
      ids.map((article) => ({ article, date: each })),
    );
    const averageOn = await averagesOn(inquiry, questions);
    return (article) => averageOn(article, day) ?? averageOn(article, date) ?? null;
  }
  if (basis === 'last-purchase') {
    const find = await costFinder(inquiry, ids);
    return (article) => costOf(find(article, 'last-purchase', date).price);
  }

  const masters = await inquiry.query({ from: articles, where: [['id', 'in', ids]], select: COSTING });
  const byId = new Map(masters.map((each) => [each.id, each]));
  if (basis === 'standard') return (article) => costOf(byId.get(article)?.standard);
  if (basis === 'replacement') {
    return (article) => {
      const cost = costOf(byId.get(article)?.replacement);
      return cost === null ? null : exchange.toLocal(cost, byId.get(article)?.currency ?? null);
    };
  }

  const chosen = await listsNamed(lists, inquiry);
  const listed = groupBy(await inquiry.where(prices, 'list', chosen.keys()), ({ article }) => article);
  return (article) => {
    const [master, own] = [byId.get(article), listed.get(article)];
    if (!master || !own) return null;
    const total = sumOf(own, ({ list, price }) => {
      const { currency, includesVat } = chosen.get(list) as PriceList;
      const vat = includesVat && master.treatment === 'taxed' ? percentage(master.vat) : 0n;
      return divide(exchange.toLocal(unitCostOf(price), currency) * WHOLE, WHOLE + vat);
    });
    const kept = basis === 'net-realizable' ? WHOLE - percentage(master.margin) : WHOLE;
    return kept < 0n ? 0n : divide(total * kept, BigInt(own.length) * WHOLE);
  };
}

const COSTING = {
  id: pick.number('id'),
  standard: pick.optionalText('standardCost'),
  replacement: pick.optionalText('replacementCost'),
  currency: pick.optionalNumber('replacementCurrency'),
  margin: pick.optionalText('margin'),
  vat: pick.text('vatRate.rate'),
  treatment: pick.text('vatTreatment'),
} as const;

const unknownList = (wanted: string): Problem =>
  problem(
    'unknown-reference',
    `«${wanted}» no existe en «Listas de precios». Revise el código.`,
    `"${wanted}" is not in "Price lists". Check the code.`,
  );

async function listsNamed(list: string | null, inquiry: Inquiry): Promise<Map<number, PriceList>> {
  const chosen = new Map<number, PriceList>();
  for (const wanted of codesIn(list)) {
    const [found] = await inquiry.where(priceLists, 'code', [wanted]);
    if (!found) throw new Refusal(unknownList(wanted));
    chosen.set(found.id, found);
  }
  return chosen;
}
