// The pivot table's definition: which field goes where, and the lines that its cells now show.

import { PIVOT_CAPTIONS, PIVOT_STYLE } from '../../values/pivot-sheet.js';
import { listXml, MAIN_NAMESPACE, XML_DECLARATION } from '../xlsx/sheet-xml.js';
import type { StyleSheet } from '../xlsx/style-sheet.js';
import { escapeAttribute } from '../xml/escapes.js';
import type { AxisField, PivotFields, SourceField } from './design.js';
import type { FigureColumn, PivotGrid } from './grid.js';
import type { Line } from './tally.js';

/** Stands, among the fields across, for the measures. */
const MEASURES_FIELD = -2;

export interface PivotIdentity {
  readonly name: string;
  readonly cacheId: number;
  readonly hasChart: boolean;
}

export function definitionXml(grid: PivotGrid, identity: PivotIdentity, styles: StyleSheet): string {
  const { fields } = grid;
  const fieldXml = (position: number): string => `<field x="${position}"/>`;
  const across = fields.columns.map(({ position }) => position);
  const measures = fields.measures.map(
    ({ caption, position, format }) =>
      `<dataField name="${escapeAttribute(caption)}" fld="${position}" baseField="0" baseItem="0" numFmtId="${styles.formatId(format)}"/>`,
  );
  return [
    `${XML_DECLARATION}<pivotTableDefinition xmlns="${MAIN_NAMESPACE}" ${attributesOf(fields, identity)}>`,
    locationXml(grid),
    listXml(
      'pivotFields',
      fields.all.map((field) => pivotFieldXml(field, fields, styles)),
    ),
    listXml('rowFields', fields.rows.map(({ position }) => position).map(fieldXml)),
    listXml(
      'rowItems',
      grid.rows.map((line) => rowItemXml(line, fields.rows)),
    ),
    listXml('colFields', (grid.hasSeveralMeasures ? [...across, MEASURES_FIELD] : across).map(fieldXml)),
    listXml(
      'colItems',
      grid.columns.map((column) => columnItemXml(column, grid)),
    ),
    listXml(
      'pageFields',
      fields.filters.map(({ position }) => `<pageField fld="${position}" hier="-1"/>`),
    ),
    listXml('dataFields', measures),
    `<pivotTableStyleInfo name="${PIVOT_STYLE}" showRowHeaders="1" showColHeaders="1" showRowStripes="0" showColStripes="0" showLastColumn="1"/>`,
    '</pivotTableDefinition>',
  ].join('');
}

function attributesOf(fields: PivotFields, { name, cacheId, hasChart }: PivotIdentity): string {
  return [
    `name="${escapeAttribute(name)}" cacheId="${cacheId}"`,
    'applyNumberFormats="0" applyBorderFormats="0" applyFontFormats="0" applyPatternFormats="0"',
    'applyAlignmentFormats="0" applyWidthHeightFormats="1"',
    `dataCaption="${escapeAttribute(fields.valuesCaption)}"`,
    `grandTotalCaption="${PIVOT_CAPTIONS.grandTotal[fields.language]}"`,
    'updatedVersion="6" minRefreshableVersion="3" useAutoFormatting="1" itemPrintTitles="1" createdVersion="6"',
    'indent="0" outline="1" outlineData="1" multipleFieldFilters="0"',
    // Otherwise codes such as MAR and ABR would be sorted as months.
    'customListSort="0"',
    ...(hasChart ? ['chartFormat="1"'] : []),
  ].join(' ');
}

function locationXml(grid: PivotGrid): string {
  const { columns, filters } = grid.fields;
  const firstHeaderRow = columns.length === 0 && grid.hasSeveralMeasures ? 0 : 1;
  const pages = filters.length > 0 ? ` rowPageCount="${filters.length}" colPageCount="1"` : '';
  return `<location ref="${grid.range}" firstHeaderRow="${firstHeaderRow}" firstDataRow="${grid.headerRows}" firstDataCol="${grid.captionColumns}"${pages}/>`;
}

function pivotFieldXml({ position, format }: SourceField, fields: PivotFields, styles: StyleSheet): string {
  const isThis = (field: SourceField): boolean => field.position === position;
  const summed = fields.measures.some(isThis) ? ' dataField="1"' : '';
  const shown = `${summed}${format === '@' ? '' : ` numFmtId="${styles.formatId(format)}"`} showAll="0"`;
  const axes = { axisRow: fields.rows, axisCol: fields.columns, axisPage: fields.filters };
  for (const [axis, onAxis] of Object.entries(axes)) {
    const items = onAxis.find(isThis)?.items.sorted();
    if (!items) continue;
    const listed = listXml('items', [...items.map((index) => `<item x="${index}"/>`), '<item t="default"/>']);
    // Without a sort, the items that a refresh brings would go at the end.
    return `<pivotField axis="${axis}"${shown} sortType="ascending">${listed}</pivotField>`;
  }
  return `<pivotField${shown}/>`;
}

const attribute = (name: string, value: number): string => (value === 0 ? '' : ` ${name}="${value}"`);
const placeXml = (place: number): string => `<x${attribute('v', place)}/>`;

function ranksOf({ items }: Line, fields: readonly AxisField[]): number[] {
  return items.map((item, level) => fields[level]?.items.rankOf(item) ?? 0);
}

function rowItemXml(line: Line, fields: readonly AxisField[]): string {
  if (fields.length === 0) return '<i/>';
  const own = ranksOf(line, fields).at(-1);
  if (own === undefined) return '<i t="grand"><x/></i>';
  return `<i${attribute('r', line.items.length - 1)}>${placeXml(own)}</i>`;
}

function columnItemXml({ line, turn, repeated, isTotal }: FigureColumn, grid: PivotGrid): string {
  const attributes = attribute('r', repeated) + attribute('i', turn);
  const own = ranksOf(line, grid.fields.columns).slice(repeated);
  if (isTotal)
    return `<i t="${own.length > 0 ? 'default' : 'grand'}"${attributes}>${placeXml(own[0] ?? 0)}</i>`;
  const places = grid.hasSeveralMeasures ? [...own, turn] : own;
  return places.length === 0 ? '<i/>' : `<i${attributes}>${places.map(placeXml).join('')}</i>`;
}
