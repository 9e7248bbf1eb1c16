// History is kept backwards: the tables hold the present, and a revision holds what a changeset
// overwrote. A new record needs none, because its id tells which changeset created it.

import type { Table } from '../catalog/table.js';
import type { Values } from '../values/value.js';
import type { Company } from './companies.js';
import { RecordIds } from './record-ids.js';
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

function newestFirst(packed: readonly Packed[]): Revision[] {
  return packed
    .map(([record, changeset, action, old]) => ({ record, changeset, action, old: old && JSON.parse(old) }))
    .sort((a, b) => b.changeset - a.changeset);
}

export class Revisions {
  readonly #session: Session;
  readonly #company: Company;
  readonly #ids: RecordIds;

  constructor(session: Session, company: Company) {
    this.#session = session;
    this.#company = company;
    this.#ids = new RecordIds(company);
  }

  /** `overwritten` has each record's old values, or null for one that is restored. */
  async add(
    table: Table,
    changeset: number,
    action: Revision['action'],
    overwritten: readonly (readonly [number, Values | null])[],
  ): Promise<void> {
    const rows = overwritten.map(([record, old]) => [record, old && JSON.stringify(old)]);
    const sql = `insert${this.#session.dialect.orRollback} into revisions (company_id, changeset, table_name, action, record_id, old_values)
      select ${this.#company.id}, cast(? as bigint), cast(? as text), cast(? as text), ${this.#ids.stored('column1')}, column2`;
    await this.#session.inStatements(['bigint', 'text'], rows, (source, parameters) =>
      this.#session.query(`${sql} from (${source}) given`, [changeset, table.name, action, ...parameters]),
    );
  }

  /** Those of these records that came after a changeset, newest first. */
  async ofRecords(table: Table, ids: readonly number[], after: number): Promise<Revision[]> {
    const found: Packed[] = [];
    const selection = ['given.column1', 't.changeset', 't.action', 't.old_values'];
    const tuples = ids.filter(RecordIds.isPossible).map((id) => [id]);
    // The empty concatenation keeps SQLite on the primary key rather than the table's index.
    const condition = `t.record_id = ${this.#ids.stored('given.column1')}
      and t.changeset > ? and t.company_id = ? and t.table_name || '' = ?`;
    await this.#session.inStatements(['bigint'], tuples, async (source, parameters) => {
      const from = this.#session.dialect.lookUp(source, 'revisions', condition);
      const given = [...parameters, after, this.#company.id, table.name];
      for (const row of await this.#session.packed<Packed>(selection, from, given)) found.push(row);
    });
    return newestFirst(found);
  }

  /** The records of a table that a run of changesets updated, deleted or restored. */
  async recordsRevised(table: Table, first: number, last: number): Promise<number[]> {
    const rows = await this.#session.packed<[number]>(
      [this.#ids.own('record_id')],
      'revisions where company_id = ? and table_name = ? and changeset between ? and ?',
      [this.#company.id, table.name, first, last],
    );
    return [...new Set(rows.map(([id]) => id))].sort((a, b) => a - b);
  }
}
