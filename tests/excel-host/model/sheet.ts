import { cellAddress } from '../../../server/values/cells.js';
// A worksheet. A cell is { value, formula, format, fill, font, validation }, each optional.

import { bounding, ExcelError, holds, mapArea, overlap, span } from './areas.js';
import { entered, shown } from './entry.js';
import { copied, evaluate, withReferences } from './formulas.js';

export class Sheet {
  rows = [];
  tables = [];
  pivots = [];
  /** `{ type, pivot, name, corner, width, height }`, the sizes in points. */
  charts = [];
  showsGridlines = true;
  /** `{ id, area, formula, fill }`; the first that holds wins. */
  conditionalFormats = [];
  /** By column: `{ width, hidden }`, the width in points. */
  columns = [];
  frozen = { rows: 0, columns: 0 };
  visibility = 'Visible';
  isProtected = false;

  constructor(book, name) {
    this.book = book;
    this.name = name;
    this.id = book.newId();
  }

  peek(row, column) {
    return this.rows[row]?.[column] ?? {};
  }

  cell(row, column) {
    this.rows[row] ??= [];
    this.rows[row][column] ??= {};
    return this.rows[row][column];
  }

  column(column) {
    this.columns[column] ??= {};
    return this.columns[column];
  }

  valueAt = (row, column) => {
    const cell = this.peek(row, column);
    if (!cell.formula) return cell.value === undefined ? '' : cell.value;
    return evaluate(cell.formula, this.valueAt, (name, values) =>
      this.book.functions.call(cell, name, values, `${this.name}!${cellAddress(row + 1, column)}`),
    );
  };

  /** A custom function runs again only for new arguments, unless everything is marked dirty. */
  calculate(markAllDirty) {
    for (const cell of markAllDirty ? this.rows.flat() : []) if (cell?.results) cell.results = undefined;
    this.rows.forEach((cells, row) => {
      cells?.forEach((cell, column) => {
        if (cell?.formula) this.valueAt(row, column);
      });
    });
  }

  formatAt(row, column) {
    return this.peek(row, column).format ?? this.columns[column]?.format ?? 'General';
  }

  textAt(row, column) {
    return shown(this.valueAt(row, column), this.formatAt(row, column), this.book);
  }

  /** The colour that the user sees, conditional formats included. */
  fillAt(row, column) {
    const applies = ({ area, formula }) =>
      holds(area, row, column) &&
      evaluate(copied(formula, row - area.top, column - area.left), this.valueAt) === true;
    return this.conditionalFormats.find(applies)?.fill ?? this.peek(row, column).fill ?? null;
  }

  enter(row, column, input, byUser = false) {
    const before = this.formatAt(row, column);
    const { date1904, keepsApostrophe } = this.book;
    const { value, formula, format } = entered(input, { format: before, date1904, byUser, keepsApostrophe });
    const cell = Object.assign(this.cell(row, column), { value, formula });
    if (cell.results) cell.results = undefined;
    if (format && before === 'General') cell.format = format;
  }

  demandUnprotected() {
    if (this.isProtected) throw new ExcelError('AccessDenied', 'The sheet is protected.');
  }

  isFilteredOut(row) {
    return this.tables.some((table) => table.filteredOut.has(row));
  }

  isFilled(row, column) {
    const { value = '', formula } = this.peek(row, column);
    return value !== '' || formula !== undefined;
  }

  /** The smallest area that holds every filled cell of `within`, or of the sheet. */
  usedArea(within) {
    let used = null;
    this.rows.forEach((cells, top) => {
      cells?.forEach((_, left) => {
        if (!this.isFilled(top, left) || (within && !holds(within, top, left))) return;
        const cell = { top, left, rows: 1, columns: 1 };
        used = used ? bounding(used, cell) : cell;
      });
    });
    return used;
  }

  /** The block of data around an area, bounded by empty rows and columns. */
  regionAround(area) {
    const [top, left] = [Math.max(0, area.top - 1), Math.max(0, area.left - 1)];
    const wider = {
      top,
      left,
      rows: area.top + area.rows + 1 - top,
      columns: area.left + area.columns + 1 - left,
    };
    const grown = bounding(area, this.usedArea(wider) ?? area);
    return grown.rows * grown.columns === area.rows * area.columns ? area : this.regionAround(grown);
  }

  /** Opens `count` rows at `top` in some columns, or closes them if it is negative. */
  shiftDown({ top, left, columns }, count) {
    const moving = { top, left, columns, rows: Number.POSITIVE_INFINITY };
    const torn = ({ area }) =>
      overlap(area, moving) && (area.left < left || area.left + area.columns > left + columns);
    if (this.tables.some(torn))
      throw new ExcelError('InsertDeleteConflict', 'This would move cells of a table.');

    const height = Math.max(0, this.rows.length - top);
    const block = mapArea({ ...moving, rows: height }, (row, column) => this.rows[row]?.[column]);
    for (const offset of span(0, height + Math.max(0, count))) {
      this.rows[top + offset] ??= [];
      for (const index of span(0, columns))
        this.rows[top + offset][left + index] = block[offset - count]?.[index];
    }
    this.#follow((row, column) => ({
      row: holds(moving, row, column) ? Math.max(top, row + count) : row,
      column,
    }));
    for (const { area } of [...this.tables, ...this.conditionalFormats]) {
      if (!overlap(area, moving)) continue;
      const end = Math.max(top, area.top + area.rows + count);
      if (area.top >= top) area.top = Math.max(top, area.top + count);
      area.rows = end - area.top;
    }
  }

  /** Opens one whole column, or closes it if `count` is -1. */
  shiftRight(left, count) {
    for (const cells of [...this.rows, this.columns]) {
      if (count > 0) cells?.splice(left, 0, undefined);
      else cells?.splice(left, 1);
    }
    this.#follow((row, column) => ({
      row,
      column: column >= left ? Math.max(left, column + count) : column,
    }));
    for (const { area } of [...this.tables, ...this.conditionalFormats]) {
      if (area.left > left || (area.left === left && count > 0)) area.left += count;
      else if (area.left + area.columns > left) area.columns += count;
    }
  }

  #follow(move) {
    for (const holder of [...this.rows.flat(), ...this.conditionalFormats]) {
      if (holder?.formula)
        holder.formula = withReferences(holder.formula, ({ row, column }) => move(row, column));
    }
  }
}
