import type { FieldDeclarations } from '../catalog/fields.js';
import type { Field, Row, Table } from '../catalog/table.js';
import type { Records } from '../catalog/workspace.js';
import type { Value, Values } from '../values/value.js';
import { comparedColumnOf, recordFrom, selectionOf, sqlTableOf, valueColumnOf } from './columns.js';
import { type Company, idRangeOf } from './companies.js';
import type { SqlType, SqlValue } from './dialect.js';
import type { Session } from './session.js';

/** One company's records as they are stored now. */
export class StoredRecords implements Records {
  readonly session: Session;
  readonly company: Company;
  readonly #empty = new Map<Table, boolean>();

  constructor(session: Session, company: Company) {
    this.session = session;
    this.company = company;
  }

  async byId<F extends FieldDeclarations>(
    table: Table<F>,
    ids: Iterable<number>,
  ): Promise<Map<number, Row<F>>> {
    const [first, last] = idRangeOf(this.company);
    // Ids also arrive in users' rows: one of another company must find nothing.
    const ours = [...new Set(ids)].filter((id) => id >= first && id <= last).map((id) => [id]);
    const found = await this.#joined(table, ['bigint'], ours, 't.id = given.column1');
    return new Map(found.map((record) => [record.id, record as Row<F>]));
  }

  async where<F extends FieldDeclarations>(
    table: Table<F>,
    name: keyof F & string,
    values: Iterable<Value>,
  ): Promise<Row<F>[]> {
    if (await this.isEmpty(table)) return [];
    const wanted = [...values].map((value) => ({ [name]: value }));
    return (await this.matching(table, [table.field(name)], wanted)) as Row<F>[];
  }

  /** The records that equal any of `wanted` in all of `fields`. */
  async matching(
    table: Table,
    fields: readonly Field[],
    wanted: readonly Readonly<Values>[],
  ): Promise<Row[]> {
    if (fields.length === 0) return this.all(table);
    if (await this.isEmpty(table)) return [];
    const columns = fields.map(comparedColumnOf);
    const distinct = new Map<string, SqlValue[]>();
    for (const values of wanted) {
      const tuple = columns.map((column) => column.encode(values[column.field.name] ?? null));
      if (!tuple.includes(null)) distinct.set(tuple.join('\0'), tuple);
    }
    const conditions = columns.map(({ name }, index) => `t.${name} = given.column${index + 1}`);
    // A reference already implies the company, and its index does not start with one.
    if (fields[0]?.type !== 'reference') conditions.push(`t.company_id = ${this.company.id}`);
    const types = columns.map(({ type }) => type);
    return this.#joined(table, types, [...distinct.values()], conditions.join(' and '));
  }

  async all<F extends FieldDeclarations>(table: Table<F>): Promise<Row<F>[]> {
    const records = await this.byId(table, await this.ids(table, ...idRangeOf(this.company)));
    return [...records.values()].sort((a, b) => a.id - b.id);
  }

  /** Both ends included. */
  async ids(table: Table, first: number, last: number): Promise<number[]> {
    const from = `${sqlTableOf(table)} where id between ? and ?`;
    return (await this.session.packed<[number]>(['id'], from, [first, last])).map(([id]) => id);
  }

  /** One text field of every record, which is far lighter than the records. */
  texts(table: Table, field: Field): Promise<[id: number, text: string | null][]> {
    const from = `${sqlTableOf(table)} t where t.id between ? and ?`;
    return this.session.packed(['t.id', `t.${valueColumnOf(field).name}`], from, idRangeOf(this.company));
  }

  /** Lets a first load skip a look-up for every row. Ask before this transaction writes. */
  async isEmpty(table: Table): Promise<boolean> {
    let empty = this.#empty.get(table);
    if (empty === undefined) {
      const sql = `select id from ${sqlTableOf(table)} where id between ? and ? limit 1`;
      empty = (await this.session.query(sql, idRangeOf(this.company))).length === 0;
      this.#empty.set(table, empty);
    }
    return empty;
  }

  async #joined(
    table: Table,
    types: readonly SqlType[],
    tuples: readonly SqlValue[][],
    condition: string,
  ): Promise<Row[]> {
    const records: Row[] = [];
    const selection = selectionOf(table);
    await this.session.inStatements(types, tuples, async (source, parameters) => {
      // SQLite keeps the order of a cross join, so it probes the index once for each tuple.
      const from = `(${source}) given cross join ${sqlTableOf(table)} t where ${condition}`;
      for (const values of await this.session.packed(selection, from, parameters)) {
        records.push(recordFrom(table, values));
      }
    });
    return records;
  }
}
