import { batchesOf } from '../values/batches.js';
import type { Cell } from '../values/cells.js';

export interface SheetRow {
  /** As the user sees it, from 1. */
  readonly number: number;
  /** From column A. It may stop short of the last column; a gap is null. */
  readonly cells: readonly Cell[];
}

/** Rows from 1 and columns from 0, both ends included. */
export interface CellRange {
  readonly firstRow: number;
  readonly lastRow: number;
  readonly firstColumn: number;
  readonly lastColumn: number;
}

export interface Sheet {
  readonly name: string;
  readonly hidden: boolean;
  /** Whether it holds a cube's data or a pivot of it, which are never loaded. */
  readonly ofCube?: boolean;
  /** The last row's number, if the file says so. Only for showing progress. */
  readonly estimatedRows: number | null;
  /** Batches of rows in order; empty rows may be left out. It can be called again, and left early. */
  rows(): AsyncIterable<readonly SheetRow[]>;
  mergedRanges(): Promise<readonly CellRange[]>;
}

/** A workbook or a text file, whatever its format. A text file is one sheet of strings. */
export interface Book {
  readonly format: 'xlsx' | 'xls' | 'ods' | 'html' | 'csv' | 'live' | 'json';
  readonly sheets: readonly Sheet[];
  /** Formatted dates are already converted; this matters for a bare serial number. */
  readonly date1904: boolean;
  readonly encoding: string | null;
  readonly separator: string | null;
}

export function sheetInMemory(name: string, rows: readonly SheetRow[]): Sheet {
  return {
    name,
    hidden: false,
    estimatedRows: rows.at(-1)?.number ?? 0,
    async *rows() {
      yield* batchesOf(rows);
    },
    mergedRanges: () => Promise.resolve([]),
  };
}
