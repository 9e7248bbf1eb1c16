// The running balance and state of each open item.

import { recordOf, type Workspace } from '../../catalog/workspace.js';
import { type Problem, problem } from '../../values/faults.js';
import { amountOf, cents } from '../../values/money.js';
import { type OpenItem, returnOf, withAllocations } from './accounts.js';
import { stateOf } from './items.js';
import type { Side } from './side.js';

const noLongerFits = (applied: string, instalment: string): Problem =>
  problem(
    'allocation-mismatch',
    `«${applied}» ya no se puede imputar a «${instalment}», que cambió de titular, de moneda o de fecha. Cárguelo de nuevo.`,
    `"${applied}" can no longer be allocated to "${instalment}", whose party, currency or date has changed. Record it again.`,
  );

const overspent = (applied: string): Problem =>
  problem(
    'over-allocated',
    `«${applied}» quedaría imputado por más que su importe. Primero use el proceso «Desimputar».`,
    `"${applied}" would be allocated for more than its amount. First use the process "Unallocate".`,
  );

const returnedLater = (instalment: string): Problem =>
  problem(
    'later-return',
    `El cobro de «${instalment}» se devolvió después. Primero elimine esa devolución.`,
    `The payment of "${instalment}" was returned later. First delete that return.`,
  );

function wasReturned({ received }: OpenItem): boolean {
  return received.findLast(({ kind }) => kind === 'receipt' || kind === 'return')?.kind === 'return';
}

export async function keepBalances(side: Side, workspace: Workspace): Promise<void> {
  const moves = workspace.changesOf(side.allocations);
  const ids = new Set<number>();
  for (const move of moves) {
    const record = move.after ?? move.before;
    if (record) ids.add(record.applied).add(record.instalment);
  }
  for (const { id, before, after } of workspace.changesOf(side.items)) {
    const startsRight = !before && id < 0 && after?.balance === after?.amount;
    if (after && !(startsRight && after.localBalance === after.localAmount)) ids.add(id);
  }
  if (ids.size === 0) return;
  const open = await withAllocations(side, workspace, (await workspace.byId(side.items, ids)).values());
  for (const each of open.values()) {
    workspace.update(side.items, each.item, {
      balance: amountOf(each.balance),
      localBalance: amountOf(each.localBalance),
      state: stateOf(cents(each.item.amount), each.balance, wasReturned(each)),
    });
  }

  // An undo brings allocations back as they were, whatever has happened to their items since.
  for (const move of moves.filter(({ before, after }) => before ?? after)) {
    const allocation = recordOf(move);
    const [applied, instalment] = [open.get(allocation.applied), open.get(allocation.instalment)];
    if (applied && applied.balance * cents(applied.item.amount) < 0n && applied.given.length > 0)
      workspace.fault(move, null, overspent(applied.item.document));
    if (!move.after && instalment && returnOf(allocation, instalment.received))
      workspace.fault(move, null, returnedLater(instalment.item.code));
    if (!move.after || !applied || !instalment) continue;
    const fits =
      side.partyOf(applied.item) === side.partyOf(instalment.item) &&
      allocation.currency === instalment.item.currency &&
      allocation.date >= instalment.item.date;
    if (!fits) workspace.fault(move, null, noLongerFits(applied.item.document, instalment.item.code));
  }
}
