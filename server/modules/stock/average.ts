// The weighted average of one article, over all its warehouses. Pure.

import { dayOfMonth } from '../../values/dates.js';
import {
  absolute,
  amountOf,
  type Cents,
  divide,
  PRICE_PLACES,
  scaled,
  unscaled,
} from '../../values/money.js';
import { AVERAGE_PLACES, type LedgerRow } from './ledger.js';
import { units } from './quantities.js';

/** A cost for one unit, at the average's places. */
export type UnitCost = bigint;

export interface Holding {
  readonly quantity: bigint;
  readonly value: Cents;
  /** Null until some move gives a cost. */
  readonly average: UnitCost | null;
}

export const NOTHING_HELD: Holding = { quantity: 0n, value: 0n, average: null };

export type Stamp = Pick<LedgerRow, 'unitCost' | 'cost' | 'value' | 'average'>;

export type Move = Pick<LedgerRow, 'id' | 'kind' | 'date' | 'quantity' | 'price' | 'affected' | 'returnOf'>;

const PER_CENT = 10n ** 10n;
const PER_PRICE_PLACE = 10n ** BigInt(AVERAGE_PLACES - PRICE_PLACES);
const SIXTEEN_DIGITS = 10n ** 15n;

export function unitCostOf(decimal: string): UnitCost {
  return scaled(decimal, AVERAGE_PLACES);
}

/** As a price, at six places. */
export function priceOf(cost: UnitCost): string {
  return unscaled(divide(cost, PER_PRICE_PLACE), PRICE_PLACES);
}

export function worth(quantity: bigint, cost: UnitCost): Cents {
  return divide(quantity * cost, PER_CENT);
}

/** A cell holds fifteen digits, so a cost in the tens of millions keeps fewer places. */
export function quotient(numerator: bigint, denominator: bigint): UnitCost {
  let step = 1n;
  while (absolute(numerator / denominator) / step >= SIXTEEN_DIGITS) step *= 10n;
  return divide(numerator, denominator * step) * step;
}

export function monthOf(date: string): string {
  return date.slice(0, 7);
}

const TURN = {
  entry: 1,
  'transfer-out': 2,
  'transfer-in': 2,
  exit: 3,
  'price-difference': 4,
  revaluation: 5,
};

/** Entries that bring a cost go first, so that those without one take that day's average. */
function turnOf({ kind, price }: Pick<Move, 'kind' | 'price'>): number {
  return kind === 'entry' && price !== null ? 0 : TURN[kind];
}

/** Oldest record first. A plan's new ones count down from -1, and come after all the stored. */
export function byAge(a: { id: number }, b: { id: number }): number {
  if (a.id < 0 === b.id < 0) return Math.abs(a.id) - Math.abs(b.id);
  return a.id < 0 ? 1 : -1;
}

type Ordered = Pick<Move, 'id' | 'date' | 'kind' | 'price'>;

/** By date; within a day, entries, transfers, exits, price differences and revaluations. */
export function inCostingOrder(a: Ordered, b: Ordered): number {
  if (a.date !== b.date) return a.date < b.date ? -1 : 1;
  return turnOf(a) - turnOf(b) || byAge(a, b);
}

export interface Past {
  readonly holding: Holding;
  /** The average when a month began, for the months that had begun by then. */
  averageBefore(month: string): UnitCost | null | undefined;
}

/** Takes an article's moves in costing order, and gives each its cost. */
export class Averager {
  #quantity: bigint;
  #value: Cents;
  #average: UnitCost | null;
  readonly #past: Past;
  readonly #isMonthly: (date: string) => boolean;
  /** The average that each month of the replay found, oldest first. */
  readonly #months: { month: string; opening: UnitCost | null }[] = [];

  constructor(past: Past, isMonthly: (date: string) => boolean) {
    this.#quantity = past.holding.quantity;
    this.#value = past.holding.value;
    this.#average = past.holding.average;
    this.#past = past;
    this.#isMonthly = isMonthly;
  }

  stamp(move: Move): Stamp {
    const month = monthOf(move.date);
    if (this.#months.at(-1)?.month !== month) this.#months.push({ month, opening: this.#average });
    const price = move.price === null ? this.#costOfReturn(move) : unitCostOf(move.price);
    if (price === null) return this.#atTheAverage(move);
    if (move.kind === 'price-difference') return this.#difference(units(move.affected), price);
    if (move.kind === 'revaluation') return this.#revalue(price);
    return this.#enter(units(move.quantity), price);
  }

  #averageBefore(month: string): UnitCost | null {
    const stored = this.#past.averageBefore(month);
    if (stored !== undefined) return stored;
    return this.#months.find((each) => each.month >= month)?.opening ?? null;
  }

  /** Goods sold in an earlier month come back at that month's average. */
  #costOfReturn({ date, returnOf }: Move): UnitCost | null {
    if (returnOf === null || monthOf(returnOf) >= monthOf(date)) return null;
    return this.#averageBefore(monthAfter(returnOf));
  }

  #enter(quantity: bigint, price: UnitCost): Stamp {
    const cost = worth(quantity, price);
    const held = this.#quantity;
    this.#quantity += quantity;
    if (held > 0n) {
      this.#average = quotient(held * (this.#average ?? 0n) + quantity * price, this.#quantity);
      return this.#record(price, cost, cost);
    }
    // What was sold short turns out to have cost this price: the difference is not the stock's.
    this.#average = quotient(price, 1n);
    return this.#record(price, cost, worth(this.#quantity, price) - this.#value);
  }

  #atTheAverage({ kind, date, quantity: moved }: Move): Stamp {
    const quantity = units(moved);
    const monthly = this.#isMonthly(date) ? this.#averageBefore(monthOf(date)) : null;
    const unitCost = monthly ?? this.#average ?? 0n;
    if (kind === 'transfer-out' || kind === 'transfer-in') {
      const cost = worth(quantity, unitCost);
      return this.#record(unitCost, cost, cost);
    }
    this.#quantity += quantity;
    // The move takes up the rounding, so what stays is worth its quantity at the average.
    const exact = worth(this.#quantity, this.#average ?? 0n) - this.#value;
    const value = exact * quantity < 0n && this.#quantity !== 0n ? 0n : exact;
    return this.#record(unitCost, monthly === null ? value : worth(quantity, monthly), value);
  }

  #difference(affected: bigint, price: UnitCost): Stamp {
    const cost = worth(affected, price);
    if (this.#quantity <= 0n) return this.#record(price, cost, 0n);
    const total = this.#quantity * (this.#average ?? 0n) + affected * price;
    const wipesOut = total < 0n || this.#value + cost < 0n;
    this.#average = wipesOut ? 0n : quotient(total, this.#quantity);
    return this.#record(price, cost, wipesOut ? -this.#value : cost);
  }

  #revalue(price: UnitCost): Stamp {
    this.#average = quotient(price, 1n);
    const value = worth(this.#quantity, price) - this.#value;
    return this.#record(price, value, value);
  }

  #record(unitCost: UnitCost, cost: Cents, value: Cents): Stamp {
    this.#value += value;
    const costText = amountOf(cost);
    return {
      unitCost: priceOf(unitCost),
      cost: costText,
      value: value === cost ? costText : amountOf(value),
      average: this.#average === null ? null : unscaled(this.#average, AVERAGE_PLACES),
    };
  }
}

export function monthAfter(date: string): string {
  return monthOf(dayOfMonth(date, 1, 1));
}
