// A cube's rows as a sheet, and as the lines of a CSV.

import { columnFor } from '../catalog/columns.js';
import type { SheetLayout } from '../contract/sheets.js';
import { fieldColumnOf } from '../sheets/layout.js';
import { inCsv, sheetWriter } from '../sheets/shown-values.js';
import { remember } from '../values/batches.js';
import { type PlainCell, SHEET_ROWS } from '../values/cells.js';
import { spokenDate } from '../values/dates.js';
import { type Problem, problem, Refusal } from '../values/faults.js';
import { type Language, say } from '../values/language.js';
import type { Value } from '../values/value.js';
import { pivotOf } from './cube-pivot.js';
import type { CubeRequest } from './cube-request.js';
import { countedRows } from './cube-rows.js';
import type { Desk } from './desk.js';
import { bindingFor, type PulledSheet } from './pulled-sheet.js';

const DATA = say('datos', 'data');
// A sheet's name has 31 characters, and the data's must keep its ending.
const NAME_LENGTH = 23;

const tooManyRows = (count: number): Problem =>
  problem(
    'too-many-rows',
    `Son ${count.toLocaleString('es-AR')} filas, y en una hoja caben 1.048.575. Elija menos dimensiones, acorte el período o agregue un filtro; o bien descárguelas como CSV, o léalas con Power Query desde la fuente OData.`,
    `That is ${count.toLocaleString('en-US')} rows, and a sheet holds 1,048,575. Choose fewer dimensions, shorten the period or add a filter; or get them as CSV, or read them with Power Query from the OData feed.`,
  );

/** Whose figures they are, of when, and what was left out. */
export function subtitleOf({ companies, from, to, filters }: CubeRequest, language: Language): string {
  const day = (word: string, date: string | null): string[] =>
    date ? [`${word} ${spokenDate(date)[language]}`] : [];
  const [only, another] = companies;
  return [
    another ? companies.map(({ code }) => code).join(', ') : only?.name,
    [...new Set(companies.map(({ currency }) => currency))].join(', '),
    [...day(say('desde', 'from')[language], from), ...day(say('hasta', 'to')[language], to)].join(' '),
    ...[...filters].map(([{ field }, wanted]) => `${field.label[language]}: ${wanted}`),
  ]
    .filter(Boolean)
    .join(' · ');
}

export async function cubeAsSheet(desk: Desk, request: CubeRequest): Promise<PulledSheet> {
  const { language, catalog, company } = desk;
  const { cube, given, parameters } = request;
  const title = cube.label[language];
  const pivot = parameters.pivot
    ? { ...pivotOf(request), sheetName: title, title, subtitle: subtitleOf(request, language) }
    : undefined;
  const { count, rows } = await countedRows(request);
  if (count >= SHEET_ROWS) throw new Refusal(tooManyRows(count), 'too-large');

  const fields = [...request.dimensions, ...request.measures].map(({ field }) => field);
  const layout: SheetLayout = {
    binding: { ...bindingFor(desk, cube.name, {}), view: 'cube', parameters: given },
    sheetName: `${title.slice(0, NAME_LENGTH)} (${DATA[language]})`,
    columns: fields.map((field) => ({
      ...fieldColumnOf({ ...columnFor(field, catalog.settings, company.country), readOnly: true }, language),
      hint: field.help?.[language] ?? '',
    })),
    frozenColumns: 0,
    lists: {},
    rowCount: count,
    pivot,
  };
  const writers = fields.map((field) => {
    const write = sheetWriter(field, language);
    // A million rows have a few hundred dates.
    const serials = new Map<Value, PlainCell>();
    return field.type === 'date' ? (value: Value) => remember(serials, value, () => write(value)) : write;
  });
  async function* cells(): AsyncGenerator<PlainCell[][]> {
    for await (const batch of rows) {
      yield batch.map((row) => writers.map((write, position) => write(row[position] ?? null)));
    }
  }
  return { layout, rows: cells() };
}

export async function* cubeAsCsvRows(
  request: CubeRequest,
  rows: AsyncIterable<Value[][]>,
): AsyncGenerator<string[][]> {
  const fields = [...request.dimensions, ...request.measures].map(({ field }) => field);
  yield [fields.map(({ name }) => name)];
  for await (const batch of rows) {
    yield batch.map((row) => fields.map((field, position) => inCsv(field, row[position] ?? null)));
  }
}
