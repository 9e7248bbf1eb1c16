// Decides which table each sheet of a file holds.

import type { Catalog } from '../catalog/catalog.js';
import { columnsOf } from '../catalog/columns.js';
import { isLoadable, type Table } from '../catalog/table.js';
import type { DateOrder, DecimalMark } from '../contract/changes.js';
import type { Mapping } from '../contract/requests.js';
import type { Book, Sheet, SheetRow } from '../files/book.js';
import { cellAddress } from '../values/cells.js';
import type { Country } from '../values/countries.js';
import { type Problem, Refusal } from '../values/faults.js';
import { foldName } from '../values/text.js';
import { BINDINGS_SHEET, HELP_SHEET, LISTS_SHEET, PREVIEW_SHEET, VERSION } from '../values/workbook-parts.js';
import { isDoubleEncoded, repaired } from './double-encoding.js';
import type { SheetFindings } from './entries.js';
import { findHeader, findMappedHeader, type Header, headerText } from './headers.js';
import * as problems from './sheet-problems.js';
import type { Versions } from './versions.js';

export interface ReadingContext {
  readonly catalog: Catalog;
  readonly country: Country;
  readonly today: string;
  readonly versions: Versions;
  readonly findings: SheetFindings;
  /** The folded codes and names of a table's records, as the push has left them so far. */
  namesIn(table: Table): Promise<ReadonlySet<string>>;
}

export interface ReadingOptions {
  readonly table?: Table | undefined;
  readonly sheet?: string | undefined;
  /** For sheets whose table the add-in already knows. */
  readonly tablesBySheet?: ReadonlyMap<string, Table> | undefined;
  readonly mapping?: Mapping | undefined;
  readonly decimalMark?: DecimalMark | undefined;
  readonly dateOrder?: DateOrder | undefined;
}

export interface Recognised {
  readonly sheet: Sheet;
  readonly header: Header;
  /** Filled rows above the header. */
  readonly titleRows: number;
}

interface Skipped {
  readonly sheet: Sheet;
  readonly cell: string | null;
  readonly problem: Problem;
  /** The sheet is plainly meant for a table, so leaving it out would load half a file. */
  readonly meant: boolean;
}

const HEADER_SEARCH_ROWS = 50;

export async function topRows(sheet: Sheet): Promise<SheetRow[]> {
  const rows: SheetRow[] = [];
  for await (const batch of sheet.rows()) {
    for (const row of batch) {
      if (row.cells.some((cell) => headerText(cell) !== '')) rows.push(row);
      if (rows.length === HEADER_SEARCH_ROWS) return rows;
    }
  }
  return rows;
}

/** The sheets that a user filled, without those that we add to a pulled workbook. */
export function dataSheets({ sheets }: Book): Sheet[] {
  const pulled = sheets.some(({ name }) => name === BINDINGS_SHEET);
  const ours: string[] = [BINDINGS_SHEET, LISTS_SHEET, ...(pulled ? Object.values(HELP_SHEET) : [])];
  return sheets.filter(({ name, ofCube }) => !ours.includes(name) && !ofCube);
}

export async function recogniseSheets(
  book: Book,
  options: ReadingOptions,
  context: ReadingContext,
): Promise<Recognised[]> {
  const recognised: Recognised[] = [];
  const skipped: Skipped[] = [];
  const sheets = sheetsToRead(book, options, context.catalog);
  for (const asRead of sheets) {
    const top = await topRows(asRead);
    const sheet = isDoubleEncoded(top) ? await repaired(asRead) : asRead;
    const rows = sheet === asRead ? top : await topRows(sheet);
    if (rows.length === 0) continue;
    if (sheet.hidden && sheets.length > 1) {
      skipped.push({ sheet, cell: null, problem: problems.HIDDEN_SHEET, meant: false });
      continue;
    }
    const result = await recognise(book, sheet, rows, options, context);
    if ('problem' in result) skipped.push(result);
    else recognised.push({ sheet, header: result, titleRows: rows.indexOf(result.row) });
  }

  const { findings } = context;
  for (const { sheet, cell, problem, meant } of skipped) {
    if (meant || recognised.length === 0) findings.fault(sheet.name, cell, problem);
    else findings.warn(sheet.name, cell, problem);
  }
  const nothing = book.sheets.some(({ ofCube }) => ofCube) ? problems.ONLY_CUBES : problems.EMPTY_FILE;
  if (recognised.length + skipped.length === 0) findings.fault(null, null, nothing);
  return recognised;
}

function sheetsToRead(book: Book, { sheet, table }: ReadingOptions, catalog: Catalog): Sheet[] {
  const sheets = dataSheets(book).filter(({ name }) => !isListing(name, catalog));
  if (sheet !== undefined) {
    const chosen =
      sheets.find(({ name }) => name === sheet) ??
      sheets.find(({ name }) => foldName(name) === foldName(sheet));
    if (chosen) return [chosen];
    throw new Refusal(
      problems.noSuchSheet(
        sheet,
        sheets.map(({ name }) => name),
      ),
    );
  }
  if (!table || sheets.length === 1) return sheets;
  const named = sheets.filter(({ name }) => tableNamedBy(name, catalog) === table);
  return named.length > 0 ? named : sheets.filter(({ name }) => !tableNamedBy(name, catalog));
}

/** A report or a preview has columns like a table's, and may sit in the same workbook. */
function isListing(sheetName: string, catalog: Catalog): boolean {
  const name = withoutNumbering(sheetName);
  return catalog.findReport(name) !== undefined || Object.values(PREVIEW_SHEET).some((each) => each === name);
}

/** `Artículos (2)` and `precios 2026-03` still name their tables. */
function withoutNumbering(sheetName: string): string {
  return sheetName.replace(/[\d\s()._-]+$/, '');
}

export function tableNamedBy(sheetName: string, catalog: Catalog): Table | undefined {
  return catalog.findTable(withoutNumbering(sheetName));
}

/** `facturas marzo` does not name a table, but tells invoices from orders with the same columns. */
function tablesMentionedIn(sheetName: string, catalog: Catalog): Set<Table | undefined> {
  return new Set(sheetName.match(/\p{L}+/gu)?.map((word) => catalog.findTable(word)));
}

async function recognise(
  book: Book,
  sheet: Sheet,
  rows: readonly SheetRow[],
  options: ReadingOptions,
  context: ReadingContext,
): Promise<Header | Skipped> {
  const { catalog, country } = context;
  const skip = (problem: Problem, meant: boolean, row = rows[0]): Skipped => {
    const cell = row
      ? cellAddress(
          row.number,
          row.cells.findIndex((each) => headerText(each) !== ''),
        )
      : null;
    return { sheet, cell, problem, meant };
  };
  const completed = (table: Table, header: Header | undefined, meant: boolean): Header | Skipped => {
    if (!isLoadable(table)) return skip(problems.readOnlyTable(table.label), false);
    if (header?.missing.length === 0) return header;
    const lacking = header?.missing ?? columnsOf(catalog, table, country).filter(({ required }) => required);
    return skip(
      problems.missingColumns(
        table.label,
        lacking.map(({ label }) => label),
      ),
      meant,
      header?.row,
    );
  };

  if (options.mapping && options.table) {
    const columns = columnsOf(catalog, options.table, country);
    const mapped = findMappedHeader(options.table, columns, rows, options.mapping);
    if (mapped?.absent.length)
      return skip(problems.mappedHeaderMissing(mapped.absent), false, mapped.header.row);
    return completed(options.table, mapped?.header, false);
  }

  const named = tableNamedBy(sheet.name, catalog);
  const given = options.tablesBySheet?.get(sheet.name) ?? options.table;
  const table = given ?? tableSealedIn(rows, context) ?? named;
  if (table) {
    const header = await headerFor(table, rows, context);
    // A text file's name is only a hint: `precios.csv` may well hold customer prices.
    const hinted = book.format === 'csv' && !given && table === named;
    const fitsWholly = header?.missing.length === 0 && header.cells.every(({ name }) => name !== undefined);
    const [better, tie] = given || fitsWholly ? [] : await bestHeaders(rows, context);
    const outdone = better && !tie && (hinted || header?.missing.length === 0) && outdoes(better, header);
    return outdone ? better : completed(table, header, table !== options.table);
  }

  const [best, ...ties] = await bestHeaders(rows, context);
  if (!best) return skip(problems.UNKNOWN_SHEET, false);
  if (ties.length === 0) return best;
  const mentioned = tablesMentionedIn(sheet.name, catalog);
  const [meant, other] = [best, ...ties].filter((each) => mentioned.has(each.table));
  if (meant && !other) return meant;
  return skip(problems.ambiguousSheet([best, ...ties].map((each) => each.table.label)), false, best.row);
}

/** Whether the headers hold a longer key than the named table has, or that table cannot be read. */
function outdoes(better: Header, named: Header | undefined): boolean {
  if (named?.missing.length !== 0) return true;
  return !better.isGrid && better.score > named.score && better.table.key.length > named.table.key.length;
}

export async function headerFor(
  table: Table,
  rows: readonly SheetRow[],
  { catalog, country, namesIn }: ReadingContext,
): Promise<Header | undefined> {
  const across = table.grid && table.field(table.grid.across);
  const gridNames = across?.type === 'reference' ? await namesIn(across.target) : new Set<string>();
  return findHeader(table, columnsOf(catalog, table, country), rows, gridNames);
}

/** The tables that the headers fit best: more than one if they fit equally. */
export async function bestHeaders(rows: readonly SheetRow[], context: ReadingContext): Promise<Header[]> {
  const fitting: Header[] = [];
  for (const table of context.catalog.sheetTables) {
    // A table without a key would fit any list of names.
    if (table.key.length === 0 || table.derived) continue;
    const header = await headerFor(table, rows, context);
    if (header?.missing.length === 0 && header.score > 1) fitting.push(header);
  }
  const top = Math.max(...fitting.map(({ score }) => score));
  return fitting.filter(({ score }) => score === top);
}

/** A pulled row's `_version` tells its table, whatever the sheet has been renamed to. */
function tableSealedIn(rows: readonly SheetRow[], { catalog, versions }: ReadingContext): Table | undefined {
  const position = rows.map(({ cells }) => cells.indexOf(VERSION)).find((index) => index >= 0);
  if (position === undefined) return undefined;
  const texts = rows.map(({ cells }) => headerText(cells[position]));
  return catalog.sheetTables.find((table) => texts.some((text) => versions.read(table, text)));
}
