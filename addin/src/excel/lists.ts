// Drop-downs, and the hidden sheet that holds their values.

import type { Binding, SheetLayout } from '../../../server/contract/sheets.js';
import { columnLetters } from '../../../server/values/cells.js';
import { LISTS_SHEET } from '../../../server/values/workbook-parts.js';
import { bytesOf, indexesUpTo, RANGE_BYTES } from '../workbook/blocks.js';
import { listTitle } from '../workbook/names.js';
import { sameCell, type TableView } from '../workbook/table-view.js';
import { addHiddenSheet, measureSheet, writeCells } from './ranges.js';
import { supports, type Work } from './session.js';

/** A validation's source, by the name of its list. */
export type ListSources = ReadonlyMap<string, string>;

export function hasValidation(): boolean {
  return supports('1.8');
}

/** `first` is the workbook's first binding. */
export async function storeLists(
  work: Work,
  layout: SheetLayout,
  first: Binding | undefined,
): Promise<ListSources> {
  const used = Object.entries(layout.lists).filter(
    ([name, values]) => values.length > 0 && layout.columns.some(({ list }) => list === name),
  );
  if (!hasValidation() || used.length === 0) return new Map();
  const { titles, height } = await readTitles(work);
  const lists = used.map(([name, values]) => {
    const title = listTitle(name, layout.binding, first);
    if (!titles.includes(title)) titles.push(title);
    // Padded with blanks, to clear what a longer list left.
    const cells = indexesUpTo(Math.max(height, values.length + 1)).map((row) =>
      row ? (values[row - 1] ?? null) : title,
    );
    return { name, cells, column: titles.indexOf(title), length: values.length };
  });
  await work.blocks.each(
    lists,
    ({ cells }) => bytesOf(cells) + RANGE_BYTES,
    (block) =>
      work.run(async (context) => {
        const sheet = context.workbook.worksheets.getItem(LISTS_SHEET);
        const stored = block.map(({ cells, column }) => ({
          cells,
          range: sheet.getRangeByIndexes(0, column, cells.length, 1).load('values'),
        }));
        await context.sync();
        for (const { cells, range } of stored) {
          if (cells.every((cell, row) => sameCell(cell, range.values[row]?.[0]))) continue;
          writeCells(
            range,
            cells.map((cell) => [cell]),
          );
        }
        await context.sync();
      }),
  );
  return new Map(
    lists.map(({ name, column, length }) => {
      const letters = columnLetters(column);
      return [name, `=${LISTS_SHEET}!$${letters}$2:$${letters}$${length + 1}`];
    }),
  );
}

function readTitles(work: Work): Promise<{ titles: string[]; height: number }> {
  return work.run(async (context) => {
    const { exists, rows, columns } = await measureSheet(context, LISTS_SHEET);
    const sheet = exists
      ? context.workbook.worksheets.getItem(LISTS_SHEET)
      : addHiddenSheet(context, LISTS_SHEET);
    const titles = columns > 0 ? sheet.getRangeByIndexes(0, 0, 1, columns).load('values') : undefined;
    await context.sync();
    return { titles: titles?.values[0]?.map(String) ?? [], height: rows };
  });
}

/** It warns and does not refuse, since the server also takes names, barcodes and new codes. */
export function offerList(cells: Excel.Range, source: string): void {
  cells.dataValidation.rule = { list: { inCellDropDown: true, source } };
  cells.dataValidation.errorAlert = { showAlert: true, style: 'Warning', title: '', message: '' };
}

/** Follows lists that grew or shrank. A validation that the user has replaced is left alone. */
export function updateDropDowns(
  work: Work,
  tableId: string,
  view: TableView,
  sources: ListSources,
): Promise<void> {
  return work.run(async (context) => {
    const table = context.workbook.tables.getItem(tableId);
    const protection = table.worksheet.protection.load('protected');
    const dropDowns = view.columns.flatMap(({ list, position }) => {
      const source = sources.get(list ?? '');
      if (!source) return [];
      const cells = table.getDataBodyRange().getColumn(position);
      return { source, cells, current: cells.getCell(0, 0).dataValidation.load('rule') };
    });
    await context.sync();
    for (const { source, cells, current } of protection.protected ? [] : dropDowns) {
      const now = String(current.rule?.list?.source ?? '').replaceAll("'", '');
      if (now.includes(`${LISTS_SHEET}!`) && now !== source) offerList(cells, source);
    }
    await context.sync();
  });
}
