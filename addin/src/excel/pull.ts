// Fills a new sheet. It is shown, and tied to its table, only once it is whole.

import type { SheetColumn, SheetLayout, SheetLine } from '../../../server/contract/sheets.js';
import { type PlainCell, SHEET_ROWS } from '../../../server/values/cells.js';
import { DAYS_FROM_1900_TO_1904 } from '../../../server/values/dates.js';
import { BINDINGS_SHEET, LISTS_SHEET, TABLE_STYLE } from '../../../server/values/workbook-parts.js';
import { bytesOf, RANGE_BYTES } from '../workbook/blocks.js';
import { freeSheetName, freeTableName } from '../workbook/names.js';
import { receivePull } from '../workbook/pulled-lines.js';
import { shiftDate } from '../workbook/table-view.js';
import { isReadOnly, type Pulled } from '../workbook/workbook.js';
import { addBinding, readTies } from './bindings.js';
import { type ListSources, offerList, storeLists } from './lists.js';
import { dressBody, dressHeader, freezePanes } from './looks.js';
import { addPivot } from './pivots.js';
import { formatColumn, writeCells } from './ranges.js';
import type { Work } from './session.js';
import { probeDateSystem } from './table-reader.js';

// Formatted ahead, so that a code typed or pasted under the table keeps its leading zeros.
const SPARE_ROWS = 200;

export async function pull(work: Work, lines: AsyncIterable<SheetLine>): Promise<Pulled> {
  const { layout, pulled } = await pullTable(work, lines);
  if (!layout.pivot) return pulled;
  return { ...pulled, pivot: await addPivot(work.uncancellable, pulled.table, layout, layout.pivot) };
}

async function pullTable(
  work: Work,
  lines: AsyncIterable<SheetLine>,
): Promise<{ layout: SheetLayout; pulled: Pulled }> {
  const sheet = new NewSheet(work);
  try {
    const layout = await receivePull(
      lines,
      { start: (first) => sheet.start(first), rows: (rows) => sheet.write(rows) },
      work.signal,
    );
    return { layout, pulled: await sheet.finish(layout) };
  } catch (error) {
    // The first failure is the one to report.
    await sheet.discard().catch(() => undefined);
    throw error;
  }
}

class NewSheet {
  readonly #work: Work;
  #layout: Pick<SheetLayout, 'columns' | 'rowCount'> = { columns: [], rowCount: 0 };
  #id = '';
  #lag = 0;
  #written = 0;
  /** Hidden sheets that the workbook did not have before. */
  #ownHidden: string[] = [];

  constructor(work: Work) {
    this.#work = work;
  }

  async start(layout: SheetLayout): Promise<void> {
    this.#layout = layout;
    await this.#work.run(async (context) => {
      const sheets = context.workbook.worksheets.load('items/name');
      const is1904 = probeDateSystem(context);
      await context.sync();
      const names = sheets.items.map(({ name }) => name);
      const sheet = sheets.add(freeSheetName(layout.sheetName, names)).load('id');
      await context.sync();
      this.#id = sheet.id;
      this.#lag = is1904() ? DAYS_FROM_1900_TO_1904 : 0;
      this.#ownHidden = [BINDINGS_SHEET, LISTS_SHEET].filter((name) => !names.includes(name));
    });
    this.#work.report('writing', 0, layout.rowCount);
  }

  write(rows: readonly PlainCell[][]): Promise<void> {
    const { columns, rowCount } = this.#layout;
    const inWorkbook = (cells: PlainCell[]): PlainCell[] =>
      columns.map((column, order) => shiftDate(cells[order] ?? null, column, -this.#lag));
    return this.#work.blocks.each(rows, bytesOf, async (block) => {
      await this.#work.run(async (context) => {
        writeCells(this.#formattedRows(context, block.length), block.map(inWorkbook), true);
        await context.sync();
      });
      this.#written += block.length;
      this.#work.report('writing', this.#written, rowCount);
    });
  }

  async finish(layout: SheetLayout): Promise<Pulled> {
    const work = this.#work;
    const { stored, tables } = await readTies(work);
    const taken = [...tables.map(({ name }) => name), ...stored.map(({ binding }) => binding.excelTable)];
    const binding = { ...layout.binding, excelTable: freeTableName(layout.binding.excelTable, taken) };
    const { id, sheet } = await this.#makeTable(layout, binding.excelTable);
    await this.#dress(id, layout, await storeLists(work, layout, stored[0]?.binding));
    const noted = layout.columns.filter(({ role }) => role === 'editable' || isReadOnly(binding));
    await addBinding(work, { binding, tableId: id, columns: binding.view && noted });
    await work.uncancellable.run(async (context) => {
      this.#sheet(context).activate();
      this.#sheet(context).getRange('A2').select();
      await context.sync();
    });
    return { table: { id, sheet, binding }, rows: this.#written };
  }

  discard(): Promise<void> {
    return this.#work.uncancellable.run(async (context) => {
      const keys = this.#id ? [this.#id, ...this.#ownHidden] : [];
      const sheets = keys.map((key) => context.workbook.worksheets.getItemOrNullObject(key));
      await context.sync();
      for (const sheet of sheets) if (!sheet.isNullObject) sheet.delete();
      await context.sync();
    });
  }

  #sheet(context: Excel.RequestContext): Excel.Worksheet {
    return context.workbook.worksheets.getItem(this.#id);
  }

  /** The rows that follow those written. */
  #formattedRows(context: Excel.RequestContext, count: number): Excel.Range {
    const { columns } = this.#layout;
    const range = this.#sheet(context).getRangeByIndexes(1 + this.#written, 0, count, columns.length);
    for (const [position, column] of columns.entries()) formatColumn(range, position, column);
    return range;
  }

  #makeTable(layout: SheetLayout, name: string): Promise<{ id: string; sheet: string }> {
    return this.#work.run(async (context) => {
      const sheet = this.#sheet(context).load('name');
      const spare = Math.min(SPARE_ROWS, SHEET_ROWS - 1 - this.#written);
      if (spare > 0) this.#formattedRows(context, spare);
      const whole = sheet.getRangeByIndexes(0, 0, 1 + Math.max(1, this.#written), layout.columns.length);
      writeCells(whole.getRow(0), [layout.columns.map(({ header }) => header)]);
      const table = sheet.tables.add(whole, true);
      table.name = name;
      table.style = TABLE_STYLE;
      table.load('id');
      freezePanes(sheet, layout);
      await context.sync();
      return { id: table.id, sheet: sheet.name };
    });
  }

  #dress(tableId: string, layout: SheetLayout, sources: ListSources): Promise<void> {
    return this.#work.blocks.each(
      layout.columns,
      () => 4 * RANGE_BYTES,
      (block, start) =>
        this.#work.run(async (context) => {
          const table = context.workbook.tables.getItem(tableId);
          const [header, body] = [table.getHeaderRowRange(), table.getDataBodyRange()];
          for (const [offset, column] of block.entries()) {
            const cells = body.getColumn(start + offset);
            const source = sources.get(column.list ?? '');
            // Grey sets a column apart from those to type in, and a report has none of those.
            const shown: SheetColumn = isReadOnly(layout.binding)
              ? { ...column, role: 'editable', required: false }
              : column;
            dressHeader(header.getColumn(start + offset), shown);
            dressBody(cells, shown);
            if (source) offerList(cells, source);
          }
          await context.sync();
        }),
    );
  }
}
