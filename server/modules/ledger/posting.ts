// The one way into the ledger.

import { replaceRows } from '../../catalog/derived-rows.js';
import { NAME_LENGTH } from '../../catalog/fields.js';
import type { RowOf } from '../../catalog/table.js';
import type { Workspace } from '../../catalog/workspace.js';
import { groupBy } from '../../values/batches.js';
import { type Problem, problem } from '../../values/faults.js';
import { absolute, amountOf, type Cents, sumOf } from '../../values/money.js';
import { isHeading, isInactive, keptForCustomers, takesNoCostCentres } from '../chart/account-use.js';
import { type Chart, chartOf } from '../chart/accounts.js';
import { costCentres } from '../chart/cost-centres.js';
import { notControl } from '../chart/template-rules.js';
import type { Origin } from '../documents/origin.js';
import { entryKey, type LedgerEntry, type LedgerLine, ledgerEntries, ledgerLines } from './entries.js';
import { spokenAmount } from './spoken-amount.js';

export interface Foreign {
  readonly currency: number;
  /** With the sign of the amount that it stands beside. */
  readonly amount: Cents;
}

export interface EntryLine {
  readonly account: number;
  /** A debit is positive. A line of zero is left out. */
  readonly amount: Cents;
  readonly caption?: string | null | undefined;
  readonly costCentre?: number | null | undefined;
  readonly customer?: number | null | undefined;
  readonly supplier?: number | null | undefined;
  readonly foreign?: Foreign | null | undefined;
}

export interface Entry {
  readonly date: string;
  readonly concept: string;
  readonly lines: readonly EntryLine[];
  /** Only where the user typed one. */
  readonly number?: number | undefined;
}

/** A null entry, or one whose lines are all zero, removes the document's. */
export type Posting = Origin & { readonly entry: Entry | null };

export function unbalanced(debit: Cents, credit: Cents): Problem {
  const [left, right, gap] = [
    spokenAmount(debit),
    spokenAmount(credit),
    spokenAmount(absolute(debit - credit)),
  ];
  return problem(
    'unbalanced-entry',
    `El asiento no balancea: el Debe suma ${left.es} y el Haber ${right.es}. Faltan ${gap.es} en el ${debit < credit ? 'Debe' : 'Haber'}.`,
    `The entry does not balance: debits add up to ${left.en} and credits to ${right.en}. The ${debit < credit ? 'debit' : 'credit'} side is ${gap.en} short.`,
  );
}

const inactiveCentre = (code: string): Problem =>
  problem(
    'inactive-cost-centre',
    `El centro de costo «${code}» está inactivo. Use otro, o actívelo en «Centros de costo».`,
    `Cost centre "${code}" is inactive. Use another, or make it active in "Cost centres".`,
  );

export interface Masters {
  readonly chart: Chart;
  readonly centres: ReadonlyMap<number, RowOf<typeof costCentres>>;
}

export async function mastersOf(workspace: Workspace): Promise<Masters> {
  const centres = new Map((await workspace.all(costCentres)).map((centre) => [centre.id, centre]));
  return { chart: await chartOf(workspace), centres };
}

/** What an entry already used stays usable in it, so that retiring an account freezes no document. */
export function objectionToLine(
  line: EntryLine,
  { chart, centres }: Masters,
  earlier: readonly Pick<LedgerLine, 'account' | 'costCentre'>[] = [],
): ['account' | 'costCentre', Problem] | undefined {
  const account = chart.get(line.account);
  if (!account) return undefined;
  if (!account.postable) return ['account', isHeading(account)];
  if (account.control === 'customers' && !line.customer) return ['account', keptForCustomers(account)];
  if (
    (line.customer && account.control !== 'customers') ||
    (line.supplier && account.control !== 'suppliers')
  )
    return ['account', notControl(account)];
  if (!account.active && !earlier.some((each) => each.account === account.id))
    return ['account', isInactive(account)];
  const centre = line.costCentre ? centres.get(line.costCentre) : undefined;
  if (!centre || earlier.some((each) => each.account === account.id && each.costCentre === centre.id))
    return undefined;
  if (!account.usesCostCentres) return ['costCentre', takesNoCostCentres(account)];
  return centre.active ? undefined : ['costCentre', inactiveCentre(centre.code)];
}

/** Makes each document's entry be the given one. Numbers, years and locks are left to upkeep. */
export async function post(postings: readonly Posting[], workspace: Workspace): Promise<void> {
  if (postings.length === 0) return;
  const masters = await mastersOf(workspace);
  const entries = await entriesOf(postings, workspace);
  const ids = [...entries.values()].map(({ id }) => id);
  const linesByEntry = groupBy(await workspace.where(ledgerLines, 'entry', ids), ({ entry }) => entry);

  for (const posting of postings) {
    const { source, document, cause, entry } = posting;
    const provenance = { cause };
    const existing = entries.get(posting);
    const earlier = existing && linesByEntry.get(existing.id);
    const lines = entry?.lines.filter(({ amount }) => amount !== 0n) ?? [];
    if (!entry || lines.length === 0) {
      replaceRows(workspace, ledgerLines, earlier, [], provenance);
      if (existing) workspace.remove(ledgerEntries, existing, provenance);
      continue;
    }

    const debit = sumOf(lines, ({ amount }) => (amount > 0n ? amount : 0n));
    const credit = debit - sumOf(lines, ({ amount }) => amount);
    if (debit !== credit) workspace.fault(cause, null, unbalanced(debit, credit));
    for (const line of lines) {
      const objection = objectionToLine(line, masters, earlier);
      if (objection) workspace.fault(cause, ...objection);
    }

    const { date } = entry;
    const header = {
      origin: entryKey(source, document),
      number: entry.number ?? existing?.number ?? null,
      date,
      concept: entry.concept.slice(0, NAME_LENGTH),
      amount: amountOf(debit),
      document,
      source,
    };
    const { id } = existing
      ? workspace.update(ledgerEntries, existing, header, provenance)
      : workspace.create(ledgerEntries, header, provenance);
    writtenIn(workspace).set(header.origin, id);
    const rows = lines.map((line, position) => rowOf(line, id, position + 1, date));
    replaceRows(workspace, ledgerLines, earlier, rows, provenance);
  }
}

const writtenEntries = new WeakMap<Workspace, Map<string, number>>();

/** By key. Searching the plan's changes for them, once a batch, would be quadratic. */
function writtenIn(workspace: Workspace): Map<string, number> {
  const written = writtenEntries.get(workspace) ?? new Map<string, number>();
  writtenEntries.set(workspace, written);
  return written;
}

/** An earlier call in this plan has already written a document's entry under its present reference. */
async function entriesOf(
  postings: readonly Posting[],
  workspace: Workspace,
): Promise<Map<Posting, LedgerEntry>> {
  const formerKeys = postings.flatMap(({ source, former }) =>
    former === null ? [] : entryKey(source, former),
  );
  const byKey = new Map<string, LedgerEntry>();
  for (const entry of await workspace.where(ledgerEntries, 'origin', formerKeys))
    byKey.set(entry.origin, entry);
  const written = writtenIn(workspace);
  const ids = postings.flatMap(({ source, document }) => written.get(entryKey(source, document)) ?? []);
  for (const entry of (await workspace.byId(ledgerEntries, ids)).values()) byKey.set(entry.origin, entry);

  const found = new Map<Posting, LedgerEntry>();
  for (const posting of byKey.size > 0 ? postings : []) {
    const { source, former, document } = posting;
    const entry = byKey.get(entryKey(source, former ?? document)) ?? byKey.get(entryKey(source, document));
    if (entry) found.set(posting, entry);
  }
  return found;
}

function rowOf(given: EntryLine, entry: number, line: number, date: string): Omit<LedgerLine, 'id'> {
  const { account, amount, caption, costCentre, customer, supplier, foreign } = given;
  return {
    entry,
    line,
    date,
    account,
    debit: amount > 0n ? amountOf(amount) : '0',
    credit: amount < 0n ? amountOf(-amount) : '0',
    caption: caption?.slice(0, NAME_LENGTH) || null,
    costCentre: costCentre ?? null,
    customer: customer ?? null,
    supplier: supplier ?? null,
    currency: foreign?.currency ?? null,
    foreignAmount: foreign ? amountOf(foreign.amount) : null,
  };
}
