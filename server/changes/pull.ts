import { type Column, columnsOf } from '../catalog/columns.js';
import type { Table } from '../catalog/table.js';
import type { Records } from '../catalog/workspace.js';
import type { Selection } from '../contract/sheets.js';
import { type Query, type Selected, selectRows, type Window } from '../store/selection.js';
import { BATCH_SIZE, groupBy } from '../values/batches.js';
import type { Value } from '../values/value.js';
import { demand } from './actor.js';
import type { Desk } from './desk.js';
import { selectInMemory } from './past-selection.js';
import { Presenter } from './presenter.js';
import { changesetFor, queryFor } from './selection.js';

const LONG_PULL = 20_000;

export interface PulledRow {
  /** Of the line, if the row has one; otherwise of the record. */
  readonly id: number;
  /** It is a further line of the record in the row above. */
  readonly continues: boolean;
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
  #selected: Selected = { total: 0, records: [], lines: [] };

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
    if (pull.#selected.records.length > LONG_PULL) await desk.stored.passOverEmptyFields(table);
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
    const { records, lines } = this.#selected;
    for (let start = 0; start < records.length; start += BATCH_SIZE) {
      await this.desk.progress('reading', start, this.total);
      const end = start + BATCH_SIZE;
      yield await this.#show(
        records.slice(start, end),
        lines.slice(start, end),
        columns,
        presenter,
        records[start - 1],
      );
    }
  }

  async #show(
    ids: Selected['records'],
    lineIds: Selected['lines'],
    columns: readonly Column[],
    presenter: Presenter,
    above?: number,
  ): Promise<PulledRow[]> {
    const { table, records } = this;
    const linesTable = this.desk.catalog.linesOf(table);
    const headers = await records.byId(table, ids);
    const lines =
      linesTable &&
      (await records.byId(
        linesTable,
        lineIds.flatMap((id) => id ?? []),
      ));
    await presenter.prepare(table, [...headers.values()]);
    if (linesTable && lines) await presenter.prepare(linesTable, [...lines.values()]);
    const readers = columns.map((column) => ({
      read: presenter.reader(column),
      ofHeader: column.table === table,
    }));
    return ids.map((id, position) => {
      const line = lineIds[position];
      const [header, detail] = [headers.get(id), line ? lines?.get(line) : undefined];
      return {
        id: line ?? id,
        continues: id === (ids[position - 1] ?? above),
        values: readers.map(({ read, ofHeader }) => read(ofHeader ? header : detail)),
      };
    });
  }

  async #selectPast(query: Query, window: Window | undefined): Promise<Selected> {
    const owner = query.lines?.linesOf?.name ?? '';
    const linesOf = groupBy(query.lines ? await this.records.all(query.lines) : [], (line) => line[owner]);
    const all = (await this.records.all(this.table)).flatMap(({ id }) =>
      (linesOf.get(id) ?? [null]).map((line) => ({ record: id, line: line?.id ?? null })),
    );
    const idsOf = (rows: typeof all) => ({
      records: rows.map(({ record }) => record),
      lines: rows.map(({ line }) => line),
    });
    const { records, lines } = idsOf(all);
    const shown = await this.#show(records, lines, this.columns, new Presenter(this.records));
    const positions = new Map(this.columns.map(({ name }, position) => [name, position]));
    const rows = all.map((ids, index) => ({ ...ids, values: shown[index]?.values ?? [] }));
    const chosen = selectInMemory(
      rows,
      query,
      ({ values }, { name }) => values[positions.get(name) ?? 0] ?? null,
    );
    return {
      total: chosen.length,
      ...idsOf(window ? chosen.slice(window.offset, window.offset + window.limit) : chosen),
    };
  }
}
