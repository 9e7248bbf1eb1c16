// The rows of a sheet that hold records: not titles, blank lines, repeated headers or totals.

import type { Column } from '../catalog/columns.js';
import type { Reading } from '../contract/changes.js';
import type { CellRange, SheetRow } from '../files/book.js';
import { type Cell, cellAddress, isBlank } from '../values/cells.js';
import { foldAccents } from '../values/text.js';
import { STATUS, VERSION } from '../values/workbook-parts.js';
import type { SheetFindings } from './entries.js';
import { type Header, headerDetector, headerText } from './headers.js';
import { scanNumber } from './number-text.js';
import type { Recognised } from './recognise.js';
import { SECOND_HEADER, TOTALS_SKIPPED } from './sheet-problems.js';

const TOTALS_LABEL = /^(?:(?:sub|gran |grand )?total(?:es|s)?|sumas?)(?: [a-z ]+)?[.:]?$/;

/** Counts what it skips in `reading`. `positions` are the columns that will be read. A program's rows are `allData`. */
export async function* dataRows(
  { sheet, header }: Recognised,
  positions: readonly number[],
  reading: Reading,
  findings: SheetFindings,
  allData: boolean,
): AsyncGenerator<SheetRow[]> {
  const isAnotherHeader = headerDetector(header);
  let merges: VerticalMerges | undefined;
  // The last row is held back, because only the last may be a totals row.
  let held: SheetRow | undefined;
  let previousNumber = header.row.number;
  for await (const batch of sheet.rows()) {
    const rows: SheetRow[] = [];
    for (const raw of batch) {
      if (raw.number <= header.row.number) continue;
      if (positions.every((position) => isBlank(raw.cells[position]))) continue;
      reading.skipped.empty += raw.number - previousNumber - 1;
      previousNumber = raw.number;
      if (!allData && repeatsHeader(raw, header.row, positions)) {
        reading.skipped.repeatedHeader++;
        continue;
      }
      if (!allData && isAnotherHeader(raw)) {
        findings.fault(
          sheet.name,
          cellAddress(
            raw.number,
            raw.cells.findIndex((cell) => !isBlank(cell)),
          ),
          SECOND_HEADER,
        );
        return;
      }
      if (held) rows.push(held);
      // Finding the merged cells takes a pass over the file, so it waits for a cell that could be one.
      if (!merges && held && couldBeMerged(raw, held, positions)) {
        merges = new VerticalMerges(await sheet.mergedRanges(), header.row.number);
        merges.fill(held);
      }
      held = merges ? merges.fill(raw) : raw;
    }
    if (rows.length > 0) yield rows;
  }
  if (!held) return;
  if (allData || !isTotals(held, header)) {
    yield [held];
    return;
  }
  reading.skipped.totals++;
  findings.warn(
    sheet.name,
    cellAddress(
      held.number,
      held.cells.findIndex((cell) => !isBlank(cell)),
    ),
    TOTALS_SKIPPED,
  );
}

function couldBeMerged(row: SheetRow, above: SheetRow, positions: readonly number[]): boolean {
  return positions.some(
    (position) => (row.cells[position] ?? null) === null && !isBlank(above.cells[position]),
  );
}

function repeatsHeader(row: SheetRow, header: SheetRow, positions: readonly number[]): boolean {
  return (
    positions.length > 1 && row.cells.every((cell, position) => cell === (header.cells[position] ?? null))
  );
}

function isAmount(cell: Cell): boolean {
  return typeof cell === 'number' || scanNumber(headerText(cell)) !== undefined;
}

/** Amounts alone, or after a label such as "Total". A row with a whole key of its own is a record. */
function isTotals({ cells }: SheetRow, header: Header): boolean {
  const nameAt = (position: number): string | undefined =>
    header.cells.find((cell) => cell.position === position)?.name;
  const columnAt = (position: number): Column | undefined =>
    header.columns.find(({ name }) => name === nameAt(position));
  const filled = [...cells.entries()].filter(
    ([position, cell]) => !isBlank(cell) && nameAt(position) !== STATUS,
  );
  if (header.table.key.length === 0 || filled.some(([position]) => nameAt(position) === VERSION))
    return false;
  const labelled = TOTALS_LABEL.test(foldAccents(headerText(filled[0]?.[1])));
  return filled.slice(labelled ? 1 : 0).every(([position, cell]) => {
    const column = columnAt(position);
    return isAmount(cell) && !column?.isKey && (labelled || !column || column.field.type === 'decimal');
  });
}

/** A cell merged down several rows reads, to a person, as that value on each of them. */
class VerticalMerges {
  readonly #waiting: CellRange[];
  #open: { range: CellRange; cell: Cell }[] = [];

  constructor(ranges: readonly CellRange[], headerRow: number) {
    this.#waiting = ranges
      .filter(({ firstRow, lastRow }) => firstRow > headerRow && lastRow > firstRow)
      .sort((a, b) => b.firstRow - a.firstRow);
  }

  fill(row: SheetRow): SheetRow {
    if (this.#waiting.length + this.#open.length === 0) return row;
    this.#open = this.#open.filter(({ range }) => range.lastRow >= row.number);
    const cells = [...row.cells];
    for (const { range, cell } of this.#open) cells[range.firstColumn] ??= cell;
    for (
      let range = this.#waiting.at(-1);
      range && range.firstRow <= row.number;
      range = this.#waiting.at(-1)
    ) {
      this.#waiting.pop();
      if (range.firstRow === row.number)
        this.#open.push({ range, cell: row.cells[range.firstColumn] ?? null });
    }
    return { number: row.number, cells };
  }
}
