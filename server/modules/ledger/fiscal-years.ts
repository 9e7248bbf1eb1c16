import { boolean, code, date, integer, RUNNING, reference } from '../../catalog/fields.js';
import { between } from '../../catalog/query.js';
import { defineTable, type RowOf } from '../../catalog/table.js';
import { type Books, type Change, surviving, touched } from '../../catalog/workspace.js';
import { addDays, spokenDate } from '../../values/dates.js';
import { type Problem, problem } from '../../values/faults.js';
import { say } from '../../values/language.js';
import { CODE } from '../company/common-fields.js';
import { ledgerEntries } from './entries.js';

const ENDS_BEFORE_START = problem(
  'invalid-period',
  'El ejercicio termina antes de empezar. Corrija una de las dos fechas.',
  'The year ends before it starts. Fix one of the two dates.',
);

function overlaps(other: { code: string; start: string; end: string }): Problem {
  const [start, end] = [spokenDate(other.start), spokenDate(other.end)];
  return problem(
    'years-overlap',
    `Se superpone con el ejercicio «${other.code}», del ${start.es} al ${end.es}. Corrija las fechas de uno de los dos.`,
    `It overlaps year "${other.code}", from ${start.en} to ${end.en}. Fix the dates of one of the two.`,
  );
}

const leavesOut = (document: string, day: string): Problem =>
  problem(
    'year-has-entries',
    `El asiento de «${document}», del ${spokenDate(day).es}, quedaría sin ejercicio. Conserve esa fecha en este ejercicio, o cargue a la vez otro que la incluya.`,
    `The entry of "${document}", dated ${day}, would be left without a year. Keep that date in this year, or load with it another year that holds it.`,
  );

const CLOSED = problem(
  'closed-year',
  'El ejercicio está cerrado. Para cambiar sus fechas o eliminarlo, ponga antes «Cerrado» en No.',
  'The year is closed. To change its dates or delete it, first set "Closed" to No.',
);

export const fiscalYears = defineTable({
  name: 'fiscal-years',
  label: say('Ejercicios', 'Fiscal years'),
  aliases: ['Ejercicios contables', 'Ejercicio'],
  help: say(
    'Cada ejercicio se abre solo con su primer asiento. Cárguelo antes si tiene otras fechas.',
    'Each year opens by itself with its first entry. Load it beforehand if it has other dates.',
  ),
  key: ['code'],
  fields: {
    code: code({ ...CODE, aliases: [...CODE.aliases, 'Ejercicio', 'Year'], width: 12 }),
    start: date({ label: say('Inicio', 'Start'), aliases: ['Desde', 'From'], required: true }),
    end: date({ label: say('Fin', 'End'), aliases: ['Hasta', 'Cierre', 'To'], required: true }),
    closed: boolean({
      label: say('Cerrado', 'Closed'),
      help: say('Sus asientos ya no cambian.', 'Its entries no longer change.'),
      default: false,
    }),
    automatic: boolean({
      label: say('Apertura automática', 'Opened by itself'),
      computed: true,
      default: false,
    }),
    lastNumber: integer({ ...RUNNING, label: say('Último asiento', 'Last entry'), default: 0 }),
  },
  // Other people's entries may be in it by the time its first one is undone.
  outlivesUndo: ({ automatic }) => automatic,
  check({ start, end }, checking) {
    if (end < start) checking.fault('end', ENDS_BEFORE_START);
  },
  async review(changes, books, findings): Promise<void> {
    const moved = changes.filter((change) => touched(change, 'start', 'end'));
    if (moved.length === 0) return;
    const years: FiscalYear[] = await books.all(fiscalYears);
    for (const change of surviving(moved)) {
      const { id, start, end } = change.after;
      const other = years.find((each) => each.id !== id && each.start <= end && start <= each.end);
      if (other) findings.fault(change, other.start <= start ? 'start' : 'end', overlaps(other));
    }
    for (const change of moved) {
      if (change.before?.closed && change.after?.closed !== false)
        findings.fault(change, fieldMoved(change), CLOSED);
    }
  },
});

export type FiscalYear = RowOf<typeof fiscalYears>;

export const FISCAL_YEAR = reference({ to: fiscalYears, label: say('Ejercicio', 'Fiscal year') });

function fieldMoved(change: Change): string | null {
  if (!change.after) return null;
  return touched(change, 'start') ? 'start' : 'end';
}

export function yearOn(years: readonly FiscalYear[], day: string): FiscalYear | undefined {
  return years.find(({ start, end }) => start <= day && day <= end);
}

/** Each change to a year that leaves an entry outside all years, with its field and the reason. */
export async function* strandedEntries(books: Books): AsyncGenerator<[Change, string | null, Problem]> {
  const years = await books.all(fiscalYears);
  for (const change of books.changesOf(fiscalYears)) {
    const { before, after } = change;
    if (!before || !touched(change, 'start', 'end')) continue;
    const givenUp: [string, string][] = after
      ? [
          [before.start, addDays(after.start, -1)],
          [after.end < before.end ? addDays(after.end, 1) : '9999-12-31', before.end],
        ]
      : [[before.start, before.end]];
    for (const [from, to] of givenUp.filter(([first, last]) => first <= last)) {
      const entries = await books.find(ledgerEntries, between('date', from, to));
      const stranded = entries.find((entry) => yearOn([before], entry.date) && !yearOn(years, entry.date));
      if (stranded) yield [change, fieldMoved(change), leavesOut(stranded.document, stranded.date)];
    }
  }
}
