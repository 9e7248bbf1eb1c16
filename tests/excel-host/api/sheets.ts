// Worksheets and their tables, which refer to each other.

import { areaOf, ExcelError, found } from '../model/areas.js';
import { chartsOf, PivotTables } from './pivots.js';
import { Range } from './range.js';

// Excel answers with a filled-in shape even for a column that has no filter.
const NO_CRITERIA = {
  filterOn: 'BottomItems',
  criterion1: null,
  criterion2: null,
  color: null,
  icon: null,
  operator: 'And',
  dynamicCriteria: 'Unknown',
  values: [],
};

export class Worksheet {
  constructor(sheet) {
    this.sheet = sheet;
    this.Id = sheet.id;
  }

  get Name() {
    return this.sheet.name;
  }

  set Visibility(visibility) {
    this.sheet.visibility = visibility;
  }

  get Protection() {
    return { Protected: this.sheet.isProtected };
  }

  get Tables() {
    return new Tables(this.sheet.book, this.sheet);
  }

  get Position() {
    return this.sheet.book.sheets.indexOf(this.sheet);
  }

  set Position(position) {
    const { sheets } = this.sheet.book;
    sheets.splice(position, 0, ...sheets.splice(this.Position, 1));
  }

  set Gridlines(shown) {
    this.sheet.book.demandApi('1.8');
    this.sheet.showsGridlines = shown;
  }

  get PivotTables() {
    return new PivotTables(this.sheet);
  }

  get Charts() {
    return chartsOf(this.sheet);
  }

  get FreezePanes() {
    const freeze = (rows, columns) => {
      this.sheet.frozen = { rows, columns };
    };
    return { FreezeAt: ({ area }) => freeze(area.rows, area.columns), FreezeRows: (rows) => freeze(rows, 0) };
  }

  GetRange(address) {
    return new Range(this.sheet, areaOf(address));
  }

  GetRangeByIndexes(top, left, rows, columns) {
    return new Range(this.sheet, { top, left, rows, columns });
  }

  GetUsedRangeOrNullObject() {
    const used = this.sheet.usedArea();
    return used && new Range(this.sheet, used);
  }

  Calculate(markAllDirty) {
    this.sheet.calculate(markAllDirty);
  }

  Activate() {
    if (this.sheet.book.active !== this.sheet) this.sheet.book.select(this.sheet);
  }

  Delete() {
    if (this.sheet.visibility === 'VeryHidden') throw new ExcelError('InvalidOperation');
    this.sheet.book.deleteSheet(this.sheet);
  }
}

export class Worksheets {
  constructor(book) {
    this.book = book;
  }

  get items() {
    return this.book.sheets.map((sheet) => new Worksheet(sheet));
  }

  Add(name) {
    if (this.book.isProtected) throw new ExcelError('AccessDenied', 'The workbook is protected.');
    return new Worksheet(this.book.addSheet(name));
  }

  GetActiveWorksheet() {
    return new Worksheet(this.book.active);
  }

  GetItem(key) {
    return found(this.GetItemOrNullObject(key));
  }

  GetItemOrNullObject(key) {
    const sheet = this.book.findSheet(key);
    return sheet ? new Worksheet(sheet) : null;
  }

  _RegisterActivatedEvent() {}
}

class TableColumn {
  constructor(table, header) {
    this.table = table;
    this.Name = header;
    this.Id = header;
  }

  GetHeaderRowRange() {
    const { sheet, area } = this.table;
    return new Range(sheet, { top: area.top, left: this.table.columnOf(this.Name), rows: 1, columns: 1 });
  }

  get Filter() {
    const { table, Name } = this;
    return {
      Criteria: { ...NO_CRITERIA, ...table.filters.get(Name) },
      Apply(criteria) {
        if (criteria.filterOn !== 'Values') throw new Error('The stand-in filters only by values');
        table.filters.set(Name, criteria);
        table.applyFilters();
      },
    };
  }
}

class Table {
  ShowFilterButton = true;

  constructor(table) {
    this.table = table;
    this.Id = table.id;
  }

  get Name() {
    return this.table.name;
  }

  set Name(name) {
    this.table.sheet.book.renameTable(this.table, name);
  }

  set Style(style) {
    this.table.style = style;
  }

  get ShowHeaders() {
    return this.table.showHeaders;
  }

  get Worksheet() {
    return new Worksheet(this.table.sheet);
  }

  get Columns() {
    const { table } = this;
    const items = table.headers.map((header) => new TableColumn(table, header));
    return {
      items,
      GetItem: (header) => found(items.find(({ Name }) => Name === header)),
      GetItemAt: (position) => found(items[position]),
      Add(position, _values, name) {
        const header = name ?? `Columna${items.length}`;
        table.sheet.demandUnprotected();
        table.addColumn(header, position >= 0 ? position : undefined);
        return new TableColumn(table, header);
      },
    };
  }

  get Rows() {
    return { Add: (position, values) => this.#addRows(position, values) };
  }

  GetRange() {
    return new Range(this.table.sheet, this.table.area);
  }

  GetHeaderRowRange() {
    if (!this.table.showHeaders) throw new ExcelError('ItemNotFound');
    return this.GetRange().GetRow(0);
  }

  GetDataBodyRange() {
    return new Range(this.table.sheet, this.table.body);
  }

  ClearFilters() {
    this.table.sheet.demandUnprotected();
    this.table.filters.clear();
    this.table.applyFilters();
  }

  #addRows(position, values) {
    const { table } = this;
    if ((position ?? -1) !== -1) throw new Error('The stand-in adds rows only at the end');
    table.sheet.demandUnprotected();
    if (table.filteredOut.size > 0) throw new ExcelError('InsertDeleteConflict', 'The table is filtered.');
    if (values.some(({ length }) => length !== table.area.columns)) throw new ExcelError('InvalidArgument');
    const top = table.area.top + table.area.rows;
    table.addRows(values.length);
    new Range(table.sheet, { ...table.area, top, rows: values.length }).Values = values;
    return {};
  }
}

export class Tables {
  constructor(book, sheet) {
    this.book = book;
    this.sheet = sheet;
  }

  get items() {
    return (this.sheet ?? this.book).tables.map((table) => new Table(table));
  }

  Add(range, hasHeaders) {
    if (!hasHeaders) throw new Error('The stand-in makes only tables with headers');
    return new Table(this.book.addTable(range.sheet, range.area));
  }

  GetItem(key) {
    return found(this.GetItemOrNullObject(key));
  }

  GetItemOrNullObject(key) {
    const table = this.book.findTable(key);
    return table ? new Table(table) : null;
  }
}
