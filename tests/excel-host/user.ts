// What a person does in Excel, and sees there. Addresses are `B2` on the active sheet, or `Sheet!B2`.

import { addressOf, areaOf, holds, mapArea, span } from './model/areas.js';
import { isError } from './model/formulas.js';

const plain = (value) => (isError(value) ? value.error : value);

export class ExcelUser {
  #editing = null;
  #whenLeft = [];

  get isEditing() {
    return this.#editing !== null;
  }

  get activeSheet() {
    return this.book.active.name;
  }

  get selection() {
    return `${this.activeSheet}!${addressOf(this.book.selection)}`;
  }

  sheetNames({ hidden = false } = {}) {
    return this.book.sheets
      .filter(({ visibility }) => hidden || visibility === 'Visible')
      .map(({ name }) => name);
  }

  /** The model of a sheet, for what the methods below do not reach. */
  sheet(name = this.activeSheet) {
    const sheet = this.book.findSheet(name);
    if (!sheet) throw new Error(`No sheet "${name}" among ${this.sheetNames({ hidden: true })}`);
    return sheet;
  }

  /** The model of a sheet's first table. */
  table(sheet) {
    const [table] = this.sheet(sheet).tables;
    if (!table) throw new Error(`No table in "${sheet ?? this.activeSheet}"`);
    return table;
  }

  /** The model of a sheet's first pivot. Rearrange it with `place`, and read its `cells`. */
  pivot(sheet) {
    const [pivot] = this.sheet(sheet).pivots;
    if (!pivot) throw new Error(`No pivot in "${sheet ?? this.activeSheet}"`);
    return pivot;
  }

  /** The address under `header` in the table's first row that holds `key`, or all the keys of a list. */
  find(key, header, sheetName) {
    const table = this.table(sheetName);
    const rows = mapArea(table.body, table.sheet.valueAt);
    const index = rows.findIndex((cells) => [key].flat().every((each) => cells.includes(each)));
    if (index < 0) throw new Error(`No row holds ${key}`);
    const area = { top: table.body.top + index, left: table.columnOf(header), rows: 1, columns: 1 };
    return `${table.sheet.name}!${addressOf(area)}`;
  }

  /** The table's rows, hidden ones included, as objects by header. */
  rows(sheetName) {
    const { body, headers, sheet } = this.table(sheetName);
    return mapArea(body, sheet.valueAt).map((cells) =>
      Object.fromEntries(headers.map((header, index) => [header, plain(cells[index])])),
    );
  }

  /** `{ value, message, text, formula, format, fill, font, validation, hidden }`. `fill` is the colour seen. */
  cell(address) {
    const { sheet, area } = this.#place(address);
    const { top, left } = area;
    return {
      ...sheet.peek(top, left),
      value: plain(sheet.valueAt(top, left)),
      message: sheet.valueAt(top, left)?.message,
      text: sheet.textAt(top, left),
      format: sheet.formatAt(top, left),
      fill: sheet.fillAt(top, left),
      hidden: sheet.isFilteredOut(top) || sheet.columns[left]?.hidden === true,
    };
  }

  value(address) {
    return this.cell(address).value;
  }

  /** Types and presses Enter. Just under a table, the table grows. */
  type(address, input) {
    const { sheet, area } = this.#place(address);
    const above = sheet.tables.find(
      (table) => holds(table.area, area.top - 1, area.left) && !holds(table.area, area.top, area.left),
    );
    above?.grow(1);
    sheet.enter(area.top, area.left, input, true);
  }

  /** Types a block of rows, from its top left corner. */
  paste(address, rows) {
    const { sheet, area } = this.#place(address);
    for (const [down, cells] of rows.entries()) {
      for (const [across, input] of cells.entries()) {
        const cell = addressOf({ top: area.top + down, left: area.left + across, rows: 1, columns: 1 });
        this.type(`${sheet.name}!${cell}`, input ?? '');
      }
    }
  }

  /** Types a row, given by header, under the table. Returns its number. */
  addRow(cells, sheetName) {
    const table = this.table(sheetName);
    table.addRows(1);
    const row = table.area.top + table.area.rows - 1;
    for (const [header, input] of Object.entries(cells))
      table.sheet.enter(row, table.columnOf(header), input, true);
    return row + 1;
  }

  deleteRow(address) {
    const { sheet, area } = this.#place(address);
    this.table(sheet.name).deleteRows(area.top, area.rows);
  }

  /** Inserts whole rows above a row of the active sheet. */
  insertRows(number, count) {
    this.sheet().shiftDown({ top: number - 1, left: 0, columns: 100 }, count);
  }

  addColumn(header, position) {
    this.table().addColumn(header, position);
  }

  deleteColumn(header) {
    this.sheet().shiftRight(this.table().columnOf(header), -1);
  }

  moveColumn(header, position) {
    const table = this.table();
    const rows = span(table.area.top, table.area.rows);
    const from = table.columnOf(header);
    const cells = rows.map((row) => table.sheet.peek(row, from));
    this.deleteColumn(header);
    this.addColumn(header, position);
    for (const [index, row] of rows.entries())
      table.sheet.rows[row][table.area.left + position] = cells[index];
  }

  /** Sets any of a cell's `fill` and `format`. */
  format(address, looks) {
    const { sheet, area } = this.#place(address);
    mapArea(area, (row, column) => Object.assign(sheet.cell(row, column), looks));
  }

  select(address) {
    const { sheet, area } = this.#place(address);
    this.book.select(sheet, area);
  }

  addSheet(name) {
    this.book.select(this.book.addSheet(name));
  }

  activate(sheetName) {
    this.book.select(this.sheet(sheetName));
  }

  sort(header, { descending = false } = {}) {
    this.table().sort(header, descending);
  }

  /** Shows only the rows whose text under `header` is one of `values`. */
  filter(header, values) {
    this.table().filters.set(header, { filterOn: 'Values', values });
    this.table().applyFilters();
  }

  /** Puts the caret in a cell: Excel then refuses calls, or holds those that ask to wait. */
  startEditing(address) {
    this.#editing = address;
  }

  /** Enter, with what was typed; or Escape, with nothing. */
  endEditing(input) {
    if (input !== undefined) this.type(this.#editing, input);
    this.#editing = null;
    for (const resume of this.#whenLeft.splice(0)) resume();
  }

  leftTheCell() {
    return new Promise((resume) => this.#whenLeft.push(resume));
  }

  #place(address) {
    const cut = address.lastIndexOf('!');
    return {
      sheet: this.sheet(cut < 0 ? undefined : address.slice(0, cut)),
      area: areaOf(address.slice(cut + 1)),
    };
  }
}
