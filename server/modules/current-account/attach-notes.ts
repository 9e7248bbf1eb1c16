// A note that corrects an invoice is allocated to that invoice's instalments.

import type { Change, Workspace } from '../../catalog/workspace.js';
import { groupBy } from '../../values/batches.js';
import { type Cents, cents, divide, smaller, toForeign } from '../../values/money.js';
import { type Amounts, allocate, type OpenItem, opened, withAllocations } from './accounts.js';
import { byDueDate } from './items.js';
import type { Allocation, Item, Side } from './side.js';

export interface Attachment {
  readonly note: Item;
  readonly purpose: Allocation['purpose'];
  readonly cause: Change;
}

/** These only square the local currency, and leave the foreign balance alone. */
export function isLocalOnly(purpose: Allocation['purpose']): boolean {
  return purpose === 'exchange-difference' || purpose === 'rounding';
}

/** What is left of a note, as an allocation to this instalment: positive for a credit. */
function wholeOf(note: OpenItem, { item }: OpenItem, purpose: Allocation['purpose']): Amounts {
  const [spent, local] = [-note.balance, -note.localBalance];
  if (note.item.currency === item.currency) return { amount: spent, local, spent };
  return { amount: isLocalOnly(purpose) ? 0n : toForeign(local, item.rate), local, spent };
}

function partOf(whole: Amounts, part: Cents, of: Cents): Amounts {
  const share = (figure: Cents): Cents => divide(figure * part, of);
  return { amount: share(whole.amount), local: share(whole.local), spent: share(whole.spent) };
}

/** An adjustment goes first to an instalment that was paid and has had none of its kind. */
function inTurn(instalments: readonly OpenItem[], purpose: Allocation['purpose']): OpenItem[] {
  const rank = ({ balance, localBalance, received }: OpenItem): number => {
    if (purpose === null) return balance > 0n ? 0 : 1;
    if (isLocalOnly(purpose)) return balance === 0n && localBalance !== 0n ? 0 : received.length > 0 ? 1 : 2;
    if (received.some((each) => each.purpose === purpose)) return 3;
    return balance < 0n ? 0 : received.some(({ kind }) => kind === 'receipt') ? 1 : 2;
  };
  return instalments.toSorted((a, b) => rank(a) - rank(b) || byDueDate(a.item, b.item));
}

export async function attachNotes(
  side: Side,
  attachments: readonly Attachment[],
  workspace: Workspace,
): Promise<void> {
  if (attachments.length === 0) return;
  const corrected = await workspace.where(
    side.items,
    'document',
    attachments.map(({ note }) => note.corrects),
  );
  const open = await withAllocations(
    side,
    workspace,
    corrected.filter(({ source, amount }) => source === side.invoices && cents(amount) > 0n),
  );
  const instalmentsOf = groupBy(open.values(), ({ item }) => item.document);
  for (const { note, purpose, cause } of attachments) {
    const applied = open.get(note.id) ?? opened(note);
    const own = (instalmentsOf.get(note.corrects ?? '') ?? []).filter(
      ({ item }) => item.id !== note.id && side.partyOf(item) === side.partyOf(note),
    );
    for (const instalment of inTurn(own, purpose)) {
      if (applied.balance === 0n) break;
      const whole = wholeOf(applied, instalment, purpose);
      let amounts = whole;
      if (whole.amount > 0n) {
        if (instalment.balance <= 0n) continue;
        amounts = partOf(whole, smaller(whole.amount, instalment.balance), whole.amount);
      } else if (whole.amount === 0n && whole.local > 0n) {
        if (instalment.localBalance <= 0n) continue;
        amounts = partOf(whole, smaller(whole.local, instalment.localBalance), whole.local);
      }
      allocate(side, workspace, [applied, instalment], amounts, { purpose }, cause);
    }
  }
}
