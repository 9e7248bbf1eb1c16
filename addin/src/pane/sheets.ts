import { createContext, useContext } from 'react';
import { cellAddress } from '../../../server/values/cells.js';
import type { CompanyApi } from '../api/company-api.js';
import type { Binding, Language, LiveSheet, Resolutions, SheetLayout, SheetLine } from '../api/contract.js';
import type { Watch } from '../parts/use-task.js';
import type {
  BoundTable,
  Edits,
  Marks,
  Pulled,
  Refreshed,
  RowScope,
  Workbook,
  Watch as WorkbookWatch,
} from '../workbook/workbook.js';

const STAGES = { fetching: 'fetching', reading: 'readingSheet', writing: 'writingSheet' } as const;

export function watchingSheet({ signal, onProgress }: Watch): WorkbookWatch {
  return { signal, onProgress: (progress) => onProgress({ ...progress, stage: STAGES[progress.stage] }) };
}

/** A table, a grid, a report or a cube, as the server is asked for it. */
type Wanted = Omit<Binding, 'excelTable' | 'company'>;

/** Joins the open workbook to one company's data. */
export class Sheets {
  readonly workbook: Workbook;
  readonly #api: CompanyApi;
  readonly #formulaNote: (header: string) => string;
  readonly #layouts = new Map<string, SheetLayout>();

  constructor(workbook: Workbook, api: CompanyApi, formulaNote: (header: string) => string) {
    this.workbook = workbook;
    this.#api = api;
    this.#formulaNote = formulaNote;
  }

  readonly layoutOf = async ({ table, language, view, selection }: Binding): Promise<SheetLayout> => {
    // A grid's columns depend on its filters.
    const query = view === 'grid' ? { ...selection, grid: true as const } : {};
    const key = JSON.stringify([table, language, query]);
    if (!this.#layouts.has(key)) {
      for await (const line of this.#api.sheet(table, { ...query, lang: language, layoutOnly: true })) {
        if ('layout' in line) this.#layouts.set(key, line.layout);
      }
    }
    const layout = this.#layouts.get(key);
    if (!layout) throw new Error(`The server sent no layout for ${table}`);
    return layout;
  };

  pull(wanted: Wanted, watch: Watch): Promise<Pulled> {
    watch.onProgress({ stage: 'fetching' });
    return this.workbook.pull(this.#lines(wanted, watch), watchingSheet(watch));
  }

  /** The sheet remembers its plan, so that a selected row can be explained. */
  async writePreview(plan: string, language: Language, watch: Watch): Promise<void> {
    const lines = this.#api.planSheet(plan, language, watch.signal);
    async function* tied(): AsyncGenerator<SheetLine> {
      for await (const line of lines) {
        if ('layout' in line) line.layout.binding.parameters = { plan };
        yield line;
      }
    }
    watch.onProgress({ stage: 'fetching' });
    await this.workbook.pull(tied(), watchingSheet(watch));
  }

  async readEdits(table: BoundTable, watch: Watch): Promise<Edits> {
    watch.onProgress({ stage: 'readingSheet' });
    this.#forgetColumnsOf(table);
    return this.workbook.readEdits(table, await this.layoutOf(table.binding), watchingSheet(watch));
  }

  async visibleRows(table: BoundTable, scope: RowScope): Promise<Record<string, string>[]> {
    return this.workbook.visibleRows(table, await this.layoutOf(table.binding), scope);
  }

  /** Selects a block that was read before, and reads what it holds now. */
  async readAgain({ name, firstColumn, rows }: LiveSheet, watch: Watch): Promise<LiveSheet> {
    const lastColumn = firstColumn + (rows[0]?.cells.length ?? 1) - 1;
    const corners = [
      cellAddress(rows[0]?.number ?? 1, firstColumn),
      cellAddress(rows.at(-1)?.number ?? 1, lastColumn),
    ];
    await this.workbook.jumpTo(name, corners.join(':'));
    return this.workbook.readSelection(watchingSheet(watch));
  }

  async mark(table: BoundTable, marks: Marks, watch: Watch): Promise<void> {
    await this.workbook.markFaults(table, await this.layoutOf(table.binding), marks, watchingSheet(watch));
  }

  async clearMarks(table: BoundTable): Promise<void> {
    await this.workbook.clearMarks(table, await this.layoutOf(table.binding));
  }

  refresh(bound: BoundTable, watch: Watch, resolutions?: Resolutions): Promise<Refreshed> {
    const { table } = bound.binding;
    this.#forgetColumnsOf(bound);
    watch.onProgress({ stage: 'fetching' });
    return this.workbook.refresh(
      bound,
      {
        lines: this.#lines(bound.binding, watch),
        rebase: (request) => this.#api.rebase(table, request, watch.signal),
        resolutions,
        formulaNote: this.#formulaNote,
      },
      watchingSheet(watch),
    );
  }

  #lines(
    { table, view, selection, parameters, language }: Wanted,
    { signal }: Watch,
  ): AsyncGenerator<SheetLine> {
    if (view === 'report') return this.#api.reportSheet(table, parameters ?? {}, language, signal);
    if (view === 'cube') return this.#api.cubeSheet(table, parameters ?? {}, language, signal);
    return this.#api.sheet(
      table,
      { ...selection, lang: language, grid: view === 'grid' || undefined },
      signal,
    );
  }

  /** A grid gains and loses columns as the records across come and go. */
  #forgetColumnsOf({ binding }: BoundTable): void {
    if (binding.view === 'grid') this.#layouts.clear();
  }
}

export const SheetsContext = createContext<Sheets | null>(null);

/** Null in a browser, where there is no workbook. */
export function useSheets(): Sheets | null {
  return useContext(SheetsContext);
}
