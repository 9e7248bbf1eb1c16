// An Excel table. Its area takes in the header and at least one row of body.

import { ExcelError, mapArea, span } from './areas.js';
import { copied } from './formulas.js';

export class Table {
  style = 'TableStyleMedium2';
  showHeaders = true;
  /** Filter criteria, by header. */
  filters = new Map();
  /** Rows stay hidden or shown until a filter is next applied, whatever is typed in them. */
  filteredOut = new Set();

  constructor(sheet, area, name) {
    this.sheet = sheet;
    this.area = { ...area, rows: Math.max(2, area.rows) };
    this.name = name;
    this.id = sheet.book.newId();
  }

  get headers() {
    return span(this.area.left, this.area.columns).map((column) => this.sheet.textAt(this.area.top, column));
  }

  get body() {
    return { ...this.area, top: this.area.top + 1, rows: this.area.rows - 1 };
  }

  columnOf(header) {
    const position = this.headers.indexOf(header);
    if (position < 0)
      throw new ExcelError('ItemNotFound', `No column "${header}" in ${this.headers.join(', ')}`);
    return this.area.left + position;
  }

  applyFilters() {
    const filters = [...this.filters].map(([header, { values }]) => [this.columnOf(header), values]);
    const fails = (row) =>
      filters.some(([column, values]) => !values.includes(this.sheet.textAt(row, column)));
    this.filteredOut = new Set(span(this.body.top, this.body.rows).filter(fails));
  }

  /** Takes in the rows just below, with the formats and the column formulas of its last row. */
  grow(count) {
    const { sheet, area, body } = this;
    const last = area.top + area.rows - 1;
    for (const column of span(area.left, area.columns)) {
      const { format, validation, formula } = sheet.peek(last, column);
      const calculated = formula && span(body.top, body.rows).every((row) => sheet.peek(row, column).formula);
      for (const offset of span(1, count)) {
        const cell = Object.assign(sheet.cell(last + offset, column), { format, validation });
        if (calculated) cell.formula = copied(formula, offset, 0);
      }
    }
    for (const rule of sheet.conditionalFormats) {
      if (rule.area.top + rule.area.rows === last + 1) rule.area.rows += count;
    }
    area.rows += count;
  }

  addRows(count) {
    this.sheet.shiftDown({ ...this.area, top: this.area.top + this.area.rows }, count);
    this.grow(count);
  }

  deleteRows(top, count) {
    const emptied = count === this.body.rows;
    if (emptied) this.addRows(1);
    this.sheet.shiftDown({ ...this.area, top }, -count);
  }

  addColumn(header, position = this.area.columns) {
    const column = this.area.left + position;
    const widened = { left: this.area.left, columns: this.area.columns + 1 };
    this.sheet.shiftRight(column, 1);
    Object.assign(this.area, widened);
    this.sheet.cell(this.area.top, column).value = header;
  }

  sort(header, descending) {
    const { sheet, body } = this;
    const column = this.columnOf(header);
    const cells = mapArea(body, (row, each) => sheet.peek(row, each));
    const keys = span(body.top, body.rows).map((row) => sheet.valueAt(row, column));
    const compare = (a, b) =>
      typeof a === 'number' && typeof b === 'number' ? a - b : String(a).localeCompare(String(b));
    const order = span(0, body.rows).sort((a, b) => compare(keys[a], keys[b]) * (descending ? -1 : 1));
    for (const [to, from] of order.entries()) {
      sheet.rows[body.top + to] ??= [];
      for (const [index, cell] of cells[from].entries()) {
        const formula = cell.formula && copied(cell.formula, to - from, 0);
        sheet.rows[body.top + to][body.left + index] = { ...cell, formula };
      }
    }
    this.applyFilters();
  }
}
