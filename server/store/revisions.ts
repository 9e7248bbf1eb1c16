// History is kept backwards: the tables hold the present, and a revision holds what a changeset
// overwrote. A new record needs none, because its id tells which changeset created it.

import type { Table } from '../catalog/table.js';
import type { Values } from '../values/value.js';
import type { Company } from './companies.js';
import type { RevisionRow } from './schema.js';
import type { Session } from './session.js';

export interface Revision {
  readonly record: number;
  readonly changeset: number;
  /** `restore` brings a deleted record back under its old id. */
  readonly action: RevisionRow['action'];
  /** The overwritten fields of an update, or all of a deleted record. */
  readonly old: Values | null;
}

type Packed = [number, number, Revision['action'], string | null];

const SELECTION = ['r.record_id', 'r.changeset', 'r.action', 'r.old_values'];

function newestFirst(packed: readonly Packed[]): Revision[] {
  return packed
    .map(([record, changeset, action, old]) => ({ record, changeset, action, old: old && JSON.parse(old) }))
    .sort((a, b) => b.changeset - a.changeset);
}

export class Revisions {
  readonly #session: Session;
  readonly #company: Company;

  constructor(session: Session, company: Company) {
    this.#session = session;
    this.#company = company;
  }

  async add(table: Table, revisions: readonly Revision[]): Promise<void> {
    const rows = revisions.map(({ record, changeset, action, old }) => [
      record,
      changeset,
      action,
      old && JSON.stringify(old),
    ]);
    await this.#session.inStatements(['bigint', 'bigint', 'text', 'text'], rows, (source, parameters) =>
      this.#session.query(
        `insert into revisions (company_id, table_name, record_id, changeset, action, old_values)
         select cast(? as bigint), cast(? as text), given.* from (${source}) given`,
        [this.#company.id, table.name, ...parameters],
      ),
    );
  }

  /** Those of these records that came after a changeset, newest first. */
  async ofRecords(table: Table, ids: readonly number[], after: number): Promise<Revision[]> {
    const found: Packed[] = [];
    const tuples = ids.map((id) => [id]);
    await this.#session.inStatements(['bigint'], tuples, async (source, parameters) => {
      // The empty concatenation keeps SQLite on the primary key rather than the table's index.
      const from = `(${source}) given cross join revisions r where r.record_id = given.column1
        and r.changeset > ? and r.company_id = ? and r.table_name || '' = ?`;
      const given = [...parameters, after, this.#company.id, table.name];
      for (const row of await this.#session.packed<Packed>(SELECTION, from, given)) found.push(row);
    });
    return newestFirst(found);
  }

  /** The records of a table that a run of changesets updated, deleted or restored. */
  async recordsRevised(table: Table, first: number, last: number): Promise<number[]> {
    const rows = await this.#session.packed<[number]>(
      ['record_id'],
      'revisions where company_id = ? and table_name = ? and changeset between ? and ?',
      [this.#company.id, table.name, first, last],
    );
    return [...new Set(rows.map(([id]) => id))].sort((a, b) => a - b);
  }
}
