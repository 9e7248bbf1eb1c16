// PivotTables over bound tables: made once, and from then on only refreshed.

import type { SheetLayout } from '../../../server/contract/sheets.js';
import { cellAddress } from '../../../server/values/cells.js';
import {
  CHART_POINTS,
  isStacked,
  measureCaption,
  pivotNameFor,
  pivotPlaces,
} from '../../../server/values/pivot-sheet.js';
import { COLOURS } from '../../../server/values/workbook-parts.js';
import { freeSheetName, freeTableName } from '../workbook/names.js';
import { type BoundTable, type PivotOutcome, WorkbookError } from '../workbook/workbook.js';
import { writeCells } from './ranges.js';
import { excelCodeOf, supports, type Work } from './session.js';

type Design = NonNullable<SheetLayout['pivot']>;

const CHART_TYPES = { column: 'ColumnClustered', bar: 'BarClustered', line: 'Line' } as const;
const STACKED_TYPES = { column: 'ColumnStacked', bar: 'BarStacked', line: 'Line' } as const;

/** False if Excel refused. Whatever else goes wrong is thrown. */
async function excelAllows(attempt: Promise<void>): Promise<boolean> {
  try {
    await attempt;
    return true;
  } catch (error) {
    if (error instanceof WorkbookError) return false;
    throw error;
  }
}

/** The data is in the workbook by now, and stays there if its pivot cannot be made. */
export async function addPivot(
  work: Work,
  table: BoundTable,
  layout: SheetLayout,
  design: Design,
): Promise<PivotOutcome> {
  if (!supports('1.8')) return 'unsupported';
  const sheet = new PivotSheet(work, table, layout, design);
  if (!(await excelAllows(sheet.build()))) {
    await excelAllows(sheet.discard());
    return 'failed';
  }
  return (await excelAllows(sheet.addChart())) ? 'made' : 'no-chart';
}

class PivotSheet {
  readonly #work: Work;
  readonly #table: BoundTable;
  readonly #layout: SheetLayout;
  readonly #design: Design;
  readonly #places: ReturnType<typeof pivotPlaces>;
  readonly #name: string;
  #id = '';

  constructor(work: Work, table: BoundTable, layout: SheetLayout, design: Design) {
    const { columns, filters, chart } = design;
    this.#work = work;
    this.#table = table;
    this.#layout = layout;
    this.#design = design;
    this.#places = pivotPlaces({ across: columns.length, filters: filters.length }, chart !== null);
    this.#name = pivotNameFor(table.binding.excelTable);
  }

  async build(): Promise<void> {
    await this.#addSheet();
    await this.#work.run(async (context) => {
      const sheet = context.workbook.worksheets.getItem(this.#id);
      const source = context.workbook.tables.getItem(this.#table.id);
      // Excel puts the filters above this cell, which is why there is room there.
      this.#arrange(sheet.pivotTables.add(this.#name, source, sheet.getRange(`A${this.#places.pivotRow}`)));
      sheet.activate();
      await context.sync();
    });
  }

  /** A chart of a pivot's cells becomes its pivot chart, and follows it. */
  async addChart(): Promise<void> {
    const { chart: kind, title, measures } = this.#design;
    if (kind === null) return;
    await this.#work.run(async (context) => {
      const sheet = context.workbook.worksheets.getItem(this.#id);
      const cells = sheet.pivotTables.getItem(this.#name).layout.getRange();
      const types = isStacked(this.#design) ? STACKED_TYPES : CHART_TYPES;
      const chart = sheet.charts.add(types[kind], cells, 'Auto');
      const { chartRow, chartIsAbove } = this.#places;
      chart.setPosition(cellAddress(chartRow, chartIsAbove ? 0 : measures.length + 2));
      chart.name = title;
      chart.width = CHART_POINTS.width;
      chart.height = CHART_POINTS.height;
      chart.title.visible = false;
      chart.legend.position = 'Right';
      await context.sync();
    });
  }

  discard(): Promise<void> {
    return this.#work.run(async (context) => {
      if (this.#id) context.workbook.worksheets.getItem(this.#id).delete();
      await context.sync();
    });
  }

  async #addSheet(): Promise<void> {
    this.#id = await this.#work.run(async (context) => {
      const sheets = context.workbook.worksheets.load('items/name');
      await context.sync();
      const names = sheets.items.map(({ name }) => name);
      const sheet = sheets.add(freeSheetName(this.#design.sheetName, names)).load('id');
      await context.sync();
      return sheet.id;
    });
    await this.#work.run(async (context) => {
      const sheet = context.workbook.worksheets.getItem(this.#id);
      const data = context.workbook.tables.getItem(this.#table.id).worksheet.load('position');
      await context.sync();
      sheet.position = data.position;
      sheet.showGridlines = false;
      writeCells(sheet.getRange('A1:A2'), [[this.#design.title], [this.#design.subtitle]]);
      const { font } = sheet.getRange('A1').format;
      font.bold = true;
      font.size = 16;
      font.color = `#${COLOURS.requiredHeader}`;
      sheet.getRange('A2').format.font.color = `#${COLOURS.readOnlyText}`;
      await context.sync();
    });
  }

  #arrange(pivot: Excel.PivotTable): void {
    const { columns, binding } = this.#layout;
    const design = this.#design;
    const named = (fields: readonly string[]): SheetLayout['columns'] =>
      fields.flatMap((name) => columns.find(({ field }) => field === name) ?? []);
    const axes = [
      [pivot.rowHierarchies, design.rows],
      [pivot.columnHierarchies, design.columns],
    ] as const;
    for (const [axis, fields] of axes) {
      for (const { header } of named(fields)) {
        // Without a sort, the items that a refresh brings would go at the end.
        axis
          .add(pivot.hierarchies.getItem(header))
          .fields.getItem(header)
          .sortByLabels('Ascending' as Excel.SortBy);
      }
    }
    for (const { header } of named(design.filters))
      pivot.filterHierarchies.add(pivot.hierarchies.getItem(header));
    const headers = columns.map(({ header }) => header);
    for (const { header, format } of named(design.measures)) {
      const measure = pivot.dataHierarchies.add(pivot.hierarchies.getItem(header));
      // Excel would count a column that has an empty cell.
      measure.summarizeBy = 'Sum';
      measure.numberFormat = format;
      measure.name = freeTableName(measureCaption(header, binding.language), headers);
    }
  }
}

export interface FoundPivot {
  readonly name: string;
  readonly sheet: string;
  /** The name of the table that it was made from, in lower case, if that can be told. */
  readonly table: string | undefined;
}

/** None from an older Excel, or from one that balks at a pivot of the data model. */
async function sourcesOf(
  context: Excel.RequestContext,
  pivots: readonly Excel.PivotTable[],
): Promise<string[]> {
  if (!supports('1.15') || pivots.length === 0) return [];
  const sources = pivots.map((pivot) => pivot.getDataSourceString());
  try {
    await context.sync();
    return sources.map(({ value }) => value);
  } catch (error) {
    if (excelCodeOf(error) === undefined) throw error;
    return [];
  }
}

/** Where Excel does not tell a pivot's source, ours are still traced by their names. */
export function findPivots(work: Work): Promise<FoundPivot[]> {
  return work.run(async (context) => {
    const pivots = context.workbook.pivotTables.load('items/name,items/worksheet/name');
    const tables = context.workbook.tables.load('items/name');
    await context.sync();
    const sources = await sourcesOf(context, pivots.items);
    return pivots.items.map(({ name, worksheet }, position) => {
      const source = sources[position]?.toLowerCase();
      const table =
        tables.items.find((each) => each.name.toLowerCase() === source) ??
        tables.items.find((each) => pivotNameFor(each.name) === name);
      return { name, sheet: worksheet.name, table: table?.name.toLowerCase() };
    });
  });
}

/**
 * Refreshes every pivot but those known to be of another table: one refreshed in vain does no harm.
 * Gives the sheets of those that Excel would not refresh.
 */
export async function refreshPivots(
  work: Work,
  table: BoundTable,
  design: Design | undefined,
): Promise<string[]> {
  const ours = table.binding.excelTable.toLowerCase();
  const stale = new Set<string>();
  for (const pivot of (await findPivots(work)).filter((each) => (each.table ?? ours) === ours)) {
    const refreshing = work.run(async (context) => {
      context.workbook.worksheets.getItem(pivot.sheet).pivotTables.getItem(pivot.name).refresh();
      await context.sync();
    });
    if (!(await excelAllows(refreshing))) stale.add(pivot.sheet);
    else if (design && pivot.table === ours) await excelAllows(updateSubtitle(work, pivot.sheet, design));
  }
  return [...stale];
}

/** It names the period, which may have moved. A sheet that the user has retitled is left alone. */
function updateSubtitle(work: Work, sheetName: string, { title, subtitle }: Design): Promise<void> {
  return work.run(async (context) => {
    const titles = context.workbook.worksheets.getItem(sheetName).getRange('A1:A2').load('values');
    await context.sync();
    const [shownTitle, shownSubtitle] = titles.values.flat();
    if (shownTitle !== title || shownSubtitle === subtitle) return;
    writeCells(titles.getRow(1), [[subtitle]]);
    await context.sync();
  });
}
