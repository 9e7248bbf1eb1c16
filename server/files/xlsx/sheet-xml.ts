// The XML that every sheet we write is made of.

import type { PlainCell } from '../../values/cells.js';
import { escapeText } from '../xml/escapes.js';

export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
export const MAIN_NAMESPACE = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';
export const RELATIONSHIPS_NAMESPACE = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

export const WORKSHEET_START = `${XML_DECLARATION}<worksheet xmlns="${MAIN_NAMESPACE}" xmlns:r="${RELATIONSHIPS_NAMESPACE}">`;
export const PAGE_MARGINS =
  '<pageMargins left="0.5" right="0.5" top="0.6" bottom="0.7" header="0.3" footer="0.3"/>';

/** `prefix` is the namespace prefix of a sheet that another program wrote. */
export function inlineString(text: string, prefix = ''): string {
  return `<${prefix}is><${prefix}t xml:space="preserve">${escapeText(text)}</${prefix}t></${prefix}is>`;
}

/** What follows a cell's address and style. Text is inline, so rows stream with no table of strings. */
export function cellEnd(cell: string | number | boolean): string {
  if (typeof cell === 'string') return ` t="inlineStr">${inlineString(cell)}</c>`;
  if (typeof cell === 'boolean') return cell ? ' t="b"><v>1</v></c>' : ' t="b"><v>0</v></c>';
  return Number.isFinite(cell) ? `><v>${cell}</v></c>` : ' t="e"><v>#NUM!</v></c>';
}

export function cellXml(address: string, style: number, cell: PlainCell): string {
  return `<c r="${address}" s="${style}"${cell === null || cell === '' ? '/>' : cellEnd(cell)}`;
}

export interface ColumnLook {
  readonly width: number;
  readonly style: number;
  readonly hidden?: boolean;
}

const WIDEST_COLUMN = 255;

export function columnsXml(columns: readonly ColumnLook[]): string {
  const each = columns.map(({ width, style, hidden }, index) => {
    const size = `width="${Math.min(width, WIDEST_COLUMN)}" customWidth="1"`;
    return `<col min="${index + 1}" max="${index + 1}" ${size} style="${style}"${hidden ? ' hidden="1"' : ''}/>`;
  });
  return listXml('cols', each, false);
}

/** Nothing for no items: Excel offers to repair a file that has an empty list. */
export function listXml(name: string, items: readonly string[], counted = true): string {
  if (items.length === 0) return '';
  return `<${name}${counted ? ` count="${items.length}"` : ''}>${items.join('')}</${name}>`;
}

/** Turns off the green triangle on codes such as 00045. */
export function textIsMeantXml(ranges: readonly string[]): string {
  if (ranges.length === 0) return '';
  return `<ignoredErrors><ignoredError sqref="${ranges.join(' ')}" numberStoredAsText="1" twoDigitTextYear="1"/></ignoredErrors>`;
}
