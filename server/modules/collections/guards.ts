// What no plan may leave behind, not even an undo.

import type { Table } from '../../catalog/table.js';
import { type Change, recordOf, surviving, touched, type Workspace } from '../../catalog/workspace.js';
import { spokenDate } from '../../values/dates.js';
import { type Problem, problem } from '../../values/faults.js';
import { cents } from '../../values/money.js';
import { treasuryAccounts } from '../chart/treasury.js';
import { withAllocations } from '../current-account/accounts.js';
import { allocations, instalments, receivables } from '../current-account/receivables.js';
import { collectionSettings, collectionSettingsIn } from '../current-account/settings.js';
import { spokenAmount } from '../ledger/spoken-amount.js';
import { adjustments } from './adjustments.js';
import { balancesWith, pendingAdjustments } from './debts.js';
import { chequeDepositLines, chequeDeposits } from './deposits.js';
import { invoicesOf } from './note-lines.js';
import { portfolio } from './portfolio.js';
import { receiptLines, receipts } from './receipts.js';
import { materiallyChanged } from './record-receipts.js';
import { remittanceLines, remittances } from './remittances.js';
import { paymentReturns } from './returns.js';
import { creditSettlementLines, creditSettlements } from './settlements.js';

const closed = (until: string): Problem =>
  problem(
    'receipts-closed',
    `Las cobranzas están cerradas hasta el ${spokenDate(until).es}. Use una fecha posterior, o cambie el cierre en «Parámetros de cobranzas».`,
    `Receipts are closed until ${until}. Use a later date, or change the closing date in "Collection settings".`,
  );

const overpaid = (instalment: string, excess: bigint, payer: string): Problem =>
  problem(
    'over-allocated',
    `«${instalment}» quedaría con ${spokenAmount(excess).es} imputados de más. Primero elimine o desimpute «${payer}».`,
    `"${instalment}" would have ${spokenAmount(excess).en} too much allocated to it. First delete or unallocate "${payer}".`,
  );

const wasReturned = (by: string): Problem =>
  problem(
    'later-return',
    `Este cobro se devolvió después, con «${by}». Primero elimine esa devolución.`,
    `This payment was returned later, by "${by}". First delete that return.`,
  );

const REMITTED = problem(
  'remitted',
  'Esta cuota está en una remesa y su vencimiento no cambia. Primero quítela en «Remesas».',
  'This instalment is in a remittance, and its due date cannot change. First take it out in "Remittances".',
);

const HAS_PAPERS = problem(
  'has-papers',
  'Por esta cuenta ya pasaron valores, y su clase y cuenta contable no cambian. Desactívela y cree otra.',
  'Papers have been through this account, so its kind and ledger account cannot change. Make it inactive and add another.',
);

const DATED: readonly (readonly [Table, Table?])[] = [
  [receipts, receiptLines],
  [remittances, remittanceLines],
  [creditSettlements, creditSettlementLines],
  [chequeDeposits, chequeDepositLines],
  [paymentReturns],
];

/** A closing date counts if it stands both before and after the plan, so one push may load a month and close it. */
export async function refuseClosed(workspace: Workspace): Promise<void> {
  if (DATED.every(([table]) => workspace.changesOf(table).length === 0)) return;
  const now = (await collectionSettingsIn(workspace)).closedUntil ?? '';
  const [edit] = workspace.changesOf(collectionSettings);
  const earlier = edit ? (edit.before?.closedUntil ?? '') : now;
  const [until = ''] = [earlier, now].sort();
  for (const [table, lines] of until ? DATED : []) {
    const material = table.fields.flatMap(({ name, running }) => (running || name === 'notes' ? [] : name));
    const owner = lines?.linesOf?.name ?? '';
    const byLines = new Set(lines ? workspace.changesOf(lines).map((line) => recordOf(line)[owner]) : []);
    for (const change of workspace.changesOf(table)) {
      const inPeriod = [change.before, change.after].some((record) => record && String(record.date) <= until);
      if (inPeriod && (byLines.has(change.id) || touched(change, ...material)))
        workspace.fault(change, 'date', closed(until));
    }
  }
}

/** Only a note that is still to be issued excuses an instalment's being paid beyond its balance. */
export async function refuseOverpaying(workspace: Workspace): Promise<void> {
  const causes = new Map<number, Change>();
  for (const change of [...workspace.changesOf(adjustments), ...workspace.changesOf(allocations)]) {
    const record = change.after ?? change.before;
    if (record) causes.set(record.instalment, change);
  }
  if (causes.size === 0) return;
  const suspects = [...(await workspace.byId(instalments, causes.keys())).values()].filter(
    ({ amount, state }) => cents(amount) >= 0n && state !== 'pending',
  );
  const pendingOf = await pendingAdjustments(workspace);
  const doubtful = suspects.filter(({ id, state }) => state === 'overpaid' || pendingOf.has(id));
  for (const [id, open] of await withAllocations(receivables, workspace, doubtful)) {
    const surcharges = pendingOf.get(id)?.filter(({ total }) => cents(total) > 0n);
    const [balance] = balancesWith(open, surcharges);
    if (balance >= 0n) continue;
    const payments = open.received.filter(({ amount }) => cents(amount) > 0n);
    const last =
      (payments.findLast((each) => !workspace.changeOf(allocations, each.id)) ?? payments.at(-1))?.applied ??
      0;
    const payer = (await workspace.byId(instalments, [last])).get(last)?.document ?? '';
    workspace.fault(causes.get(id) ?? null, 'reference', overpaid(open.item.code, -balance, payer));
  }
}

export async function refuseChangingReturned(workspace: Workspace): Promise<void> {
  const changed = new Map<number | null, Change>(
    materiallyChanged(workspace).map((change) => [change.id, change]),
  );
  for (const change of workspace.changesOf(receiptLines))
    if (change.before && touched(change, 'account', 'ledgerAccount'))
      changed.set(change.before.receipt, change);
  for (const { id, receipt, reference } of await workspace.where(paymentReturns, 'receipt', changed.keys())) {
    if (!workspace.changeOf(paymentReturns, id) || workspace.changeOf(paymentReturns, id)?.before)
      workspace.fault(changed.get(receipt) ?? null, 'reference', wasReturned(reference));
  }
}

export async function refuseMovingRemitted(workspace: Workspace): Promise<void> {
  const moved = surviving(workspace.changesOf(instalments)).filter(
    (change) =>
      change.before?.state === 'settled' && change.after.state === 'settled' && touched(change, 'dueDate'),
  );
  if (moved.length === 0) return;
  const invoiceOf = await invoicesOf(
    workspace,
    moved.map(({ after }) => after),
  );
  const ids = moved.map(({ after }) => invoiceOf(after)?.id ?? null);
  const lines = await workspace.where(remittanceLines, 'invoice', ids);
  const remitted = new Set(lines.map(({ invoice, instalment }) => `${invoice} ${instalment}`));
  for (const change of moved) {
    if (remitted.has(`${invoiceOf(change.after)?.id} ${change.after.number}`))
      workspace.fault(change, 'dueDate', REMITTED);
  }
}

export async function refuseMovingPortfolios(workspace: Workspace): Promise<void> {
  for (const change of surviving(workspace.changesOf(treasuryAccounts))) {
    const field = (['kind', 'account'] as const).find((name) => change.before && touched(change, name));
    if (!field) continue;
    const papers = await workspace.where(portfolio, 'account', [change.id]);
    if (papers.some(({ id }) => id > 0)) workspace.fault(change, field, HAS_PAPERS);
  }
}
