// Small moves on ranges and sheets. Unless they take a context, they only queue their calls.

import type { SheetColumn } from '../../../server/contract/sheets.js';
import { assignmentsFor, type RowWrite } from '../workbook/cell-writes.js';

/** Fails, when synced, if the rows reach past the range: so a write cannot fall under a table. */
export function rowsWithin(range: Excel.Range, first: number, count: number): Excel.Range {
  return endingAt(range.getRow(first + count - 1), count);
}

export function endingAt(lastRow: Excel.Range, count: number): Excel.Range {
  return count === 1 ? lastRow : lastRow.getOffsetRange(1 - count, 0).getResizedRange(count - 1, 0);
}

/** For reading: it may reach past the range. */
export function rowsFrom(range: Excel.Range, first: number, count: number): Excel.Range {
  return range
    .getRow(0)
    .getOffsetRange(first, 0)
    .getResizedRange(count - 1, 0);
}

export function writeCells(range: Excel.Range, rows: readonly RowWrite[], formatted = false): void {
  const { formatsBefore, values, formatsAfter } = assignmentsFor(rows, formatted);
  if (formatsBefore) range.numberFormat = formatsBefore;
  range.values = values;
  if (formatsAfter) range.numberFormat = formatsAfter;
}

export function formatColumn(range: Excel.Range, position: number, { format }: SheetColumn): void {
  range.getColumn(position).numberFormat = [[format]];
}

export interface HiddenSheet {
  readonly exists: boolean;
  /** How far its cells reach from A1. */
  readonly rows: number;
  readonly columns: number;
}

export async function measureSheet(context: Excel.RequestContext, name: string): Promise<HiddenSheet> {
  const sheet = context.workbook.worksheets.getItemOrNullObject(name);
  await context.sync();
  if (sheet.isNullObject) return { exists: false, rows: 0, columns: 0 };
  const used = sheet.getUsedRangeOrNullObject(true).load('rowIndex,rowCount,columnIndex,columnCount');
  await context.sync();
  if (used.isNullObject) return { exists: true, rows: 0, columns: 0 };
  return { exists: true, rows: used.rowIndex + used.rowCount, columns: used.columnIndex + used.columnCount };
}

export function addHiddenSheet(context: Excel.RequestContext, name: string): Excel.Worksheet {
  const sheet = context.workbook.worksheets.add(name);
  sheet.visibility = 'Hidden';
  return sheet;
}
