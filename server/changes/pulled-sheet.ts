// A pull in each of the shapes that it leaves in: a sheet, CSV lines, or objects.

import type { Column } from '../catalog/columns.js';
import { codeFieldOf, type Table } from '../catalog/table.js';
import type { Binding, Selection, SheetLayout } from '../contract/sheets.js';
import { fixedLists, frozenColumnsOf, sheetColumnsOf, sheetRowMaker } from '../sheets/layout.js';
import { inCsv, sheetWriter } from '../sheets/shown-values.js';
import { type PlainCell, SHEET_ROWS } from '../values/cells.js';
import { problem, Refusal } from '../values/faults.js';
import type { Values } from '../values/value.js';
import { ACTION, VERSION } from '../values/workbook-parts.js';
import type { Desk } from './desk.js';
import { Pull, type PulledRow } from './pull.js';

// Past this a drop-down is no help, and the pane's picker takes over.
const LONGEST_LIST = 1000;

const TOO_MANY_ROWS = problem(
  'too-many-rows',
  'Son más de las 1.048.575 filas que caben en una hoja. Use un filtro o descárguelas como CSV.',
  'There are more than the 1,048,575 rows that a sheet holds. Use a filter or get them as CSV.',
);

export interface PulledSheet {
  readonly layout: SheetLayout;
  readonly rows: AsyncIterable<PlainCell[][]>;
}

export function checkFitsASheet(rows: number): void {
  if (rows >= SHEET_ROWS) throw new Refusal(TOO_MANY_ROWS, 'too-large');
}

export function bindingFor({ company, language }: Desk, table: string, selection: Selection): Binding {
  return {
    excelTable: `Planilla_${table.replaceAll('-', '_')}`,
    company: company.code,
    table,
    language,
    selection,
  };
}

function localColumns(pull: Pull): Column[] {
  return pull.columns.filter(({ local }) => local);
}

/** A document's totals stand on its first row alone, so that their columns add up. */
async function* rowsToAddUp(pull: Pull, columns: readonly Column[]): AsyncGenerator<PulledRow[]> {
  const totals = columns.flatMap(({ table, field }, position) =>
    table === pull.table && field.computed && field.type === 'decimal' ? position : [],
  );
  for await (const batch of pull.rows(columns)) {
    for (const { continues, values } of batch) {
      if (continues) for (const position of totals) values[position] = null;
    }
    yield batch;
  }
}

export async function asSheet(pull: Pull): Promise<PulledSheet> {
  checkFitsASheet(pull.total);
  const { table, selection } = pull;
  const { language, company } = pull.desk;
  const columns = localColumns(pull);
  const lists: SheetLayout['lists'] = fixedLists(columns, company.country, language);
  for (const { field, readOnly } of columns) {
    if (field.type !== 'reference' || readOnly || field.target.name in lists) continue;
    const codes = await codesOf(pull, field.target);
    if (codes.length > 0) lists[field.target.name] = codes;
  }
  const layout: SheetLayout = {
    binding: bindingFor(pull.desk, table.name, selection),
    sheetName: table.label[language],
    columns: sheetColumnsOf(table, columns, lists, language),
    frozenColumns: frozenColumnsOf(columns),
    lists,
    rowCount: pull.total,
    sealScope: pull.desk.versions.scopeOf(table),
  };
  const rowOf = sheetRowMaker(columns, language, (id, print) => pull.version(id, print));
  async function* rows(): AsyncGenerator<PlainCell[][]> {
    for await (const batch of rowsToAddUp(pull, columns)) {
      yield batch.map(({ id, values }) => rowOf(id, values));
    }
  }
  return { layout, rows: rows() };
}

async function codesOf({ desk, selection }: Pull, target: Table): Promise<(string | number)[]> {
  const pull = await Pull.of(
    desk,
    target,
    { asOf: selection.asOf },
    { window: { offset: 0, limit: LONGEST_LIST } },
  );
  if (pull.total > LONGEST_LIST) return [];
  const field = codeFieldOf(target);
  const write = sheetWriter(field, desk.language);
  const codes = new Set<string | number>();
  for await (const batch of pull.rows(pull.columns.filter(({ name }) => name === field.name))) {
    for (const { values } of batch) codes.add(write(values[0] ?? null) as string | number);
  }
  return [...codes];
}

/** The header, then the rows. */
export async function* asCsvRows(pull: Pull): AsyncGenerator<string[][]> {
  const columns = localColumns(pull);
  yield [[...columns.map(({ name }) => name), ACTION, VERSION]];
  for await (const batch of rowsToAddUp(pull, columns)) {
    yield batch.map(({ id, values }) => [
      ...columns.map(({ scalar }, position) => inCsv(scalar, values[position] ?? null)),
      '',
      pull.version(id),
    ]);
  }
}

export async function* asObjects(pull: Pull, withVersions: boolean): AsyncGenerator<Values[]> {
  for await (const batch of pull.rows()) {
    yield batch.map(({ id, values }) => {
      const entries = pull.columns.map(({ name }, position) => [name, values[position] ?? null]);
      return Object.fromEntries(withVersions ? [...entries, [VERSION, pull.version(id)]] : entries);
    });
  }
}
