// Loads an .xlsx into the model, through a reader that is not ours.

import ExcelJS from 'exceljs';
import { DAYS_FROM_1900_TO_1904 } from '../../server/values/dates.js';
import { areaOf } from './model/areas.js';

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
}
