// Pulls as files.

import type { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { columnsOf } from '../catalog/columns.js';
import { type Desk, timeZoneOf } from '../changes/desk.js';
import { Pull } from '../changes/pull.js';
import { asCsvRows, asSheet, type PulledSheet } from '../changes/pulled-sheet.js';
import { filtersFor } from '../changes/selection.js';
import type { Selection } from '../contract/sheets.js';
import { csvLines } from '../files/csv/write-csv.js';
import { writeWorkbook } from '../files/xlsx/write-workbook.js';
import { wallClock } from '../values/dates.js';
import { problem, Refusal } from '../values/faults.js';
import { HELP_SHEET } from '../values/workbook-parts.js';
import { helpBlocks } from './help-sheet.js';

const ONE_TABLE_A_CSV = problem(
  'one-table-a-csv',
  'Un CSV lleva una sola tabla. Descárguelas de a una, o todas juntas en un .xlsx.',
  'A CSV holds one table. Pull them one at a time, or together into an .xlsx.',
);

/** Of several tables, each takes the filters on the fields that it has. */
export async function pullsOf(desk: Desk, names: readonly string[], selection: Selection): Promise<Pull[]> {
  const tables = [...new Set(names.map((name) => desk.catalog.table(name)))];
  const columns = tables.map((table) => columnsOf(desk.catalog, table, desk.company.country));
  const pulls: Pull[] = [];
  for (const [position, table] of tables.entries()) {
    const where = selection.where && filtersFor(columns[position] ?? [], columns.flat(), selection.where);
    pulls.push(await Pull.of(desk, table, { ...selection, where }));
  }
  return pulls;
}

/** Everything that can be refused has been, so the caller may now open its file or send headers. */
export type Download = (output: Writable) => Promise<void>;

export async function workbookOf(desk: Desk, pulls: readonly Pull[]): Promise<Download> {
  const sheets: PulledSheet[] = [];
  for (const pull of pulls) sheets.push(await asSheet(pull));
  const circumstances = await desk.circumstances();
  const pulledAt = wallClock(new Date(), timeZoneOf(circumstances)).replace(
    /(\d+)-(\d+)-(\d+) (\d+:\d+).*/,
    '$3/$2/$1 $4',
  );
  const blocks = helpBlocks(String(circumstances.settings.name), pulledAt, pulls, desk.language);
  return (output) => writeWorkbook({ sheets, help: { name: HELP_SHEET[desk.language], blocks } }, output);
}

/** Excel needs the byte-order mark to read UTF-8; a pipe is better off without it. */
export function csvOf(pulls: readonly Pull[], byteOrderMark: boolean): Download {
  const [pull, another] = pulls;
  if (!pull || another) throw new Refusal(ONE_TABLE_A_CSV, 'usage');
  return (output) =>
    pipeline(async function* () {
      if (byteOrderMark) yield '\ufeff';
      for await (const rows of asCsvRows(pull)) yield csvLines(rows);
    }, output);
}
