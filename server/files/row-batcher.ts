import { BATCH_SIZE } from '../values/batches.js';
import { CELL_CHARACTERS, type Cell, SHEET_COLUMNS, SHEET_ROWS } from '../values/cells.js';
import type { SheetRow } from './book.js';
import { MAX_SHEET_CELLS } from './limits.js';
import { cellTooLong, tooManyCells, tooManyColumns, tooManyRows } from './refusals.js';

// Most passes over a sheet only look for its header, so the first batch is short.
const FIRST_BATCH_ROWS = 100;
const BATCH_CELLS = 200_000;

/** Gathers one pass over a sheet into batches, and holds every format to the same limits. */
export class RowBatcher {
  readonly #sheet: string;
  #rows: SheetRow[] = [];
  #rowsWanted = FIRST_BATCH_ROWS;
  #cells = 0;
  #cellsTaken = 0;

  constructor(sheet: string) {
    this.#sheet = sheet;
  }

  get isFull(): boolean {
    return this.#rows.length >= this.#rowsWanted || this.#cells - this.#cellsTaken >= BATCH_CELLS;
  }

  get isEmpty(): boolean {
    return this.#rows.length === 0;
  }

  /** Puts a value in a row under construction. An empty one takes no room. */
  place(cells: Cell[], row: number, column: number, cell: Cell): void {
    if (cell === null || cell === '') return;
    if (column >= SHEET_COLUMNS) throw tooManyColumns(this.#sheet, row);
    if (typeof cell === 'string' && cell.length > CELL_CHARACTERS)
      throw cellTooLong(this.#sheet, row, column);
    while (cells.length < column) cells.push(null);
    cells[column] = cell;
  }

  add(number: number, cells: readonly Cell[]): void {
    if (cells.length === 0) return;
    if (number > SHEET_ROWS) throw tooManyRows(this.#sheet);
    this.#cells += cells.length;
    if (this.#cells > MAX_SHEET_CELLS) throw tooManyCells(this.#sheet, MAX_SHEET_CELLS);
    this.#rows.push({ number, cells });
  }

  take(): SheetRow[] {
    const rows = this.#rows;
    this.#rows = [];
    this.#rowsWanted = BATCH_SIZE;
    this.#cellsTaken = this.#cells;
    return rows;
  }
}
