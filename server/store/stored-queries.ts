import type { FieldDeclarations } from '../catalog/fields.js';
import type { Answer, Filters, Queries, Query, Terms } from '../catalog/query.js';
import { shapeOf } from '../catalog/record-shape.js';
import type { Row, Table } from '../catalog/table.js';
import type { Values } from '../values/value.js';
import { recordFrom, selectionOf } from './columns.js';
import type { SqlValue } from './dialect.js';
import { compileQuery, QuerySql, type Scope } from './query-sql.js';
import type { StoredRecords } from './stored-records.js';

/** Answers modules' queries from one company's records. */
export class StoredQueries implements Queries {
  readonly #records: StoredRecords;
  readonly #scope: Scope;

  constructor(records: StoredRecords) {
    this.#records = records;
    this.#scope = { dialect: records.session.dialect, ids: records.ids, companyId: records.company.id };
  }

  async query<const S extends Terms>(query: Query<S>): Promise<Answer<S>[]> {
    const { sql, parameters, readers } = compileQuery(query, this.#scope);
    const selected = await this.#records.session.query<Record<string, SqlValue>>(sql, parameters);
    return selected.map(answerReader(query, readers));
  }

  async *stream<const S extends Terms>(query: Query<S>): AsyncGenerator<Answer<S>[]> {
    const { sql, parameters, readers } = compileQuery(query, this.#scope);
    const read = answerReader(query, readers);
    for await (const batch of this.#records.session.stream<Record<string, SqlValue>>(sql, parameters))
      yield batch.map(read);
  }

  async find<F extends FieldDeclarations>(table: Table<F>, filters: Filters): Promise<Row<F>[]> {
    if (await this.#records.isEmpty(table)) return [];
    const sql = new QuerySql(table, this.#scope);
    const where = sql.where(filters);
    const selection = this.#scope.dialect.jsonArray(selectionOf(table, this.#scope.ids));
    const records: Row<F>[] = [];
    const statement = `select cast(${selection} as text) as record from ${sql.from()} where ${where}`;
    for await (const batch of this.#records.session.stream<{ record: string }>(statement, sql.parameters)) {
      for (const { record } of batch) records.push(recordFrom(table, JSON.parse(record)) as Row<F>);
    }
    return records.sort((a, b) => a.id - b.id);
  }
}

function answerReader<S extends Terms>(
  { select }: Query<S>,
  readers: ReturnType<typeof compileQuery>['readers'],
): (selected: Record<string, SqlValue>) => Answer<S> {
  const names = Object.keys(select);
  const shape = shapeOf<Values>(names);
  const columns = readers.map((read, position) => ({
    read,
    name: names[position] ?? '',
    from: `c${position}`,
  }));
  return (selected) => {
    const answer = shape.blank();
    for (const { read, name, from } of columns) answer[name] = read(selected[from] ?? null);
    return answer as Answer<S>;
  };
}
