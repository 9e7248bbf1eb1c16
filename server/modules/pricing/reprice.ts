// The arithmetic of a global update: one base price in, one new price out.

import type { Step } from '../../catalog/workspace.js';
import { remember } from '../../values/batches.js';
import { figure } from '../../values/decimal.js';
import { type Problem, problem } from '../../values/faults.js';
import { type Direction, Fraction } from '../../values/fraction.js';
import { say, type Text } from '../../values/language.js';

export type Operation =
  { readonly kind: 'percent' | 'coefficient' | 'amount'; readonly value: string } | { readonly kind: 'copy' };

export type Method =
  | Operation
  | { readonly kind: 'margin' }
  | {
      readonly kind: 'by-range';
      readonly as: 'percent' | 'coefficient';
      readonly ranges: readonly ScaleRange[];
    };

interface Range {
  readonly fromPrice: string;
}

export interface ScaleRange extends Range {
  readonly value: string;
}

export interface RoundingRange extends Range {
  readonly direction: Direction;
  readonly multiple: string;
  readonly ending: string | null;
}

export type Correction =
  | { readonly kind: 'none' }
  | { readonly kind: 'round' | 'truncate'; readonly places: number }
  | { readonly kind: 'policy'; readonly ranges: readonly RoundingRange[] };

/** The same for every article of a run. Ranges go from the lowest price up. */
export interface Terms {
  readonly method: Method;
  readonly correction: Correction;
  readonly removesTax: boolean;
  readonly addsTax: boolean;
  readonly decimals: number;
}

/** Both rates are in the company's currency, for one unit of the base's and of the list's. */
export interface Conversion {
  readonly baseRate: string;
  readonly listRate: string;
  readonly label: Text;
}

export interface Base {
  readonly price: string;
  readonly label: Text;
  readonly discount?: string | null;
  readonly conversion?: Conversion | undefined;
  readonly vatRate: string;
  readonly margin: string | null;
}

const NO_MARGIN = problem(
  'no-margin',
  'El artículo no tiene utilidad cargada.',
  'The article has no margin.',
);
const NO_RANGE = problem(
  'no-range',
  'Ningún rango de la escala abarca su precio base.',
  'No range of the scale holds its base price.',
);

const ONE = Fraction.of('1');
const HUNDREDTH = Fraction.of('0.01');
const STEP_PLACES = 6;

// A run uses the same few percentages for every article.
const factors = new Map<string, Fraction>();
const FACTORS_KEPT = 1000;

export function increasedBy(percent: string): Fraction {
  if (factors.size > FACTORS_KEPT) factors.clear();
  return remember(factors, percent, () => HUNDREDTH.times(Fraction.of(percent)).plus(ONE));
}

function rangeHolding<R extends Range>(ranges: readonly R[], price: Fraction): R | undefined {
  return ranges.findLast(({ fromPrice }) => price.minus(Fraction.of(fromPrice)).sign >= 0);
}

function operationFor(method: Method, { margin }: Base, price: Fraction): Operation | Problem {
  if (method.kind === 'margin') return margin === null ? NO_MARGIN : { kind: 'percent', value: margin };
  if (method.kind !== 'by-range') return method;
  const range = rangeHolding(method.ranges, price);
  return range ? { kind: method.as, value: range.value } : NO_RANGE;
}

function operated(price: Fraction, { kind, value }: Exclude<Operation, { kind: 'copy' }>): Fraction {
  if (kind === 'amount') return price.plus(Fraction.of(value));
  return price.times(kind === 'percent' ? increasedBy(value) : Fraction.of(value));
}

function corrected(price: Fraction, correction: Correction): Fraction {
  if (correction.kind === 'none') return price;
  if (correction.kind !== 'policy') {
    return Fraction.of(price.toPlaces(correction.places, correction.kind === 'round' ? 'nearest' : 'down'));
  }
  const range = rangeHolding(correction.ranges, price);
  if (!range || price.sign === 0) return price;
  const [ending, multiple] = [Fraction.of(range.ending ?? '0'), Fraction.of(range.multiple)];
  const result = price.minus(ending).toMultiple(multiple, range.direction).plus(ending);
  // Rounding never gives an article away: below the policy's first price, that one applies.
  return result.sign > 0 ? result : result.plus(multiple);
}

/**
 * The new price, which may be negative, or the reason to leave the old one. Nothing is rounded
 * until the correction. Give `steps` to have each stage recorded in it.
 */
export function reprice(base: Base, terms: Terms, steps?: Step[]): string | Problem {
  let price = Fraction.of(base.price);
  const step = steps && ((label: Text) => steps.push({ label, value: price.toPlaces(STEP_PLACES) }));
  step?.(base.label);
  if (base.price === '0') return '0';

  if (base.discount) {
    price = price.times(increasedBy(`-${base.discount}`));
    step?.(worded('Menos {} % de bonificación', 'Less a {} % discount', base.discount));
  }
  if (terms.removesTax) {
    price = price.dividedBy(increasedBy(base.vatRate));
    step?.(worded('Sin el impuesto del {} %', 'Without the {} % tax', base.vatRate));
  }
  if (base.conversion) {
    const { baseRate, listRate, label } = base.conversion;
    price = price.times(Fraction.of(baseRate)).dividedBy(Fraction.of(listRate));
    step?.(label);
  }
  const operation = operationFor(terms.method, base, price);
  if ('code' in operation) return operation;
  if (operation.kind !== 'copy') {
    price = operated(price, operation);
    step?.(labelOf(operation));
  }
  if (terms.addsTax) {
    price = price.times(increasedBy(base.vatRate));
    step?.(worded('Con el impuesto del {} %', 'With the {} % tax', base.vatRate));
  }

  // A negative price must reach the caller as one, however close to zero it is.
  if (price.sign < 0) return price.toPlaces(terms.decimals, 'down');
  price = corrected(price, terms.correction);
  if (terms.correction.kind !== 'none') step?.(CORRECTED[terms.correction.kind]);
  const final = price.toPlaces(terms.decimals);
  if (steps && price.minus(Fraction.of(final)).sign !== 0) {
    steps.push({ label: say('Con los decimales de la lista', "To the list's decimals"), value: final });
  }
  return final;
}

const CORRECTED = {
  round: say('Redondeado', 'Rounded'),
  truncate: say('Truncado', 'Truncated'),
  policy: say('Según la política de redondeo', 'By the rounding policy'),
};

function worded(es: string, en: string, decimal: string): Text {
  return say(es.replace('{}', figure(decimal).es), en.replace('{}', decimal));
}

export function labelOf({ kind, value }: Exclude<Operation, { kind: 'copy' }>): Text {
  if (kind === 'coefficient') return worded('Por {}', 'Times {}', value);
  const unit = kind === 'percent' ? ' %' : '';
  return value.startsWith('-')
    ? worded(`Menos {}${unit}`, `Less {}${unit}`, value.slice(1))
    : worded(`Más {}${unit}`, `Plus {}${unit}`, value);
}
