// What settling an instalment on a given day adds to it or takes off it. Pure.

import type { Step } from '../../catalog/workspace.js';
import { daysBetween } from '../../values/dates.js';
import { say } from '../../values/language.js';
import { amountOf, type Cents, divide, percentage, smaller, sumOf, WHOLE } from '../../values/money.js';
import type { PURPOSES } from '../current-account/fields.js';
import { type Due, dueFor } from '../terms/schedule.js';

export type Purpose = keyof typeof PURPOSES;

export interface Payment {
  readonly amount: Cents;
  readonly paidOn: string;
}

/** An instalment. Notes that are still to be issued count as issued. */
export interface Owed {
  readonly real: Due;
  readonly alternatives: readonly Due[];
  readonly currency: number;
  readonly rate: string;
  /** The debit notes allocated to it that moved goods, less such credit notes. */
  readonly corrections: Cents;
  /** A returned payment is cancelled by a negative one of the same date. */
  readonly payments: Payment[];
  readonly adjusted: Set<Purpose>;
  /** False when alternative dates raise no note. */
  readonly usesAlternatives: boolean;
  readonly interest: {
    readonly monthlyRate: string;
    readonly graceDays: number;
    vatOn(net: Cents): Cents;
  } | null;
  balance: Cents;
  localBalance: Cents;
}

/** A note to issue: a debit if positive. */
export interface Charge {
  readonly purpose: Purpose;
  /** As it goes on the note's line: net for interest, and with its VAT otherwise. */
  readonly amount: Cents;
  readonly total: Cents;
  readonly steps: () => Step[];
}

const DAYS_A_MONTH = 30n;
const END_OF_TIME = '9999-12-31';

export const step = (es: string, en: string, value: Cents | string): Step => ({
  label: say(es, en),
  value: typeof value === 'string' ? value : amountOf(value),
});

/** What a due date adds to the real amount, in proportion to what notes have left of it. */
function differenceAt(owed: Owed, due: Due): Cents {
  const { real, corrections, adjusted, usesAlternatives } = owed;
  if (!usesAlternatives || adjusted.has('due-date') || adjusted.has('late-interest')) return 0n;
  return due === real ? 0n : divide((due.amount - real.amount) * (real.amount + corrections), real.amount);
}

function lateCharge(owed: Owed, paidOn: string): Charge | undefined {
  const { interest, adjusted } = owed;
  if (!interest || adjusted.has('late-interest')) return undefined;
  const last = dueFor(END_OF_TIME, owed.real, owed.alternatives);
  const surcharge = differenceAt(owed, last);
  const late = [...owed.payments, { amount: owed.balance + surcharge, paidOn }]
    .map(({ amount, paidOn: day }) => ({ amount, days: daysBetween(last.date, day) }))
    .filter(({ days }) => days > interest.graceDays);
  const centDays = sumOf(late, ({ amount, days }) => amount * BigInt(days));
  const accrued = divide(centDays * percentage(interest.monthlyRate), WHOLE * DAYS_A_MONTH);
  const amount = surcharge + accrued;
  if (accrued <= 0n || amount <= 0n) return undefined;
  return {
    purpose: 'late-interest',
    amount,
    total: amount + interest.vatOn(amount),
    steps: () => [
      ...late.flatMap((part) => [
        step('Pagado con atraso', 'Paid late', part.amount),
        step('Días de atraso', 'Days late', String(part.days)),
      ]),
      step('Interés mensual %', 'Monthly interest %', interest.monthlyRate),
      step('Interés', 'Interest', accrued),
      step('Recargo del último vencimiento', 'Surcharge of the last due date', surcharge),
      step('Cargo antes de IVA', 'Charge before VAT', amount),
    ],
  };
}

/** The note that a payment raises if it settles the instalment. `paidOn` is a cheque's own date. */
export function chargeFor(owed: Owed, date: string, paidOn: string): Charge | undefined {
  const late = lateCharge(owed, paidOn);
  if (late) return late;
  const due = dueFor(date, owed.real, owed.alternatives);
  const difference = differenceAt(owed, due);
  // Earlier payments may have left less than the whole discount to forgive.
  const amount = -smaller(-difference, owed.balance);
  if (amount === 0n) return undefined;
  return {
    purpose: 'due-date',
    amount,
    total: amount,
    steps: () => [
      step('Importe del vencimiento alternativo', 'Amount at the alternative due date', due.amount),
      step('Importe real de la cuota', 'Real amount of the instalment', owed.real.amount),
      ...(owed.corrections === 0n ? [] : [step('Notas imputadas', 'Notes allocated', owed.corrections)]),
      step('Ajuste, con IVA', 'Adjustment, with VAT', amount),
    ],
  };
}
