// Where each line of a summed pivot falls, in Excel's compact form.

import { cellAddress, SHEET_COLUMNS, SHEET_ROWS } from '../../values/cells.js';
import { type PivotPlaces, pivotPlaces } from '../../values/pivot-sheet.js';
import { pivotTooLarge } from '../refusals.js';
import type { Measure, PivotDesign, PivotFields } from './design.js';
import type { Line, Tally } from './tally.js';

/** A column of figures: one measure of one line. */
export interface FigureColumn {
  readonly line: Line;
  readonly measure: Measure;
  /** Among the measures. */
  readonly turn: number;
  /** How many of its outer items the column to its left has already named. */
  readonly repeated: number;
  readonly isTotal: boolean;
}

export class PivotGrid {
  readonly fields: PivotFields;
  readonly places: PivotPlaces;
  readonly rows: readonly Line[];
  readonly columns: readonly FigureColumn[];
  readonly headerRows: number;
  /** One for the rows' captions, or none if no field goes down. */
  readonly captionColumns: number;
  readonly #tally: Tally;

  constructor(design: PivotDesign, fields: PivotFields, tally: Tally) {
    const across = fields.columns.length;
    this.fields = fields;
    this.places = pivotPlaces({ across, filters: fields.filters.length }, design.chart !== null);
    this.rows = tally.rowLines();
    this.columns = figureColumns(tally.columnLines(), fields);
    this.headerRows = across === 0 ? 1 : 1 + across + Number(this.hasSeveralMeasures);
    this.captionColumns = Math.min(1, fields.rows.length);
    this.#tally = tally;
    if (this.lastRow > SHEET_ROWS || this.width > SHEET_COLUMNS) throw pivotTooLarge(design.sheetName);
  }

  get hasSeveralMeasures(): boolean {
    return this.fields.measures.length > 1;
  }

  get firstFigureRow(): number {
    return this.places.pivotRow + this.headerRows;
  }

  get lastRow(): number {
    return this.firstFigureRow + this.rows.length - 1;
  }

  get width(): number {
    return this.captionColumns + this.columns.length;
  }

  /** LibreOffice gives each field down a column of its own, and so needs this many more. */
  get spareColumns(): number {
    return Math.min(this.fields.rows.length - this.captionColumns, SHEET_COLUMNS - this.width);
  }

  /** Without the filters above it. */
  get range(): string {
    return `A${this.places.pivotRow}:${cellAddress(this.lastRow, this.width - 1)}`;
  }

  figureAt(row: Line, { line, turn }: FigureColumn): number | null {
    return this.#tally.sumAt(row, line, turn);
  }
}

function figureColumns(lines: readonly Line[], { columns, measures }: PivotFields): FigureColumn[] {
  return lines.flatMap((line, position) => {
    const isTotal = line.items.length < columns.length;
    const before = lines[position - 1]?.items ?? [];
    const shared = line.items.findIndex((item, level) => item !== before[level]);
    return measures.map((measure, turn) => {
      const ofDetail = turn > 0 ? line.items.length : Math.max(0, shared);
      const repeated = isTotal ? Math.max(0, line.items.length - 1) : ofDetail;
      return { line, measure, turn, repeated, isTotal };
    });
  });
}
