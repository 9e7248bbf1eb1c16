import { cellAddress } from '../../values/cells.js';
import { COLOURS } from '../../values/workbook-parts.js';
import { cellXml, columnsXml, listXml, PAGE_MARGINS, WORKSHEET_START } from './sheet-xml.js';
import type { Look, StyleSheet } from './style-sheet.js';

export type HelpBlock =
  | { readonly kind: 'title' | 'heading' | 'paragraph'; readonly text: string }
  | {
      readonly kind: 'table';
      readonly header: readonly string[];
      readonly rows: readonly (readonly string[])[];
    };

/** A column's name, whether it is required, its kind of value, and the explanation. */
const WIDTHS = [28, 13, 38, 72];
const FULL_WIDTH = WIDTHS.reduce((sum, width) => sum + width);
const LINE_POINTS = 15;
const TALLEST_ROW = 409;

const WRAPPED = 'vertical="top" wrapText="1"';
const LOOKS = {
  title: { bold: true, size: 18, colour: COLOURS.requiredHeader, alignment: 'vertical="center"' },
  heading: { bold: true, size: 13, colour: COLOURS.headerText },
  paragraph: { alignment: WRAPPED },
  header: { bold: true, colour: COLOURS.headerText, fill: COLOURS.header, alignment: WRAPPED },
  name: { bold: true, rule: COLOURS.readOnlyHeader, alignment: WRAPPED },
  cell: { rule: COLOURS.readOnlyHeader, alignment: WRAPPED },
} satisfies Record<string, Look>;

interface HelpRow {
  readonly cells: readonly (readonly [text: string, look: Look])[];
  readonly height: number;
  readonly merged?: boolean;
}

/** Excel does not fit a row to merged or unseen text by itself, so the lines are counted here. */
function heightOf(text: string, width: number): number {
  const lines = text.split('\n').reduce((sum, line) => sum + Math.max(1, Math.ceil(line.length / width)), 0);
  return Math.min(TALLEST_ROW, lines * LINE_POINTS + 4);
}

function tableRow(texts: readonly string[], first: Look, rest: Look): HelpRow {
  return {
    cells: texts.map((text, column) => [text, column === 0 ? first : rest]),
    height: Math.max(LINE_POINTS, ...texts.map((text, column) => heightOf(text, (WIDTHS[column] ?? 10) - 2))),
  };
}

function rowsOf(block: HelpBlock): HelpRow[] {
  if (block.kind === 'table') {
    const body = block.rows.map((row) => tableRow(row, LOOKS.name, LOOKS.cell));
    return [tableRow(block.header, LOOKS.header, LOOKS.header), ...body];
  }
  const cells = [[block.text, LOOKS[block.kind]] as const];
  if (block.kind !== 'paragraph') return [{ cells, height: 34 }];
  return [{ cells, height: heightOf(block.text, FULL_WIDTH), merged: true }];
}

export function helpSheetXml(blocks: readonly HelpBlock[], styles: StyleSheet): string {
  const rows = blocks.flatMap(rowsOf);
  const rowsXml = rows.map(({ cells, height }, index) => {
    const each = cells.map(([text, look], column) =>
      cellXml(cellAddress(index + 1, column), styles.indexOf(look), text),
    );
    return `<row r="${index + 1}" ht="${height}" customHeight="1">${each.join('')}</row>`;
  });
  const merges = rows.flatMap(({ merged }, index) =>
    merged ? `<mergeCell ref="A${index + 1}:${cellAddress(index + 1, WIDTHS.length - 1)}"/>` : [],
  );
  return [
    WORKSHEET_START,
    '<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>',
    '<sheetViews><sheetView showGridLines="0" workbookViewId="0"/></sheetViews>',
    columnsXml(WIDTHS.map((width) => ({ width, style: 0 }))),
    `<sheetData>${rowsXml.join('')}</sheetData>`,
    listXml('mergeCells', merges),
    PAGE_MARGINS,
    '<pageSetup paperSize="9" fitToHeight="0" orientation="landscape"/>',
    '</worksheet>',
  ].join('');
}
