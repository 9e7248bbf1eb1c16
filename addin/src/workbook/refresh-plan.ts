// What a refresh does with each row, given the fresh rows and the server's verdicts.

import type { RowVerdict } from '../../../server/contract/sheets.js';
import { isBlank, type PlainCell } from '../../../server/values/cells.js';
import { formatRowVersion, parseRowVersion, type RowVersion } from '../../../server/values/row-version.js';
import type { CellWrite, RowWrite } from './cell-writes.js';
import { paced } from './pace.js';
import type { SheetRow } from './sheet-rows.js';
import { type PlacedColumn, sameCell, type TableView } from './table-view.js';

type Pulled = readonly PlainCell[];
type Write = readonly [column: PlacedColumn | undefined, cell: PlainCell];

/** A row's cells and its version change together, or not at all. */
export interface Patch {
  readonly row: SheetRow;
  readonly cells: RowWrite;
  /** False if only the version or the status changes. */
  readonly visible: boolean;
}

export interface RefreshPlan {
  readonly patches: Patch[];
  readonly removals: SheetRow[];
  readonly additions: RowWrite[];
  unsent: number;
  heldByFormulas: number;
}

export interface RefreshFacts {
  readonly view: TableView;
  readonly rows: readonly SheetRow[];
  readonly edited: ReadonlySet<number>;
  readonly fresh: readonly Pulled[];
  readonly verdicts: readonly RowVerdict[];
  readonly formulaNote: (header: string) => string;
}

export function planRefresh(facts: RefreshFacts): Promise<RefreshPlan> {
  return new Planner(facts).plan();
}

class Planner {
  readonly #facts: RefreshFacts;
  readonly #view: TableView;
  readonly #fresh = new Map<number, { cells: Pulled; version: RowVersion }>();
  /** Records that some row stands for, and that must not be added again. */
  readonly #present = new Set<number>();
  readonly #plan: RefreshPlan = { patches: [], removals: [], additions: [], unsent: 0, heldByFormulas: 0 };

  constructor(facts: RefreshFacts) {
    this.#facts = facts;
    this.#view = facts.view;
  }

  async plan(): Promise<RefreshPlan> {
    const { rows, edited, fresh } = this.#facts;
    const order = this.#view.layout.columns.findIndex(({ role }) => role === 'version');
    await paced(fresh, (cells) => {
      const version = parseRowVersion(String(cells[order]));
      if (version) this.#fresh.set(version.record, { cells, version });
    });
    const verdicts = new Map(this.#facts.verdicts.map((verdict) => [verdict.row, verdict]));
    const kept = new Set<number>();
    await paced(rows, (row) => {
      const version = edited.has(row.index) ? undefined : this.#view.versionOf(row.values);
      if (version) this.#merge(row, version.record, []);
    });
    await paced(
      rows.filter(({ index }) => edited.has(index)),
      (row) => {
        const verdict = verdicts.get(this.#view.rowNumber(row.index));
        if (verdict?.verdict === 'remove') this.#plan.removals.push(row);
        else if (verdict?.verdict === 'merge' && verdict.record !== null) {
          if (this.#repeats(row, verdict.record)) this.#plan.removals.push(row);
          else this.#merge(row, verdict.record, verdict.unsent);
        } else {
          this.#keep(verdict?.record ?? this.#view.versionOf(row.values)?.record);
          kept.add(row.index);
        }
      },
    );
    await this.#addNewRecords();
    const anchors = await this.#anchorsOf(kept);
    const byIndex = (a: SheetRow, b: SheetRow): number => a.index - b.index;
    return {
      ...this.#plan,
      patches: this.#plan.patches.sort((a, b) => byIndex(a.row, b.row)),
      removals: this.#plan.removals.filter(({ index }) => !anchors.has(index)).sort(byIndex),
    };
  }

  #keep(record: number | undefined): void {
    if (record !== undefined) this.#present.add(record);
    this.#plan.unsent++;
  }

  #merge(row: SheetRow, record: number, unsent: readonly string[]): void {
    const view = this.#view;
    const fresh = this.#fresh.get(record);
    if (!fresh) {
      if (unsent.length > 0) this.#keep(record);
      else this.#plan.removals.push(row);
      return;
    }
    this.#present.add(record);
    if (unsent.length > 0) this.#plan.unsent++;

    const stale = view.columns.filter(
      (column) =>
        column.role !== 'status' &&
        column.role !== 'version' &&
        !unsent.includes(column.field) &&
        !sameCell(view.read(row.values, column), fresh.cells[column.order]),
    );
    const formula = stale.find(({ role, position }) => role === 'editable' && row.formulas.has(position));
    if (formula) {
      // With the fresh version, the formula's result would pass for an edit of the fresh value.
      this.#plan.heldByFormulas++;
      this.#patch(row, [[view.status, this.#facts.formulaNote(formula.header)]], false);
      return;
    }
    const writes = stale
      .filter(({ position }) => !row.formulas.has(position))
      .map((column): Write => [column, view.forSheet(fresh.cells, column)]);
    const visible = writes.length > 0;
    const print = view.printOfPulled(fresh.cells, row.values);
    if (this.#facts.edited.has(row.index) || view.versionOf(row.values)?.print !== print) {
      writes.push([view.version, formatRowVersion({ ...fresh.version, print })]);
    }
    if (unsent.length === 0) writes.push([view.status, null]);
    this.#patch(row, writes, visible);
  }

  #patch(row: SheetRow, writes: readonly Write[], visible: boolean): void {
    const needed = writes.filter(([column, cell]) => column && !sameCell(row.values[column.position], cell));
    if (needed.length > 0) this.#plan.patches.push({ row, cells: this.#rowOf(needed), visible });
  }

  #rowOf(writes: readonly Write[]): RowWrite {
    const cells = this.#view.shape.headers.map((): CellWrite => undefined);
    for (const [column, cell] of writes) if (column) cells[column.position] = cell;
    return cells;
  }

  /** A typed row, all sent, for a record that another row shows. It goes unless it holds more. */
  #repeats(row: SheetRow, record: number): boolean {
    const view = this.#view;
    const holdsOwn = row.values.some((cell, position) => !view.columnAt(position) && !isBlank(cell));
    return this.#present.has(record) && !view.versionOf(row.values) && !holdsOwn && row.formulas.size === 0;
  }

  async #addNewRecords(): Promise<void> {
    const view = this.#view;
    await paced(this.#fresh, ([record, { cells, version }]) => {
      if (this.#present.has(record)) return;
      const writes = view.columns.map((column): Write => [column, view.forSheet(cells, column)]);
      writes.push([view.version, formatRowVersion({ ...version, print: view.printOfPulled(cells) })]);
      this.#plan.additions.push(this.#rowOf(writes));
    });
    const [first, second] = this.#facts.rows;
    const isPlaceholder = first && !second && first.values.every(isBlank);
    if (isPlaceholder && this.#plan.additions.length > 0) this.#plan.removals.push(first);
  }

  /** The rows that typed continuation rows hang from: without them, those would join another document. */
  async #anchorsOf(kept: ReadonlySet<number>): Promise<Set<number>> {
    const anchors = new Set<number>();
    let above: number | undefined;
    await paced(kept.size > 0 ? this.#facts.rows : [], ({ index, values }) => {
      if (this.#view.identityOf(values) !== null) above = index;
      else if (above !== undefined && kept.has(index) && !this.#view.versionOf(values)) anchors.add(above);
    });
    return anchors;
  }
}
