// Reads what a user asked to pull into a query that the store, or the past, can answer.

import { type Column, columnsOf } from '../catalog/columns.js';
import type { Table } from '../catalog/table.js';
import type { Selection } from '../contract/sheets.js';
import { cellReader, isProblem, programConventions } from '../sheets/cell-reader.js';
import { unknownField } from '../sheets/sheet-problems.js';
import { changesetAt } from '../store/changesets.js';
import type { Condition, Operator, Query } from '../store/selection.js';
import { groupBy } from '../values/batches.js';
import { instantFrom } from '../values/dates.js';
import { problem, Refusal } from '../values/faults.js';
import { cleanText, excerpt, foldName } from '../values/text.js';
import { changesetNumbered } from './changeset-contents.js';
import { type Desk, timeZoneOf } from './desk.js';
import { Draft } from './draft.js';
import { Directory } from './references.js';

const FILTER = /^([^=!<>~]+)(!=|>=|<=|[=<>~])(.*)$/s;
const WORDS_SEARCHED = 10;

const badFilter = (text: string): Refusal =>
  new Refusal(
    problem(
      'invalid-filter',
      `No se entiende el filtro «${excerpt(text)}». Escríbalo como campo=valor; también valen !=, >=, <=, >, < y, en textos, ~ (contiene).`,
      `The filter "${excerpt(text)}" is not understood. Write it as field=value; !=, >=, <=, >, < and, for text, ~ (contains) also work.`,
    ),
    'usage',
  );

const badMoment = (text: string): Refusal =>
  new Refusal(
    problem(
      'invalid-time',
      `«${excerpt(text)}» no es un momento válido. Escriba 2026-12-31, 2026-12-31T18:30 o el número de un cambio.`,
      `"${excerpt(text)}" is not a valid time. Type 2026-12-31, 2026-12-31T18:30 or a changeset's number.`,
    ),
    'usage',
  );

export function findColumn(columns: readonly Column[], name: string): Column | undefined {
  const wanted = foldName(name);
  return columns.find((column) =>
    [column.name, column.label.es, column.label.en].some((each) => foldName(each) === wanted),
  );
}

export function columnNamed(columns: readonly Column[], name: string): Column {
  const found = findColumn(columns, name);
  if (!found)
    throw new Refusal(
      unknownField(
        name,
        columns.map((column) => column.name),
      ),
      'usage',
    );
  return found;
}

export function splitFilter(text: string): { name: string; rest: string } {
  const name = FILTER.exec(text)?.[1] ?? '';
  return { name, rest: text.slice(name.length) };
}

/** Leaves out the filters meant for other tables. One that fits none stays, to be refused. */
export function filtersFor(
  own: readonly Column[],
  all: readonly Column[],
  filters: readonly string[],
): string[] {
  return filters.filter((text) => {
    const { name } = splitFilter(text);
    return findColumn(own, name) || !findColumn(all, name);
  });
}

function isText({ scalar }: Column): boolean {
  return scalar.type === 'code' || scalar.type === 'text';
}

/** `sort` is a field's name, with `-` in front for descending order. */
export async function queryFor(
  desk: Desk,
  table: Table,
  selection: Selection,
  sort?: string,
): Promise<Query> {
  const { today, country } = await desk.circumstances();
  const columns = columnsOf(desk.catalog, table, country);
  const single = (selection.where ?? []).map((text): Condition => {
    const [, name, operator, typed] = FILTER.exec(text) ?? [];
    if (!name || !operator) throw badFilter(text);
    const column = columnNamed(columns, name);
    const value = cellReader(column.scalar, programConventions(today))(typed ?? null, () => undefined);
    if (isProblem(value)) throw new Refusal(value, 'usage');
    if (operator === '~' ? !isText(column) || value === null : value === null && !operator.endsWith('='))
      throw badFilter(text);
    return { column, operator: operator as Operator, values: [value] };
  });
  const named = await Promise.all(single.map((condition) => byCode(desk, condition)));
  const alternatives = groupBy(named, (condition) =>
    condition.operator === '=' ? condition.column : condition,
  );
  const sorted = sort ? [{ column: columnNamed(columns, sort), descending: sort.startsWith('-') }] : [];
  return {
    table,
    lines: desk.catalog.linesOf(table),
    conditions: [...alternatives.values()].map((group) => ({
      ...(group[0] as Condition),
      values: group.flatMap(({ values }) => values),
    })),
    words: cleanText(selection.search ?? '')
      .split(/\s+/)
      .filter(Boolean)
      .slice(0, WORDS_SEARCHED),
    searched: columns.filter(
      (column) =>
        isText(column) &&
        (column.isKey || column.lookup || column.name === 'name' || column.field.type === 'code'),
    ),
    order: [
      ...sorted,
      ...columns.filter(({ isKey }) => isKey).map((column) => ({ column, descending: false })),
    ],
  };
}

/** A filter may name a record as a cell does. One that names none finds no rows. */
async function byCode(desk: Desk, condition: Condition): Promise<Condition> {
  const { column, operator, values } = condition;
  const { field, scalar, lookup } = column;
  const [typed = null] = values;
  if (field.type !== 'reference' || lookup || typed === null || !['=', '!='].includes(operator))
    return condition;
  const directory = new Directory(field.target, desk, new Draft(desk.stored));
  await directory.learn([typed], () => undefined);
  const id = directory.answer(typed);
  const record = typeof id === 'number' ? (await desk.stored.byId(field.target, [id])).get(id) : undefined;
  return record ? { ...condition, values: [record[scalar.name] ?? typed] } : condition;
}

/** The changeset whose state `asOf` names: a time in the company's zone, or a changeset's number. */
export async function changesetFor(desk: Desk, asOf: string | undefined): Promise<number> {
  if (asOf === undefined) return desk.company.lastChangeset;
  if (/^\d{1,9}$/.test(asOf)) return (await changesetNumbered(desk, Number(asOf))).number;
  const instant = instantFrom(asOf, timeZoneOf(await desk.circumstances()));
  if (!instant) throw badMoment(asOf);
  return changesetAt(desk.session, desk.company, instant);
}
