// A document's lines with or without VAT, whichever way its prices were typed. They always add up to
// the stored totals, which are never worked out again.

import { groupBy } from '../../values/batches.js';
import { canonical, Decimal } from '../../values/decimal.js';
import { absolute, type Cents, cents, percentOf, type Rounding, spread, sumOf } from '../../values/money.js';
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

const PRICE_PLACES = [2, 3, 4, 5, 6];

/** The shortest price that, multiplied out, comes within a cent of the line. */
function restatedLine(line: TypedLine, amount: Cents, factor: Decimal, rounding: Rounding): TypedLine {
  const restated = (figure: string, places: number): string =>
    canonical(factor.times(figure).toDecimalPlaces(places));
  const fixedDiscount = line.fixedDiscount && restated(line.fixedDiscount, 2);
  const candidates = PRICE_PLACES.map((places) => ({
    ...line,
    amount,
    fixedDiscount,
    price: restated(line.price, places),
  }));
  const miss = (candidate: TypedLine): Cents => absolute(lineAmount(candidate, rounding) - amount);
  const bearable = miss(candidates.at(-1) as TypedLine) || 1n;
  return candidates.find((candidate) => miss(candidate) <= bearable) as TypedLine;
}

/** Each rate is converted once, as the document's own taxes were, and shared among its lines. */
function restatedLines({ lines, includesVat, rounding }: TypedDocument): TypedLine[] {
  const restated = [...lines];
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
      restated[position] = restatedLine(
        line,
        (alone[index] ?? 0n) + (leftOver[index] ?? 0n),
        factor,
        rounding,
      );
  }
  return restated;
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
