// The pivot's cache: its fields and their items. It has no records, since Excel reads the table again
// on opening, and a second copy of the data would double the file.

import type { PlainCell } from '../../values/cells.js';
import { listXml, MAIN_NAMESPACE, XML_DECLARATION } from '../xlsx/sheet-xml.js';
import type { StyleSheet } from '../xlsx/style-sheet.js';
import { escapeAttribute } from '../xml/escapes.js';
import type { PivotFields } from './design.js';
import type { FieldItems } from './items.js';

const LONGEST_SHORT_TEXT = 255;
const LARGEST_INTEGER = 2 ** 31 - 1;

export function cacheXml(fields: PivotFields, table: string, styles: StyleSheet): string {
  const onAxes = [...fields.rows, ...fields.columns, ...fields.filters];
  const each = fields.all.map(({ position, header, format }) => {
    const items = onAxes.find((field) => field.position === position)?.items;
    const shared = items ? sharedItemsXml(items) : '<sharedItems/>';
    return `<cacheField name="${escapeAttribute(header)}" numFmtId="${styles.formatId(format)}">${shared}</cacheField>`;
  });
  return [
    `${XML_DECLARATION}<pivotCacheDefinition xmlns="${MAIN_NAMESPACE}" saveData="0" refreshOnLoad="1"`,
    // Items that have left the data also leave the filters' lists.
    ' refreshedBy="Planilla" missingItemsLimit="0" createdVersion="6" refreshedVersion="6" minRefreshableVersion="3">',
    `<cacheSource type="worksheet"><worksheetSource name="${escapeAttribute(table)}"/></cacheSource>`,
    listXml('cacheFields', each),
    '</pivotCacheDefinition>',
  ].join('');
}

function sharedItemsXml(items: FieldItems): string {
  const itemXml = (value: PlainCell): string => {
    if (value === null) return '<m/>';
    if (typeof value === 'string') return `<s v="${escapeAttribute(value)}"/>`;
    if (typeof value === 'boolean') return `<b v="${Number(value)}"/>`;
    const instant = items.instantOf(value);
    return instant ? `<d v="${instant}"/>` : `<n v="${value}"/>`;
  };
  const attributes = [...flagsOf(items), `count="${items.values.length}"`].join(' ');
  return `<sharedItems ${attributes}>${items.values.map(itemXml).join('')}</sharedItems>`;
}

/** The schema takes any flags, but Excel offers to repair a file in which they belie the items. */
function flagsOf(items: FieldItems): string[] {
  const { values } = items;
  const figures = values.filter((value) => typeof value === 'number').sort((left, right) => left - right);
  const dates = figures.filter((value) => items.instantOf(value));
  const numbers = figures.filter((value) => !items.instantOf(value));
  const texts = values.filter((value) => typeof value === 'string');
  const booleans = values.filter((value) => typeof value === 'boolean');
  const hasBlank = values.includes(null);
  const hasWords = texts.length + booleans.length > 0;
  const kinds = [dates, numbers, texts, booleans].filter(({ length }) => length > 0).length;
  const [firstDate, lastDate] = [dates[0], dates.at(-1)];
  // Excel does not count numbers among dates as numbers.
  const hasNumbers = numbers.length > 0 && dates.length === 0;
  const areIntegers = numbers.every((value) => Number.isInteger(value) && Math.abs(value) <= LARGEST_INTEGER);
  const flags = [
    !hasWords && !hasBlank && 'containsSemiMixedTypes="0"',
    !hasWords && numbers.length === 0 && 'containsNonDate="0"',
    dates.length > 0 && 'containsDate="1"',
    !hasWords && 'containsString="0"',
    hasBlank && 'containsBlank="1"',
    kinds > 1 && 'containsMixedTypes="1"',
    hasNumbers && 'containsNumber="1"',
    hasNumbers && areIntegers && 'containsInteger="1"',
    hasNumbers && `minValue="${numbers[0]}" maxValue="${numbers.at(-1)}"`,
    firstDate && `minDate="${items.instantOf(firstDate)}"`,
    // The range of dates ends on the day after the last.
    lastDate && `maxDate="${items.instantOf(lastDate + 1) ?? items.instantOf(lastDate)}"`,
    texts.some(({ length }) => length > LONGEST_SHORT_TEXT) && 'longText="1"',
  ];
  return flags.filter((flag) => typeof flag === 'string');
}
