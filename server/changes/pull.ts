import { type Column, columnsOf } from '../catalog/columns.js';
import type { Row, Table } from '../catalog/table.js';
import type { Records } from '../catalog/workspace.js';
import type { Selection } from '../contract/sheets.js';
import { type Query, type RowIds, type Selected, selectRows, type Window } from '../store/selection.js';
import { batchesOf, groupBy } from '../values/batches.js';
import type { Value } from '../values/value.js';
import { demand } from './actor.js';
import type { Desk } from './desk.js';
import { selectInMemory } from './past-selection.js';
import { Presenter } from './presenter.js';
import { changesetFor, queryFor } from './selection.js';

export interface PulledRow {
  /** Of the line, if the row has one; otherwise of the record. */
  readonly id: number;
  /** In the order of the columns. */
  readonly values: Value[];
}

export interface PullOptions {
  readonly sort?: string | undefined;
  readonly window?: Window;
}

/** The rows of a table that a selection gives, all from one state of the company. */
export class Pull {
  readonly desk: Desk;
  readonly table: Table;
  readonly selection: Selection;
  readonly changeset: number;
  readonly records: Records;
  /** Every column, other countries' included. */
  readonly columns: readonly Column[];
  #selected: Selected = { total: 0, rows: [] };

  private constructor(desk: Desk, table: Table, selection: Selection, changeset: number) {
    this.desk = desk;
    this.table = table;
    this.selection = selection;
    this.changeset = changeset;
    this.records = changeset === desk.company.lastChangeset ? desk.stored : desk.past(changeset);
    this.columns = columnsOf(desk.catalog, table, desk.company.country);
  }

  static async of(desk: Desk, table: Table, selection: Selection, options: PullOptions = {}): Promise<Pull> {
    demand(desk.actor, 'read', table);
    const pull = new Pull(desk, table, selection, await changesetFor(desk, selection.asOf));
    const query = await queryFor(desk, table, selection, options.sort);
    pull.#selected =
      pull.records === desk.stored
        ? await selectRows(desk.stored, query, options.window)
        : await pull.#selectPast(query, options.window);
    return pull;
  }

  get total(): number {
    return this.#selected.total;
  }

  version(id: number, print?: string): string {
    return this.desk.versions.write(this.table, id, this.changeset, print);
  }

  async *rows(columns: readonly Column[] = this.columns): AsyncGenerator<PulledRow[]> {
    const presenter = new Presenter(this.records);
    let done = 0;
    for (const batch of batchesOf(this.#selected.rows)) {
      await this.desk.progress('reading', done, this.total);
      yield await this.#show(batch, columns, presenter);
      done += batch.length;
    }
  }

  async #show(
    ids: readonly RowIds[],
    columns: readonly Column[],
    presenter: Presenter,
  ): Promise<PulledRow[]> {
    const { table, records } = this;
    const linesTable = this.desk.catalog.linesOf(table);
    const headers = await records.byId(
      table,
      ids.map(([record]) => record),
    );
    const lines =
      linesTable &&
      (await records.byId(
        linesTable,
        ids.flatMap(([, line]) => line ?? []),
      ));
    await presenter.prepare(table, [...headers.values()]);
    if (linesTable && lines) await presenter.prepare(linesTable, [...lines.values()]);
    return ids.map(([record, line]) => {
      const header = headers.get(record);
      const detail = line === null ? undefined : lines?.get(line);
      const values = columns.map((column) =>
        shown(presenter, column, column.table === table ? header : detail),
      );
      return { id: line ?? record, values };
    });
  }

  async #selectPast(query: Query, window: Window | undefined): Promise<Selected> {
    const owner = query.lines?.linesOf?.name ?? '';
    const lines = groupBy(query.lines ? await this.records.all(query.lines) : [], (line) => line[owner]);
    const all = (await this.records.all(this.table)).flatMap(
      ({ id }): RowIds[] => lines.get(id)?.map((line) => [id, line.id]) ?? [[id, null]],
    );
    const shownRows = await this.#show(all, this.columns, new Presenter(this.records));
    const positions = new Map(this.columns.map(({ name }, position) => [name, position]));
    const indexes = selectInMemory(
      [...all.keys()],
      query,
      (index, { name }) => shownRows[index]?.values[positions.get(name) ?? 0] ?? null,
    );
    const visible = window ? indexes.slice(window.offset, window.offset + window.limit) : indexes;
    return { total: indexes.length, rows: visible.map((index) => all[index] as RowIds) };
  }
}

export function shown(presenter: Presenter, { field, lookup }: Column, record: Row | undefined): Value {
  const value = record?.[field.name] ?? null;
  if (value === null || field.type !== 'reference') return value;
  return lookup
    ? (presenter.target(field, value)?.[lookup.field.name] ?? null)
    : presenter.value(field, value);
}
