// The arithmetic of a global update: one base price in, one new price out.

import type { Step } from '../../catalog/workspace.js';
import { remember } from '../../values/batches.js';
import { canonical, Decimal, figure } from '../../values/decimal.js';
import { type Problem, problem } from '../../values/faults.js';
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
  readonly direction: 'nearest' | 'up' | 'down';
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

const ONE = new Decimal(1);
const HUNDREDTH = new Decimal('0.01');
const STEP_PLACES = 6;

/**
 * Keeps its divisions for the end. Taking 21 % off and adding it back must give exactly the same
 * price, or truncating it would lose a cent.
 */
class ExactPrice {
  #numerator: Decimal;
  #denominator = ONE;

  constructor(price: string) {
    this.#numerator = new Decimal(price);
  }

  times(factor: Decimal | string): void {
    this.#numerator = this.#numerator.times(factor);
  }

  divideBy(divisor: Decimal | string): void {
    this.#denominator = this.#denominator.times(divisor);
  }

  plus(amount: string): void {
    this.#numerator = this.#numerator.plus(this.#denominator.times(amount));
  }

  get value(): Decimal {
    return this.#denominator === ONE ? this.#numerator : this.#numerator.dividedBy(this.#denominator);
  }
}

// A run uses the same few percentages for every article.
const factors = new Map<string, Decimal>();
const FACTORS_KEPT = 1000;

export function increasedBy(percent: string): Decimal {
  if (factors.size > FACTORS_KEPT) factors.clear();
  return remember(factors, percent, () => HUNDREDTH.times(percent).plus(ONE));
}

function rangeHolding<R extends Range>(ranges: readonly R[], price: Decimal): R | undefined {
  return ranges.findLast(({ fromPrice }) => price.greaterThanOrEqualTo(fromPrice));
}

function operationFor(method: Method, { margin }: Base, price: ExactPrice): Operation | Problem {
  if (method.kind === 'margin') return margin === null ? NO_MARGIN : { kind: 'percent', value: margin };
  if (method.kind !== 'by-range') return method;
  const range = rangeHolding(method.ranges, price.value);
  return range ? { kind: method.as, value: range.value } : NO_RANGE;
}

const ROUNDING_MODES = {
  nearest: Decimal.ROUND_HALF_CEIL,
  up: Decimal.ROUND_CEIL,
  down: Decimal.ROUND_FLOOR,
} as const;

function corrected(price: Decimal, correction: Correction): Decimal {
  if (correction.kind === 'none') return price;
  if (correction.kind !== 'policy') {
    return price.toDecimalPlaces(
      correction.places,
      correction.kind === 'round' ? Decimal.ROUND_HALF_UP : Decimal.ROUND_DOWN,
    );
  }
  const range = rangeHolding(correction.ranges, price);
  if (!range || price.isZero()) return price;
  const ending = range.ending ?? '0';
  const result = price.minus(ending).toNearest(range.multiple, ROUNDING_MODES[range.direction]).plus(ending);
  // Rounding never gives an article away: below the policy's first price, that one applies.
  return result.greaterThan(0) ? result : result.plus(range.multiple);
}

/**
 * The new price, which may be negative, or the reason to leave the old one. Nothing is rounded
 * until the correction. Give `steps` to have each stage recorded in it.
 */
export function reprice(base: Base, terms: Terms, steps?: Step[]): string | Problem {
  const price = new ExactPrice(base.price);
  const step =
    steps &&
    ((label: Text, value = price.value) =>
      steps.push({ label, value: canonical(value.toDecimalPlaces(STEP_PLACES)) }));
  step?.(base.label);
  if (base.price === '0') return '0';

  if (base.discount) {
    price.times(increasedBy(`-${base.discount}`));
    step?.(worded('Menos {} % de bonificación', 'Less a {} % discount', base.discount));
  }
  if (terms.removesTax) {
    price.divideBy(increasedBy(base.vatRate));
    step?.(worded('Sin el impuesto del {} %', 'Without the {} % tax', base.vatRate));
  }
  if (base.conversion) {
    price.times(base.conversion.baseRate);
    price.divideBy(base.conversion.listRate);
    step?.(base.conversion.label);
  }
  const operation = operationFor(terms.method, base, price);
  if ('code' in operation) return operation;
  if (operation.kind !== 'copy') {
    if (operation.kind === 'amount') price.plus(operation.value);
    else price.times(operation.kind === 'percent' ? increasedBy(operation.value) : operation.value);
    step?.(labelOf(operation));
  }
  if (terms.addsTax) {
    price.times(increasedBy(base.vatRate));
    step?.(worded('Con el impuesto del {} %', 'With the {} % tax', base.vatRate));
  }

  const exact = price.value;
  // A negative price must reach the caller as one, however close to zero it is.
  if (exact.isNegative() && !exact.isZero())
    return canonical(exact.toDecimalPlaces(terms.decimals, Decimal.ROUND_UP));
  const correct = corrected(exact, terms.correction);
  if (terms.correction.kind !== 'none') step?.(CORRECTED[terms.correction.kind], correct);
  const final = correct.toDecimalPlaces(terms.decimals);
  if (step && !final.equals(correct))
    step(say('Con los decimales de la lista', "To the list's decimals"), final);
  return canonical(final);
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
