// The hidden sheet that ties Excel tables to ours.

import type { Binding } from '../../../server/contract/sheets.js';
import { BINDINGS_SHEET, VERSION } from '../../../server/values/workbook-parts.js';
import {
  type ExcelTable,
  formatColumns,
  type KnownColumn,
  matchBindings,
  parseBindings,
  type StoredBinding,
} from '../workbook/bindings.js';
import { type BoundTable, isReadOnly, WorkbookError } from '../workbook/workbook.js';
import { addHiddenSheet, measureSheet, writeCells } from './ranges.js';
import type { Work } from './session.js';

interface Ties {
  readonly stored: StoredBinding[];
  readonly tables: ExcelTable[];
}

export function readTies(work: Work): Promise<Ties> {
  return work.run(async (context) => {
    const all = context.workbook.tables.load('items/id,items/name,items/worksheet/name');
    const { rows } = await measureSheet(context, BINDINGS_SHEET);
    const tables = all.items.map(({ id, name, worksheet }) => ({ id, name, sheet: worksheet.name }));
    if (rows === 0) return { stored: [], tables };
    const cells = context.workbook.worksheets.getItem(BINDINGS_SHEET).getRangeByIndexes(0, 0, rows, 3);
    cells.load('values');
    await context.sync();
    return { stored: parseBindings(cells.values), tables };
  });
}

export function addBinding(work: Work, entry: Omit<StoredBinding, 'row'>): Promise<void> {
  return work.run(async (context) => {
    const { exists, rows } = await measureSheet(context, BINDINGS_SHEET);
    const sheet = exists
      ? context.workbook.worksheets.getItem(BINDINGS_SHEET)
      : addHiddenSheet(context, BINDINGS_SHEET);
    writeBinding(sheet, { ...entry, row: rows });
    await context.sync();
  });
}

function writeBinding(sheet: Excel.Worksheet, { row, binding, tableId, columns }: StoredBinding): void {
  const cells = [JSON.stringify(binding), tableId, columns && formatColumns(columns)];
  writeCells(sheet.getRangeByIndexes(row, 0, 1, cells.length), [cells]);
}

export async function storedBindingOf(work: Work, tableId: string): Promise<StoredBinding | undefined> {
  const { stored, tables } = await readTies(work);
  return [...matchBindings(stored, tables)].find(([{ id }]) => id === tableId)?.[1];
}

export async function amendBinding(
  work: Work,
  tableId: string,
  { columns, parameters }: { columns?: readonly KnownColumn[]; parameters?: Binding['parameters'] },
): Promise<void> {
  const stored = await storedBindingOf(work, tableId);
  if (!stored) return;
  const amended = {
    ...stored,
    binding: { ...stored.binding, ...(parameters && { parameters }) },
    columns: columns ?? stored.columns,
  };
  if (JSON.stringify(amended) !== JSON.stringify(stored)) await correctBinding(work, amended);
}

export async function boundTables(work: Work): Promise<BoundTable[]> {
  const ties = await readTies(work);
  const matched = matchBindings(ties.stored, ties.tables);
  await adoptRenamed(work, ties, matched);
  const bound: BoundTable[] = [];
  for (const table of ties.tables) {
    const stored = matched.get(table);
    if (!stored) continue;
    const binding = { ...stored.binding, excelTable: table.name };
    if (stored.tableId !== table.id || stored.binding.excelTable !== table.name) {
      await correctBinding(work, { ...stored, binding, tableId: table.id });
    }
    bound.push({ id: table.id, sheet: table.sheet, binding });
  }
  return bound;
}

/** A server's table renamed before the add-in ever saw it is known only when there is no other candidate. */
async function adoptRenamed(work: Work, ties: Ties, matched: Map<ExcelTable, StoredBinding>): Promise<void> {
  const [orphan, ...others] = ties.stored.filter(
    (each) => !each.tableId && !isReadOnly(each.binding) && ![...matched.values()].includes(each),
  );
  if (!orphan || others.length > 0) return;
  const [candidate, ...rivals] = await work.run(async (context) => {
    const unbound = ties.tables.filter((table) => !matched.has(table));
    const columns = unbound.map(({ id }) => context.workbook.tables.getItem(id).columns.load('items/name'));
    await context.sync();
    return unbound.filter((_, index) => columns[index]?.items.some(({ name }) => name === VERSION));
  });
  if (candidate && rivals.length === 0) matched.set(candidate, orphan);
}

async function correctBinding(work: Work, stored: StoredBinding): Promise<void> {
  try {
    await work.run(async (context) => {
      writeBinding(context.workbook.worksheets.getItem(BINDINGS_SHEET), stored);
      await context.sync();
    });
  } catch (error) {
    // A workbook that cannot be written to can still be read and sent.
    if (!(error instanceof WorkbookError)) throw error;
  }
}
