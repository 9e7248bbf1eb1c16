// A mark is a note in the row's status cell. Conditional formats colour the cells that it names,
// so marks follow a sort, and the user's own fills stay underneath.

import type { FaultView } from '../../../server/contract/changes.js';
import { remember } from '../../../server/values/batches.js';
import { CELL_CHARACTERS, columnLetters, parseCellAddress } from '../../../server/values/cells.js';
import { COLOURS } from '../../../server/values/workbook-parts.js';
import type { TableShape } from './table-view.js';
import type { Marks } from './workbook.js';

const FAULT = '✖';
const WARNING = '▲';

/** By the index of the row in the body. */
export function statusNotes(shape: TableShape, { faults, warnings = [] }: Marks): Map<number, string> {
  const notes = new Map<number, Set<string>>();
  const add = (sign: string, { sheet, cell, message }: FaultView): void => {
    const place = sheet === shape.sheet && cell ? parseCellAddress(cell) : undefined;
    if (!place) return;
    const index = place.row - shape.headerRow - 1;
    const header = shape.headers[place.column - shape.firstColumn];
    if (index < 0 || index >= shape.rowCount || header === undefined) return;
    remember(notes, index, () => new Set()).add(`${sign} ${header}: ${message}`);
  };
  for (const fault of faults) add(FAULT, fault);
  for (const warning of warnings) add(WARNING, warning);
  // On one line, since a line break would make Excel wrap the cell and stretch the row.
  const oneLine = (parts: Set<string>): string => [...parts].join(' ').replace(/\n/g, ' ');
  return new Map([...notes].map(([index, parts]) => [index, oneLine(parts).slice(0, CELL_CHARACTERS)]));
}

export interface MarkRule {
  /** As seen from the first cell of the body. */
  readonly formula: string;
  readonly colour: string;
}

/** The last wins. */
export function markRules({ headerRow, firstColumn }: TableShape, statusPosition: number): MarkRule[] {
  const header = `${columnLetters(firstColumn)}$${headerRow}`;
  const status = `$${columnLetters(firstColumn + statusPosition)}${headerRow + 1}`;
  const rule = (sign: string, colour: string): MarkRule => ({
    formula: `=ISNUMBER(FIND("${sign} "&${header}&":",${status}))`,
    colour: `#${colour}`,
  });
  return [rule(WARNING, COLOURS.warning), rule(FAULT, COLOURS.fault)];
}

export function isMarkRule(formula: string): boolean {
  return [FAULT, WARNING].some((sign) => formula.includes(`FIND("${sign} "&`));
}
