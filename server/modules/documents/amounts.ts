// From a document's lines to its bases, taxes and total. Sales and purchases share it.

import { groupBy } from '../../values/batches.js';
import {
  AMOUNT_PLACES,
  type Cents,
  cents,
  divide,
  PRICE_PLACES,
  percentage,
  percentOf,
  QUANTITY_PLACES,
  type Rounding,
  scaled,
  spread,
  sumOf,
  WHOLE,
} from '../../values/money.js';

/** How an amount is taxed. Amounts that share one of these objects are totalled before rounding. */
export type Taxation =
  | { readonly kind: 'vat'; readonly rate: number; readonly percent: string }
  | { readonly kind: 'exempt' | 'untaxed' };

export const EXEMPT: Taxation = { kind: 'exempt' };
export const UNTAXED: Taxation = { kind: 'untaxed' };

export interface PricedLine {
  readonly quantity: string;
  readonly price: string;
  readonly discount: string | null;
  readonly fixedDiscount: string | null;
}

/** Freight or interest. */
export interface Charge {
  readonly kind: 'freight' | 'interest';
  readonly amount: Cents;
  readonly taxation: Taxation;
  /** Taxed only in the share that the taxed lines have of the net. */
  readonly followsLines: boolean;
}

export interface Pricing {
  readonly lines: readonly { readonly amount: Cents; readonly taxation: Taxation }[];
  /** A percentage of all the lines. */
  readonly discount: string | null;
  readonly charges: readonly Charge[];
  readonly includesVat: boolean;
  readonly rounding: Rounding;
}

/** A line, or a charge's taxed or exempt side. */
export interface Part {
  readonly kind: 'line' | Charge['kind'];
  readonly taxation: Taxation;
  /** Without VAT, and after the document's discount. */
  net: Cents;
  vat: Cents;
  /** Its share of the document's discount, without VAT. */
  discount: Cents;
}

export interface TaxBase {
  readonly taxation: Taxation;
  readonly base: Cents;
  readonly vat: Cents;
  readonly parts: readonly Part[];
}

export interface Amounts {
  /** The lines' in their order, then the charges'. */
  readonly parts: readonly Part[];
  readonly bases: readonly TaxBase[];
  readonly net: Cents;
  readonly vat: Cents;
}

/** What a quantity times a price times a percentage is divided by to give cents. */
const PRODUCT_PER_CENT = 10n ** BigInt(QUANTITY_PLACES + PRICE_PLACES - AMOUNT_PLACES) * WHOLE;

export function lineAmount(
  { quantity, price, discount, fixedDiscount }: PricedLine,
  rounding: Rounding,
): Cents {
  const product =
    scaled(quantity, QUANTITY_PLACES) * scaled(price, PRICE_PLACES) * (WHOLE - percentage(discount));
  return divide(product - cents(fixedDiscount) * PRODUCT_PER_CENT, PRODUCT_PER_CENT, rounding);
}

export function withoutVat(gross: Cents, taxation: Taxation, rounding: Rounding): Cents {
  return taxation.kind === 'vat'
    ? divide(gross * WHOLE, WHOLE + percentage(taxation.percent), rounding)
    : gross;
}

/** Rounds once for each rate, never for each line, and then shares the result among the lines. */
export function amountsOf({ lines, discount, charges, includesVat, rounding }: Pricing): Amounts {
  const listed = lines.map(({ amount }) => amount);
  const discounts =
    discount === null
      ? []
      : spread(
          percentOf(
            sumOf(listed, (each) => each),
            discount,
            rounding,
          ),
          listed,
        );
  const parts = lines.map(({ amount, taxation }, position): Part => {
    const share = discounts[position] ?? 0n;
    const netShare = includesVat ? withoutVat(share, taxation, rounding) : share;
    return { kind: 'line', taxation, net: amount - share, vat: 0n, discount: netShare };
  });
  parts.push(...charges.flatMap((charge) => partsOf(charge, parts, includesVat, rounding)));

  const bases = [...groupBy(parts, ({ taxation }) => taxation)].map(([taxation, alike]) =>
    taxed(taxation, alike, includesVat, rounding),
  );
  return { parts, bases, net: sumOf(bases, ({ base }) => base), vat: sumOf(bases, ({ vat }) => vat) };
}

function partsOf(charge: Charge, lines: readonly Part[], includesVat: boolean, rounding: Rounding): Part[] {
  const { kind, amount, taxation, followsLines } = charge;
  const netOf = (line: Part): Cents =>
    includesVat ? withoutVat(line.net, line.taxation, rounding) : line.net;
  const whole = sumOf(lines, netOf);
  const ofTaxedLines = sumOf(lines, (line) => (line.taxation.kind === 'vat' ? netOf(line) : 0n));
  const taxedShare = followsLines && whole !== 0n ? divide(amount * ofTaxedLines, whole, rounding) : amount;
  const sides: Part[] = [
    { kind, taxation, net: taxedShare, vat: 0n, discount: 0n },
    { kind, taxation: EXEMPT, net: amount - taxedShare, vat: 0n, discount: 0n },
  ];
  return sides.filter(({ net }) => net !== 0n);
}

function taxed(
  taxation: Taxation,
  parts: readonly Part[],
  includesVat: boolean,
  rounding: Rounding,
): TaxBase {
  const weights = parts.map(({ net }) => net);
  const total = sumOf(weights, (weight) => weight);
  if (taxation.kind !== 'vat') return { taxation, base: total, vat: 0n, parts };
  const base = includesVat ? withoutVat(total, taxation, rounding) : total;
  const vat = includesVat ? total - base : percentOf(base, taxation.percent, rounding);
  const [nets, vats] = [spread(base, weights), spread(vat, weights)];
  for (const [position, part] of parts.entries()) {
    part.net = nets[position] ?? 0n;
    part.vat = vats[position] ?? 0n;
  }
  return { taxation, base, vat, parts };
}

/**
 * The same amounts in the company's currency. The total is what gets converted: converting each
 * base and tax alone could leave them a cent away from it.
 */
export function converted(
  amounts: Amounts,
  otherTaxes: readonly Cents[],
  convert: (amount: Cents) => Cents,
): { amounts: Amounts; otherTaxes: Cents[] } {
  const figures = [...otherTaxes, ...amounts.bases.flatMap(({ base, vat }) => [base, vat])];
  const local = figures.map(convert);
  const rest = convert(sumOf(figures, (figure) => figure)) - sumOf(local, (figure) => figure);
  const largestBase = amounts.bases.reduce((largest, each) => (each.base > largest.base ? each : largest));
  const twins = new Map<Part, Part>();
  const bases = amounts.bases.map((each, position): TaxBase => {
    const at = otherTaxes.length + 2 * position;
    const [base, vat] = [(local[at] ?? 0n) + (each === largestBase ? rest : 0n), local[at + 1] ?? 0n];
    const weights = each.parts.map(({ net }) => net);
    const [nets, vats] = [spread(base, weights), spread(vat, weights)];
    const parts = each.parts.map((part, index) => {
      const twin = {
        ...part,
        net: nets[index] ?? 0n,
        vat: vats[index] ?? 0n,
        discount: convert(part.discount),
      };
      twins.set(part, twin);
      return twin;
    });
    return { taxation: each.taxation, base, vat, parts };
  });
  return {
    amounts: {
      parts: amounts.parts.map((part) => twins.get(part) as Part),
      bases,
      net: sumOf(bases, ({ base }) => base),
      vat: sumOf(bases, ({ vat }) => vat),
    },
    otherTaxes: local.slice(0, otherTaxes.length),
  };
}
