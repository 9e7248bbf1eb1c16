// Loads an .xlsx into the model, through a reader that is not ours.

import { posix } from 'node:path';
import ExcelJS from 'exceljs';
import { DAYS_FROM_1900_TO_1904 } from '../../server/values/dates.js';
import { partsOf } from '../support/ooxml.js';
import { areaOf } from './model/areas.js';
import { Pivot } from './model/pivot.js';

const POINTS_A_CHARACTER = 5.6;
const VISIBILITY = { hidden: 'Hidden', veryHidden: 'VeryHidden' };

const colourOf = (colour) => colour?.argb && `#${colour.argb.slice(-6)}`;

function contentOf({ value, formula, text }, date1904) {
  if (formula) return { formula: `=${formula}` };
  if (value instanceof Date) {
    return { value: value.getTime() / 86_400_000 + 25_569 - (date1904 ? DAYS_FROM_1900_TO_1904 : 0) };
  }
  return { value: value?.richText ? text : (value ?? '') };
}

export async function loadXlsx(book, bytes) {
  const file = await new ExcelJS.Workbook().xlsx.load(bytes);
  book.date1904 = file.properties.date1904 === true;
  for (const source of file.worksheets) {
    const sheet = book.addSheet(source.name);
    sheet.visibility = VISIBILITY[source.state] ?? 'Visible';
    sheet.columns = (source.columns ?? []).map(({ width, hidden, numFmt }) => ({
      width: width && width * POINTS_A_CHARACTER,
      hidden,
      format: numFmt,
    }));
    source.eachRow((row, number) =>
      row.eachCell({ includeEmpty: true }, (cell, column) =>
        Object.assign(sheet.cell(number - 1, column - 1), contentOf(cell, book.date1904), {
          format: cell.numFmt,
          fill: colourOf(cell.fill?.fgColor),
          font: { bold: cell.font?.bold, color: colourOf(cell.font?.color), underline: cell.font?.underline },
        }),
      ),
    );
    for (const { table } of source.getTables()) {
      book.addTable(sheet, areaOf(table.tableRef), table.name).style = table.style?.theme;
    }
  }
  loadPivots(book, await partsOf(bytes));
}

const attributes = (xml, tag, name) =>
  [...xml.matchAll(new RegExp(`<${tag} (?:[^>]* )?${name}="([^"]*)"`, 'g'))].map(([, value]) => value);

/** exceljs reads no pivots. These are refreshed on opening, as the server's files ask. */
function loadPivots(book, parts) {
  const linked = (part, kind) => {
    const links = parts[posix.join(posix.dirname(part), '_rels', `${posix.basename(part)}.rels`)] ?? '';
    const targets = attributes(links, 'Relationship', 'Target').filter((target) => target.includes(kind));
    return targets.map((target) => posix.join(posix.dirname(part), target));
  };
  for (const [position, sheetPart] of linked('xl/workbook.xml', 'worksheets/').entries()) {
    for (const part of linked(sheetPart, 'pivotTables/')) {
      const [xml, sheet] = [parts[part], book.sheets[position]];
      const cache = parts[linked(part, 'pivotCache/')[0]];
      const headers = attributes(cache, 'cacheField', 'name');
      const fieldsIn = (list, tag, name) =>
        attributes(new RegExp(`<${list} .*</${list}>`).exec(xml)?.[0] ?? '', tag, name).flatMap(
          (index) => headers[index] ?? [],
        );
      const area = areaOf(attributes(xml, 'location', 'ref')[0]);
      const source = book.findTable(attributes(cache, 'worksheetSource', 'name')[0]);
      const pivot = new Pivot(sheet, attributes(xml, 'pivotTableDefinition', 'name')[0], source, area);
      const captions = attributes(xml, 'dataField', 'name');
      pivot.rows = fieldsIn('rowFields', 'field', 'x');
      pivot.columns = fieldsIn('colFields', 'field', 'x');
      pivot.filters = fieldsIn('pageFields', 'pageField', 'fld');
      pivot.sorted = new Set([...pivot.rows, ...pivot.columns]);
      pivot.measures = fieldsIn('dataFields', 'dataField', 'fld').map((field, turn) => ({
        field,
        name: captions[turn],
        summarizeBy: 'Sum',
      }));
      sheet.rows.length = area.top;
      sheet.pivots.push(pivot);
      pivot.draw();
    }
  }
}
