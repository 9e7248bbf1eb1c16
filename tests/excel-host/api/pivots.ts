// PivotTables and charts.

import { areaOf, ExcelError, found, overlap } from '../model/areas.js';
import { Pivot } from '../model/pivot.js';
import { settable } from './formats.js';
import { Range } from './range.js';

const CHART_TYPES = ['ColumnClustered', 'ColumnStacked', 'BarClustered', 'BarStacked', 'Line'];

class DataHierarchy {
  constructor(pivot, measure) {
    Object.assign(this, { pivot, measure, Id: measure.field });
  }

  set Name(name) {
    this.pivot.renameMeasure(this.measure, name);
  }

  set NumberFormat(format) {
    this.measure.format = format;
    this.pivot.draw();
  }

  set SummarizeBy(summarizeBy) {
    if (summarizeBy !== 'Sum') throw new Error('The stand-in only sums');
    this.measure.summarizeBy = summarizeBy;
    this.pivot.draw();
  }
}

class PivotTable {
  constructor(pivot) {
    this.pivot = pivot;
    this.Id = pivot.id;
  }

  get Name() {
    return this.pivot.name;
  }

  get Worksheet() {
    return { Id: this.pivot.sheet.id, Name: this.pivot.sheet.name };
  }

  get Hierarchies() {
    return { GetItem: (name) => ({ Id: found(this.pivot.fields.find((field) => field === name)) }) };
  }

  get RowHierarchies() {
    return this.#axis('rows');
  }

  get ColumnHierarchies() {
    return this.#axis('columns');
  }

  get FilterHierarchies() {
    return this.#axis('filters');
  }

  get DataHierarchies() {
    return { Add: ({ Id }) => new DataHierarchy(this.pivot, this.pivot.addMeasure(Id)) };
  }

  get Layout() {
    return { GetRange: () => new Range(this.pivot.sheet, this.pivot.area) };
  }

  GetDataSourceString() {
    this.pivot.sheet.book.demandApi('1.15');
    return this.pivot.source.name;
  }

  Refresh() {
    this.pivot.refresh();
  }

  #axis(axis) {
    const { pivot } = this;
    const fieldNamed = (name) => ({
      Id: name,
      SortByLabels(ascending) {
        if (ascending !== true) throw new Error('The stand-in sorts a pivot only upwards');
        pivot.sorted.add(name);
        pivot.draw();
      },
    });
    return {
      Add({ Id }) {
        pivot.place(Id, axis);
        return { Id, Fields: { GetItem: (name) => found(name === Id && fieldNamed(name)) } };
      },
    };
  }
}

export class PivotTables {
  /** `holder` is the book or one sheet. */
  constructor(holder) {
    this.holder = holder;
  }

  get items() {
    return this.holder.pivots.map((pivot) => new PivotTable(pivot));
  }

  GetItem(key) {
    return found(this.items.find(({ Id, Name }) => Id === key || Name === key));
  }

  Add(name, { table }, { sheet, area }) {
    sheet.book.demandApi('1.8');
    sheet.demandUnprotected();
    if (!table) throw new Error('The stand-in makes pivots only of tables');
    if (sheet.pivots.some((pivot) => pivot.name === name)) throw new ExcelError('ItemAlreadyExists');
    const pivot = new Pivot(sheet, name, table, area);
    pivot.draw();
    sheet.pivots.push(pivot);
    return new PivotTable(pivot);
  }
}

/** A chart of a pivot's cells is that pivot's chart. */
export function chartsOf(sheet) {
  return {
    Add(type, range) {
      sheet.demandUnprotected();
      if (!CHART_TYPES.includes(type)) throw new Error(`The stand-in has no chart ${type}`);
      const chart = { type, pivot: range.sheet.pivots.find(({ area }) => overlap(area, range.area)) };
      sheet.charts.push(chart);
      const setter = (names, prefix = '') =>
        settable(names, (name, value) =>
          Object.assign(chart, { [prefix ? prefix + name : name.toLowerCase()]: value }),
        );
      return Object.assign(setter(['Name', 'Width', 'Height']), {
        Id: sheet.book.newId(),
        Title: setter(['Visible'], 'title'),
        Legend: setter(['Position'], 'legend'),
        SetPosition(corner) {
          chart.corner = areaOf(corner);
        },
      });
    },
  };
}
