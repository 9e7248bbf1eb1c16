// An area is { top, left, rows, columns }, counted from 0 as Office.js does.

import { cellAddress, parseCellAddress } from '../../../server/values/cells.js';

/** An error that Excel would give, by its Office.js code. */
export class ExcelError extends Error {
  constructor(code, message = code) {
    super(message);
    this.code = code;
  }
}

export function found(item) {
  if (!item) throw new ExcelError('ItemNotFound', "The requested resource doesn't exist.");
  return item;
}

export function areaOf(address) {
  const [first, last = first] = address.replaceAll('$', '').split(':').map(parseCellAddress);
  if (!first || !last) throw new ExcelError('InvalidArgument', `Not an address: ${address}`);
  return {
    top: first.row - 1,
    left: first.column,
    rows: last.row - first.row + 1,
    columns: last.column - first.column + 1,
  };
}

export function addressOf({ top, left, rows, columns }) {
  const first = cellAddress(top + 1, left);
  return rows * columns === 1 ? first : `${first}:${cellAddress(top + rows, left + columns - 1)}`;
}

export function holds({ top, left, rows, columns }, row, column) {
  return row >= top && row < top + rows && column >= left && column < left + columns;
}

export function overlap(a, b) {
  const sharesRows = a.top < b.top + b.rows && b.top < a.top + a.rows;
  return sharesRows && a.left < b.left + b.columns && b.left < a.left + a.columns;
}

export function bounding(a, b) {
  const top = Math.min(a.top, b.top);
  const left = Math.min(a.left, b.left);
  return {
    top,
    left,
    rows: Math.max(a.top + a.rows, b.top + b.rows) - top,
    columns: Math.max(a.left + a.columns, b.left + b.columns) - left,
  };
}

export function span(first, count) {
  return Array.from({ length: count }, (_, index) => first + index);
}

export function mapArea({ top, left, rows, columns }, each) {
  const positions = span(left, columns);
  return span(top, rows).map((row) => positions.map((column) => each(row, column)));
}
