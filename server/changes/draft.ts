import type { FieldDeclarations } from '../catalog/fields.js';
import { comparable, type Field, type Row, type Table } from '../catalog/table.js';
import type { Change, Explanation, Records } from '../catalog/workspace.js';
import type { Origin } from '../sheets/entries.js';
import { remember } from '../values/batches.js';
import type { Value } from '../values/value.js';

export type Action = 'create' | 'update' | 'delete';

export class DraftChange implements Change {
  readonly table: Table;
  readonly id: number;
  readonly before: Row | null;
  after: Row | null;
  /** The sheet and row that asked for it. */
  origin: Origin | undefined = undefined;
  row = 0;
  /** A line's document, or the change that an effect follows from. */
  cause: DraftChange | undefined = undefined;
  explain: Explanation | undefined = undefined;
  rejected = false;

  constructor(table: Table, id: number, before: Row | null, after: Row | null) {
    this.table = table;
    this.id = id;
    this.before = before;
    this.after = after;
  }

  get typed(): boolean {
    return this.origin !== undefined;
  }

  get action(): Action {
    if (!this.before) return 'create';
    return this.after ? 'update' : 'delete';
  }

  /** The record that stands or falls as one, with its lines and effects. */
  get root(): DraftChange {
    return this.cause?.root ?? this;
  }

  /** False for a document whose lines alone changed. */
  get writes(): boolean {
    return this.before && this.after ? changedFields(this).length > 0 : this.before !== this.after;
  }
}

export function touches({ before, after }: Change, name: string): boolean {
  return (before?.[name] ?? null) !== (after?.[name] ?? null);
}

export function changedFields(change: Change): Field[] {
  return change.table.fields.filter(({ name }) => touches(change, name));
}

const NO_CHANGES: ReadonlyMap<number, DraftChange> = new Map();

/** Changes not yet written, laid over the records that they would change. */
export class Draft implements Records {
  readonly #base: Records;
  readonly #changes = new Map<Table, Map<number, DraftChange>>();
  /** New records that were rejected, kept so that faults can still name them. */
  readonly dropped = new Map<number, Row>();
  #idsUsed: number;

  constructor(base: Records) {
    this.#base = base;
    this.#idsUsed = base instanceof Draft ? base.idsUsed : 0;
  }

  get idsUsed(): number {
    return this.#idsUsed;
  }

  /** Negative, since a plan uses up no number. The commit gives the real one. */
  newId(): number {
    return -++this.#idsUsed;
  }

  changesOf(table: Table): ReadonlyMap<number, DraftChange> {
    return this.#changes.get(table) ?? NO_CHANGES;
  }

  add(change: DraftChange): DraftChange {
    remember(this.#changes, change.table, () => new Map()).set(change.id, change);
    return change;
  }

  /** Returns those that it took out. */
  drop(unwanted: (change: DraftChange) => boolean): DraftChange[] {
    const taken: DraftChange[] = [];
    for (const changes of this.#changes.values()) {
      for (const change of changes.values()) {
        if (!unwanted(change)) continue;
        changes.delete(change.id);
        taken.push(change);
        if (!change.before && change.after) this.dropped.set(change.id, change.after);
      }
    }
    return taken;
  }

  /** Takes in the changes of a draft that was laid over this one. */
  absorb(layer: Draft): void {
    this.#idsUsed = layer.#idsUsed;
    for (const changes of layer.#changes.values()) {
      for (const change of changes.values()) {
        const own = this.changesOf(change.table).get(change.id);
        if (!own) this.add(change);
        else {
          own.after = change.after;
          own.explain = change.explain ?? own.explain;
        }
      }
    }
  }

  async byId<F extends FieldDeclarations>(
    table: Table<F>,
    ids: Iterable<number>,
  ): Promise<Map<number, Row<F>>> {
    const changes = this.changesOf(table);
    const wanted = [...ids];
    const records = await this.#base.byId(
      table,
      wanted.filter((id) => !changes.has(id)),
    );
    for (const id of wanted) {
      const after = changes.get(id)?.after;
      if (after) records.set(id, after as Row<F>);
    }
    return records;
  }

  async where<F extends FieldDeclarations>(
    table: Table<F>,
    name: keyof F & string,
    values: Iterable<Value>,
  ): Promise<Row<F>[]> {
    const field = table.field(name);
    const wanted = new Set<Value>();
    for (const value of values) wanted.add(comparable(field, value));
    wanted.delete(null);
    if (wanted.size === 0) return [];
    const matches = (record: Row): boolean => wanted.has(comparable(field, record[name] ?? null));
    return this.#laidOver(table, await this.#base.where(table, name, wanted), matches);
  }

  async all<F extends FieldDeclarations>(table: Table<F>): Promise<Row<F>[]> {
    return this.#laidOver(table, await this.#base.all(table), () => true);
  }

  #laidOver<F extends FieldDeclarations>(
    table: Table<F>,
    below: readonly Row<F>[],
    matches: (record: Row) => boolean,
  ): Row<F>[] {
    const changes = this.changesOf(table);
    const records = below.filter(({ id }) => !changes.has(id));
    for (const { after } of changes.values()) if (after && matches(after)) records.push(after as Row<F>);
    return records;
  }
}
