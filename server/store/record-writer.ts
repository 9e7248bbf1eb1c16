import { comparable, type Field, type Row, type Table } from '../catalog/table.js';
import type { Value } from '../values/value.js';
import { comparedColumnOf, type SqlColumn, sqlTableOf, valueColumnOf, writtenColumnsOf } from './columns.js';
import type { Company } from './companies.js';
import type { SqlType, SqlValue } from './dialect.js';
import { RecordIds } from './record-ids.js';
import type { Session } from './session.js';

/** Writes one company's records in bulk. History is the caller's business. */
export class RecordWriter {
  readonly #session: Session;
  readonly #company: Company;
  readonly #ids: RecordIds;

  constructor(session: Session, company: Company) {
    this.#session = session;
    this.#company = company;
    this.#ids = new RecordIds(company);
  }

  async insert(table: Table, records: readonly Row[]): Promise<void> {
    // Most files fill few of a table's columns. The rest hold one value, which is sent once.
    const [first] = records;
    const all = records.map(table.valuesOf);
    const varies = (_field: Field, index: number): boolean =>
      all.some((values) => values[index + 1] !== all[0]?.[index + 1]);
    const varyingFields = table.fields.filter(varies);
    // So is a code that is in capitals already: its second column is copied from the first.
    const isFolded = (field: Field): boolean =>
      records.every((record) => comparable(field, record[field.name] ?? null) === record[field.name]);
    const folded = varyingFields.filter((field) => field.type === 'code' && isFolded(field));
    const varying = [
      ...folded.map(valueColumnOf),
      ...writtenColumnsOf(varyingFields.filter((field) => !folded.includes(field))),
    ];
    const constant = writtenColumnsOf(
      table.fields.filter((field) => !varyingFields.includes(field) && first?.[field.name] !== null),
    );
    const names = [
      'id',
      'company_id',
      ...[...folded.map(comparedColumnOf), ...varying, ...constant].map(({ name }) => name),
    ];
    const values = [
      this.#ids.stored('column1'),
      this.#company.id,
      ...folded.map((_, index) => `column${index + 2}`),
      ...varying.map((column, index) => this.#valueOf(column, `column${index + 2}`)),
      ...constant.map((column) => this.#valueOf(column, `cast(? as ${column.type})`)),
    ];
    const constants = this.#rowsOf(table, constant, all.slice(0, 1)).flat().slice(1);
    const sql = `insert${this.#session.dialect.orRollback} into ${sqlTableOf(table)} (${names.join(', ')}) select ${values.join(', ')}`;
    await this.#each(table, varying, all, (source) => `${sql} from (${source}) given`, constants);
  }

  /** Writes only `fields` of each record. */
  async update(table: Table, fields: readonly Field[], records: readonly Row[]): Promise<void> {
    const columns = writtenColumnsOf(fields);
    const assignments = columns.map(
      (column, index) => `${column.name} = ${this.#valueOf(column, `given.column${index + 2}`)}`,
    );
    const sql = `update${this.#session.dialect.orRollback} ${sqlTableOf(table)} as t set ${assignments.join(', ')}`;
    await this.#each(
      table,
      columns,
      records.map(table.valuesOf),
      (source) => `${sql} from (${source}) given where t.id = ${this.#ids.stored('given.column1')}`,
    );
  }

  async delete(table: Table, records: readonly Row[]): Promise<void> {
    const sql = `delete from ${sqlTableOf(table)} where id in`;
    await this.#each(
      table,
      [],
      records.map(({ id }) => [id]),
      (source) => `${sql} (select ${this.#ids.stored('column1')} from (${source}) given)`,
    );
  }

  #valueOf({ field }: SqlColumn, expression: string): string {
    return field.type === 'reference' ? this.#ids.stored(expression) : expression;
  }

  /** A plan numbers its new records -1, -2 and so on. They take the company's next ids. */
  #committed(id: number): number {
    return id < 0 ? this.#company.lastRecordId - id : id;
  }

  /** `records` are as `valuesOf` gives them. */
  #rowsOf(table: Table, columns: readonly SqlColumn[], records: readonly (readonly Value[])[]): SqlValue[][] {
    const readers = columns.map(({ field, encode }) => ({
      encode,
      position: table.fields.indexOf(field) + 1,
      isReference: field.type === 'reference',
    }));
    return records.map((values) => {
      const row: SqlValue[] = [this.#committed(values[0] as number)];
      for (const { encode, position, isReference } of readers) {
        const value = values[position] ?? null;
        row.push(isReference && value !== null ? this.#committed(value as number) : encode(value));
      }
      return row;
    });
  }

  #each(
    table: Table,
    columns: readonly SqlColumn[],
    records: readonly (readonly Value[])[],
    statement: (source: string) => string,
    constants: readonly SqlValue[] = [],
  ): Promise<void> {
    const types: SqlType[] = ['bigint', ...columns.map(({ type }) => type)];
    const rows = this.#rowsOf(table, columns, records);
    return this.#session.inStatements(types, rows, (source, parameters) =>
      this.#session.query(statement(source), (constants as readonly unknown[]).concat(parameters)),
    );
  }
}
