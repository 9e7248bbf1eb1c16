import type { Books } from '../../catalog/workspace.js';
import { spokenDate } from '../../values/dates.js';
import { type Problem, problem } from '../../values/faults.js';
import { fiscalYears, yearOn } from './fiscal-years.js';
import { ledgerSettings } from './settings.js';

const lockedPeriod = (day: string, until: string): Problem =>
  problem(
    'locked-period',
    `Esto cambia un asiento del ${spokenDate(day).es}, y los libros están bloqueados hasta el ${spokenDate(until).es}. Regístrelo con fecha posterior, o cambie «Bloqueado hasta» en «Parámetros contables».`,
    `This changes an entry dated ${day}, and the books are locked until ${until}. Record it with a later date, or change "Locked until" in "Ledger settings".`,
  );

const closedYear = (day: string, year: string): Problem =>
  problem(
    'closed-year',
    `Esto cambia un asiento del ${spokenDate(day).es}, y el ejercicio «${year}» está cerrado. Regístrelo en un ejercicio abierto, o reabra ese en «Ejercicios».`,
    `This changes an entry dated ${day}, and year "${year}" is closed. Record it in an open year, or reopen that one in "Fiscal years".`,
  );

/** Why the entries of a day cannot change, if they cannot. */
export type Locks = (day: string) => Problem | undefined;

/** A lock counts if it stands both before and after the plan, so one push may load a month and lock it. */
export async function locksOf(books: Books): Promise<Locks> {
  const [settings] = await books.all(ledgerSettings);
  const [edit] = books.changesOf(ledgerSettings);
  const now = settings?.lockedUntil ?? '';
  const earlier = edit ? (edit.before?.lockedUntil ?? '') : now;
  const [until = ''] = [earlier, now].sort();

  const years = await books.all(fiscalYears);
  const closed = years.filter((year) => {
    const change = books.changeOf(fiscalYears, year.id);
    return year.closed && (!change || change.before?.closed);
  });
  return (day) => {
    // A year opened behind a closed one would change the balances that it closed with.
    const year = closed.find(({ start, end }) => day <= end && (start <= day || !yearOn(years, day)));
    if (year) return closedYear(day, year.code);
    return day <= until ? lockedPeriod(day, until) : undefined;
  };
}
