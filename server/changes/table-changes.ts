import type { Table } from '../catalog/table.js';
import type { DraftChange } from './draft-change.js';

/** A draft's changes to new records, by their ids, which no two tables share. */
export type NewRecords = (DraftChange | undefined)[];

/** One table's changes in a draft, in the order in which they were made. */
export class TableChanges {
  readonly #table: Table;
  #all: DraftChange[] = [];
  // Records are numbered densely, so arrays index them in a fraction of a map's time and memory.
  readonly #ofStored: (DraftChange | undefined)[] = [];
  readonly #ofNew: NewRecords;
  /** These and the earlier changes to the table, as one list. Many rules ask for it between writes. */
  merged: readonly DraftChange[] | undefined;

  constructor(table: Table, ofNew: NewRecords) {
    this.#table = table;
    this.#ofNew = ofNew;
  }

  get all(): readonly DraftChange[] {
    return this.#all;
  }

  get(id: number): DraftChange | undefined {
    if (id > 0) return this.#ofStored[id];
    const change = this.#ofNew[-id];
    return change?.table === this.#table ? change : undefined;
  }

  has(id: number): boolean {
    return this.get(id) !== undefined;
  }

  add(change: DraftChange): void {
    this.#all.push(change);
    this.#index(change.id, change);
  }

  /** Returns those that it took out. */
  drop(unwanted: (change: DraftChange) => boolean): DraftChange[] {
    const taken = this.#all.filter(unwanted);
    if (taken.length === 0) return taken;
    for (const { id } of taken) this.#index(id, undefined);
    this.#all = this.#all.filter((change) => this.get(change.id) === change);
    return taken;
  }

  #index(id: number, change: DraftChange | undefined): void {
    this.merged = undefined;
    if (id > 0) {
      this.#ofStored[id] = change;
      return;
    }
    // Writing far past its end would turn the array into a hash table.
    while (this.#ofNew.length < -id) this.#ofNew.push(undefined);
    this.#ofNew[-id] = change;
  }
}
