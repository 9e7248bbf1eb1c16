// The top of each sheet with the columns that would be taken, as the start of a mapping.

import { columnsOf } from '../catalog/columns.js';
import type { Table } from '../catalog/table.js';
import type { Desk } from '../changes/desk.js';
import { Draft } from '../changes/draft.js';
import { Notes } from '../changes/notes.js';
import { readingContext } from '../changes/push.js';
import type { Inspection, NamedMapping } from '../contract/requests.js';
import type { Book, SheetRow } from '../files/book.js';
import { plainCell } from '../sheets/cell-text.js';
import { findMappedHeader, type Header, titledCells } from '../sheets/headers.js';
import {
  bestHeaders,
  dataSheets,
  headerFor,
  type ReadingContext,
  tableNamedBy,
  topRows,
} from '../sheets/recognise.js';
import { columnLetters } from '../values/cells.js';
import { allMappings } from './mappings.js';

export async function inspectBook(
  desk: Desk,
  book: Book,
  wanted: { table?: string | undefined; headerRow?: number | undefined },
): Promise<Inspection> {
  const context = await readingContext(desk, new Draft(desk.stored), new Notes());
  const mappings = await allMappings(desk);
  const chosen = wanted.table === undefined ? undefined : desk.catalog.table(wanted.table);
  const sheets: Inspection['sheets'] = [];
  for (const sheet of dataSheets(book)) {
    const rows = await topRows(sheet);
    const candidates = rows.filter(({ number }) => number === (wanted.headerRow ?? number));
    const table = chosen ?? tableNamedBy(sheet.name, desk.catalog);
    const header = await likeliestHeader(table, candidates, context);
    // One stray match in a title or a data row says less than the row's shape does.
    const row = header && header.score > 1 ? header.row : widestTextRow(candidates);
    const cells = row && row !== header?.row ? titledCells(row, () => undefined) : (header?.cells ?? []);
    sheets.push({
      name: sheet.name,
      rows: rows.map(({ number, cells: all }) => ({ number, cells: Array.from(all, plainCell) })),
      table: (table ?? header?.table)?.name ?? null,
      headerRow: row?.number ?? null,
      columns: cells.map(({ position, text, name }) => ({
        column: columnLetters(position),
        header: text,
        field: name ?? null,
      })),
      mappings: mappings.filter((mapping) => fits(desk, mapping, rows)).map(({ code }) => code),
    });
  }
  return { sheets };
}

async function likeliestHeader(
  table: Table | undefined,
  rows: readonly SheetRow[],
  context: ReadingContext,
): Promise<Header | undefined> {
  if (table) return headerFor(table, rows, context);
  const [best, tie] = await bestHeaders(rows, context);
  return tie ? undefined : best;
}

function widestTextRow(rows: readonly SheetRow[]): SheetRow | undefined {
  const titles = ({ cells }: SheetRow): number =>
    cells.filter((cell) => typeof cell === 'string' && /\p{L}/u.test(cell)).length;
  return rows.toSorted((a, b) => titles(b) - titles(a))[0];
}

function fits({ catalog, company }: Desk, mapping: NamedMapping, rows: readonly SheetRow[]): boolean {
  const table = catalog.table(mapping.table);
  return (
    findMappedHeader(table, columnsOf(catalog, table, company.country), rows, mapping)?.absent.length === 0
  );
}
