import { setImmediate } from 'node:timers/promises';
import { type Cell, SHEET_COLUMNS, SHEET_ROWS } from '../../values/cells.js';
import type { Book, Sheet, SheetRow } from '../book.js';
import { tooManyColumns } from '../refusals.js';
import { RowBatcher } from '../row-batcher.js';
import type { DecodedText } from '../text-encoding.js';
import { CARRIAGE_RETURN, LINE_FEED, Records } from './records.js';
import { chosenSeparator, detectSeparator, separatorLine } from './separator.js';

export async function readCsv(text: DecodedText, name: string, chosen: string | undefined): Promise<Book> {
  const declared = separatorLine(text.bytes);
  const bytes = text.bytes.subarray(declared?.length ?? 0);
  const separator = chosen ? chosenSeparator(chosen) : (declared?.separator ?? detectSeparator(bytes));
  const lines = countLines(bytes);
  const sheet: Sheet = {
    name,
    hidden: false,
    estimatedRows: Math.min(lines, SHEET_ROWS),
    rows: () => rowsOf(name, new Records(bytes, separator)),
    mergedRanges: () => Promise.resolve([]),
  };
  // Too many rows are refused now, not after a million of them have been checked and staged.
  if (lines > SHEET_ROWS) for await (const _ of sheet.rows());
  return { format: 'csv', sheets: [sheet], date1904: false, encoding: text.encoding, separator };
}

/** Stops counting past a sheet's last row. */
function countLines(bytes: Buffer): number {
  const lineEnd = bytes.includes(LINE_FEED) ? LINE_FEED : CARRIAGE_RETURN;
  let lines = 0;
  for (let at = 0; at < bytes.length && lines <= SHEET_ROWS; lines++) {
    at = bytes.indexOf(lineEnd, at) + 1 || bytes.length;
  }
  return lines;
}

async function* rowsOf(name: string, records: Records): AsyncGenerator<SheetRow[]> {
  const batcher = new RowBatcher(name);
  let cells: Cell[] = [];
  const take = (field: string, column: number): void => {
    if (column >= SHEET_COLUMNS) throw tooManyColumns(name, records.row);
    batcher.place(cells, records.row, column, field);
  };
  while (!records.done) {
    cells = [];
    records.read(take);
    batcher.add(records.row, cells);
    if (!batcher.isFull) continue;
    yield batcher.take();
    // Nothing here waits for anything, so other work needs to be given its turn.
    await setImmediate();
  }
  if (!batcher.isEmpty) yield batcher.take();
}
