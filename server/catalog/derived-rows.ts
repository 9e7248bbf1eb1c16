import type { FieldDeclarations, ValuesOf } from './fields.js';
import type { Row, Table } from './table.js';
import type { Provenance, Workspace } from './workspace.js';

/**
 * Makes the rows that follow from one record be the wanted ones, and returns them in that order.
 * A row whose key is wanted again is kept, so history shows only what really changed.
 */
export function replaceRows<F extends FieldDeclarations>(
  workspace: Workspace,
  table: Table<F>,
  existing: readonly Row<F>[] | undefined,
  wanted: readonly Partial<ValuesOf<F>>[],
  provenance: Provenance,
): Row<F>[] {
  if (!existing?.length) return wanted.map((values) => workspace.create(table, values, provenance));
  const byKey = new Map(existing.map((record) => [table.keyOf(record), record]));
  const rows = wanted.map((values) => {
    const key = table.keyOf(values as Row);
    const record = byKey.get(key);
    if (!record) return workspace.create(table, values, provenance);
    byKey.delete(key);
    return workspace.update(table, record, values, provenance);
  });
  for (const record of byKey.values()) workspace.remove(table, record, provenance);
  return rows;
}
