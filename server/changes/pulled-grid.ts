// A table as a grid: one table's records down, another's across, such as articles by price lists.

import { type Column, columnsOf } from '../catalog/columns.js';
import { type GridAxes, gridAxesOf, type Table } from '../catalog/table.js';
import type { Selection } from '../contract/sheets.js';
import { gridColumnName } from '../sheets/entries.js';
import { namesAColumn } from '../sheets/headers.js';
import { sheetColumnsOf, sheetRowMaker } from '../sheets/layout.js';
import type { PlainCell } from '../values/cells.js';
import { type Problem, problem, Refusal } from '../values/faults.js';
import { say, type Text } from '../values/language.js';
import { foldName } from '../values/text.js';
import { ACTION } from '../values/workbook-parts.js';
import { demand } from './actor.js';
import type { Desk } from './desk.js';
import { Pull, type PulledRow } from './pull.js';
import { bindingFor, checkFitsASheet, type PulledSheet } from './pulled-sheet.js';
import { findColumn, splitFilter } from './selection.js';

const noGrid = (table: Text): Problem =>
  problem(
    'no-grid',
    `«${table.es}» no se puede descargar como grilla.`,
    `"${table.en}" cannot be pulled as a grid.`,
  );

/** Filters on the field across choose the columns. The others are on the table that goes down. */
function divide(columns: readonly Column[], { down, across }: GridAxes, filters: readonly string[]) {
  const where = { down: [] as string[], across: [] as string[] };
  for (const filter of filters) {
    const { name, rest } = splitFilter(filter);
    const column = findColumn(columns, name);
    const ofAxis = column && [down, across].some((axis) => axis === column.field);
    where[column?.field === across ? 'across' : 'down'].push(ofAxis ? column.scalar.name + rest : filter);
  }
  return where;
}

async function rowsOf(pull: Pull): Promise<PulledRow[]> {
  const rows: PulledRow[] = [];
  for await (const batch of pull.rows(pull.columns.filter(({ name }) => name === 'code' || name === 'name')))
    rows.push(...batch);
  return rows;
}

export async function gridOf(desk: Desk, table: Table, selection: Selection): Promise<PulledSheet> {
  demand(desk.actor, 'read', table);
  const axes = gridAxesOf(table);
  if (!axes) throw new Refusal(noGrid(table.label), 'usage');
  const { down, across, value } = axes;
  const { language, catalog, company } = desk;
  const all = columnsOf(catalog, table, company.country);
  const where = divide(all, axes, selection.where ?? []);
  const downPull = await Pull.of(desk, down.target, { ...selection, where: where.down });
  checkFitsASheet(downPull.total);
  const heads = await rowsOf(
    await Pull.of(desk, across.target, { asOf: selection.asOf, where: where.across }),
  );

  // A name heads its column only if pushing it back can mean nothing else.
  const spellings = (await downPull.records.all(across.target)).flatMap(({ code, name }) => [
    ...new Set([code, name].map((each) => foldName(String(each)))),
  ]);
  const isPlain = (name: string): boolean =>
    spellings.filter((each) => each === foldName(name)).length === 1 && !namesAColumn(all, name);
  const valueColumn = all.find(({ field }) => field === value) as Column;
  const leading = all.filter(({ field }) => field === down);
  const cells = heads.map(({ values: [code, name] }): Column => {
    const header = String(isPlain(String(name)) ? name : code);
    return {
      ...valueColumn,
      name: gridColumnName(value.name, String(code)),
      label: say(header, header),
      required: false,
    };
  });
  const columns = [...leading, ...cells];
  const sheetColumns = sheetColumnsOf(table, columns, {}, language);
  const actionAt = sheetColumns.findIndex(({ field }) => field === ACTION);

  const rowOf = sheetRowMaker(columns, language, (id, print) =>
    desk.versions.write(table, id, downPull.changeset, print),
  );

  async function* rows(): AsyncGenerator<PlainCell[][]> {
    const shown = leading.map(
      ({ scalar }) => downPull.columns.find(({ name }) => name === scalar.name) as Column,
    );
    for await (const batch of downPull.rows(shown)) {
      const records = await downPull.records.where(
        table,
        down.name,
        batch.map(({ id }) => id),
      );
      const held = new Map(
        records.map((record) => [`${record[down.name]} ${record[across.name]}`, record[value.name] ?? null]),
      );
      yield batch.map(({ id, values }) => {
        const row = [...values, ...heads.map((head) => held.get(`${id} ${head.id}`) ?? null)];
        return rowOf(id, row).toSpliced(actionAt, 1);
      });
    }
  }

  const binding = bindingFor(desk, table.name, selection);
  return {
    layout: {
      binding: { ...binding, excelTable: `${binding.excelTable}_grid`, view: 'grid' },
      sheetName: `${table.label[language]} (${say('grilla', 'grid')[language]})`,
      // One action could not say which of a row's records it meant.
      columns: sheetColumns.toSpliced(actionAt, 1),
      frozenColumns: leading.length,
      lists: {},
      rowCount: downPull.total,
      sealScope: desk.versions.scopeOf(table),
    },
    rows: rows(),
  };
}
