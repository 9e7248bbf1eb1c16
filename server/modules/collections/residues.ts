import { surviving, type Workspace } from '../../catalog/workspace.js';
import { settingsIn } from '../company/company.js';
import { withAllocations } from '../current-account/accounts.js';
import { allocations, instalments, receivables } from '../current-account/receivables.js';
import { collectionSettingsIn } from '../current-account/settings.js';
import { step } from './charges.js';
import { raise } from './collector.js';
import { balancesWith, pendingAdjustments } from './debts.js';
import { isRounding } from './payment.js';

/** A note at another rate, or rounded otherwise, can close the foreign balance and leave local currency over. */
export async function absorbResidues(workspace: Workspace): Promise<void> {
  const own = settingsIn(workspace).currency;
  const notes = surviving(workspace.changesOf(allocations)).filter(
    ({ after }) =>
      after.currency !== own && after.amount !== '0' && (after.kind === 'credit' || after.kind === 'debit'),
  );
  if (notes.length === 0) return;
  const lastOn = new Map(notes.map((change) => [change.after.instalment, change]));
  const items = await workspace.byId(instalments, lastOn.keys());
  const pendingOf = await pendingAdjustments(workspace);
  const settings = await collectionSettingsIn(workspace);
  for (const [id, open] of await withAllocations(receivables, workspace, items.values())) {
    const [balance, residue] = balancesWith(open, pendingOf.get(id));
    const cause = lastOn.get(id);
    if (balance !== 0n || residue === 0n || !cause) continue;
    const charge = {
      purpose: isRounding(residue, open.item.rate, open.received.length) ? 'rounding' : 'exchange-difference',
      amount: -residue,
      total: -residue,
      steps: () => [step('Resto en moneda local', 'Residue in local currency', -residue)],
    } as const;
    raise(workspace, settings, { allocation: cause.after, instalment: open.item, charges: [charge], cause });
  }
}
