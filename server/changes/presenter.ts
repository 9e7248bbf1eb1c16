import type { Column } from '../catalog/columns.js';
import { codeFieldOf, type Field, type Row, type Table } from '../catalog/table.js';
import type { Records } from '../catalog/workspace.js';
import { remember } from '../values/batches.js';
import type { Value, Values } from '../values/value.js';
import { Draft } from './draft.js';

const RECORDS_KEPT = 50_000;

/** Shows records as users know them: a reference by its code, not its id. */
export class Presenter {
  /** Asked in order, so that a record missing from the first can still be named. */
  readonly #sources: readonly Records[];
  readonly #targets = new Map<Table, Map<number, Row>>();

  constructor(...sources: Records[]) {
    this.#sources = sources;
  }

  /** Loads what these records refer to. What an earlier call loaded for the table may be let go. */
  async prepare(table: Table, records: readonly (Readonly<Values> | null | undefined)[]): Promise<void> {
    for (const { target } of table.references) {
      if ((this.#targets.get(target)?.size ?? 0) > RECORDS_KEPT) this.#targets.delete(target);
    }
    for (const { name, target } of table.references) {
      const known = remember(this.#targets, target, () => new Map());
      const missing = new Set<number>();
      for (const record of records) {
        const id = record?.[name];
        if (typeof id === 'number' && !known.has(id)) missing.add(id);
      }
      for (const source of this.#sources) {
        if (missing.size === 0) break;
        const found = await source.byId(target, missing);
        for (const id of missing) {
          const record = found.get(id) ?? (source instanceof Draft ? source.dropped.get(id) : undefined);
          if (record && missing.delete(id)) known.set(id, record);
        }
      }
    }
  }

  target(field: Field, id: Value | undefined): Row | undefined {
    return field.type === 'reference' && typeof id === 'number'
      ? this.#targets.get(field.target)?.get(id)
      : undefined;
  }

  value(field: Field, value: Value | undefined): Value {
    if (field.type !== 'reference') return value ?? null;
    return this.target(field, value)?.[codeFieldOf(field.target).name] ?? null;
  }

  /** Reads a column from records, once they have been prepared. */
  reader({ field, scalar }: Column): (record: Row | undefined) => Value {
    const [name, shown] = [field.name, scalar.name];
    if (field.type !== 'reference') return (record) => record?.[name] ?? null;
    const targets = this.#targets.get(field.target);
    return (record) => targets?.get(record?.[name] as number)?.[shown] ?? null;
  }

  /** The same for a field. */
  fieldReader(field: Field): (record: Row) => Value {
    const { name } = field;
    if (field.type !== 'reference') return (record) => record[name] ?? null;
    const [targets, code] = [this.#targets.get(field.target), codeFieldOf(field.target).name];
    return (record) => targets?.get(record[name] as number)?.[code] ?? null;
  }

  key(table: Table, record: Readonly<Values>): string {
    return table.key.flatMap((field) => this.value(field, record[field.name]) ?? []).join(' · ');
  }

  /** For one record that has not been prepared. */
  async keyOf(table: Table, record: Row): Promise<string> {
    await this.prepare(table, [record]);
    return this.key(table, record);
  }

  /** What the record is called: its own name, or that of the first thing that it looks up. */
  name(table: Table, record: Readonly<Values>): string | null {
    const via = table.linesOf && !table.linesOf.target.document ? table.linesOf : table.lookups[0]?.via;
    const name = record.name ?? (via && this.target(via, record[via.name])?.name);
    return typeof name === 'string' ? name : null;
  }
}
