// Any field of any record, asked for by the names that users know.

import { columnsOf } from '../catalog/columns.js';
import type { FieldQuestion } from '../catalog/inquiry.js';
import type { Answer } from '../catalog/sheet-function.js';
import type { Row, Table } from '../catalog/table.js';
import { required } from '../sheets/cell-problems.js';
import { type Conventions, isProblem, programConventions } from '../sheets/cell-reader.js';
import { sheetWriter } from '../sheets/shown-values.js';
import { groupBy } from '../values/batches.js';
import { DAYS_FROM_1900_TO_1904 } from '../values/dates.js';
import { type Problem, Refusal } from '../values/faults.js';
import type { Values } from '../values/value.js';
import { demand } from './actor.js';
import type { Desk } from './desk.js';
import { readCells } from './parameters.js';
import { Presenter } from './presenter.js';
import { unknownRecord } from './problems.js';
import { columnNamed } from './selection.js';

type Calendar = Pick<Conventions, 'today' | 'date1904'>;

export async function answerFields(
  desk: Desk,
  calendar: Calendar,
  questions: readonly FieldQuestion[],
): Promise<Answer[]> {
  const answers = new Map<FieldQuestion, Answer>();
  for (const alike of groupBy(questions, ({ table, field }) => `${table}\0${field}`).values()) {
    const found = await answerAlike(desk, calendar, alike).catch((error: unknown) => {
      if (error instanceof Refusal) return alike.map(() => error.problem);
      throw error;
    });
    for (const [position, question] of alike.entries()) answers.set(question, found[position] ?? null);
  }
  return questions.map((question) => answers.get(question) ?? null);
}

/** For questions about one field of one table. */
async function answerAlike(
  desk: Desk,
  calendar: Calendar,
  questions: readonly FieldQuestion[],
): Promise<Answer[]> {
  const { catalog, company, language } = desk;
  const table = catalog.table(questions[0]?.table ?? '');
  demand(desk.actor, 'read', table);
  const column = columnNamed(columnsOf(catalog, table, company.country), questions[0]?.field ?? '');
  const conventions = { ...programConventions(calendar.today), ...calendar };
  const headers = await recordsNamed(desk, table, questions, conventions);
  const records =
    column.table === table ? headers : await linesNamed(desk, column.table, headers, questions, conventions);

  const presenter = new Presenter(desk.stored);
  await presenter.prepare(column.table, records.filter(isRecord));
  const [read, write] = [presenter.reader(column), sheetWriter(column.scalar, language)];
  return records.map((record) => {
    if (!isRecord(record)) return record;
    const cell = write(read(record));
    const shifted = column.scalar.type === 'date' && calendar.date1904 && typeof cell === 'number';
    return shifted ? cell - DAYS_FROM_1900_TO_1904 : cell;
  });
}

function isRecord(found: Row | Problem): found is Row {
  return 'id' in found;
}

async function recordsNamed(
  desk: Desk,
  table: Table,
  questions: readonly FieldQuestion[],
  conventions: Conventions,
): Promise<(Row | Problem)[]> {
  const keys: (Values | Problem)[] = questions.map(() => ({}));
  const [only, more] = table.key;
  // A record with one code is found as a reference to it would be: by barcode or name too.
  const asReference =
    only && !more
      ? ({ type: 'reference', name: 'id', label: only.label, to: table, target: table } as const)
      : undefined;
  for (const [part, field] of (asReference ? [asReference] : table.key).entries()) {
    const values = await readCells(
      desk,
      field,
      questions.map(({ key }) => key[part] ?? null),
      conventions,
    );
    for (const [position, value] of values.entries()) {
      const key = keys[position];
      if (!key || 'message' in key) continue;
      keys[position] = isProblem(value)
        ? value
        : value === null
          ? required(field.label)
          : { ...key, [field.name]: value };
    }
  }
  const sound = keys.filter((key): key is Values => !('message' in key));
  const keyOf = asReference ? ({ id }: Values) => id : table.keyOf;
  const found = asReference
    ? (
        await desk.stored.byId(
          table,
          sound.map(({ id }) => Number(id)),
        )
      ).values()
    : await desk.stored.matching(table, table.key, sound);
  const byKey = new Map([...found].map((record) => [keyOf(record), record]));
  return keys.map((key) =>
    'message' in key ? (key as Problem) : (byKey.get(keyOf(key)) ?? unknownRecord(table.label)),
  );
}

/** A dated line is the one in force on the date given, or today. Any other is named by its key. */
async function linesNamed(
  desk: Desk,
  lines: Table,
  headers: readonly (Row | Problem)[],
  questions: readonly FieldQuestion[],
  conventions: Conventions,
): Promise<(Row | Problem)[]> {
  const [owner, lineKey] = lines.key;
  if (!owner || !lineKey) return [...headers];
  const stored = await desk.stored.where(
    lines,
    owner.name,
    headers.filter(isRecord).map(({ id }) => id),
  );
  const byOwner = groupBy(stored, (line) => line[owner.name]);
  const wanted = await readCells(
    desk,
    lineKey,
    questions.map(({ key }) => key[1] ?? null),
    conventions,
  );
  return headers.map((header, position) => {
    const value = wanted[position] ?? null;
    if (!isRecord(header) || isProblem(value)) return isProblem(value) ? value : header;
    const keyIn = (line: Row): string => String(line[lineKey.name]);
    const own = (byOwner.get(header.id) ?? []).sort((a, b) => (keyIn(a) < keyIn(b) ? 1 : -1));
    const inForce = (line: Row): boolean => keyIn(line) <= String(value ?? conventions.today);
    return (
      own.find(lineKey.type === 'date' ? inForce : (line) => keyIn(line) === String(value)) ??
      unknownRecord(lines.label)
    );
  });
}
