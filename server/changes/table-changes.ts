import type { DraftChange } from './draft-change.js';

/** One table's changes in a draft, in the order in which they were made. */
export class TableChanges {
  #all: DraftChange[] = [];
  // Records are numbered densely, so arrays index them in a fraction of a map's time and memory.
  readonly #ofStored: (DraftChange | undefined)[] = [];
  readonly #ofNew: (DraftChange | undefined)[] = [];

  get all(): readonly DraftChange[] {
    return this.#all;
  }

  get(id: number): DraftChange | undefined {
    return id > 0 ? this.#ofStored[id] : this.#ofNew[-id];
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
    if (id < 0) this.#ofNew[-id] = change;
    else this.#ofStored[id] = change;
  }
}
