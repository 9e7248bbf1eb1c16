import { CELL_CHARACTERS, SHEET_COLUMNS, SHEET_ROWS } from '../../../server/values/cells.js';
import { addressOf, bounding, ExcelError, holds, mapArea, overlap, span } from '../model/areas.js';
import { fromR1C1, isError, toR1C1 } from '../model/formulas.js';
import { ConditionalFormats, DataValidation, RangeFormat } from './formats.js';

const VALUE_TYPES = { string: 'String', number: 'Double', boolean: 'Boolean', object: 'Error' };

const plain = (value) => (isError(value) ? value.error : value);

export class Range {
  constructor(sheet, area) {
    const { top, left, rows, columns } = area;
    const fits = top >= 0 && left >= 0 && top + rows <= SHEET_ROWS && left + columns <= SHEET_COLUMNS;
    if (!fits || !(rows >= 1 && columns >= 1)) throw new ExcelError('InvalidArgument', JSON.stringify(area));
    this.sheet = sheet;
    this.area = { ...area };
  }

  get Address() {
    return `'${this.sheet.name}'!${addressOf(this.area)}`;
  }

  get RowIndex() {
    return this.area.top;
  }

  get ColumnIndex() {
    return this.area.left;
  }

  get RowCount() {
    return this.area.rows;
  }

  get ColumnCount() {
    return this.area.columns;
  }

  get Values() {
    return mapArea(this.area, (row, column) => plain(this.sheet.valueAt(row, column)));
  }

  set Values(values) {
    if (values?.flat?.().some((value) => value?.length > CELL_CHARACTERS))
      throw new ExcelError('InvalidArgument');
    this.#assign(values, (row, column, value) => this.sheet.enter(row, column, value));
  }

  get Formulas() {
    return mapArea(this.area, (row, column) => {
      const { formula, value = '' } = this.sheet.peek(row, column);
      return formula ?? plain(value);
    });
  }

  get FormulasR1C1() {
    return mapArea(this.area, (row, column) => toR1C1(this.sheet.peek(row, column).formula, row, column));
  }

  set FormulasR1C1(formulas) {
    this.#assign(formulas, (row, column, formula) =>
      this.sheet.enter(row, column, fromR1C1(formula, row, column)),
    );
  }

  get ValueTypes() {
    return mapArea(this.area, (row, column) =>
      this.sheet.isFilled(row, column) ? VALUE_TYPES[typeof this.sheet.valueAt(row, column)] : 'Empty',
    );
  }

  /** Its custom functions run again. */
  Calculate() {
    mapArea(this.area, (row, column) => {
      this.sheet.peek(row, column).results?.clear();
      return this.sheet.valueAt(row, column);
    });
  }

  get NumberFormat() {
    return mapArea(this.area, (row, column) => this.sheet.formatAt(row, column));
  }

  set NumberFormat(formats) {
    this.#assign(formats, (row, column, format) => Object.assign(this.sheet.cell(row, column), { format }));
  }

  /** Null when only some are. */
  get RowHidden() {
    const hidden = new Set(span(this.area.top, this.area.rows).map((row) => this.sheet.isFilteredOut(row)));
    return hidden.size === 1 ? [...hidden][0] : null;
  }

  set ColumnHidden(hidden) {
    for (const column of span(this.area.left, this.area.columns)) this.sheet.column(column).hidden = hidden;
  }

  get Format() {
    return new RangeFormat(this.sheet, this.area);
  }

  get DataValidation() {
    return new DataValidation(this.sheet, this.area);
  }

  get ConditionalFormats() {
    return new ConditionalFormats(this.sheet, this.area);
  }

  GetCell(row, column) {
    return this.#with({ top: this.area.top + row, left: this.area.left + column, rows: 1, columns: 1 });
  }

  GetRow(row) {
    if (!(row >= 0 && row < this.area.rows)) throw new ExcelError('InvalidArgument', `No row ${row}`);
    return this.#with({ top: this.area.top + row, rows: 1 });
  }

  GetColumn(column) {
    if (!(column >= 0 && column < this.area.columns))
      throw new ExcelError('InvalidArgument', `No column ${column}`);
    return this.#with({ left: this.area.left + column, columns: 1 });
  }

  GetLastRow() {
    return this.GetRow(this.area.rows - 1);
  }

  GetOffsetRange(rows, columns) {
    return this.#with({ top: this.area.top + rows, left: this.area.left + columns });
  }

  GetResizedRange(rows, columns) {
    return this.#with({ rows: this.area.rows + rows, columns: this.area.columns + columns });
  }

  GetBoundingRect(other) {
    return this.#with(bounding(this.area, other.area));
  }

  GetSurroundingRegion() {
    return this.#with(this.sheet.regionAround(this.area));
  }

  GetUsedRangeOrNullObject() {
    const used = this.sheet.usedArea(this.area);
    return used && this.#with(used);
  }

  Select() {
    if (this.sheet !== this.sheet.book.active)
      throw new ExcelError('InvalidOperation', 'The sheet is not active.');
    this.sheet.book.select(this.sheet, this.area);
  }

  Delete(shift) {
    const { sheet, area } = this;
    const table = sheet.tables.find(({ body }) => holds(body, area.top, area.left));
    if (shift !== 'Up' || table?.area.columns !== area.columns) {
      throw new Error('The stand-in deletes only whole rows of a table');
    }
    sheet.demandUnprotected();
    // Excel has been reported to ignore a deletion under a filter, without an error.
    if (table.filteredOut.size === 0) table.deleteRows(area.top, area.rows);
  }

  _KeepReference() {}

  _ValidateArraySize(rows, columns) {
    if (rows !== this.area.rows || columns !== this.area.columns) {
      throw new ExcelError('InvalidArgument', 'The array does not have the size of the range.');
    }
  }

  #with(changes) {
    return new Range(this.sheet, { ...this.area, ...changes });
  }

  #assign(input, put) {
    this.sheet.demandUnprotected();
    if (this.sheet.pivots.some(({ area }) => overlap(area, this.area)))
      throw new ExcelError('InvalidOperation', 'This would change a PivotTable.');
    if (input === null) throw new ExcelError('InvalidArgument');
    const grid = Array.isArray(input) ? input : [[input]];
    const single = grid.length === 1 && grid[0].length === 1;
    if (!single) for (const cells of grid) this._ValidateArraySize(grid.length, cells.length);
    // Excel has been reported to lay a block over the visible rows alone, so that it lands wrong.
    const rows = span(this.area.top, this.area.rows).filter((row) => !this.sheet.isFilteredOut(row));
    for (const [index, row] of rows.entries()) {
      for (let offset = 0; offset < this.area.columns; offset++) {
        const value = single ? grid[0][0] : grid[index][offset];
        if (value !== null) put(row, this.area.left + offset, value);
      }
    }
  }
}
