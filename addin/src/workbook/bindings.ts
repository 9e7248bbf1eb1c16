// Finds the Excel table that each stored binding means, whatever has been renamed since.

import type { Binding } from '../../../server/contract/sheets.js';
import type { PlainCell } from '../../../server/values/cells.js';
import { LANGUAGES } from '../../../server/values/language.js';

export interface StoredBinding {
  /** From 0, in the hidden sheet. */
  readonly row: number;
  readonly binding: Binding;
  /** Column B: the table's id, which the add-in notes on first sight. Empty in a server's file. */
  readonly tableId: string;
}

export interface ExcelTable {
  readonly id: string;
  readonly name: string;
  readonly sheet: string;
}

function isBinding(value: unknown): value is Binding {
  const { excelTable, company, table, language, selection } = (value ?? {}) as Record<string, unknown>;
  return (
    [excelTable, company, table].every((part) => typeof part === 'string') &&
    LANGUAGES.some((known) => known === language) &&
    typeof selection === 'object' &&
    selection !== null
  );
}

/** A row that someone has spoiled is passed over, so that it does not cost the others. */
export function parseBindings(rows: readonly (readonly PlainCell[])[]): StoredBinding[] {
  return rows.flatMap(([json, tableId], row) => {
    try {
      const binding: unknown = JSON.parse(String(json));
      return isBinding(binding) ? { row, binding, tableId: String(tableId ?? '') } : [];
    } catch {
      return [];
    }
  });
}

/** By id, which survives renaming; then by name, which survives a move to another sheet or file. */
export function matchBindings(
  stored: readonly StoredBinding[],
  tables: readonly ExcelTable[],
): Map<ExcelTable, StoredBinding> {
  const matched = new Map<ExcelTable, StoredBinding>();
  const tests: ((each: StoredBinding, table: ExcelTable) => boolean)[] = [
    ({ tableId }, { id }) => tableId === id,
    ({ binding }, { name }) => binding.excelTable.toLowerCase() === name.toLowerCase(),
  ];
  for (const fits of tests) {
    for (const table of tables.filter((each) => !matched.has(each))) {
      const found = stored.findLast((each) => fits(each, table) && ![...matched.values()].includes(each));
      if (found) matched.set(table, found);
    }
  }
  return matched;
}
