// What has to be written on one sheet, and in which column.

import { remember } from '../../values/batches.js';
import {
  CELL_CHARACTERS,
  type Cell,
  parseCellAddress,
  SHEET_COLUMNS,
  SHEET_ROWS,
} from '../../values/cells.js';
import { foldName } from '../../values/text.js';
import type { Sheet } from '../book.js';
import { tooManyColumns } from '../refusals.js';
import { columnOfCell } from '../xlsx/cell-bytes.js';
import { CELL, ROW } from '../xlsx/scan-sheet.js';
import { type Chunks, eachTag } from '../xml/windows.js';
import type { Severity } from './mark-styles.js';

export interface Mark {
  readonly sheet: string;
  readonly cell: string;
  readonly message: string;
  readonly isFault: boolean;
}

export interface StatusColumn {
  readonly column: number;
  readonly isNew: boolean;
}

export interface RowMarks {
  /** By column. */
  readonly cells: Map<number, Severity>;
  readonly faults: Set<string>;
  readonly warnings: Set<string>;
}

/** Faults come first: the cell may be too narrow to show everything. */
export function statusText({ faults, warnings }: RowMarks): string {
  const text = [...faults, ...warnings].join(' ');
  return text.length > CELL_CHARACTERS ? `${text.slice(0, CELL_CHARACTERS - 1)}…` : text;
}

export class SheetMarks {
  readonly headerRow: number;
  readonly statusHeader: string;
  readonly rows = new Map<number, RowMarks>();

  constructor(marks: readonly Mark[], headerRow: number, statusHeader: string) {
    this.headerRow = headerRow;
    this.statusHeader = statusHeader;
    this.#row(headerRow);
    for (const { cell, message, isFault } of marks) {
      const place = parseCellAddress(cell);
      const inSheet = place && place.row >= 1 && place.row <= SHEET_ROWS && place.column < SHEET_COLUMNS;
      if (inSheet) {
        const { cells } = this.#row(place.row);
        if (isFault || !cells.has(place.column)) cells.set(place.column, isFault ? 'fault' : 'warning');
      }
      // The header's own status cell holds the title, so its messages go in the first row below.
      const row = this.#row(Math.max(inSheet ? place.row : 0, headerRow + 1));
      (isFault ? row.faults : row.warnings).add(inSheet ? `${cell}: ${message}` : message);
    }
  }

  /** Nothing if the sheet needs no change: it has no marks, and no old ones to clear. */
  async statusColumnIn(
    sheet: Sheet,
    xml: Chunks,
    aliases: readonly string[],
  ): Promise<StatusColumn | undefined> {
    const titles = [this.statusHeader, ...aliases].map(foldName);
    const header = await this.#headerOf(sheet);
    const existing = header.findIndex((cell) => typeof cell === 'string' && titles.includes(foldName(cell)));
    if (existing >= 0) return { column: existing, isNew: false };
    if (this.rows.size === 1) return undefined;

    let last = await lastFilledColumn(xml);
    for (const { cells } of this.rows.values()) last = Math.max(last, ...cells.keys());
    // A title merged across the whole sheet must not push the messages out of sight.
    for (const range of await sheet.mergedRanges()) {
      if (range.lastRow >= this.headerRow) last = Math.max(last, range.lastColumn);
    }
    if (last + 1 >= SHEET_COLUMNS) throw tooManyColumns(sheet.name, this.headerRow);
    return { column: last + 1, isNew: true };
  }

  #row(number: number): RowMarks {
    return remember(this.rows, number, () => ({ cells: new Map(), faults: new Set(), warnings: new Set() }));
  }

  async #headerOf(sheet: Sheet): Promise<readonly Cell[]> {
    for await (const batch of sheet.rows()) {
      const row = batch.find(({ number }) => number >= this.headerRow);
      if (row) return row.number === this.headerRow ? row.cells : [];
    }
    return [];
  }
}

/** From the XML, because a formula that gives "" reads as an empty cell and must not be overwritten. */
async function lastFilledColumn(chunks: Chunks): Promise<number> {
  let last = -1;
  let column = -1;
  await eachTag(chunks, (xml) => {
    if (xml.code === ROW) column = -1;
    if (xml.code !== CELL || !xml.opens) return;
    column = columnOfCell(xml, column);
    if (!xml.closes) last = Math.max(last, column);
  });
  return last;
}
