// The selected formula, and the arguments that it gives to Planilla's functions.

import type { FunctionCall } from '../../../server/contract/functions.js';
import { cellAddress } from '../../../server/values/cells.js';
import { isAddressOf, type WrittenCall, writtenCalls } from '../workbook/formula-calls.js';
import { callOf } from '../workbook/function-calls.js';
import type { Listeners } from '../workbook/listeners.js';
import type { FormulaCell } from '../workbook/workbook.js';
import { excelCodeOf, type Work } from './session.js';

const LULL_MS = 100;
// A call may wait for another's answer, or never come: its branch of an IF may not be taken.
const PATIENCE_MS = 4000;
const PATIENCE_ONCE_HEARD_MS = 700;

/** Excel's calling a function from a cell. */
export interface Invocation {
  readonly name: string;
  readonly values: readonly unknown[];
  readonly address: string;
}

export function selectedFormula(work: Work): Promise<FormulaCell | null> {
  return work.run(async (context) => {
    const sheet = context.workbook.worksheets.getActiveWorksheet().load('name');
    const cell = context.workbook
      .getSelectedRange()
      .getCell(0, 0)
      .load('rowIndex,columnIndex,formulas,values');
    try {
      await context.sync();
    } catch (error) {
      // A chart is selected, or several blocks of cells.
      if (excelCodeOf(error) === 'InvalidSelection') return null;
      throw error;
    }
    const [formula, value] = [cell.formulas[0]?.[0], cell.values[0]?.[0]];
    // Text that only looks like a formula is its own value.
    if (typeof formula !== 'string' || !formula.startsWith('=') || formula === value) return null;
    return { sheet: sheet.name, address: cellAddress(cell.rowIndex + 1, cell.columnIndex), formula, value };
  });
}

export async function callsMadeBy(
  work: Work,
  cell: FormulaCell,
  names: readonly string[],
  invocations: Listeners<Invocation>,
): Promise<FunctionCall[]> {
  const written = writtenCalls(cell.formula, names);
  const isPlain = written.every((call) => call.arguments.every(({ kind }) => kind !== 'expression'));
  const calls = isPlain
    ? await readCalls(work, cell, written)
    : await hearCalls(work, cell, written, invocations);
  return [...new Map(calls.flatMap((call) => (call ? [[JSON.stringify(call), call]] : []))).values()];
}

function readCalls(
  work: Work,
  cell: FormulaCell,
  written: readonly WrittenCall[],
): Promise<(FunctionCall | undefined)[]> {
  return work.run(async (context) => {
    const pending = written.map((call) => ({
      name: call.name,
      readers: call.arguments.map((argument): (() => unknown) => {
        if (argument.kind !== 'cell') return () => (argument.kind === 'literal' ? argument.value : null);
        const sheet = context.workbook.worksheets.getItem(argument.sheet ?? cell.sheet);
        const range = sheet.getRange(argument.address).load('values');
        return () => range.values[0]?.[0];
      }),
    }));
    await context.sync();
    return pending.map(({ name, readers }) =>
      callOf(
        name,
        readers.map((read) => read()),
      ),
    );
  });
}

/** Office.js cannot evaluate an expression. So the cell is calculated again, and we note what Excel passes. */
async function hearCalls(
  work: Work,
  { sheet, address }: FormulaCell,
  written: readonly WrittenCall[],
  invocations: Listeners<Invocation>,
): Promise<(FunctionCall | undefined)[]> {
  const heard: (FunctionCall | undefined)[] = [];
  const stop = invocations.add((each) => {
    if (isAddressOf(each.address, sheet, address)) heard.push(callOf(each.name, each.values));
  });
  try {
    await work.run(async (context) => {
      context.workbook.worksheets.getItem(sheet).getRange(address).calculate();
      await context.sync();
    });
    const patience = (): number => (heard.length > 0 ? PATIENCE_ONCE_HEARD_MS : PATIENCE_MS);
    for (let waited = 0; heard.length < written.length && waited < patience(); waited += LULL_MS) {
      await new Promise((resume) => setTimeout(resume, LULL_MS));
    }
    return heard;
  } finally {
    stop();
  }
}
