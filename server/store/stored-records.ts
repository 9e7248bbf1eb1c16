import type { FieldDeclarations } from '../catalog/fields.js';
import type { Field, Row, Table } from '../catalog/table.js';
import type { Records } from '../catalog/workspace.js';
import type { Value, Values } from '../values/value.js';
import { comparedColumnOf, recordFrom, selectionOf, sqlTableOf, valueColumnOf } from './columns.js';
import type { Company } from './companies.js';
import type { SqlType, SqlValue } from './dialect.js';
import { RecordIds } from './record-ids.js';
import type { Session } from './session.js';

/** One company's records as they are stored now. */
export class StoredRecords implements Records {
  readonly session: Session;
  readonly company: Company;
  readonly ids: RecordIds;
  readonly #fieldsInUse = new Map<Table, readonly Field[]>();
  readonly #empty = new Map<Table, boolean>();

  constructor(session: Session, company: Company) {
    this.session = session;
    this.company = company;
    this.ids = new RecordIds(company);
  }

  async byId<F extends FieldDeclarations>(
    table: Table<F>,
    ids: Iterable<number>,
  ): Promise<Map<number, Row<F>>> {
    // Ids also arrive in users' rows, where they may be anything.
    const tuples = [...new Set(ids)].filter(RecordIds.isPossible).map((id) => [id]);
    const found = new Map<number, Row<F>>();
    for (const record of await this.#joined(
      table,
      ['bigint'],
      tuples,
      `t.id = ${this.ids.stored('given.column1')}`,
    )) {
      found.set(record.id, record as Row<F>);
    }
    return found;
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
    const distinct = new Map<SqlValue, SqlValue[]>();
    for (const values of wanted) {
      const tuple = columns.map((column) => column.encode(values[column.field.name] ?? null));
      // A plan's own records have negative ids, which nothing stored refers to.
      const planned = fields[0]?.type === 'reference' && Number(tuple[0]) < 0;
      if (!tuple.includes(null) && !planned)
        distinct.set(tuple.length > 1 ? tuple.join('\0') : (tuple[0] ?? null), tuple);
    }
    const conditions = columns.map(({ name, field }, index) => {
      const given = `given.column${index + 1}`;
      return `t.${name} = ${field.type === 'reference' ? this.ids.stored(given) : given}`;
    });
    // A reference already implies the company, and its index does not start with one.
    if (fields[0]?.type !== 'reference') conditions.push(`t.company_id = ${this.company.id}`);
    const types = columns.map(({ type }) => type);
    return this.#joined(table, types, [...distinct.values()], conditions.join(' and '));
  }

  async all<F extends FieldDeclarations>(table: Table<F>): Promise<Row<F>[]> {
    const records = await this.byId(table, await this.idsOf(table));
    return [...records.values()].sort((a, b) => a.id - b.id);
  }

  /** Those after one id and up to another; by default, all. */
  async idsOf(table: Table, after?: number, upTo?: number): Promise<number[]> {
    const from = `${sqlTableOf(table)} where ${this.ids.within('id', after, upTo)}`;
    return (await this.session.packed<[number]>([this.ids.own('id')], from)).map(([id]) => id);
  }

  /** One text field of every record, which is far lighter than the records. */
  texts(table: Table, field: Field): Promise<[id: number, text: string | null][]> {
    const from = `${sqlTableOf(table)} t where ${this.ids.within('t.id')}`;
    return this.session.packed([this.ids.own('t.id'), `t.${valueColumnOf(field).name}`], from);
  }

  /** The ids of the records whose code is one of these. Most fields of other codes are unused. */
  async holdersOf(table: Table, field: Field, values: readonly Value[]): Promise<number[]> {
    const { name, type, encode } = comparedColumnOf(field);
    const sqlTable = sqlTableOf(table);
    const inUse = `t.company_id = ${this.company.id} and t.${name} is not null`;
    const used = await this.session.query(`select 1 from ${sqlTable} t where ${inUse} limit 1`);
    if (used.length === 0) return [];
    const holders: number[] = [];
    await this.session.inStatements(
      [type],
      values.map((value) => [encode(value)]),
      async (source, parameters) => {
        const from = this.session.dialect.lookUp(source, sqlTable, `${inUse} and t.${name} = given.column1`);
        for (const [id] of await this.session.packed<[number]>([this.ids.own('t.id')], from, parameters))
          holders.push(id);
      },
    );
    return holders;
  }

  /** Lets a first load skip a look-up for every row. Ask before this transaction writes. */
  async isEmpty(table: Table): Promise<boolean> {
    let empty = this.#empty.get(table);
    if (empty === undefined) {
      const sql = `select id from ${sqlTableOf(table)} where ${this.ids.within('id')} limit 1`;
      empty = (await this.session.query(sql)).length === 0;
      this.#empty.set(table, empty);
    }
    return empty;
  }

  /** Spares a long read the columns that no record fills, which are most. Only for a transaction that reads. */
  async passOverEmptyFields(table: Table): Promise<void> {
    const optional = table.fields.filter((field) => !field.required && field.default === undefined);
    if (optional.length === 0) return;
    const counts = optional.map((field) => `count(${valueColumnOf(field).name}) as "${field.name}"`);
    const sql = `select ${counts.join(', ')} from ${sqlTableOf(table)} where ${this.ids.within('id')}`;
    const [filled = {}] = await this.session.query<Record<string, number>>(sql);
    this.#fieldsInUse.set(
      table,
      table.fields.filter(({ name }) => filled[name] !== 0),
    );
  }

  async #joined(
    table: Table,
    types: readonly SqlType[],
    tuples: readonly SqlValue[][],
    condition: string,
  ): Promise<Row[]> {
    const records: Row[] = [];
    const fields = this.#fieldsInUse.get(table);
    const selection = selectionOf(table, this.ids, fields);
    await this.session.inStatements(types, tuples, async (source, parameters) => {
      const from = this.session.dialect.lookUp(source, sqlTableOf(table), condition);
      for (const values of await this.session.packed(selection, from, parameters)) {
        records.push(recordFrom(table, values, fields));
      }
    });
    return records;
  }
}
