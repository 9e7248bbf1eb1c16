import { date, decimal, reference } from '../../catalog/fields.js';
import { defineTable, type RowOf } from '../../catalog/table.js';
import type { Records } from '../../catalog/workspace.js';
import { groupBy } from '../../values/batches.js';
import { spokenDate } from '../../values/dates.js';
import { type Problem, problem } from '../../values/faults.js';
import { say } from '../../values/language.js';
import { CODE, NAME } from './common-fields.js';
import { settingsIn } from './company.js';
import { CURRENCY } from './reference-tables.js';

/** The rate type that a new company starts with. */
export const USUAL_RATE_TYPE = 'OFICIAL';

export const rateTypes = defineTable({
  name: 'rate-types',
  label: say('Tipos de cotización', 'Rate types'),
  help: say(
    'Las distintas cotizaciones de una misma moneda: oficial, compra, venta.',
    "A currency's different rates: official, buying, selling.",
  ),
  createdOnDemand: true,
  key: ['code'],
  fields: { code: CODE, name: NAME },
});

export const RATE_TYPE = reference({ to: rateTypes, label: say('Tipo de cotización', 'Rate type') });

const OWN_CURRENCY = problem(
  'own-currency',
  'Es la moneda de la empresa, que siempre vale 1. Cargue solo monedas extranjeras.',
  "This is the company's currency, which is always worth 1. Load only foreign ones.",
);

export const exchangeRates = defineTable({
  name: 'exchange-rates',
  label: say('Cotizaciones', 'Exchange rates'),
  aliases: ['Tipos de cambio'],
  help: say(
    'Cuánto vale cada moneda extranjera desde una fecha.',
    'What each foreign currency is worth from a date.',
  ),
  key: ['currency', 'type', 'date'],
  fields: {
    currency: reference({ ...CURRENCY, required: true }),
    type: reference({ ...RATE_TYPE, aliases: ['Tipo'], required: true }),
    date: date({ label: say('Fecha', 'Date'), required: true }),
    rate: decimal({
      label: say('Cotización', 'Rate'),
      aliases: ['Tipo de cambio', 'Valor'],
      help: say(
        'En la moneda de la empresa, por una unidad de la extranjera.',
        "In the company's currency, for one unit of the foreign one.",
      ),
      places: 8,
      shown: 2,
      min: '0.00000001',
      required: true,
    }),
  },
  check({ currency }, checking) {
    if (currency === settingsIn(checking).currency) checking.fault('currency', OWN_CURRENCY);
  },
});

export type ExchangeRate = RowOf<typeof exchangeRates>;

/** Gives the latest rate on or before a date. */
export type RateFinder = (currency: number, type: number, date: string) => ExchangeRate | undefined;

export async function rateFinder(records: Records, currencies: Iterable<number>): Promise<RateFinder> {
  const rates = await records.where(exchangeRates, 'currency', currencies);
  const newestFirst = rates.sort((a, b) => (a.date < b.date ? 1 : -1));
  const series = groupBy(newestFirst, ({ currency, type }) => `${currency} ${type}`);
  return (currency, type, day) => series.get(`${currency} ${type}`)?.find((rate) => rate.date <= day);
}

export const noRate = (currency: string, type: string, day: string): Problem =>
  problem(
    'no-exchange-rate',
    `No hay cotización ${type} de ${currency} al ${spokenDate(day).es}. Cárguela en «Cotizaciones».`,
    `There is no ${type} rate for ${currency} on ${day}. Add it to "Exchange rates".`,
  );
