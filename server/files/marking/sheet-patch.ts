// Copies a sheet's XML, rewriting only the rows that have marks to add or to clear.

import { cellAddress, parseCellAddress } from '../../values/cells.js';
import { columnOfCell, integerAt, numberOfRow } from '../xlsx/cell-bytes.js';
import { CELL, ROW } from '../xlsx/scan-sheet.js';
import { inlineString } from '../xlsx/sheet-xml.js';
import type { XmlCursor } from '../xml/cursor.js';
import { attributeOf, elementPattern, withAttributes } from '../xml/tags.js';
import { type Chunks, xmlWindows } from '../xml/windows.js';
import type { MarkStyles } from './mark-styles.js';
import { type SheetMarks, type StatusColumn, statusText } from './sheet-marks.js';

const STATUS_WIDTH = 90;

const unhidden = (tag: string): string => withAttributes(tag, { hidden: null });

/** A cell's XML, and the style that it should have. */
interface PatchedCell {
  readonly xml: string;
  style: number;
}

export async function* patchSheet(
  chunks: Chunks,
  marks: SheetMarks,
  status: StatusColumn,
  styles: MarkStyles,
): AsyncGenerator<Buffer> {
  const patch = new SheetPatch(marks, status, styles);
  for await (const window of xmlWindows(chunks)) {
    const pieces: Buffer[] = [];
    let copiedTo = 0;
    const step = (xml: XmlCursor): void => {
      xml.next();
      const start = xml.tagStart;
      const replacement = patch.replacementFor(xml);
      if (replacement === undefined) return;
      pieces.push(xml.bytes.subarray(copiedTo, start), Buffer.from(replacement));
      copiedTo = xml.at;
    };
    while (window.attempt(step));
    yield Buffer.concat([...pieces, window.bytes.subarray(copiedTo, window.at)]);
  }
}

class SheetPatch {
  readonly #marks: SheetMarks;
  readonly #status: StatusColumn;
  readonly #styles: MarkStyles;
  /** Marked rows not yet written, the next one last. */
  readonly #waiting: number[];
  #columns: { first: number; last: number; tag: string }[] = [];
  #prefix = '';
  #inData = false;
  #lastRow = 0;

  constructor(marks: SheetMarks, status: StatusColumn, styles: MarkStyles) {
    this.#marks = marks;
    this.#status = status;
    this.#styles = styles;
    this.#waiting = [...marks.rows.keys()].sort((a, b) => b - a);
  }

  /** What to write instead of the current tag and whatever is read after it. Nothing to keep them. */
  replacementFor(xml: XmlCursor): string | undefined {
    if (this.#inData && xml.code === ROW && xml.opens) return this.#row(xml);
    if (xml.name === 'dimension' && xml.opens) return this.#dimension(xml.tag);
    if (xml.name === 'cols' && xml.opens) return this.#setColumnsAside(xml);
    if (xml.name !== 'sheetData') return undefined;
    this.#prefix = xml.prefix;
    this.#inData = !xml.closes;
    const opening = xml.opens ? `${this.#columnsXml()}<${this.#prefix}sheetData>` : '';
    return xml.closes ? `${opening}${this.#missingRows(Infinity)}</${this.#prefix}sheetData>` : opening;
  }

  #dimension(tag: string): string {
    const last = parseCellAddress(attributeOf(tag, 'ref')?.split(':').at(-1) ?? '');
    const row = Math.max(last?.row ?? 1, this.#waiting[0] ?? 1);
    return withAttributes(tag, {
      ref: `A1:${cellAddress(row, Math.max(last?.column ?? 0, this.#status.column))}`,
    });
  }

  #setColumnsAside(xml: XmlCursor): string {
    const start = xml.at;
    xml.skipElement();
    const tags = xml.bytes.toString('utf8', start, xml.at).match(elementPattern('col')) ?? [];
    const bound = (tag: string, name: string): number => Number(attributeOf(tag, name)) - 1;
    this.#columns.push(...tags.map((tag) => ({ first: bound(tag, 'min'), last: bound(tag, 'max'), tag })));
    return '';
  }

  /** The sheet's own columns, with a new status column cut out of whatever range held it. */
  #columnsXml(): string {
    const { column, isNew } = this.#status;
    if (isNew) {
      const before = this.#columns.map((range) => ({ ...range, last: Math.min(range.last, column - 1) }));
      const after = this.#columns.map((range) => ({ ...range, first: Math.max(range.first, column + 1) }));
      const added = {
        first: column,
        last: column,
        tag: `<${this.#prefix}col width="${STATUS_WIDTH}" customWidth="1"/>`,
      };
      this.#columns = [...before, added, ...after].filter(({ first, last }) => first <= last);
    }
    const tags = this.#columns.map(({ first, last, tag }) => {
      const shown = first === column && last === column ? unhidden(tag) : tag;
      return withAttributes(shown, { min: first + 1, max: last + 1 });
    });
    return tags.length > 0 ? `<${this.#prefix}cols>${tags.join('')}</${this.#prefix}cols>` : '';
  }

  #row(xml: XmlCursor): string | undefined {
    const number = numberOfRow(xml, this.#lastRow);
    const { bytes, depth, tagStart, at: tagEnd } = xml;
    const spans: [column: number, style: number, start: number, end: number][] = [];
    let changes = (this.#waiting.at(-1) ?? Infinity) <= number;
    let column = -1;
    for (const hasCells = !xml.closes; hasCells && xml.nextChild(depth); ) {
      if (xml.code !== CELL) continue;
      column = columnOfCell(xml, column);
      const style = xml.s === 0 ? 0 : integerAt(bytes, xml.s);
      const start = xml.tagStart;
      if (this.#clearsOldMarks(number)) {
        changes ||= (column === this.#status.column && !xml.closes) || this.#styles.unmarked(style) !== style;
      }
      xml.skipElement();
      spans.push([column, style, start, xml.at]);
    }
    this.#lastRow = number;
    if (!changes) return undefined;
    const cells = new Map(
      spans.map(([at, style, start, end]) => [at, { xml: bytes.toString('utf8', start, end), style }]),
    );
    const missing = this.#missingRows(number);
    if (this.#waiting.at(-1) === number) this.#waiting.pop();
    return missing + this.#markedRow(number, bytes.toString('utf8', tagStart, tagEnd), cells);
  }

  #clearsOldMarks(row: number): boolean {
    return !this.#status.isNew && row >= this.#marks.headerRow;
  }

  /** Marked rows above `limit` that the sheet leaves out because they are empty. */
  #missingRows(limit: number): string {
    let rows = '';
    for (let next = this.#waiting.at(-1); next !== undefined && next < limit; next = this.#waiting.at(-1)) {
      this.#waiting.pop();
      rows += this.#markedRow(next, `<${this.#prefix}row>`, new Map());
    }
    return rows;
  }

  #markedRow(number: number, tag: string, cells: Map<number, PatchedCell>): string {
    if (this.#clearsOldMarks(number)) {
      for (const cell of cells.values()) cell.style = this.#styles.unmarked(cell.style);
    }
    this.#writeStatus(number, cells);
    const marked = this.#marks.rows.get(number);
    for (const [column, severity] of marked?.cells ?? []) {
      const cell = cells.get(column) ?? this.#newCell(column, '');
      cells.set(column, { ...cell, style: this.#styles.marked(cell.style, severity) });
    }
    const inOrder = [...cells].sort(([a], [b]) => a - b);
    const written = inOrder.map(([column, { xml, style }]) =>
      withAttributes(xml, { r: cellAddress(number, column), s: style }),
    );
    // A fault in a hidden or filtered row has to be seen.
    const shown = marked?.faults.size ? unhidden(tag) : tag;
    const opening = withAttributes(shown.replace(/\/>$/, '>'), { r: number, spans: null });
    return `${opening}${written.join('')}</${this.#prefix}row>`;
  }

  #writeStatus(number: number, cells: Map<number, PatchedCell>): void {
    const { column, isNew } = this.#status;
    const { headerRow, statusHeader, rows } = this.#marks;
    if (number === headerRow && isNew) {
      const style = cells.get(column - 1)?.style ?? 0;
      cells.set(column, { ...this.#newCell(column, statusHeader), style });
    }
    if (number <= headerRow) return;
    const marked = rows.get(number);
    const cell = this.#newCell(column, marked ? statusText(marked) : '');
    cells.set(column, { ...cell, style: cells.get(column)?.style ?? cell.style });
  }

  /** It takes its column's style, so that a code typed into it is still text. */
  #newCell(column: number, text: string): PatchedCell {
    const prefix = this.#prefix;
    const range = this.#columns.find(({ first, last }) => column >= first && column <= last);
    return {
      xml:
        text === ''
          ? `<${prefix}c/>`
          : `<${prefix}c t="inlineStr">${inlineString(text, prefix)}</${prefix}c>`,
      style: Number((range && attributeOf(range.tag, 'style')) ?? 0),
    };
  }
}
