// The pivot chart. Excel redraws it from the pivot; the figures kept here are for Protected View.

import { columnLetters } from '../../values/cells.js';
import { CHART_POINTS, isStacked } from '../../values/pivot-sheet.js';
import { RELATIONSHIPS_NAMESPACE, XML_DECLARATION } from '../xlsx/sheet-xml.js';
import { escapeAttribute, escapeText } from '../xml/escapes.js';
import type { ChartKind } from './design.js';
import type { FigureColumn, PivotGrid } from './grid.js';
import type { Line } from './tally.js';

const DRAWING = 'http://schemas.openxmlformats.org/drawingml/2006';
const NAMESPACES = `xmlns:a="${DRAWING}/main" xmlns:c="${DRAWING}/chart" xmlns:r="${RELATIONSHIPS_NAMESPACE}"`;

// Excel's limits for a chart.
const MOST_SERIES = 255;
const MOST_POINTS = 32_000;

const SERIES_COLOURS = [
  '107C41',
  '2B6CB0',
  'DD8A1E',
  '8250B5',
  'C4453C',
  '1A9BA1',
  '8A6D3B',
  '6B7280',
  '7CC49A',
  '8DB8E8',
  'EFC277',
  'D98AB5',
];
const RULE = '<c:spPr><a:ln w="9525"><a:solidFill><a:srgbClr val="D9D9D9"/></a:solidFill></a:ln></c:spPr>';
const AXES = '<c:axId val="1"/><c:axId val="2"/>';
const EMUS_A_POINT = 12_700;

export interface ChartSource {
  readonly kind: ChartKind;
  readonly sheet: string;
  readonly pivot: string;
}

export function drawingXml({ places, width, spareColumns }: PivotGrid, title: string): string {
  const column = places.chartIsAbove ? 0 : Math.max(2, width) + spareColumns + 1;
  const name = escapeAttribute(title);
  return [
    `${XML_DECLARATION}<xdr:wsDr xmlns:xdr="${DRAWING}/spreadsheetDrawing" ${NAMESPACES}><xdr:oneCellAnchor>`,
    `<xdr:from><xdr:col>${column}</xdr:col><xdr:colOff>0</xdr:colOff>`,
    `<xdr:row>${places.chartRow - 1}</xdr:row><xdr:rowOff>0</xdr:rowOff></xdr:from>`,
    `<xdr:ext cx="${CHART_POINTS.width * EMUS_A_POINT}" cy="${CHART_POINTS.height * EMUS_A_POINT}"/><xdr:graphicFrame macro="">`,
    `<xdr:nvGraphicFramePr><xdr:cNvPr id="2" name="${name}" descr="${name}"/><xdr:cNvGraphicFramePr/></xdr:nvGraphicFramePr>`,
    '<xdr:xfrm><a:off x="0" y="0"/><a:ext cx="0" cy="0"/></xdr:xfrm>',
    `<a:graphic><a:graphicData uri="${DRAWING}/chart"><c:chart r:id="rId1"/></a:graphicData></a:graphic>`,
    '</xdr:graphicFrame><xdr:clientData/></xdr:oneCellAnchor></xdr:wsDr>',
  ].join('');
}

export function chartXml(grid: PivotGrid, source: ChartSource): string {
  const points = grid.rows.filter(({ items }) => items.length === grid.fields.rows.length);
  const plotted = grid.columns.filter(({ isTotal }) => !isTotal).slice(0, MOST_SERIES);
  const series = plotted.map((column, order) =>
    seriesXml(grid, source, { column, order, points: points.slice(0, MOST_POINTS) }),
  );
  return [
    `${XML_DECLARATION}<c:chartSpace ${NAMESPACES}><c:roundedCorners val="0"/>`,
    // Excel wants a file's name here, and does not mind which.
    `<c:pivotSource><c:name>[Planilla.xlsx]${escapeText(`${source.sheet}!${source.pivot}`)}</c:name><c:fmtId val="0"/></c:pivotSource>`,
    '<c:chart><c:autoTitleDeleted val="1"/><c:plotArea><c:layout/>',
    plotXml(source.kind, isStacked(grid.fields), series.join('')),
    axesXml(source.kind),
    '</c:plotArea><c:legend><c:legendPos val="r"/><c:overlay val="0"/></c:legend>',
    `<c:plotVisOnly val="1"/><c:dispBlanksAs val="gap"/></c:chart>${RULE}</c:chartSpace>`,
  ].join('');
}

function plotXml(kind: ChartKind, stacked: boolean, series: string): string {
  const plain = '<c:varyColors val="0"/>';
  if (kind === 'line')
    return `<c:lineChart><c:grouping val="standard"/>${plain}${series}<c:marker val="1"/>${AXES}</c:lineChart>`;
  const direction = `<c:barDir val="${kind === 'bar' ? 'bar' : 'col'}"/><c:grouping val="${stacked ? 'stacked' : 'clustered'}"/>`;
  const spacing = `<c:gapWidth val="80"/>${stacked ? '<c:overlap val="100"/>' : ''}`;
  return `<c:barChart>${direction}${plain}${series}${spacing}${AXES}</c:barChart>`;
}

function axesXml(kind: ChartKind): string {
  const lies = kind === 'bar';
  const start = (id: number, order: string, side: string): string =>
    `<c:axId val="${id}"/><c:scaling><c:orientation val="${order}"/></c:scaling><c:delete val="0"/><c:axPos val="${side}"/>`;
  // Labels stay at the edge, clear of the bars that go below zero.
  const ticks = '<c:majorTickMark val="none"/><c:minorTickMark val="none"/><c:tickLblPos val="low"/>';
  return [
    `<c:catAx>${start(1, lies ? 'maxMin' : 'minMax', lies ? 'l' : 'b')}${ticks}${RULE}`,
    '<c:crossAx val="2"/><c:crosses val="autoZero"/><c:noMultiLvlLbl val="0"/></c:catAx>',
    `<c:valAx>${start(2, 'minMax', lies ? 'b' : 'l')}<c:majorGridlines>${RULE}</c:majorGridlines>`,
    `<c:numFmt formatCode="#,##0" sourceLinked="0"/>${ticks}<c:spPr><a:ln><a:noFill/></a:ln></c:spPr>`,
    '<c:crossAx val="1"/><c:crosses val="autoZero"/><c:crossBetween val="between"/></c:valAx>',
  ].join('');
}

interface Series {
  readonly column: FigureColumn;
  readonly order: number;
  readonly points: readonly Line[];
}

function pointsXml(values: readonly (string | number | null)[]): string {
  const each = values.map((value, index) =>
    value === null ? '' : `<c:pt idx="${index}"><c:v>${escapeText(String(value))}</c:v></c:pt>`,
  );
  return each.join('');
}

function seriesXml(grid: PivotGrid, { kind, sheet }: ChartSource, { column, order, points }: Series): string {
  const reference = (position: number, first: number, last: number): string => {
    const letters = columnLetters(position);
    return `<c:f>${escapeText(`'${sheet.replaceAll("'", "''")}'!$${letters}$${first}:$${letters}$${last}`)}</c:f>`;
  };
  const position = grid.captionColumns + grid.columns.indexOf(column);
  const figuresOf = (at: number): string =>
    reference(at, grid.firstFigureRow, grid.lastRow - grid.captionColumns);
  const heading = reference(position, grid.places.pivotRow, grid.firstFigureRow - 1);
  const fill = `<a:solidFill><a:srgbClr val="${SERIES_COLOURS[order % SERIES_COLOURS.length]}"/></a:solidFill>`;
  return [
    `<c:ser><c:idx val="${order}"/><c:order val="${order}"/>`,
    `<c:tx><c:strRef>${heading}<c:strCache><c:ptCount val="1"/>${pointsXml([seriesName(column, grid)])}</c:strCache></c:strRef></c:tx>`,
    kind === 'line'
      ? `<c:spPr><a:ln w="28575">${fill}</a:ln></c:spPr><c:marker><c:symbol val="none"/></c:marker>`
      : `<c:spPr>${fill}</c:spPr><c:invertIfNegative val="0"/>`,
    grid.captionColumns > 0 ? categoriesXml(grid, points, figuresOf(0)) : '',
    `<c:val><c:numRef>${figuresOf(position)}<c:numCache><c:formatCode>${escapeText(column.measure.format)}</c:formatCode>`,
    `<c:ptCount val="${points.length}"/>${pointsXml(points.map((line) => grid.figureAt(line, column)))}</c:numCache></c:numRef></c:val>`,
    kind === 'line' ? '<c:smooth val="0"/></c:ser>' : '</c:ser>',
  ].join('');
}

function seriesName({ line, measure }: FigureColumn, grid: PivotGrid): string {
  const items = line.items.map((item, level) => grid.fields.columns[level]?.items.textOf(item));
  return [...items, ...(grid.hasSeveralMeasures || items.length === 0 ? [measure.caption] : [])].join(' - ');
}

function categoriesXml({ fields }: PivotGrid, points: readonly Line[], reference: string): string {
  const count = `<c:ptCount val="${points.length}"/>`;
  const levels = fields.rows.map(({ items }, level) => {
    const names = points.map((line, index) => {
      const continues = line.items.every((item, at) => at > level || item === points[index - 1]?.items[at]);
      return continues ? null : items.textOf(line.items[level] ?? 0);
    });
    return pointsXml(names);
  });
  if (levels.length === 1)
    return `<c:cat><c:strRef>${reference}<c:strCache>${count}${levels[0]}</c:strCache></c:strRef></c:cat>`;
  const innermostFirst = levels.reverse().map((level) => `<c:lvl>${level}</c:lvl>`);
  return `<c:cat><c:multiLvlStrRef>${reference}<c:multiLvlStrCache>${count}${innermostFirst.join('')}</c:multiLvlStrCache></c:multiLvlStrRef></c:cat>`;
}
