// Small builders and readers that the tests of file formats share.

import { PassThrough } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import ExcelJS from 'exceljs';
import { openBook } from '../../server/files/open-book.js';
import { Refusal } from '../../server/values/faults.js';
import { zipOf } from '../support/ooxml.js';

export const date = (iso) => ({ kind: 'date', iso });
export const error = (text) => ({ kind: 'error', text });
export const percent = (number) => ({ kind: 'percent', number });
export const padded = (number, text) => ({ kind: 'padded', number, text });
export const time = (days) => ({ kind: 'time', days });

/** Rows from row 1. A row that the sheet leaves out is `[]`. */
export async function gridOf(batches) {
  const grid = [];
  for await (const batch of batches) for (const { number, cells } of batch) grid[number - 1] = cells;
  return Array.from(grid, (cells) => cells ?? []);
}

export const open = (content, options = {}) =>
  openBook(Buffer.from(content), { name: 'datos.csv', ...options });

/** The first sheet's grid. */
export async function read(content, options = {}) {
  return gridOf((await open(content, options)).sheets[0].rows());
}

/** Every sheet's grid, by name. */
export async function readAll(content, options = {}) {
  const sheets = {};
  for (const sheet of (await open(content, options)).sheets) {
    await sheet.mergedRanges();
    sheets[sheet.name] = await gridOf(sheet.rows());
  }
  return sheets;
}

/** The problem for which the file is refused; nothing if it is read. Any other error is thrown. */
export async function refusalOf(content, options = {}) {
  try {
    await readAll(content, options);
    return undefined;
  } catch (thrown) {
    if (thrown instanceof Refusal) return thrown.problem;
    throw thrown;
  }
}

/** Rows as a reader gives them: empty text is null, and nothing trails. */
export function trimmed(rows) {
  const withoutTail = (items, isEmpty) => items.slice(0, items.findLastIndex((item) => !isEmpty(item)) + 1);
  const cells = rows.map((row) => Array.from(row, (cell) => (cell === '' ? null : (cell ?? null))));
  return withoutTail(
    cells.map((row) => withoutTail(row, (cell) => cell === null)),
    (row) => row.length === 0,
  );
}

export async function written(write) {
  const output = new PassThrough();
  const [bytes] = await Promise.all([buffer(output), write(output)]);
  return bytes;
}

export const inExcelJs = (content) => new ExcelJS.Workbook().xlsx.load(content);

export async function byExcelJs(fill, options = {}) {
  const workbook = new ExcelJS.Workbook();
  fill(workbook);
  return Buffer.from(await workbook.xlsx.writeBuffer(options));
}

export const MAIN = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';
const OFFICE = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

export function relationships(...targets) {
  const each = targets.map(
    ([kind, to], index) => `<Relationship Id="r${index}" Type="${OFFICE}/${kind}" Target="${to}"/>`,
  );
  return `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${each.join('')}</Relationships>`;
}

export const workbookXml = (inside) => `<workbook xmlns="${MAIN}" xmlns:r="${OFFICE}">${inside}</workbook>`;
export const sheetXml = (rows, after = '') =>
  `<worksheet xmlns="${MAIN}"><sheetData>${rows}</sheetData>${after}</worksheet>`;

/** A workbook of one sheet, `Hoja`, from its rows' XML. Style `n` has the `n`th of `formatIds`. */
export function xlsxOf(rows, { strings = '', formatIds = [0], parts = {}, zip = {} } = {}) {
  const styles = formatIds.map((id) => `<xf numFmtId="${id}"/>`).join('');
  return zipOf(
    {
      'xl/worksheets/sheet1.xml': sheetXml(rows),
      'xl/sharedStrings.xml': `<sst xmlns="${MAIN}">${strings}</sst>`,
      'xl/styles.xml': `<styleSheet xmlns="${MAIN}"><cellXfs>${styles}</cellXfs></styleSheet>`,
      'xl/workbook.xml': workbookXml('<sheets><sheet name="Hoja" sheetId="1" r:id="r0"/></sheets>'),
      'xl/_rels/workbook.xml.rels': relationships(
        ['worksheet', 'worksheets/sheet1.xml'],
        ['sharedStrings', 'sharedStrings.xml'],
        ['styles', 'styles.xml'],
      ),
      '_rels/.rels': relationships(['officeDocument', 'xl/workbook.xml']),
      ...parts,
    },
    zip,
  );
}
