// A sheet with a native pivot table and its chart, over a table of the same workbook.

import type { SheetColumn } from '../../contract/sheets.js';
import type { PlainCell } from '../../values/cells.js';
import type { Language } from '../../values/language.js';
import { pivotNameFor } from '../../values/pivot-sheet.js';
import { fromFolder, pivotPaths, relationshipsXml, sheetPath } from '../xlsx/package-parts.js';
import type { StyleSheet } from '../xlsx/style-sheet.js';
import { relationshipsPartOf } from '../xlsx/workbook-package.js';
import type { NewPart } from '../zip/write-zip.js';
import { cacheXml } from './cache-xml.js';
import { chartXml, drawingXml } from './chart-xml.js';
import { definitionXml } from './definition-xml.js';
import { fieldsOf, type PivotDesign, type PivotFields } from './design.js';
import { PivotGrid } from './grid.js';
import { pivotSheetXml } from './sheet-cells.js';
import { Tally } from './tally.js';

export interface PivotSource {
  /** The Excel table's name. */
  readonly table: string;
  readonly columns: readonly SheetColumn[];
  readonly language: Language;
}

export class PivotSheet {
  readonly #design: PivotDesign;
  readonly #table: string;
  readonly #fields: PivotFields;
  readonly #tally: Tally;

  /** The design's `sheetName` is the one that the sheet really has. */
  constructor(design: PivotDesign, { table, columns, language }: PivotSource) {
    this.#design = design;
    this.#table = table;
    this.#fields = fieldsOf(design, columns, language);
    this.#tally = new Tally(this.#fields);
  }

  get name(): string {
    return this.#design.sheetName;
  }

  get hasChart(): boolean {
    return this.#design.chart !== null;
  }

  /** The same rows, summed on their way to the data sheet. */
  async *summing(rows: AsyncIterable<PlainCell[][]>): AsyncGenerator<PlainCell[][]> {
    let count = 0;
    for await (const batch of rows) {
      for (const cells of batch) this.#tally.add(cells);
      count += batch.length;
      yield batch;
    }
    // An empty table has one blank row, and Excel will find it.
    if (count === 0) this.#tally.add([]);
  }

  /** Only once the rows have gone by. `position` is among the workbook's sheets. */
  *parts(position: number, styles: StyleSheet): Generator<NewPart> {
    const { hasChart } = this;
    const { title, chart } = this.#design;
    const grid = new PivotGrid(this.#design, this.#fields, this.#tally);
    const paths = pivotPaths(position);
    const name = pivotNameFor(this.#table);
    const links = (part: string, ...targets: [kind: string, path: string][]): NewPart => ({
      name: relationshipsPartOf(part),
      content: relationshipsXml(targets.map(([kind, path]) => [kind, fromFolder(path)])),
    });
    const sheet = sheetPath(position);
    const options = { isActive: position === 0, hasChart };
    yield { name: sheet, content: pivotSheetXml(this.#design, grid, styles, options) };
    yield { name: paths.cache, content: cacheXml(this.#fields, this.#table, styles) };
    yield {
      name: paths.table,
      content: definitionXml(grid, { name, cacheId: position + 1, hasChart }, styles),
    };
    yield links(paths.table, ['pivotCacheDefinition', paths.cache]);
    if (!hasChart) {
      yield links(sheet, ['pivotTable', paths.table]);
      return;
    }
    yield links(sheet, ['pivotTable', paths.table], ['drawing', paths.drawing]);
    yield { name: paths.drawing, content: drawingXml(grid, title) };
    yield links(paths.drawing, ['chart', paths.chart]);
    yield {
      name: paths.chart,
      content: chartXml(grid, { kind: chart ?? 'column', sheet: this.name, pivot: name }),
    };
  }
}
