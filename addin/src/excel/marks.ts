import type { SheetColumn, SheetLayout } from '../../../server/contract/sheets.js';
import { bytesOf } from '../workbook/blocks.js';
import type { CellWrite } from '../workbook/cell-writes.js';
import { isMarkRule, type MarkRule, markRules, statusNotes } from '../workbook/marks.js';
import { sameCell } from '../workbook/table-view.js';
import type { Marks } from '../workbook/workbook.js';
import { withoutFilters } from './filters.js';
import { readView } from './grids.js';
import { dressHeader } from './looks.js';
import { rowsWithin, writeCells } from './ranges.js';
import type { Work } from './session.js';
import { readColumn } from './table-reader.js';

export async function replaceMarks(
  work: Work,
  tableId: string,
  layout: SheetLayout,
  marks: Marks,
): Promise<void> {
  let view = await readView(work, tableId, layout);
  const notes = statusNotes(view.shape, marks);
  const removedStatus = view.missing.find(({ role }) => role === 'status');
  if (removedStatus && notes.size > 0) {
    await addColumn(work, tableId, removedStatus);
    view = await readView(work, tableId, layout);
  }
  const { shape, status } = view;
  if (status) {
    const current = await readColumn(work, tableId, shape, status.position);
    const writes = current.map((cell, index) => {
      const note = notes.get(index) ?? null;
      return sameCell(cell, note) ? undefined : note;
    });
    await writeColumn(work, tableId, status.position, writes);
  }
  await replaceRules(work, tableId, status && notes.size > 0 ? markRules(shape, status.position) : []);
}

function addColumn(work: Work, tableId: string, column: SheetColumn): Promise<void> {
  return work.run(async (context) => {
    const table = context.workbook.tables.getItem(tableId);
    dressHeader(table.columns.add(-1, undefined, column.header).getHeaderRowRange(), column);
    await context.sync();
  });
}

function writeColumn(
  work: Work,
  tableId: string,
  position: number,
  cells: readonly CellWrite[],
): Promise<void> {
  const isWrite = (cell: CellWrite): boolean => cell !== undefined;
  return withoutFilters(work, tableId, (filters) =>
    work.blocks.each(
      cells,
      (cell) => bytesOf([cell]),
      async (block, start) => {
        const first = block.findIndex(isWrite);
        if (first < 0) return;
        const rows = block.slice(first, block.findLastIndex(isWrite) + 1).map((cell) => [cell]);
        await work.run(async (context) => {
          const table = context.workbook.tables.getItem(tableId);
          const liftFilters = filters.watch(table);
          await context.sync();
          liftFilters();
          writeCells(
            rowsWithin(table.getDataBodyRange().getColumn(position), start + first, rows.length),
            rows,
          );
          await context.sync();
        });
        work.report('writing', start + block.length, cells.length);
      },
    ),
  );
}

function replaceRules(work: Work, tableId: string, rules: readonly MarkRule[]): Promise<void> {
  return work.run(async (context) => {
    const formats = context.workbook.tables.getItem(tableId).getDataBodyRange().conditionalFormats;
    formats.load('items/id,items/type');
    await context.sync();
    const custom = formats.items
      .filter(({ type }) => type === 'Custom')
      .map(({ id }) => ({ id, rule: formats.getItem(id).custom.rule.load('formula') }));
    await context.sync();
    // From the last, because the ids are positions in some versions of Excel.
    for (const { id, rule } of custom.reverse()) if (isMarkRule(rule.formula)) formats.getItem(id).delete();
    for (const { formula, colour } of rules) {
      const { custom: added } = formats.add('Custom');
      added.rule.formula = formula;
      added.format.fill.color = colour;
    }
    await context.sync();
  });
}
