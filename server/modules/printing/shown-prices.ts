// A document's lines with or without VAT, whichever way its prices were typed. They always add up to
// the stored totals, which are never worked out again.

import { groupBy } from '../../values/batches.js';
import { canonical, Decimal } from '../../values/decimal.js';
import {
  AMOUNT_PLACES,
  absolute,
  type Cents,
  cents,
  PRICE_PLACES,
  percentOf,
  type Rounding,
  spread,
  sumOf,
} from '../../values/money.js';
import { lineAmount, type PricedLine, withoutVat } from '../documents/amounts.js';

export interface TypedLine extends PricedLine {
  readonly amount: Cents;
  /** Null where the line bears no VAT. */
  readonly vatPercent: string | null;
}

export interface TypedDocument {
  readonly lines: readonly TypedLine[];
  readonly includesVat: boolean;
  /** A percentage of all the lines. */
  readonly discount: string | null;
  readonly freight: Cents;
  readonly interest: Cents;
  readonly net: Cents;
  readonly vat: Cents;
  readonly rounding: Rounding;
}

/** subtotal − discount + freight + interest is the net, or with VAT the net and the VAT. */
export interface ShownPrices {
  readonly lines: readonly TypedLine[];
  readonly subtotal: Cents;
  readonly discount: Cents;
  readonly freight: Cents;
  readonly interest: Cents;
}

/** A line whose amount has been converted, and whose price is still to be. */
interface Conversion {
  readonly line: TypedLine;
  readonly factor: Decimal;
}

function pricedTo(places: number, { line, factor }: Conversion): TypedLine {
  const restated = (figure: string, to: number): string =>
    canonical(factor.times(figure).toDecimalPlaces(to));
  return {
    ...line,
    price: restated(line.price, places),
    fixedDiscount: line.fixedDiscount && restated(line.fixedDiscount, 2),
  };
}

/** The fewest with which the price, multiplied out, comes within a cent of the line. */
function placesFor(conversion: Conversion, rounding: Rounding): number {
  const miss = (places: number): Cents =>
    absolute(lineAmount(pricedTo(places, conversion), rounding) - conversion.line.amount);
  const bearable = miss(PRICE_PLACES) || 1n;
  let places = AMOUNT_PLACES;
  while (miss(places) > bearable) places++;
  return places;
}

/** Each rate is converted once, as the document's own taxes were, and shared among its lines. */
function restatedLines({ lines, includesVat, rounding }: TypedDocument): TypedLine[] {
  const conversions = new Map<number, Conversion>();
  for (const [percent, alike] of groupBy(lines.entries(), ([, line]) => line.vatPercent)) {
    if (percent === null) continue;
    const amounts = alike.map(([, { amount }]) => amount);
    const typed = sumOf(amounts, (amount) => amount);
    const other = includesVat
      ? withoutVat(typed, { kind: 'vat', rate: 0, percent }, rounding)
      : typed + percentOf(typed, percent, rounding);
    const growth = new Decimal(percent).dividedBy(100).plus(1);
    const factor = includesVat ? new Decimal(1).dividedBy(growth) : growth;
    const alone = amounts.map((amount) =>
      cents(canonical(factor.times(String(amount)).round().dividedBy(100))),
    );
    const leftOver = spread(other - sumOf(alone, (amount) => amount), amounts.map(absolute));
    for (const [index, [position, line]] of alike.entries())
      conversions.set(position, {
        line: { ...line, amount: (alone[index] ?? 0n) + (leftOver[index] ?? 0n) },
        factor,
      });
  }
  // The same for all, or one price would read differently on two lines.
  const places = [...conversions.values()].reduce(
    (most, each) => Math.max(most, placesFor(each, rounding)),
    0,
  );
  return lines.map((line, position) => {
    const conversion = conversions.get(position);
    return conversion ? pricedTo(places, conversion) : line;
  });
}

export function shownPrices(document: TypedDocument, withVat: boolean): ShownPrices {
  const asTyped = document.includesVat === withVat || document.vat === 0n;
  const lines = asTyped ? document.lines : restatedLines(document);
  const subtotal = sumOf(lines, ({ amount }) => amount);
  const beyondLines = document.net + (withVat ? document.vat : 0n) - subtotal;
  if (document.freight === 0n && document.interest === 0n)
    return { lines, subtotal, discount: -beyondLines, freight: 0n, interest: 0n };
  const discount = percentOf(subtotal, document.discount, document.rounding);
  const [freight = 0n, interest = 0n] = spread(beyondLines + discount, [document.freight, document.interest]);
  return { lines, subtotal, discount, freight, interest };
}
