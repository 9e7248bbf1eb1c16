// Pulls, grids and listings as files.

import type { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { columnsOf } from '../catalog/columns.js';
import type { Desk } from '../changes/desk.js';
import { type Listing, listingAsCsvRows, listingAsSheet } from '../changes/listing.js';
import { Pull } from '../changes/pull.js';
import { gridOf } from '../changes/pulled-grid.js';
import { asCsvRows, asSheet, type PulledSheet } from '../changes/pulled-sheet.js';
import { filtersFor } from '../changes/selection.js';
import type { Selection, SheetLine } from '../contract/sheets.js';
import { csvLines } from '../files/csv/write-csv.js';
import { type HelpBlock, writeWorkbook } from '../files/xlsx/write-workbook.js';
import { problem, Refusal } from '../values/faults.js';
import type { Values } from '../values/value.js';
import { HELP_SHEET } from '../values/workbook-parts.js';
import { helpOnGrids, helpOnListing, helpOnTables, helpTitle } from './help-sheet.js';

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

export async function workbookWith(
  desk: Desk,
  sheets: readonly PulledSheet[],
  help: readonly HelpBlock[],
): Promise<Download> {
  const blocks = [...(await helpTitle(desk)), ...help];
  return (output) => writeWorkbook({ sheets, help: { name: HELP_SHEET[desk.language], blocks } }, output);
}

export async function workbookOf(desk: Desk, pulls: readonly Pull[]): Promise<Download> {
  const sheets: PulledSheet[] = [];
  for (const pull of pulls) sheets.push(await asSheet(pull));
  return workbookWith(desk, sheets, helpOnTables(pulls, desk.language));
}

export async function gridWorkbookOf(
  desk: Desk,
  names: readonly string[],
  selection: Selection,
): Promise<Download> {
  const sheets: PulledSheet[] = [];
  for (const name of names) sheets.push(await gridOf(desk, desk.catalog.table(name), selection));
  return workbookWith(desk, sheets, helpOnGrids(desk.language));
}

export async function listingWorkbookOf(desk: Desk, listing: Listing): Promise<Download> {
  return workbookWith(desk, [await listingAsSheet(desk, listing)], helpOnListing(listing, desk.language));
}

export function csvOf(pulls: readonly Pull[], byteOrderMark: boolean): Download {
  const [pull, another] = pulls;
  if (!pull || another) throw new Refusal(ONE_TABLE_A_CSV, 'usage');
  return csvWith(asCsvRows(pull), byteOrderMark);
}

export function listingCsvOf(listing: Listing, byteOrderMark: boolean): Download {
  return csvWith(listingAsCsvRows(listing), byteOrderMark);
}

/** Excel needs the byte-order mark to read UTF-8; a pipe is better off without it. */
export function csvWith(batches: AsyncIterable<string[][]>, byteOrderMark: boolean): Download {
  return (output) =>
    pipeline(async function* () {
      if (byteOrderMark) yield '\ufeff';
      for await (const rows of batches) yield csvLines(rows);
    }, output);
}

/** A row a line, so that a million rows are never one string. */
export async function* jsonArray(batches: AsyncIterable<Values[]>): AsyncGenerator<string> {
  let opening = '[';
  for await (const rows of batches) {
    if (rows.length === 0) continue;
    yield `${opening}\n${rows.map((row) => JSON.stringify(row)).join(',\n')}`;
    opening = ',';
  }
  yield opening === '[' ? '[]\n' : '\n]\n';
}

/** A layout, blocks of rows and an end, one JSON value a line. */
export async function* sheetLines({ layout, rows }: PulledSheet, layoutOnly = false): AsyncGenerator<string> {
  const line = (content: SheetLine): string => `${JSON.stringify(content)}\n`;
  yield line({ layout });
  for await (const batch of layoutOnly ? [] : rows) yield line({ rows: batch });
  yield line({ end: true });
}
