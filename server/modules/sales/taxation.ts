// Which taxes a sale bears, given who sells, who buys and what.

import type { Country } from '../../values/countries.js';
import { type Cents, cents, percentOf, sumOf, toLocal } from '../../values/money.js';
import { isDni } from '../company/tax-id-rules.js';
import { type Amounts, EXEMPT, type Taxation, UNTAXED } from '../documents/amounts.js';
import { isValidOn, type Perception } from '../trading/perceptions.js';
import type { Header, Line } from './fields.js';
import type { Invoice } from './invoices.js';
import type { Customer, Masters } from './masters.js';

type TaxStatus = Customer['taxStatus'];

/**
 * Why a whole document has no VAT, if so. `untaxed`: the seller is outside the tax, or the document
 * is internal. `exempt`: this sale is spared it. An Argentine buyer that is itself exempt still pays it.
 */
export function vatExemptionOf(header: Header, masters: Masters): 'exempt' | 'untaxed' | undefined {
  const type = masters.types.get((header as Partial<Invoice>).type ?? 0);
  if (type?.internal || masters.company.taxStatus !== 'registered') return 'untaxed';
  const customer = masters.buyers.get(header.customer)?.customer;
  const spared = customer && (customer.taxStatus === 'foreign' || customer.vatRegime !== 'general');
  return spared || masters.seriesOf(header.series)?.noVat ? 'exempt' : undefined;
}

export function taxationOf(
  { vatTreatment, vatRate }: Pick<Line, 'vatTreatment' | 'vatRate'>,
  exemption: 'exempt' | 'untaxed' | undefined,
  { taxations }: Masters,
): Taxation {
  const treatment = exemption ?? vatTreatment;
  if (treatment === 'taxed') return taxations.get(vatRate ?? 0) ?? EXEMPT;
  return treatment === 'untaxed' ? UNTAXED : EXEMPT;
}

/** In Argentina, A, B, C or E. In Peru, F for a factura and B for a boleta. */
export function letterOf(
  country: Country,
  seller: TaxStatus,
  buyer: TaxStatus,
  taxId: string | null,
): string | null {
  if (country === 'ES') return null;
  if (country === 'PE')
    return buyer === 'foreign' || (taxId !== null && !isDni(country, taxId) && buyer !== 'final-consumer')
      ? 'F'
      : 'B';
  if (buyer === 'foreign') return 'E';
  if (seller !== 'registered') return 'C';
  return buyer === 'registered' || buyer === 'monotributo' ? 'A' : 'B';
}

export interface Perceived {
  readonly regime: Perception;
  /** Null for an amount that was typed. */
  readonly percent: string | null;
  readonly base: Cents;
  readonly amount: Cents;
}

export interface PerceptionRate {
  readonly regime: Perception;
  readonly percent: string;
}

export function baseOf({ tax }: Perception, { bases, net }: Amounts): Cents {
  return tax === 'vat' ? sumOf(bases, ({ taxation, base }) => (taxation.kind === 'vat' ? base : 0n)) : net;
}

/** The regimes that reach this invoice's customer on its date, each at the customer's own rate if it has one. */
export function perceptionRatesFor(invoice: Invoice, amounts: Amounts, masters: Masters): PerceptionRate[] {
  const own = masters.buyers.get(invoice.customer)?.perceptions ?? [];
  const status = invoice.billedStatus;
  const inBusiness = status !== 'final-consumer' && status !== 'foreign';
  return [...masters.perceptions.values()].flatMap((regime) => {
    const listed = own.find((each) => each.perception === regime.id && isValidOn(invoice.date, each));
    const reached =
      (regime.appliesTo === 'province' && inBusiness && invoice.province === regime.province) ||
      (regime.appliesTo === 'registered' && status === 'registered');
    const percent = listed?.rate ?? (reached ? regime.rate : '0');
    const enough = toLocal(baseOf(regime, amounts), invoice.exchangeRate ?? '1') >= cents(regime.minimumBase);
    return percent !== '0' && enough && isValidOn(invoice.date, regime) ? { regime, percent } : [];
  });
}

export function perceive(
  rates: readonly PerceptionRate[],
  amounts: Amounts,
  { rounding }: Masters,
): Perceived[] {
  return rates
    .map(({ regime, percent }) => {
      const base = baseOf(regime, amounts);
      return { regime, percent, base, amount: percentOf(base, percent, rounding) };
    })
    .filter(({ amount }) => amount !== 0n);
}
