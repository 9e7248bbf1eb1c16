// Remembers which proposed cells a person filled, which cannot be told once the rules have filled the rest.

import type { Field, Table } from '../catalog/table.js';
import type { DraftChange } from './draft-change.js';

/** As many as fit in a small integer. Any beyond count as filled by the rules. */
const BITS = 30;

function proposedIn(table: Table): string[] {
  return table.fields.flatMap(({ name, proposed }) => (proposed ? name : [])).slice(0, BITS);
}

export function rememberTypedCells(table: Table, changes: readonly DraftChange[]): void {
  const names = proposedIn(table);
  for (const change of names.length > 0 ? changes : []) {
    const { after } = change;
    for (let bit = 0; after && bit < names.length; bit++) {
      if (after[names[bit] as string] !== null) change.typedCells |= 1 << bit;
    }
  }
}

export function wasTyped(table: Table, field: Field, typedCells: number): boolean {
  const bit = field.proposed ? proposedIn(table).indexOf(field.name) : -1;
  return bit >= 0 && (typedCells & (1 << bit)) !== 0;
}
