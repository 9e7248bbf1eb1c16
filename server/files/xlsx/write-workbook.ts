// A pulled workbook: a sheet for each table, a help sheet, and the hidden lists and bindings.

import type { Writable } from 'node:stream';
import type { SheetLayout } from '../../contract/sheets.js';
import type { PlainCell } from '../../values/cells.js';
import { BINDINGS_SHEET, LISTS_SHEET } from '../../values/workbook-parts.js';
import { type NewPart, writeZip } from '../zip/write-zip.js';
import { type HelpBlock, helpSheetXml } from './help-sheet.js';
import { bindingsSheetXml, DropDownLists } from './hidden-sheets.js';
import {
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

export type { HelpBlock };

export interface WorkbookContent {
  readonly sheets: readonly { readonly layout: SheetLayout; readonly rows: AsyncIterable<PlainCell[][]> }[];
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
  const tables = sheets.map(({ layout, rows }, position) => {
    const binding = { ...layout.binding, excelTable: tableName(layout.binding.excelTable) };
    const sheet = new TableSheet({ ...layout, binding }, position);
    return { name: sheetName(layout.sheetName), layout: { ...layout, binding }, sheet, rows };
  });
  const listed = tables.map(({ name, sheet }) => ({ name, hasTable: true, printTitles: sheet.printTitles }));
  yield* packageParts([...listed, { name: helpName }, ...hidden]);

  const styles = new StyleSheet();
  const lists = new DropDownLists(sheets.map(({ layout }) => layout));
  for (const [position, { sheet, rows }] of tables.entries()) {
    const table = tablePath(position);
    yield { name: sheetPath(position), content: sheet.sheetXml(rows, styles, lists) };
    yield { name: table, content: sheet.tableXml() };
    yield {
      name: relationshipsPartOf(sheetPath(position)),
      content: relationshipsXml([['table', table.replace('xl/', '../')]]),
    };
  }
  yield { name: sheetPath(tables.length), content: helpSheetXml(help.blocks, styles) };
  yield { name: sheetPath(tables.length + 1), content: lists.sheetXml() };
  yield {
    name: sheetPath(tables.length + 2),
    content: bindingsSheetXml(tables.map(({ layout }) => layout)),
  };
  yield { name: STYLES_PATH, content: styles.xml() };
}
