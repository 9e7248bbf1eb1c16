// How a pulled table looks: the same as in a workbook written by the server.

import type { SheetColumn, SheetLayout } from '../../../server/contract/sheets.js';
import { COLOURS } from '../../../server/values/workbook-parts.js';
import { hasValidation } from './lists.js';
import { supports } from './session.js';

const HINT_TITLE_LENGTH = 32;

/** Widths are in characters of the default font: 7 pixels each and 5 of padding, at 3/4 of a point. */
function pointsOf(characters: number): number {
  return (characters * 7 + 5) * 0.75;
}

function headerColours({ role, required }: SheetColumn): [fill: string, text: string] {
  if (required) return [COLOURS.requiredHeader, COLOURS.requiredHeaderText];
  const typed = role === 'editable' || role === 'action';
  return typed ? [COLOURS.header, COLOURS.headerText] : [COLOURS.readOnlyHeader, COLOURS.readOnlyText];
}

export function dressHeader(cell: Excel.Range, column: SheetColumn): void {
  const [fill, text] = headerColours(column);
  cell.format.fill.color = `#${fill}`;
  cell.format.font.color = `#${text}`;
  cell.format.font.bold = true;
  if (column.required) cell.format.font.underline = 'Single';
  if (column.type !== 'text' && supports('1.9')) {
    cell.format.horizontalAlignment = 'Right';
    // Clear of the filter button.
    cell.format.indentLevel = 2;
  }
  cell.format.columnWidth = pointsOf(column.width);
  if (column.role === 'version') cell.columnHidden = true;
  if (column.hint && hasValidation()) {
    const title = column.header.slice(0, HINT_TITLE_LENGTH);
    cell.dataValidation.prompt = { showPrompt: true, title, message: column.hint };
  }
}

export function dressBody(cells: Excel.Range, { role }: SheetColumn): void {
  if (role === 'read-only') cells.format.font.color = `#${COLOURS.readOnlyText}`;
}

export function freezePanes(sheet: Excel.Worksheet, { frozenColumns }: SheetLayout): void {
  if (frozenColumns > 0) sheet.freezePanes.freezeAt(sheet.getRangeByIndexes(0, 0, 1, frozenColumns));
  else sheet.freezePanes.freezeRows(1);
}
