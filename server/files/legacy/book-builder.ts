// Older formats are read whole. Their cells are gathered here, under a lower limit.

import type { Cell } from '../../values/cells.js';
import { type Book, type CellRange, type Sheet, sheetInMemory } from '../book.js';
import { MAX_LEGACY_BYTES, MAX_LEGACY_CELLS, MAX_MERGED_RANGES } from '../limits.js';
import { damaged, tooLargeForFormat, tooManyMerges } from '../refusals.js';
import { RowBatcher } from '../row-batcher.js';

/** What is left for all the sheets together. */
interface Budget {
  cells: number;
  characters: number;
}

export class BookBuilder {
  readonly #sheets: SheetBuilder[] = [];
  readonly #budget = { cells: MAX_LEGACY_CELLS, characters: MAX_LEGACY_BYTES };

  addSheet(name: string, hidden = false): SheetBuilder {
    const sheet = new SheetBuilder(name, hidden, this.#budget);
    this.#sheets.push(sheet);
    return sheet;
  }

  finish(format: Book['format'], details: Partial<Pick<Book, 'date1904' | 'encoding'>> = {}): Book {
    if (this.#sheets.length === 0) throw damaged();
    const sheets = this.#sheets.map((sheet) => sheet.finish());
    return { format, sheets, date1904: false, encoding: null, separator: null, ...details };
  }
}

export class SheetBuilder {
  readonly #name: string;
  readonly #hidden: boolean;
  readonly #budget: Budget;
  readonly #batcher: RowBatcher;
  readonly #merges: CellRange[] = [];
  #cells: Cell[] = [];
  /** The row being filled, from 1. */
  row = 1;

  constructor(name: string, hidden: boolean, budget: Budget) {
    this.#name = name;
    this.#hidden = hidden;
    this.#budget = budget;
    this.#batcher = new RowBatcher(name);
  }

  put(column: number, cell: Cell): void {
    if (typeof cell === 'string') this.#budget.characters -= cell.length;
    if (this.#budget.characters < 0) throw tooLargeForFormat();
    this.#batcher.place(this.#cells, this.row, column, cell);
  }

  /** `times` is how many rows running have these same cells. */
  endRow(times = 1): void {
    const cells = this.#cells;
    this.#budget.cells -= cells.length * times;
    if (this.#budget.cells < 0) throw tooLargeForFormat();
    for (let copy = 0; copy < times && cells.length > 0; copy++) this.#batcher.add(this.row + copy, cells);
    this.row += times;
    this.#cells = [];
  }

  merge(firstRow: number, firstColumn: number, rows: number, columns: number): void {
    if (rows * columns <= 1) return;
    const range = {
      firstRow,
      lastRow: firstRow + rows - 1,
      firstColumn,
      lastColumn: firstColumn + columns - 1,
    };
    if (this.#merges.push(range) > MAX_MERGED_RANGES) throw tooManyMerges(this.#name, MAX_MERGED_RANGES);
  }

  finish(): Sheet {
    const sheet = sheetInMemory(this.#name, this.#batcher.take());
    return { ...sheet, hidden: this.#hidden, mergedRanges: () => Promise.resolve(this.#merges) };
  }
}
