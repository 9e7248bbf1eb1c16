// Sums the data as it streams past. It holds the pivot's cells, never the data's rows.

import type { PlainCell } from '../../values/cells.js';
import type { AxisField, PivotFields } from './design.js';
import { ExactSum } from './exact-sum.js';

/** The rows that share an item of each of an axis's first fields. The root has them all. */
export class Group {
  /** By the index of the next field's item. */
  readonly within = new Map<number, Group>();
}

/** A row or a column of the pivot. */
export interface Line {
  readonly group: Group;
  /** Its item of each field, outermost first. None for the grand total. */
  readonly items: readonly number[];
}

export class Tally {
  readonly #fields: PivotFields;
  readonly #down = new Group();
  readonly #across = new Group();
  readonly #sums = new Map<Group, Map<Group, (ExactSum | undefined)[]>>();

  constructor(fields: PivotFields) {
    this.#fields = fields;
  }

  add(cells: readonly PlainCell[]): void {
    const { rows, columns, filters } = this.#fields;
    for (const { items, position } of filters) items.indexOf(cells[position] ?? null);
    const across = groupsOf(this.#across, columns, cells);
    for (const row of groupsOf(this.#down, rows, cells)) {
      for (const column of across) this.#addTo(row, column, cells);
    }
  }

  /** Each subtotal comes above its rows, and the grand total last. */
  rowLines(): Line[] {
    const lines = [...linesWithin({ group: this.#down, items: [] }, this.#fields.rows, 'before')];
    return [...lines, { group: this.#down, items: [] }];
  }

  /** Each subtotal comes after its columns, and the grand total last. */
  columnLines(): Line[] {
    const lines = [...linesWithin({ group: this.#across, items: [] }, this.#fields.columns, 'after')];
    return [...lines, { group: this.#across, items: [] }];
  }

  /** Null where no row has a figure. */
  sumAt(row: Line, column: Line, measure: number): number | null {
    return this.#sums.get(row.group)?.get(column.group)?.[measure]?.value ?? null;
  }

  #addTo(row: Group, column: Group, cells: readonly PlainCell[]): void {
    const ofRow = entryOf(this.#sums, row, () => new Map<Group, (ExactSum | undefined)[]>());
    const sums = entryOf(ofRow, column, () => []);
    const { measures } = this.#fields;
    for (let measure = 0; measure < measures.length; measure++) {
      const cell = cells[measures[measure]?.position ?? -1];
      if (typeof cell !== 'number') continue;
      const sum = sums[measure] ?? new ExactSum();
      sum.add(cell);
      sums[measure] = sum;
    }
  }
}

function entryOf<Key, Entry>(map: Map<Key, Entry>, key: Key, create: () => Entry): Entry {
  const known = map.get(key);
  if (known) return known;
  const entry = create();
  map.set(key, entry);
  return entry;
}

const newGroup = (): Group => new Group();

function groupsOf(root: Group, fields: readonly AxisField[], cells: readonly PlainCell[]): Group[] {
  const groups = [root];
  let group = root;
  for (const { items, position } of fields) {
    group = entryOf(group.within, items.indexOf(cells[position] ?? null), newGroup);
    groups.push(group);
  }
  return groups;
}

function* linesWithin(
  outer: Line,
  fields: readonly AxisField[],
  subtotal: 'before' | 'after',
): Generator<Line> {
  const items = fields[outer.items.length]?.items;
  if (!items) return;
  const groups = [...outer.group.within].sort(([left], [right]) => items.rankOf(left) - items.rankOf(right));
  for (const [item, group] of groups) {
    const line = { group, items: [...outer.items, item] };
    if (subtotal === 'before') yield line;
    yield* linesWithin(line, fields, subtotal);
    if (subtotal === 'after') yield line;
  }
}
