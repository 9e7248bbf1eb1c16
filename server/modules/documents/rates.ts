import type { Books } from '../../catalog/workspace.js';
import { type Problem, problem } from '../../values/faults.js';
import { settingsIn } from '../company/company.js';
import { noRate, rateFinder, rateTypes, USUAL_RATE_TYPE } from '../company/exchange-rates.js';
import { currencies } from '../company/reference-tables.js';

/** The rate typed in a document, or else the latest official one up to its date. */
export type DocumentRates = (currency: number, date: string, typed: string | null) => string | Problem;

const OWN_CURRENCY = problem(
  'own-currency',
  'El comprobante está en la moneda de la empresa, que vale 1. Deje la cotización vacía o indique otra moneda.',
  "The document is in the company's currency, which is worth 1. Leave the rate empty or give another currency.",
);

export async function documentRates(books: Books): Promise<DocumentRates> {
  const types = await books.all(rateTypes);
  const usual = types.find(({ code }) => code === USUAL_RATE_TYPE) ?? types[0];
  const codes = new Map((await books.all(currencies)).map(({ id, code }) => [id, code]));
  const rateOf = await rateFinder(books, codes.keys());
  return (currency, date, typed) => {
    if (currency === settingsIn(books).currency) return (typed ?? '1') === '1' ? '1' : OWN_CURRENCY;
    return (
      typed ??
      rateOf(currency, usual?.id ?? 0, date)?.rate ??
      noRate(codes.get(currency) ?? '', usual?.code ?? USUAL_RATE_TYPE, date)
    );
  };
}
