// A pulled workbook: a sheet for each table and pivot, a help sheet, and the hidden lists and bindings.

import type { Writable } from 'node:stream';
import type { SheetLayout } from '../../contract/sheets.js';
import type { PlainCell } from '../../values/cells.js';
import { BINDINGS_SHEET, LISTS_SHEET } from '../../values/workbook-parts.js';
import type { PivotDesign } from '../pivot/design.js';
import { PivotSheet } from '../pivot/pivot-sheet.js';
import { type NewPart, writeZip } from '../zip/write-zip.js';
import { type HelpBlock, helpSheetXml } from './help-sheet.js';
import { bindingsSheetXml, DropDownLists } from './hidden-sheets.js';
import {
  fromFolder,
  packageParts,
  relationshipsXml,
  STYLES_PATH,
  sheetNamer,
  sheetPath,
  tablePath,
  uniqueNamer,
} from './package-parts.js';
import { StyleSheet } from './style-sheet.js';
import { TableSheet } from './table-sheet.js';
import { relationshipsPartOf } from './workbook-package.js';

export type { HelpBlock, PivotDesign };

export interface DataSheet {
  readonly layout: SheetLayout;
  readonly rows: AsyncIterable<PlainCell[][]>;
  /** Adds a sheet with a pivot table over these rows. By default, the layout's. */
  readonly pivot?: PivotDesign | undefined;
}

export interface WorkbookContent {
  readonly sheets: readonly DataSheet[];
  readonly help: { readonly name: string; readonly blocks: readonly HelpBlock[] };
}

/** Reads the sheets' rows one sheet after another, no faster than `output` takes them, and ends it. */
export async function writeWorkbook(content: WorkbookContent, output: Writable): Promise<void> {
  await writeZip(partsOf(content), output);
}

function* partsOf({ sheets, help }: WorkbookContent): Generator<NewPart> {
  const sheetName = sheetNamer();
  const tableName = uniqueNamer((count) => `_${count}`);
  const hidden = [LISTS_SHEET, BINDINGS_SHEET].map((name) => ({ name: sheetName(name), hidden: true }));
  const helpName = sheetName(help.name);
  // Pivots come first among the tabs, though they are written after the data that they sum.
  const designs = sheets.map(
    ({ layout, pivot = layout.pivot }) => pivot && { ...pivot, sheetName: sheetName(pivot.sheetName) },
  );
  const firstTable = designs.filter(Boolean).length;
  const tables = sheets.map(({ layout, rows }, turn) => {
    const binding = { ...layout.binding, excelTable: tableName(layout.binding.excelTable) };
    const position = firstTable + turn;
    const sheet = new TableSheet({ ...layout, binding }, position);
    const source = { table: binding.excelTable, columns: sheet.columns, language: binding.language };
    const pivot = designs[turn] && new PivotSheet(designs[turn], source);
    const name = sheetName(layout.sheetName);
    return {
      name,
      position,
      layout: { ...layout, binding },
      sheet,
      pivot,
      rows: pivot?.summing(rows) ?? rows,
    };
  });
  const pivots = tables.flatMap(({ pivot }) => pivot ?? []);
  yield* packageParts([
    ...pivots.map((pivot) => ({ name: pivot.name, pivot })),
    ...tables.map(({ name, sheet }) => ({ name, hasTable: true, printTitles: sheet.printTitles })),
    { name: helpName },
    ...hidden,
  ]);

  const styles = new StyleSheet();
  const lists = new DropDownLists(sheets.map(({ layout }) => layout));
  for (const { position, sheet, rows } of tables) {
    const table = tablePath(position);
    yield { name: sheetPath(position), content: sheet.sheetXml(rows, styles, lists) };
    yield { name: table, content: sheet.tableXml() };
    yield {
      name: relationshipsPartOf(sheetPath(position)),
      content: relationshipsXml([['table', fromFolder(table)]]),
    };
  }
  for (const [position, pivot] of pivots.entries()) yield* pivot.parts(position, styles);
  const helpPosition = firstTable + tables.length;
  yield { name: sheetPath(helpPosition), content: helpSheetXml(help.blocks, styles) };
  yield { name: sheetPath(helpPosition + 1), content: lists.sheetXml() };
  yield {
    name: sheetPath(helpPosition + 2),
    content: bindingsSheetXml(tables.map(({ layout }) => layout)),
  };
  yield { name: STYLES_PATH, content: styles.xml() };
}
