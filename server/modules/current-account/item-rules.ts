// What may be done to an open item, by its document or in its own sheet.

import {
  type Books,
  type Change,
  type Checking,
  type Findings,
  touched,
  type Workspace,
} from '../../catalog/workspace.js';
import { groupBy } from '../../values/batches.js';
import { addDays, daysBetween } from '../../values/dates.js';
import { type Problem, problem } from '../../values/faults.js';
import { amountOf, cents, divide } from '../../values/money.js';
import { SAME_DAY } from '../terms/payment-terms.js';
import type { Due } from '../terms/schedule.js';
import { alternativeFields, alternativesIn, codeOf } from './items.js';
import type { Allocation, Item, ItemFields, Side } from './side.js';

const HALF_AN_ALTERNATIVE = problem(
  'incomplete-alternative',
  'Un vencimiento alternativo lleva fecha e importe. Complete los dos, o vacíe los dos.',
  'An alternative due date has a date and an amount. Fill in both, or empty both.',
);

const ONLY_LOWER = problem(
  'instalment-amount',
  'El importe de una cuota solo se puede bajar, sin llegar a cero: el resto pasa a una cuota nueva. Para cambiar el total, corrija el comprobante.',
  "An instalment's amount can only be lowered, and not to zero: the rest goes to a new instalment. To change the total, edit the document.",
);

const hasPayments = (item: string, payment: string): Problem =>
  problem(
    'has-payments',
    `«${item}» tiene imputado el comprobante «${payment}». Primero elimine ese comprobante, o use el proceso «Desimputar».`,
    `"${item}" has document "${payment}" allocated to it. First delete that document, or use the process "Unallocate".`,
  );

const isAllocated = (item: string, instalment: string): Problem =>
  problem(
    'is-allocated',
    `«${item}» está imputado a «${instalment}». Primero use el proceso «Desimputar».`,
    `"${item}" is allocated to "${instalment}". First use the process "Unallocate".`,
  );

export function checkItem(item: Item, checking: Checking<ItemFields>): void {
  if ((item.firstDate ?? item.secondDate ?? item.firstAmount ?? item.secondAmount) === null) return;
  for (const which of ['first', 'second'] as const) {
    const [date, amount] = [`${which}Date`, `${which}Amount`] as const;
    if ((item[date] === null) !== (item[amount] === null))
      checking.fault(item[date] === null ? date : amount, HALF_AN_ALTERNATIVE);
  }
  if (item.secondDate !== null && item.secondDate === item.firstDate) checking.fault('secondDate', SAME_DAY);
}

/** Allocations that the same plan rewrites do not count: they are their document's own. */
export async function refuseChangingPaid(
  { items, allocations, party }: Side,
  changes: readonly Change<ItemFields>[],
  books: Books,
  findings: Findings,
): Promise<void> {
  const material = ['amount', 'localAmount', 'currency', 'date', party as keyof ItemFields] as const;
  const altered = changes.filter((change) => change.before && touched(change, ...material));
  if (altered.length === 0) return;
  const ids = altered.map(({ id }) => id);
  const standing = async (end: 'instalment' | 'applied'): Promise<Map<number, Allocation[]>> =>
    groupBy(
      (await books.where(allocations, end, ids)).filter(({ id }) => !books.changeOf(allocations, id)),
      (allocation) => allocation[end],
    );
  const [received, given] = [await standing('instalment'), await standing('applied')];
  const others = await books.byId(
    items,
    [...received.values(), ...given.values()].flat().flatMap((each) => [each.applied, each.instalment]),
  );
  for (const change of altered) {
    const { document } = change.before as Item;
    const all = received.get(change.id) ?? [];
    const payment = all.find(({ kind }) => kind === 'receipt') ?? all[0];
    const payer = payment && others.get(payment.applied);
    const paid = others.get(given.get(change.id)?.[0]?.instalment ?? 0);
    const field = change.typed ? 'amount' : 'reference';
    if (payer) findings.fault(change, field, hasPayments(document, payer.document));
    else if (paid) findings.fault(change, field, isAllocated(document, paid.code));
  }
}

const ALTERNATIVES = ['firstDate', 'firstAmount', 'secondDate', 'secondAmount'] as const;

/** Alternatives that the user left alone follow the due date and the amount. */
function following(before: Item, dueDate: string, amount: bigint): Due[] {
  const days = daysBetween(before.dueDate, dueDate);
  const whole = cents(before.amount);
  return alternativesIn(before).map((due) => ({
    date: addDays(due.date, days),
    amount: whole === 0n ? due.amount : divide(due.amount * amount, whole),
  }));
}

/** An instalment whose amount is lowered in its sheet leaves the rest in a new one. */
export async function splitLowered(
  side: Side,
  changes: readonly Change<ItemFields>[],
  workspace: Workspace,
): Promise<void> {
  const edits = changes.filter((change) => change.typed && touched(change, 'amount', 'dueDate'));
  if (edits.length === 0) return;
  const siblings = groupBy(
    await workspace.where(
      side.items,
      'document',
      edits.map(({ after }) => after?.document ?? null),
    ),
    ({ source, document }) => `${source} ${document}`,
  );
  for (const change of edits) {
    const { before, after } = change;
    if (!before || !after) continue;
    const [whole, kept] = [cents(before.amount), cents(after.amount)];
    if (kept !== whole && (kept <= 0n || kept > whole || after.source !== side.invoices)) {
      workspace.fault(change, 'amount', ONLY_LOWER);
      continue;
    }
    if (!touched(change, ...ALTERNATIVES))
      workspace.update(side.items, after, alternativeFields(following(before, after.dueDate, kept)));
    if (kept === whole) continue;

    const keptLocal = divide(cents(before.localAmount) * kept, whole);
    workspace.update(side.items, after, { localAmount: amountOf(keptLocal) });
    const family = siblings.get(`${after.source} ${after.document}`) ?? [];
    const number = family.reduce((highest, each) => Math.max(highest, each.number), 0) + 1;
    const { id: _id, ...copied } = after;
    const rest = {
      ...copied,
      ...alternativeFields(following(before, before.dueDate, whole - kept)),
      code: codeOf(after.document, number, null),
      number,
      dueDate: before.dueDate,
      amount: amountOf(whole - kept),
      localAmount: amountOf(cents(before.localAmount) - keptLocal),
    };
    family.push(workspace.create(side.items, rest, { cause: change }));
  }
}
