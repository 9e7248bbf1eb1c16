// Finds the Excel table that each stored binding means, whatever has been renamed since.

import type { Binding } from '../../../server/contract/sheets.js';
import type { PlainCell } from '../../../server/values/cells.js';
import { LANGUAGES } from '../../../server/values/language.js';

/** A column as the sheet titles it. */
export interface KnownColumn {
  readonly field: string;
  readonly header: string;
}

export interface StoredBinding {
  /** From 0, in the hidden sheet. */
  readonly row: number;
  readonly binding: Binding;
  /** Column B: the table's id, which the add-in notes on first sight. Empty in a server's file. */
  readonly tableId: string;
  /** Column C: a grid's editable columns, or all of a report's or a preview's. None in a server's file. */
  readonly columns?: readonly KnownColumn[] | undefined;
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

/** As pairs, which are short enough for a cell to hold hundreds. */
export function formatColumns(columns: readonly KnownColumn[]): string {
  return JSON.stringify(columns.map(({ field, header }) => [field, header]));
}

function parseColumns(json: PlainCell | undefined): KnownColumn[] | undefined {
  try {
    const pairs: [unknown, unknown][] = JSON.parse(String(json));
    return pairs.map(([field, header]) => ({ field: String(field), header: String(header) }));
  } catch {
    return undefined;
  }
}

/** A row that someone has spoiled is passed over, so that it does not cost the others. */
export function parseBindings(rows: readonly (readonly PlainCell[])[]): StoredBinding[] {
  return rows.flatMap(([json, tableId, columns], row) => {
    try {
      const binding: unknown = JSON.parse(String(json));
      return isBinding(binding)
        ? { row, binding, tableId: String(tableId ?? ''), columns: parseColumns(columns) }
        : [];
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
