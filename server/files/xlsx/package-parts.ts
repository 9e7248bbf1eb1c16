// The parts that hold a new workbook together: content types, relationships and the list of sheets.

import { escapeAttribute, escapeText } from '../xml/escapes.js';
import type { NewPart } from '../zip/write-zip.js';
import { listXml, MAIN_NAMESPACE, RELATIONSHIPS_NAMESPACE, XML_DECLARATION } from './sheet-xml.js';

export interface ListedSheet {
  readonly name: string;
  readonly hidden?: boolean;
  /** Its table is `tablePath` of the same position. */
  readonly hasTable?: boolean;
  /** Its pivot's parts are `pivotPaths` of the same position. */
  readonly pivot?: { readonly hasChart: boolean };
  /** Ranges repeated on every printed page, such as `$1:$1`. */
  readonly printTitles?: readonly string[];
}

const OFFICE_TYPE = 'application/vnd.openxmlformats-officedocument';
const CONTENT_TYPE = `${OFFICE_TYPE}.spreadsheetml`;
const PACKAGE_NAMESPACE = 'http://schemas.openxmlformats.org/package/2006';
const LONGEST_SHEET_NAME = 31;

export const WORKBOOK_CONTENT_TYPE = `${CONTENT_TYPE}.sheet.main+xml`;
export const STYLES_PATH = 'xl/styles.xml';
export const sheetPath = (position: number): string => `xl/worksheets/sheet${position + 1}.xml`;
export const tablePath = (position: number): string => `xl/tables/table${position + 1}.xml`;

export function pivotPaths(position: number): Record<'table' | 'cache' | 'drawing' | 'chart', string> {
  return {
    table: `xl/pivotTables/pivotTable${position + 1}.xml`,
    cache: `xl/pivotCache/pivotCacheDefinition${position + 1}.xml`,
    drawing: `xl/drawings/drawing${position + 1}.xml`,
    chart: `xl/charts/chart${position + 1}.xml`,
  };
}

/** A part's path as seen from a part in another folder of `xl`. */
export const fromFolder = (path: string): string => path.replace('xl/', '../');

/** Hands out names that differ from each other, whatever their case, as Excel demands. */
export function uniqueNamer(suffix: (count: number) => string, longest = 255): (wanted: string) => string {
  const taken = new Set<string>();
  return (wanted) => {
    for (let count = 1; ; count++) {
      const end = count === 1 ? '' : suffix(count);
      const name = wanted.slice(0, longest - end.length) + end;
      if (taken.has(name.toLowerCase())) continue;
      taken.add(name.toLowerCase());
      return name;
    }
  };
}

/** Hands out sheet names that Excel accepts, as near as possible to those wanted. */
export function sheetNamer(): (wanted: string) => string {
  const unique = uniqueNamer((count) => ` (${count})`, LONGEST_SHEET_NAME);
  // Excel keeps this one for itself.
  unique('History');
  return (wanted) => {
    const allowed = wanted.replace(/[\\/?*:[\]\p{Cc}]/gu, ' ').slice(0, LONGEST_SHEET_NAME);
    return unique(allowed.replace(/^[\s']+|[\s']+$/g, '') || '_');
  };
}

export function relationshipsXml(targets: readonly (readonly [kind: string, target: string])[]): string {
  const each = targets.map(
    ([kind, target], index) =>
      `<Relationship Id="rId${index + 1}" Type="${RELATIONSHIPS_NAMESPACE}/${kind}" Target="${target}"/>`,
  );
  return `${XML_DECLARATION}<Relationships xmlns="${PACKAGE_NAMESPACE}/relationships">${each.join('')}</Relationships>`;
}

/** Everything but the sheets, their tables and the styles. */
export function packageParts(sheets: readonly ListedSheet[], date1904 = false): NewPart[] {
  const worksheets = sheets.map(
    (_, position) => ['worksheet', sheetPath(position).slice('xl/'.length)] as const,
  );
  const caches = pivotPositions(sheets).map(
    (position) => ['pivotCacheDefinition', pivotPaths(position).cache.slice('xl/'.length)] as const,
  );
  return [
    { name: '[Content_Types].xml', content: contentTypesXml(sheets) },
    { name: '_rels/.rels', content: relationshipsXml([['officeDocument', 'xl/workbook.xml']]) },
    { name: 'xl/workbook.xml', content: workbookXml(sheets, date1904) },
    {
      name: 'xl/_rels/workbook.xml.rels',
      content: relationshipsXml([...worksheets, ...caches, ['styles', 'styles.xml']]),
    },
  ];
}

function pivotPositions(sheets: readonly ListedSheet[]): number[] {
  return sheets.flatMap(({ pivot }, position) => (pivot ? position : []));
}

function contentTypesXml(sheets: readonly ListedSheet[]): string {
  const override = (path: string, kind: string, family = CONTENT_TYPE): string =>
    `<Override PartName="/${path}" ContentType="${family}.${kind}+xml"/>`;
  const ofPivots = pivotPositions(sheets).flatMap((position) => {
    const { table, cache, drawing, chart } = pivotPaths(position);
    const drawn = [
      override(drawing, 'drawing', OFFICE_TYPE),
      override(chart, 'drawingml.chart', OFFICE_TYPE),
    ];
    const pivot = [override(table, 'pivotTable'), override(cache, 'pivotCacheDefinition')];
    return sheets[position]?.pivot?.hasChart ? [...pivot, ...drawn] : pivot;
  });
  return [
    `${XML_DECLARATION}<Types xmlns="${PACKAGE_NAMESPACE}/content-types">`,
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
    '<Default Extension="xml" ContentType="application/xml"/>',
    override('xl/workbook.xml', 'sheet.main'),
    override(STYLES_PATH, 'styles'),
    ...sheets.map((_, position) => override(sheetPath(position), 'worksheet')),
    ...sheets.map(({ hasTable }, position) => (hasTable ? override(tablePath(position), 'table') : '')),
    ...ofPivots,
    '</Types>',
  ].join('');
}

function workbookXml(sheets: readonly ListedSheet[], date1904: boolean): string {
  const listed = sheets.map(({ name, hidden }, position) => {
    const state = hidden ? ' state="hidden"' : '';
    return `<sheet name="${escapeAttribute(name)}" sheetId="${position + 1}"${state} r:id="rId${position + 1}"/>`;
  });
  const titles = sheets.flatMap(({ name, printTitles }, position) => {
    if (!printTitles) return [];
    const ranges = printTitles.map((range) => `'${name.replaceAll("'", "''")}'!${range}`).join(',');
    return `<definedName name="_xlnm.Print_Titles" localSheetId="${position}">${escapeText(ranges)}</definedName>`;
  });
  const caches = pivotPositions(sheets).map(
    (position, turn) => `<pivotCache cacheId="${position + 1}" r:id="rId${sheets.length + turn + 1}"/>`,
  );
  const active = Math.max(
    0,
    sheets.findIndex(({ hidden }) => !hidden),
  );
  return [
    `${XML_DECLARATION}<workbook xmlns="${MAIN_NAMESPACE}" xmlns:r="${RELATIONSHIPS_NAMESPACE}">`,
    date1904 ? '<workbookPr date1904="1"/>' : '<workbookPr/>',
    `<bookViews><workbookView xWindow="0" yWindow="0" windowWidth="28800" windowHeight="15600" activeTab="${active}"/></bookViews>`,
    listXml('sheets', listed, false),
    listXml('definedNames', titles, false),
    listXml('pivotCaches', caches, false),
    '</workbook>',
  ].join('');
}
