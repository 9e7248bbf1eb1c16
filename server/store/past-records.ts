import type { FieldDeclarations } from '../catalog/fields.js';
import { comparable, type Row, type Table } from '../catalog/table.js';
import type { Records } from '../catalog/workspace.js';
import { remember } from '../values/batches.js';
import type { Value } from '../values/value.js';
import { lastRecordIdAt } from './changesets.js';
import { type Revision, Revisions } from './revisions.js';
import type { StoredRecords } from './stored-records.js';

/** The record as it was before a revision; nothing if it did not exist. */
export function rewind(table: Table, record: Row | undefined, revision: Revision): Row | undefined {
  if (revision.action === 'restore') return undefined;
  if (revision.action === 'update') return record && Object.assign(table.copy(record), revision.old);
  const deleted = table.blank(revision.record);
  for (const field of table.fields) {
    // A field added since the deletion takes its default, as the rows that were there did.
    const fallback = typeof field.default === 'function' ? null : (field.default ?? null);
    const old = revision.old?.[field.name];
    deleted[field.name] = old === undefined ? fallback : old;
  }
  return deleted;
}

interface Revised {
  readonly ids: ReadonlySet<number>;
  /** Those that existed then, as they were. */
  readonly records: readonly Row[];
}

/** One company's records as they were just after a changeset. */
export class PastRecords implements Records {
  readonly changeset: number;
  readonly #present: StoredRecords;
  readonly #revisions: Revisions;
  readonly #revised = new Map<Table, Promise<Revised>>();
  #lastId: Promise<number> | undefined;

  constructor(present: StoredRecords, changeset: number) {
    this.changeset = changeset;
    this.#present = present;
    this.#revisions = new Revisions(present.session, present.company);
  }

  async byId<F extends FieldDeclarations>(
    table: Table<F>,
    ids: Iterable<number>,
  ): Promise<Map<number, Row<F>>> {
    const wanted = [...new Set(ids)];
    return (await this.rewound(table, wanted, await this.#present.byId(table, wanted))) as Map<
      number,
      Row<F>
    >;
  }

  /** For a caller that has already read the records as they are now. */
  async rewound(
    table: Table,
    ids: readonly number[],
    present: ReadonlyMap<number, Row>,
  ): Promise<Map<number, Row>> {
    const lastId = await this.#lastRecordId();
    const existing = ids.filter((id) => id <= lastId);
    const records = new Map<number, Row>();
    for (const id of existing) {
      const record = present.get(id);
      if (record) records.set(id, record);
    }
    if (this.changeset >= this.#present.company.lastChangeset) return records;
    for (const revision of await this.#revisions.ofRecords(table, existing, this.changeset)) {
      const earlier = rewind(table, records.get(revision.record), revision);
      if (earlier) records.set(revision.record, earlier);
      else records.delete(revision.record);
    }
    return records;
  }

  async where<F extends FieldDeclarations>(
    table: Table<F>,
    name: keyof F & string,
    values: Iterable<Value>,
  ): Promise<Row<F>[]> {
    const field = table.field(name);
    const wanted = new Set([...values].map((value) => comparable(field, value)));
    const matchingNow = await this.#present.where(table, name, wanted);
    const matches = (record: Row): boolean => wanted.has(comparable(field, record[name] ?? null));
    return (await this.#withRevised(table, matchingNow, matches)) as Row<F>[];
  }

  async all<F extends FieldDeclarations>(table: Table<F>): Promise<Row<F>[]> {
    return (await this.#withRevised(table, await this.#present.all(table), () => true)) as Row<F>[];
  }

  /** The given records and every one revised since, all as they were, in order of id. */
  async #withRevised(
    table: Table,
    present: readonly Row[],
    matches: (record: Row) => boolean,
  ): Promise<Row[]> {
    const { ids, records } = await remember(this.#revised, table, () => this.#revisedSince(table));
    const lastId = await this.#lastRecordId();
    const untouched = present.filter(({ id }) => id <= lastId && !ids.has(id));
    return [...untouched, ...records.filter(matches)].sort((a, b) => a.id - b.id);
  }

  async #revisedSince(table: Table): Promise<Revised> {
    const ids = await this.#revisions.recordsRevised(
      table,
      this.changeset + 1,
      this.#present.company.lastChangeset,
    );
    return { ids: new Set(ids), records: [...(await this.byId(table, ids)).values()] };
  }

  #lastRecordId(): Promise<number> {
    this.#lastId ??= lastRecordIdAt(this.#present.session, this.#present.company, this.changeset);
    return this.#lastId;
  }
}
