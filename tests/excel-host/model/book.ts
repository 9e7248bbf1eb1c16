import { areaOf, ExcelError, overlap } from './areas.js';
import { Sheet } from './sheet.js';
import { Table } from './table.js';

const sameName = (a, b) => a.toLowerCase() === b.toLowerCase();

export class Book {
  sheets = [];
  #lastId = 0;

  /** `onMove` hears of each change of selection, and whether the sheet changed with it. */
  constructor({ excelApi, date1904, locale, keepsApostrophe, functions, onMove }) {
    Object.assign(this, { excelApi, date1904, locale, keepsApostrophe, functions, onMove });
  }

  newId() {
    return `{00000000-0001-0000-0000-${String(++this.#lastId).padStart(12, '0')}}`;
  }

  get tables() {
    return this.sheets.flatMap((sheet) => sheet.tables);
  }

  get pivots() {
    return this.sheets.flatMap((sheet) => sheet.pivots);
  }

  demandApi(version) {
    if (this.excelApi.localeCompare(version, 'en', { numeric: true }) < 0)
      throw new ExcelError('ApiNotFound');
  }

  findSheet(key) {
    return this.sheets.find(({ id, name }) => id === key || sameName(name, key));
  }

  findTable(key) {
    return this.tables.find(({ id, name }) => id === key || sameName(name, key));
  }

  addSheet(name) {
    if (!/^[^'\\/?*[\]:][^\\/?*[\]:]{0,30}$/.test(name))
      throw new ExcelError('InvalidArgument', `Sheet name: ${name}`);
    if (this.findSheet(name)) throw new ExcelError('ItemAlreadyExists');
    const sheet = new Sheet(this, name);
    this.sheets.push(sheet);
    this.active ??= sheet;
    this.selection ??= areaOf('A1');
    return sheet;
  }

  deleteSheet(sheet) {
    this.sheets = this.sheets.filter((each) => each !== sheet);
    if (this.active === sheet) this.select(this.sheets.find(({ visibility }) => visibility === 'Visible'));
  }

  addTable(sheet, area, name = `Tabla${this.#lastId}`) {
    if (sheet.tables.some((table) => overlap(table.area, area))) throw new ExcelError('InvalidOperation');
    const table = new Table(sheet, area, name);
    sheet.tables.push(table);
    return table;
  }

  renameTable(table, name) {
    if (!/^[\p{L}_][\p{L}\d_.]*$/u.test(name)) throw new ExcelError('InvalidArgument', `Table name: ${name}`);
    if ((this.findTable(name) ?? table) !== table) throw new ExcelError('ItemAlreadyExists');
    table.name = name;
  }

  select(sheet, area = areaOf('A1')) {
    if (sheet.visibility !== 'Visible') throw new ExcelError('InvalidOperation', 'The sheet is hidden.');
    const activated = sheet !== this.active;
    this.active = sheet;
    this.selection = area;
    this.onMove(activated);
  }
}
