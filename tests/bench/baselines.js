// What Planilla is measured against, each run as a process of its own.

import { readFileSync } from 'node:fs';
import ExcelJS from 'exceljs';
import { article, HEADER, writeWithExcelJs } from './articles.js';

const [work, file, given] = process.argv.slice(2);

if (work === 'read') {
  let rows = 0;
  for await (const sheet of new ExcelJS.stream.xlsx.WorkbookReader(file, {})) {
    for await (const row of sheet) if (row.values.length > 0) rows++;
  }
  console.log(JSON.stringify({ rows }));
} else if (work === 'write-loaded') {
  await writeWithExcelJs(file, { articles: [HEADER, Number(given), article] }, false);
} else {
  const [header, ...rows] = JSON.parse(readFileSync(given, 'utf8'));
  await writeWithExcelJs(file, { articles: [header, rows.length, (index) => rows[index]] }, false);
}
