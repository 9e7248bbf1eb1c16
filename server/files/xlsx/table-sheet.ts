// A sheet that holds one table of ours, as a real Excel table.

import type { SheetColumn, SheetLayout } from '../../contract/sheets.js';
import { cellAddress, columnLetters, type PlainCell, SHEET_ROWS } from '../../values/cells.js';
import { say } from '../../values/language.js';
import { COLOURS, TABLE_STYLE } from '../../values/workbook-parts.js';
import { tooManyRows } from '../refusals.js';
import { escapeAttribute } from '../xml/escapes.js';
import type { DropDownLists } from './hidden-sheets.js';
import { uniqueNamer } from './package-parts.js';
import { RowBytes } from './row-bytes.js';
import {
  cellXml,
  columnsXml,
  listXml,
  MAIN_NAMESPACE,
  PAGE_MARGINS,
  textIsMeantXml,
  WORKSHEET_START,
  XML_DECLARATION,
} from './sheet-xml.js';
import type { Look, StyleSheet } from './style-sheet.js';

// Excel refuses a file whose prompts are longer.
const PROMPT_TITLE_LENGTH = 32;
const PROMPT_LENGTH = 255;

/** Characters across a landscape A4 page, at the smallest scale that still reads well. */
const PAGE_WIDTH = 200;

// Some libraries expand a drop-down cell by cell, and take minutes over a whole column.
// Excel extends it as the table grows.
const SPARE_ROWS = 500;

const NOT_LISTED_TITLE = say('No está en la lista', 'Not in the list');
const NOT_LISTED = say(
  'Este valor no figuraba en la lista al descargar el libro. Si es nuevo, continúe: Planilla lo comprobará al enviar.',
  'This value was not in the list when the workbook was pulled. If it is new, go on: Planilla checks it when you push.',
);

const isGreyed = ({ role }: SheetColumn): boolean => role !== 'editable' && role !== 'action';

function headerLook(column: SheetColumn): Look {
  // The indent keeps a right-aligned title clear of its filter button.
  const side = column.type === 'text' ? 'horizontal="left"' : 'horizontal="right" indent="2"';
  const look = { format: '@', bold: true, alignment: `${side} vertical="center"` };
  if (isGreyed(column)) return { ...look, fill: COLOURS.readOnlyHeader, colour: COLOURS.readOnlyText };
  if (!column.required) return { ...look, fill: COLOURS.header, colour: COLOURS.headerText };
  return { ...look, fill: COLOURS.requiredHeader, colour: COLOURS.requiredHeaderText, underline: true };
}

function bodyLook(column: SheetColumn): Look {
  // The indent keeps a figure from running into the text of the next column.
  const side = column.type === 'text' ? {} : { alignment: 'horizontal="right" indent="1"' };
  const look = { format: column.format, ...side };
  return column.role !== 'status' && isGreyed(column) ? { ...look, colour: COLOURS.readOnlyText } : look;
}

function promptText(text: string, length: number): string {
  return escapeAttribute(text.length > length ? `${text.slice(0, length - 1)}…` : text);
}

function belowHeader(column: number, lastRow: number = SHEET_ROWS): string {
  return `${cellAddress(2, column)}:${cellAddress(Math.min(lastRow, SHEET_ROWS), column)}`;
}

export class TableSheet {
  readonly #layout: SheetLayout;
  readonly #position: number;
  readonly #headers: readonly string[];
  #lastRow = 1;

  constructor(layout: SheetLayout, position: number) {
    this.#layout = layout;
    this.#position = position;
    const unique = uniqueNamer((count) => ` (${count})`);
    this.#headers = layout.columns.map(({ header }) => unique(header));
  }

  /** Headed as the table has them. */
  get columns(): SheetColumn[] {
    return this.#layout.columns.map((column, index) => ({ ...column, header: this.#headers[index] ?? '' }));
  }

  get printTitles(): string[] {
    const { frozenColumns } = this.#layout;
    const repeatsColumns = frozenColumns > 0 && this.#pagesAcross > 1;
    return repeatsColumns ? [`$A:$${columnLetters(frozenColumns - 1)}`, '$1:$1'] : ['$1:$1'];
  }

  async *sheetXml(
    rows: AsyncIterable<PlainCell[][]>,
    styles: StyleSheet,
    lists: DropDownLists,
  ): AsyncGenerator<string | Buffer> {
    const { columns, sheetName } = this.#layout;
    const body = new RowBytes(columns.map((column) => styles.indexOf(bodyLook(column))));
    yield this.#opening(styles);
    for await (const batch of rows) {
      if (this.#lastRow + batch.length > SHEET_ROWS) throw tooManyRows(sheetName);
      for (const cells of batch) {
        body.add(++this.#lastRow, cells);
        if (body.isFull) yield body.take();
      }
    }
    yield body.take();
    yield this.#closing(lists);
  }

  /** Only once the sheet is written, when its height is known. */
  tableXml(): string {
    const name = escapeAttribute(this.#layout.binding.excelTable);
    const range = this.#range(this.#lastRow);
    const columns = this.#headers.map(
      (header, index) => `<tableColumn id="${index + 1}" name="${escapeAttribute(header)}"/>`,
    );
    return [
      `${XML_DECLARATION}<table xmlns="${MAIN_NAMESPACE}" id="${this.#position + 1}" name="${name}"`,
      ` displayName="${name}" ref="${range}" totalsRowShown="0">`,
      `<autoFilter ref="${range}"/>`,
      listXml('tableColumns', columns),
      `<tableStyleInfo name="${TABLE_STYLE}" showFirstColumn="0" showLastColumn="0" showRowStripes="1" showColumnStripes="0"/>`,
      '</table>',
    ].join('');
  }

  /** A table needs a body, if only of one empty row. */
  #range(lastRow: number): string {
    return `A1:${cellAddress(Math.min(Math.max(2, lastRow), SHEET_ROWS), this.#headers.length - 1)}`;
  }

  get #pagesAcross(): number {
    const shown = this.#layout.columns.filter(({ role }) => role !== 'version');
    return Math.max(1, Math.ceil(shown.reduce((sum, { width }) => sum + width, 0) / PAGE_WIDTH));
  }

  #opening(styles: StyleSheet): string {
    const { columns, rowCount } = this.#layout;
    const looks = columns.map((column) => ({
      // Excel counts a cell's margins and its indent, about a character each, as part of its width.
      width: column.width + (column.type === 'text' ? 1 : 2),
      style: styles.indexOf(bodyLook(column)),
      hidden: column.role === 'version',
    }));
    const header = columns.map((column, index) =>
      cellXml(cellAddress(1, index), styles.indexOf(headerLook(column)), this.#headers[index] ?? null),
    );
    const selected = this.#position === 0 ? ' tabSelected="1"' : '';
    return [
      WORKSHEET_START,
      '<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>',
      `<dimension ref="${this.#range(rowCount + 1)}"/>`,
      `<sheetViews><sheetView${selected} workbookViewId="0">${this.#panes()}</sheetView></sheetViews>`,
      '<sheetFormatPr defaultRowHeight="15"/>',
      columnsXml(looks),
      `<sheetData><row r="1" ht="22" customHeight="1">${header.join('')}</row>`,
    ].join('');
  }

  #panes(): string {
    const { frozenColumns } = this.#layout;
    const selection = (pane: string, cell: string): string =>
      `<selection pane="${pane}" activeCell="${cell}" sqref="${cell}"/>`;
    if (frozenColumns === 0) {
      return `<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>${selection('bottomLeft', 'A2')}`;
    }
    return [
      `<pane xSplit="${frozenColumns}" ySplit="1" topLeftCell="${cellAddress(2, frozenColumns)}" activePane="bottomRight" state="frozen"/>`,
      selection('topRight', cellAddress(1, frozenColumns)),
      selection('bottomLeft', 'A2'),
      selection('bottomRight', 'A2'),
    ].join('');
  }

  #closing(lists: DropDownLists): string {
    const { columns } = this.#layout;
    return [
      '</sheetData>',
      listXml('dataValidations', [...this.#prompts(), ...this.#dropDowns(lists)]),
      PAGE_MARGINS,
      `<pageSetup paperSize="9" fitToWidth="${this.#pagesAcross}" fitToHeight="0" pageOrder="overThenDown" orientation="landscape"/>`,
      '<headerFooter><oddFooter>&amp;L&amp;A&amp;R&amp;P / &amp;N</oddFooter></headerFooter>',
      textIsMeantXml(columns.flatMap(({ type }, index) => (type === 'text' ? belowHeader(index) : []))),
      '<tableParts count="1"><tablePart r:id="rId1"/></tableParts>',
      '</worksheet>',
    ].join('');
  }

  #prompts(): string[] {
    return this.#layout.columns.flatMap(({ header, hint }, index) => {
      if (hint === '') return [];
      const texts = `promptTitle="${promptText(header, PROMPT_TITLE_LENGTH)}" prompt="${promptText(hint, PROMPT_LENGTH)}"`;
      return `<dataValidation allowBlank="1" showInputMessage="1" ${texts} sqref="${cellAddress(1, index)}"/>`;
    });
  }

  /** They warn and do not refuse: the value may be a record that the same push creates. */
  #dropDowns(lists: DropDownLists): string[] {
    const { columns, binding } = this.#layout;
    const texts = `errorTitle="${NOT_LISTED_TITLE[binding.language]}" error="${NOT_LISTED[binding.language]}"`;
    return columns.flatMap(({ list }, index) => {
      const range = list === null ? undefined : lists.rangeOf(list);
      if (!range) return [];
      const cells = belowHeader(index, this.#lastRow + SPARE_ROWS);
      const rule = 'type="list" errorStyle="warning" allowBlank="1" showErrorMessage="1"';
      return `<dataValidation ${rule} ${texts} sqref="${cells}"><formula1>${range}</formula1></dataValidation>`;
    });
  }
}
