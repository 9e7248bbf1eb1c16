import type { FieldDeclarations } from '../../catalog/fields.js';
import type { Row, Table } from '../../catalog/table.js';
import type { Books, Change, Workspace } from '../../catalog/workspace.js';
import { groupBy } from '../../values/batches.js';
import { compareDates } from '../../values/dates.js';
import { type Problem, problem } from '../../values/faults.js';
import type { REFERENCE } from './fields.js';
import { counters, type Series, series } from './series.js';

type Numbered = FieldDeclarations & { reference: typeof REFERENCE; number: { type: 'text' } };

export interface Unnumbered {
  readonly cause: Change;
  readonly series: Series;
  /** Each kind keeps its own count. */
  readonly kind: string;
  readonly date: string;
  /** Goes before the number, such as an Argentine invoice's letter. */
  readonly prefix?: string | undefined;
}

const exhausted = (code: string): Problem =>
  problem(
    'series-exhausted',
    `El talonario «${code}» llegó a su último número. Amplíelo en «Talonarios» o use otro.`,
    `Series "${code}" has reached its last number. Extend it in "Series" or use another.`,
  );

const notEditable = (code: string): Problem =>
  problem(
    'number-not-editable',
    `El talonario «${code}» numera solo. Deje la celda vacía, o active «Número editable» en «Talonarios».`,
    `Series "${code}" numbers by itself. Leave the cell empty, or turn on "Editable number" in "Series".`,
  );

const numberTaken = (number: string, holder: string): Problem =>
  problem(
    'number-taken',
    `El número ${number} ya es del comprobante «${holder}». Si es el mismo, no lo cargue dos veces; si no, corrija el número.`,
    `The number ${number} already belongs to document "${holder}". If it is the same one, do not load it twice; otherwise fix the number.`,
  );

const inactiveSeries = (code: string): Problem =>
  problem(
    'inactive-series',
    `El talonario «${code}» está inactivo. Use otro, o actívelo en «Talonarios».`,
    `Series "${code}" is inactive. Use another, or make it active in "Series".`,
  );

const SERIES_FIXED = problem(
  'series-locked',
  'El talonario de un comprobante guardado no se cambia. Elimine el comprobante y cárguelo de nuevo.',
  "A recorded document's series cannot change. Delete the document and load it again.",
);

export const NO_SERIES = problem(
  'no-series',
  'No hay ningún talonario activo. Cargue o active uno en «Talonarios».',
  'There is no active series. Add or activate one in "Series".',
);

export function numberIn({ numbering, code, pointOfSale }: Series, date: string, count: number): string {
  return numbering === 'yearly'
    ? `${date.slice(0, 4)}${code.padStart(2, '0')}${String(count).padStart(6, '0')}`
    : `${String(pointOfSale).padStart(4, '0')}-${String(count).padStart(8, '0')}`;
}

/** Finds a document's series: the one that it names, or else the oldest active one. */
export async function seriesFinder(books: Books): Promise<(id: number | null) => Series | undefined> {
  const all = await books.all(series);
  const byId = new Map(all.map((each) => [each.id, each]));
  const usual = all.find(({ active }) => active);
  return (id) => (id === null ? usual : byId.get(id));
}

/** What stands against a document's being in this series with this number, and at which field. */
export function objectionToSeries(
  book: Series,
  before: { readonly series: number | null; readonly number: string | null } | null,
  number: string | null,
): ['series' | 'number', Problem] | undefined {
  if (before && before.series !== book.id) return ['series', SERIES_FIXED];
  if (!before && !book.active) return ['series', inactiveSeries(book.code)];
  const typed = number !== null && number !== before?.number;
  return typed && !book.numberEditable ? ['number', notEditable(book.code)] : undefined;
}

/**
 * Gives each document its series' next number, oldest first, skipping those that a document of its
 * kind already has.
 */
export async function nextNumbers<F extends Numbered, D extends Unnumbered>(
  workspace: Workspace,
  table: Table<F>,
  kindOf: (record: Row<F>) => string,
  documents: readonly D[],
): Promise<Map<D, string>> {
  const numbers = new Map<D, string>();
  const yearOf = (each: D): number =>
    each.series.numbering === 'yearly' ? Number(each.date.slice(0, 4)) : 0;
  const oldestFirst = documents.toSorted((a, b) => compareDates(a.date, b.date));
  for (const queue of groupBy(
    oldestFirst,
    (each) => `${each.series.id} ${each.kind} ${yearOf(each)}`,
  ).values()) {
    const first = queue[0] as D;
    const { series: book, kind, date, prefix } = first;
    const year = yearOf(first);
    const own = await workspace.where(counters, 'series', [book.id]);
    const counter = own.find((each) => each.kind === kind && each.year === year);
    let last = Math.max(counter?.last ?? 0, book.firstNumber - 1);
    const free: string[] = [];
    for (;;) {
      const wanted = Math.min(
        queue.length - free.length,
        (book.lastNumber ?? Number.MAX_SAFE_INTEGER) - last,
      );
      if (wanted <= 0) break;
      const next = Array.from(
        { length: wanted },
        () => `${prefix ? `${prefix} ` : ''}${numberIn(book, date, ++last)}`,
      );
      const holders = await workspace.where(table, 'number', next);
      const taken = new Set<unknown>(
        holders.filter((each) => kindOf(each) === kind).map(({ number }) => number),
      );
      for (const number of next) if (!taken.has(number)) free.push(number);
    }
    for (const [position, document] of queue.entries()) {
      const number = free[position];
      if (number) numbers.set(document, number);
      else workspace.fault(document.cause, 'series', exhausted(book.code));
    }
    if (counter) workspace.update(counters, counter, { last });
    else workspace.create(counters, { series: book.id, kind, year, last });
  }
  return numbers;
}

/** Refuses a number that another document of the same kind has. Call it from upkeep, so that undo heeds it. */
export async function refuseRepeatedNumbers<F extends Numbered>(
  workspace: Workspace,
  table: Table<F>,
  kindOf: (record: Row<F>) => string,
  /** The ways in which a record's number may have been written. The first stands for them all. */
  spellingsOf: (record: Row<F>) => string[] = ({ number }) => [String(number)],
): Promise<void> {
  const identityOf = (record: Row<F>): string => `${kindOf(record)} ${spellingsOf(record)[0]}`;
  const given = workspace
    .changesOf(table)
    .filter(({ before, after }) => after?.number && (!before || identityOf(before) !== identityOf(after)));
  const numbers = given.flatMap(({ after }) => spellingsOf(after as Row<F>));
  const fresh = new Set(given.map(({ id }) => id));
  const holders = groupBy(await workspace.where(table, 'number', numbers), identityOf);
  for (const change of given) {
    const sharing = holders.get(identityOf(change.after as Row<F>)) ?? [];
    const holder = sharing.find(({ id }) => !fresh.has(id)) ?? sharing[0];
    if (holder && holder.id !== change.id)
      workspace.fault(change, 'number', numberTaken(String(holder.number), String(holder.reference)));
  }
}
