import type { FieldDeclarations } from '../catalog/fields.js';
import { comparable, type Row, type Table } from '../catalog/table.js';
import type { Records } from '../catalog/workspace.js';
import { remember } from '../values/batches.js';
import type { Value } from '../values/value.js';
import type { DraftChange } from './draft-change.js';
import { type NewRecords, TableChanges } from './table-changes.js';

/** Changes not yet written, laid over the records that they would change. */
export class Draft implements Records {
  readonly #base: Records;
  readonly #below: Draft | undefined;
  readonly #changes = new Map<Table, TableChanges>();
  readonly #ofNew: NewRecords = [];
  /** New records that were rejected, kept so that faults can still name them. */
  readonly dropped = new Map<number, Row>();
  #idsUsed: number;

  constructor(base: Records) {
    this.#base = base;
    this.#below = base instanceof Draft ? base : undefined;
    this.#idsUsed = this.#below?.idsUsed ?? 0;
  }

  get idsUsed(): number {
    return this.#idsUsed;
  }

  /** Negative, since a plan uses up no number. The commit gives the real one. */
  newId(): number {
    return -++this.#idsUsed;
  }

  changesOf(table: Table): TableChanges {
    return (
      this.#changes.get(table) ?? remember(this.#changes, table, () => new TableChanges(table, this.#ofNew))
    );
  }

  /** Looks through the drafts below too. */
  firstChangeOf(table: Table, id: number): DraftChange | undefined {
    return this.#below?.firstChangeOf(table, id) ?? this.changesOf(table).get(id);
  }

  /** Its changes and those of the drafts below, each from the stored record to the latest. */
  allChangesOf(table: Table): readonly DraftChange[] {
    const own = this.changesOf(table);
    const below = this.#below;
    if (!below) return own.all;
    if (own.all.length === 0) return below.allChangesOf(table);
    own.merged ??= below
      .allChangesOf(table)
      .map((first) => {
        const later = own.get(first.id);
        return later ? first.continuedBy(later) : first;
      })
      .concat(own.all.filter(({ id }) => !below.firstChangeOf(table, id)))
      // A record that the plan both makes and removes is no change at all.
      .filter(({ before, after }) => before ?? after);
    return own.merged;
  }

  /** Brings stored records that match a test up to date with every draft. */
  laidOverStored<F extends FieldDeclarations>(
    table: Table<F>,
    stored: readonly Row<F>[],
    matches: (record: Row) => boolean,
  ): Row<F>[] {
    return this.#laidOver(table, this.#below?.laidOverStored(table, stored, matches) ?? stored, matches);
  }

  add(change: DraftChange): DraftChange {
    this.changesOf(change.table).add(change);
    return change;
  }

  /** Returns those that it took out. */
  drop(unwanted: (change: DraftChange) => boolean): DraftChange[] {
    const taken = [...this.#changes.values()].flatMap((changes) => changes.drop(unwanted));
    for (const { id, before, after } of taken) if (!before && after) this.dropped.set(id, after);
    return taken;
  }

  /** Takes in the changes of a draft that was laid over this one. */
  absorb(layer: Draft): void {
    this.#idsUsed = layer.#idsUsed;
    for (const changes of layer.#changes.values()) {
      for (const change of changes.all) {
        const own = this.changesOf(change.table).get(change.id);
        if (!own) this.add(change).follows = true;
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
    for (const { after } of changes.all) if (after && matches(after)) records.push(after as Row<F>);
    return records;
  }
}
