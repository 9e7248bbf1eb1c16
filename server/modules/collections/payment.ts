// What some money does to one instalment, in both currencies. Pure.

import { absolute, type Cents, smaller, toForeign, toLocal } from '../../values/money.js';
import type { Amounts } from '../current-account/accounts.js';
import { type Charge, chargeFor, type Owed, step } from './charges.js';

/** One tender of a receipt, or what a receipt or credit note has on account. */
export interface Money {
  readonly date: string;
  readonly paidOn: string;
  readonly currency: number;
  readonly rate: string;
  /** Raises no surcharge, discount or interest. */
  readonly waive: boolean;
  left: Cents;
  localLeft: Cents;
}

export interface Applied {
  readonly amounts: Amounts;
  readonly charges: Charge[];
}

/** How much the money cancels of the balance plus `extra`, and what that takes in local currency. */
function reach(owed: Owed, money: Money, foreignRate: string | null, extra: Cents): [Cents, Cents] {
  const due = owed.balance + extra;
  const localDue = owed.localBalance + toLocal(extra, owed.rate);
  if (money.currency === owed.currency) {
    if (money.left <= due) return [money.left, money.localLeft];
    return [due, smaller(toLocal(due, money.rate), money.localLeft)];
  }
  if (foreignRate === null) {
    if (money.localLeft >= localDue) return [due, localDue];
    return [smaller(toForeign(money.localLeft, owed.rate), due - 1n), money.localLeft];
  }
  const worth = toForeign(money.localLeft, foreignRate);
  if (worth <= due) return [worth, worth === 0n ? 0n : money.localLeft];
  const local = toLocal(due, foreignRate);
  const closesBoth =
    foreignRate === owed.rate && isRounding(local - localDue, owed.rate, owed.payments.length);
  return [due, smaller(closesBoth ? localDue : local, money.localLeft)];
}

/** No more than converting each payment to whole cents can explain. */
export function isRounding(residue: Cents, rate: string, earlierPayments: number): boolean {
  return absolute(residue) <= (toLocal(1n, rate) + 1n) * BigInt(earlierPayments + 1);
}

function spentOn(money: Money, local: Cents): Cents {
  if (local === money.localLeft) return money.left;
  // While local currency is left, so is a cent of the money's own.
  return smaller(toForeign(local, money.rate), money.left - 1n);
}

function exchangeCharge(owed: Owed, { amount, local }: Amounts, rate: string): Charge | undefined {
  const closed = owed.balance === 0n;
  const moved = rate !== owed.rate;
  const atInvoiceRate = toLocal(amount, owed.rate);
  const difference = closed ? -owed.localBalance : moved ? local - atInvoiceRate : 0n;
  if (difference === 0n) return undefined;
  const rest = difference - (local - atInvoiceRate);
  return {
    purpose:
      !moved && isRounding(difference, owed.rate, owed.payments.length) ? 'rounding' : 'exchange-difference',
    amount: difference,
    total: difference,
    steps: () => [
      step('Cancelado en moneda extranjera', 'Settled in foreign currency', amount),
      step('Cotización del cobro', "Payment's rate", rate),
      step('Cotización de la factura', "Invoice's rate", owed.rate),
      ...(rest === 0n ? [] : [step('Resto en moneda local', 'Residue in local currency', rest)]),
      step('Diferencia', 'Difference', difference),
    ],
  };
}

/**
 * Spends the money on the instalment as far as either goes, and updates both. With a
 * `foreignRate` the instalment's foreign balance governs; without one, its local balance.
 */
export function pay(
  owed: Owed,
  money: Money,
  foreignRate: string | null,
  booksExchange: boolean,
): Applied | undefined {
  if (owed.balance <= 0n || money.left <= 0n) return undefined;
  const charges: Charge[] = [];
  const charge = money.waive ? undefined : chargeFor(owed, money.date, money.paidOn);
  // A discount is earned by paying the discounted amount; a surcharge, by paying the real one.
  const discount = charge && charge.total < 0n ? charge.total : 0n;
  if (charge && reach(owed, money, foreignRate, discount)[0] === owed.balance + discount) {
    charges.push(charge);
    owed.adjusted.add(charge.purpose);
    owed.balance += charge.total;
    owed.localBalance += toLocal(charge.total, owed.rate);
  }

  const [amount, local] = reach(owed, money, foreignRate, 0n);
  if (amount === 0n && local <= 0n && charges.length === 0) return undefined;
  const amounts = { amount, local, spent: money.currency === owed.currency ? amount : spentOn(money, local) };
  owed.balance -= amount;
  owed.localBalance -= local;
  money.left -= amounts.spent;
  money.localLeft -= local;

  const exchange = foreignRate === null ? undefined : exchangeCharge(owed, amounts, foreignRate);
  owed.payments.push({ amount, paidOn: money.paidOn });
  if (exchange && (booksExchange || exchange.purpose === 'rounding')) {
    charges.push(exchange);
    owed.localBalance += exchange.total;
  }
  return { amounts, charges };
}
