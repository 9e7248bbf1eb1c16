import type { Field, Row, Table } from '../catalog/table.js';
import { type SqlColumn, sqlTableOf, writtenColumnsOf } from './columns.js';
import type { Company } from './companies.js';
import type { SqlType, SqlValue } from './dialect.js';
import type { Session } from './session.js';

/** Writes one company's records in bulk. History is the caller's business. */
export class RecordWriter {
  readonly #session: Session;
  readonly #company: Company;

  constructor(session: Session, company: Company) {
    this.#session = session;
    this.#company = company;
  }

  async insert(table: Table, records: readonly Row[]): Promise<void> {
    // Most files fill few of a table's columns, and binding a null costs as much as a value.
    const filled = table.fields.filter(({ name }) => records.some((record) => record[name] !== null));
    const columns = writtenColumnsOf(filled);
    const names = ['id', ...columns.map(({ name }) => name), 'company_id'].join(', ');
    await this.#each(columns, records, (source) => {
      return `insert into ${sqlTableOf(table)} (${names}) select *, ${this.#company.id} from (${source}) given`;
    });
  }

  /** Writes only `fields` of each record. */
  async update(table: Table, fields: readonly Field[], records: readonly Row[]): Promise<void> {
    const columns = writtenColumnsOf(fields);
    const assignments = columns.map(({ name }, index) => `${name} = given.column${index + 2}`);
    await this.#each(columns, records, (source) => {
      return `update ${sqlTableOf(table)} as t set ${assignments.join(', ')} from (${source}) given where t.id = given.column1`;
    });
  }

  async delete(table: Table, records: readonly Row[]): Promise<void> {
    await this.#each([], records, (source) => {
      return `delete from ${sqlTableOf(table)} where id in (select column1 from (${source}) given)`;
    });
  }

  /** A plan numbers its new records -1, -2 and so on. They take the company's next ids. */
  #stored(id: number): number {
    return id < 0 ? this.#company.lastRecordId - id : id;
  }

  #each(
    columns: readonly SqlColumn[],
    records: readonly Row[],
    statement: (source: string) => string,
  ): Promise<void> {
    const types: SqlType[] = ['bigint', ...columns.map(({ type }) => type)];
    const rows = records.map((record) => {
      const row: SqlValue[] = [this.#stored(record.id)];
      for (const { field, encode } of columns) {
        const value = encode(record[field.name] ?? null);
        row.push(field.type === 'reference' && value !== null ? this.#stored(value as number) : value);
      }
      return row;
    });
    return this.#session.inStatements(types, rows, (source, parameters) =>
      this.#session.query(statement(source), parameters),
    );
  }
}
