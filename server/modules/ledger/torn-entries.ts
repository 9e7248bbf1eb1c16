// An undo puts back the cells that one changeset wrote. If the document was edited again since, in
// other cells, its entry would be left half old and half new.

import { type Change, surviving, type Workspace } from '../../catalog/workspace.js';
import { groupBy } from '../../values/batches.js';
import { type Problem, problem } from '../../values/faults.js';
import { type Cents, cents, sumOf, toLocal } from '../../values/money.js';
import { entryKey, type LedgerEntry, type LedgerLine, ledgerEntries, ledgerLines } from './entries.js';
import { journalEntries, journalEntryLines, type ManualLine } from './journal-entries.js';

const torn = (document: string): Problem =>
  problem(
    'later-change',
    `El asiento de «${document}» dejaría de coincidir con su comprobante, que se modificó después. Deshaga primero ese cambio.`,
    `The entry of "${document}" would no longer agree with its document, which was changed later. Undo that change first.`,
  );

export async function refuseTornEntries(workspace: Workspace): Promise<void> {
  const changes = new Map<number, Change>();
  for (const change of workspace.changesOf(ledgerEntries)) if (change.id > 0) changes.set(change.id, change);
  for (const change of workspace.changesOf(ledgerLines)) {
    const entry = (change.after ?? change.before)?.entry ?? 0;
    if (entry > 0 && !changes.has(entry)) changes.set(entry, change);
  }
  if (changes.size === 0) return;
  const lines = groupBy(await workspace.where(ledgerLines, 'entry', changes.keys()), ({ entry }) => entry);
  for (const entry of (await workspace.byId(ledgerEntries, changes.keys())).values()) {
    if (!isWhole(entry, lines.get(entry.id) ?? []))
      workspace.fault(changes.get(entry.id) ?? null, null, torn(entry.document));
  }
}

function isWhole({ date, amount }: LedgerEntry, lines: readonly LedgerLine[]): boolean {
  return (
    lines.every((line) => line.date === date && (line.debit === '0') !== (line.credit === '0')) &&
    sumOf(lines, ({ debit }) => cents(debit)) === cents(amount) &&
    sumOf(lines, ({ credit }) => cents(credit)) === cents(amount)
  );
}

/** What a sheet changes is posted anew, so only the others need looking at. */
export async function refuseTornManualEntries(workspace: Workspace): Promise<void> {
  const changes = surviving(workspace.changesOf(journalEntries)).filter(
    ({ before, typed }) => before && !typed,
  );
  if (changes.length === 0) return;
  const ids = changes.map(({ id }) => id);
  const rows = groupBy(await workspace.where(journalEntryLines, 'entry', ids), ({ entry }) => entry);
  const keys = changes.map(({ after }) => entryKey(journalEntries.name, after.reference));
  const entries = await workspace.where(ledgerEntries, 'origin', keys);
  const entryIds = new Map(entries.map(({ document, id }) => [document, id]));
  const lines = groupBy(await workspace.where(ledgerLines, 'entry', entryIds.values()), ({ entry }) => entry);
  for (const change of changes) {
    const { reference } = change.after;
    const posted = lines.get(entryIds.get(reference) ?? 0) ?? [];
    if (!agree(rows.get(change.id) ?? [], posted)) workspace.fault(change, null, torn(reference));
  }
}

function agree(rows: readonly ManualLine[], posted: readonly LedgerLine[]): boolean {
  const differences = new Map<number, Cents>();
  const add = (account: number, amount: Cents): unknown =>
    differences.set(account, (differences.get(account) ?? 0n) + amount);
  for (const row of rows)
    add(row.account, toLocal(cents(row.debit) - cents(row.credit), row.exchangeRate ?? '1'));
  for (const { account, debit, credit } of posted) add(account, cents(credit) - cents(debit));
  return [...differences.values()].every((difference) => difference === 0n);
}
