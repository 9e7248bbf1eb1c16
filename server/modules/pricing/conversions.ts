import type { Workspace } from '../../catalog/workspace.js';
import { serialFromDate, spokenDate } from '../../values/dates.js';
import { figure } from '../../values/decimal.js';
import { type Problem, problem } from '../../values/faults.js';
import { inBothLanguages, say, type Text } from '../../values/language.js';
import { settingsIn } from '../company/company.js';
import { noRate, rateFinder, rateTypes } from '../company/exchange-rates.js';
import { currencies } from '../company/reference-tables.js';
import type { Conversion } from './reprice.js';

const STALE_AFTER_DAYS = 7;

const NEEDS_RATE_TYPE = problem(
  'required',
  'Falta «Tipo de cotización», que es obligatorio cuando interviene una moneda extranjera. Elija uno.',
  '"Rate type" is required when a foreign currency is involved. Choose one.',
);

const staleRate = (currency: string, day: string): Problem =>
  problem(
    'old-exchange-rate',
    `La última cotización de ${currency} es del ${spokenDate(day).es}. Si cambió, cargue la nueva en «Cotizaciones».`,
    `The latest rate for ${currency} is of ${day}. If it has moved, add the new one to "Exchange rates".`,
  );

/**
 * How to bring each base currency to the list's. The list's own needs nothing and is left out.
 * Returns nothing once it has reported what is missing.
 */
export async function conversionsTo(
  listCurrency: number,
  baseCurrencies: ReadonlySet<number>,
  { rateType, date }: { rateType: number | null; date: string },
  workspace: Workspace,
): Promise<Map<number, Conversion> | undefined> {
  const foreign = [...new Set([listCurrency, ...baseCurrencies])].filter(
    (id) => id !== settingsIn(workspace).currency,
  );
  if (foreign.length > 0 && rateType === null) {
    workspace.fault(null, 'rateType', NEEDS_RATE_TYPE);
    return undefined;
  }
  const others = [...baseCurrencies].filter((id) => id !== listCurrency);
  if (others.length === 0 || rateType === null) return new Map();

  const rateOf = await rateFinder(workspace, foreign);
  const typeCode = (await workspace.byId(rateTypes, [rateType])).get(rateType)?.code ?? '';
  const rates = new Map<number, { rate: string; label: Text }>();
  const missing: Problem[] = [];
  for (const { id, code } of (await workspace.byId(currencies, foreign)).values()) {
    const found = rateOf(id, rateType, date);
    if (!found) {
      missing.push(noRate(code, typeCode, date));
      continue;
    }
    if (serialFromDate(date) - serialFromDate(found.date) > STALE_AFTER_DAYS)
      workspace.warn(null, 'rateType', staleRate(code, found.date));
    const label = say(
      `${code} a ${figure(found.rate).es} (${spokenDate(found.date).es})`,
      `${code} at ${found.rate} (${found.date})`,
    );
    rates.set(id, { rate: found.rate, label });
  }
  for (const each of missing) workspace.fault(null, 'rateType', each);
  if (missing.length > 0) return undefined;

  return new Map(
    others.map((id) => {
      const [base, list] = [rates.get(id), rates.get(listCurrency)];
      const used = (language: 'es' | 'en'): string =>
        [base, list].flatMap((each) => each?.label[language] ?? []).join(', ');
      const label = inBothLanguages(
        (language) => `${say('Convertido con', 'Converted with')[language]} ${used(language)}`,
      );
      return [id, { baseRate: base?.rate ?? '1', listRate: list?.rate ?? '1', label }];
    }),
  );
}
