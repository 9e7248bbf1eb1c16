// A PivotTable over a table. It sums a copy of the data, which only a refresh renews.

import { ExcelError, mapArea, overlap } from './areas.js';

const BLANK = '(en blanco)';
const TOTAL = 'Total general';

const itemOf = (value) => (value === '' ? BLANK : value);
const folded = (text) => String(text).toLowerCase();

export class Pivot {
  /** Headers of the source. */
  rows = [];
  columns = [];
  filters = [];
  /** `{ field, name, format, summarizeBy }`. */
  measures = [];
  /** Fields whose items are kept in order. In the others, those that a refresh brings go last. */
  sorted = new Set();
  /** The one item chosen in a filter, by header. */
  chosen = new Map();
  /** Without its filters. */
  area = null;
  #records = [];
  #items = new Map();
  #filled = [];

  constructor(sheet, name, source, { top, left }) {
    Object.assign(this, { sheet, name, source, top, left, id: sheet.book.newId() });
    this.#readSource();
  }

  /** Each change of arrangement draws it again, from the data that it already had. */
  place(field, axis) {
    if (!this.fields.includes(field)) throw new ExcelError('ItemNotFound', `No field ${field}`);
    for (const each of ['rows', 'columns', 'filters'])
      this[each] = this[each].filter((name) => name !== field);
    if (axis) this[axis].push(field);
    this.draw();
  }

  addMeasure(field) {
    const numeric = this.#records.every((record) => typeof record[field] === 'number');
    const name = `${numeric ? 'Suma' : 'Cuenta'} de ${field}`;
    const measure = { field, name, format: 'General', summarizeBy: numeric ? 'Sum' : 'Count' };
    this.measures.push(measure);
    this.draw();
    return measure;
  }

  renameMeasure(measure, name) {
    const taken = [
      ...this.fields,
      ...this.measures.filter((each) => each !== measure).map((each) => each.name),
    ];
    if (taken.map(folded).includes(folded(name))) throw new ExcelError('InvalidArgument', `${name} is taken`);
    measure.name = name;
    this.draw();
  }

  refresh() {
    this.sheet.demandUnprotected();
    if (!this.sheet.book.tables.includes(this.source)) throw new ExcelError('InvalidReference');
    this.#readSource();
    for (const field of [...this.rows, ...this.columns, ...this.filters]) {
      if (!this.fields.includes(field)) this.place(field, null);
    }
    this.draw();
  }

  /** Its cells, row by row. It shows no subtotals. */
  get cells() {
    return mapArea(this.area, this.sheet.valueAt);
  }

  draw() {
    const grid = this.#grid();
    const top = Math.max(this.top, this.filters.length > 0 ? this.filters.length + 1 : 0);
    const area = { top, left: this.left, rows: grid.length, columns: grid[0].length };
    const others = [...this.sheet.pivots, ...this.sheet.tables].filter((other) => other !== this);
    if (others.some((other) => other.area && overlap(other.area, area)))
      throw new ExcelError('InvalidOperation', 'A PivotTable cannot overlap a table or another PivotTable.');

    for (const cell of this.#filled)
      Object.assign(cell, { value: undefined, format: undefined, font: undefined });
    this.#filled = [];
    const put = (row, column, content) =>
      this.#filled.push(Object.assign(this.sheet.cell(row, this.left + column), content));
    for (const [turn, field] of this.filters.entries()) {
      const row = top - 1 - this.filters.length + turn;
      put(row, 0, { value: field });
      put(row, 1, { value: this.chosen.get(field) ?? '(Todas)' });
    }
    for (const [row, cells] of grid.entries()) {
      const font = { bold: row === 0 || row === grid.length - 1 };
      for (const [column, cell] of cells.entries()) put(top + row, column, { ...cell, font });
    }
    for (const column of grid[0].keys())
      this.sheet.column(this.left + column).width = column === 0 ? 130 : 84;
    this.area = area;
  }

  #readSource() {
    const { body, headers, sheet } = this.source;
    this.fields = headers;
    this.#records = mapArea(body, sheet.valueAt).map((cells) =>
      Object.fromEntries(headers.map((header, position) => [header, cells[position]])),
    );
    for (const field of headers) {
      const present = [...new Set(this.#records.map((record) => itemOf(record[field])))].sort(ascending);
      this.#items.set(field, [...new Set([...(this.#items.get(field) ?? []), ...present])]);
    }
  }

  /** Each combination of items that the records have, and then the total. */
  #linesOf(fields, records) {
    const total = { caption: fields.length > 0 ? TOTAL : '', has: () => true };
    const keyOf = (record) => fields.map((field) => itemOf(record[field]));
    const keys = new Map(records.map((record) => [keyOf(record).join(' · '), keyOf(record)]));
    const compare = (field, left, right) =>
      this.sorted.has(field)
        ? ascending(left, right)
        : this.#items.get(field).indexOf(left) - this.#items.get(field).indexOf(right);
    const lines = [...keys]
      .sort(([, left], [, right]) =>
        fields.reduce((order, field, at) => order || compare(field, left[at], right[at]), 0),
      )
      .map(([caption]) => ({ caption, has: (record) => keyOf(record).join(' · ') === caption }));
    return fields.length > 0 ? [...lines, total] : [total];
  }

  #grid() {
    const records = this.#records.filter((record) =>
      [...this.chosen].every(([field, item]) => record[field] === item),
    );
    const columns = this.#linesOf(this.columns, records).flatMap((line) =>
      this.measures.map((measure) => {
        const named = this.measures.length > 1 || !line.caption;
        return {
          ...line,
          measure,
          caption: [line.caption, named && measure.name].filter(Boolean).join(' · '),
        };
      }),
    );
    const body = this.#linesOf(this.rows, records).map((row) => {
      const ofRow = records.filter(row.has);
      const figures = columns.map(({ has, measure }) => ({
        value: summarized(ofRow.filter(has), measure),
        format: measure.format,
      }));
      return [{ value: row.caption }, ...figures];
    });
    return [[{ value: 'Etiquetas de fila' }, ...columns.map(({ caption }) => ({ value: caption }))], ...body];
  }
}

function ascending(left, right) {
  if (left === BLANK || right === BLANK) return Number(left === BLANK) - Number(right === BLANK);
  return typeof left === 'number' ? left - right : String(left).localeCompare(String(right));
}

function summarized(records, { field, summarizeBy }) {
  const values = records.map((record) => record[field]).filter((value) => value !== '');
  if (values.length === 0) return '';
  if (summarizeBy === 'Count') return values.length;
  // Excel keeps fifteen digits.
  return Number(
    values.reduce((sum, value) => sum + (typeof value === 'number' ? value : 0), 0).toPrecision(15),
  );
}
