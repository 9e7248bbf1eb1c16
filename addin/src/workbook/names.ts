// Names for a new sheet and table that Excel accepts and that nothing else in the workbook has.

import type { Binding } from '../../../server/contract/sheets.js';

const SHEET_NAME_LENGTH = 31;

function firstFree(taken: readonly string[], nameFor: (copy: number) => string): string {
  const folded = new Set(taken.map((name) => name.toLowerCase()));
  let copy = 1;
  while (folded.has(nameFor(copy).toLowerCase())) copy++;
  return nameFor(copy);
}

export function freeSheetName(wanted: string, taken: readonly string[]): string {
  const legal = wanted.replace(/[\\/?*[\]:']/g, ' ').trim();
  return firstFree(taken, (copy) => {
    const suffix = copy === 1 ? '' : ` (${copy})`;
    return legal.slice(0, SHEET_NAME_LENGTH - suffix.length).trimEnd() + suffix;
  });
}

export function freeTableName(wanted: string, taken: readonly string[]): string {
  return firstFree(taken, (copy) => (copy === 1 ? wanted : `${wanted}_${copy}`));
}

/** Another company, language or date has other values, so only the workbook's first uses bare names. */
export function listTitle(name: string, binding: Binding, first: Binding = binding): string {
  const scopeOf = ({ company, language, selection }: Binding): string =>
    [company, language, selection.asOf].filter(Boolean).join(' ');
  return scopeOf(binding) === scopeOf(first) ? name : `${name} (${scopeOf(binding)})`;
}
