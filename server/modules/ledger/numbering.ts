// Entries are numbered within their year, from a count that only renumbering takes back.

import { between } from '../../catalog/query.js';
import { type Change, touched, type Workspace } from '../../catalog/workspace.js';
import { groupBy } from '../../values/batches.js';
import { compareDates } from '../../values/dates.js';
import { type Problem, problem } from '../../values/faults.js';
import { type LedgerEntry, ledgerEntries } from './entries.js';
import { type FiscalYear, fiscalYears, yearOn } from './fiscal-years.js';
import { journalEntries } from './journal-entries.js';

const numberTaken = (number: number, year: string, holder: string): Problem =>
  problem(
    'number-taken',
    `El asiento ${number} del ejercicio «${year}» ya es de «${holder}». Escriba otro número, o deje la celda vacía para que tome el siguiente.`,
    `Entry ${number} of year "${year}" already belongs to "${holder}". Type another number, or leave the cell empty to take the next.`,
  );

/** By date. Those of one day keep their numbers' order, and new ones the order they came in. */
export function inDateOrder(entries: readonly LedgerEntry[]): LedgerEntry[] {
  return entries.toSorted((a, b) => compareDates(a.date, b.date) || (a.number ?? 0) - (b.number ?? 0));
}

/** Numbers the entries that are new to their year, and settles the numbers that others bring. */
export async function numberEntries(workspace: Workspace, years: readonly FiscalYear[]): Promise<void> {
  const typed = typedNumbers(workspace);
  const arrivals = new Map(
    years.map((year) => [year, { blank: [] as LedgerEntry[], numbered: [] as LedgerEntry[] }]),
  );
  for (const { before, after } of workspace.changesOf(ledgerEntries)) {
    const year = after && yearOn(years, after.date);
    if (!after || !year) continue;
    const keptNumber = before?.number === after.number;
    if (keptNumber && yearOn(years, before.date) === year) continue;
    // A number brought from another year must not push this one's count ahead.
    const isBlank = after.number === null || (keptNumber && after.number > year.lastNumber);
    arrivals.get(year)?.[isBlank ? 'blank' : 'numbered'].push(after);
  }

  for (const [year, { blank, numbered }] of arrivals) {
    let last = numbered.reduce((highest, { number }) => Math.max(highest, number ?? 0), year.lastNumber);
    for (const [entry, holder] of await clashes(workspace, year, numbered, blank)) {
      const change = entry.source === journalEntries.name ? typed.get(entry.document) : undefined;
      // Without a cell to correct, as when an undo brings an entry back, it takes the next number.
      if (change)
        workspace.fault(change, 'number', numberTaken(entry.number ?? 0, year.code, holder.document));
      else blank.push(entry);
    }
    for (const entry of inDateOrder(blank)) workspace.update(ledgerEntries, entry, { number: ++last });
    workspace.update(fiscalYears, year, { lastNumber: last });
  }
}

/** Gives new numbers to the entries that a change in the years' dates has brought together with equal ones. */
export async function renumberAbsorbed(workspace: Workspace): Promise<void> {
  for (const change of workspace.changesOf(fiscalYears)) {
    const { before, after: year } = change;
    if (!year || !touched(change, 'start', 'end')) continue;
    const entries = await workspace.find(ledgerEntries, between('date', year.start, year.end));
    let last = entries.reduce((highest, { number }) => Math.max(highest, number ?? 0), year.lastNumber);
    const absorbed = entries.filter(({ id, date }) => id > 0 && !(before && yearOn([before], date)));
    const repeated = (await clashes(workspace, year, absorbed, [])).map(([entry]) => entry);
    for (const entry of inDateOrder(repeated)) workspace.update(ledgerEntries, entry, { number: ++last });
    workspace.update(fiscalYears, year, { lastNumber: last });
  }
}

/** The manual entries whose number was typed in this push, by reference. */
function typedNumbers(workspace: Workspace): Map<string, Change> {
  const typed = new Map<string, Change>();
  for (const { id } of workspace.changesOf(journalEntries)) {
    const change = workspace.changeOf(journalEntries, id);
    if (change?.typed && change.after?.number && touched(change, 'number'))
      typed.set(change.after.reference, change);
  }
  return typed;
}

/** Each claimant whose number another entry of the year has, with that entry. Those `leaving` hold none. */
async function clashes(
  workspace: Workspace,
  { start, end }: FiscalYear,
  claimants: readonly LedgerEntry[],
  leaving: readonly LedgerEntry[],
): Promise<[LedgerEntry, LedgerEntry][]> {
  if (claimants.length === 0) return [];
  const [claiming, ignored] = [new Set(claimants.map(({ id }) => id)), new Set(leaving.map(({ id }) => id))];
  const wanted = new Set(claimants.map(({ number }) => number));
  const found = await workspace.find(ledgerEntries, [
    ...between('date', start, end),
    ['number', 'in', wanted],
  ]);
  const holders = groupBy(
    found.filter(({ id }) => !ignored.has(id)),
    ({ number }) => number,
  );
  return claimants.flatMap((entry) => {
    const sharing = holders.get(entry.number) ?? [];
    const holder = sharing.find(({ id }) => !claiming.has(id)) ?? sharing[0];
    return holder && holder.id !== entry.id ? [[entry, holder] as [LedgerEntry, LedgerEntry]] : [];
  });
}

/** A manual entry's sheet shows the number that its entry has. */
export async function showNumbers(workspace: Workspace): Promise<void> {
  const numbers = new Map<string, number | null>();
  for (const { after } of workspace.changesOf(ledgerEntries)) {
    if (after?.source === journalEntries.name) numbers.set(after.document, after.number);
  }
  for (const manual of await workspace.where(journalEntries, 'reference', numbers.keys())) {
    workspace.update(journalEntries, manual, { number: numbers.get(manual.reference) ?? null });
  }
}
