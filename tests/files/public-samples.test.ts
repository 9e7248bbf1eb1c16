// Workbooks saved by other programs, read cell by cell against SheetJS and against their own XML.

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as XLSX from '@e965/xlsx';
import { describe, expect, it } from 'vitest';
import { machine } from '../support/machine.js';
import { date, error, open, percent, readAll, time, trimmed } from './reading.js';

const folder = machine.shared && join(machine.shared, 'office/workbooks');
const sample = (name) => readFileSync(join(folder, name));

const clock = (hours, minutes, seconds) =>
  time(expect.closeTo((hours * 3600 + minutes * 60 + seconds) / 86_400, 9));
const DATES = [
  [date('2021-01-01'), 15],
  [date('2021-01-02'), 16],
  [clock(255, 10, 10), 17],
];

/** First sheets, as their XML has them, where SheetJS is wrong or is itself what reads the format. */
const BY_XML = {
  'date.xls': DATES,
  'date.xlsx': DATES,
  'date_1904.xlsx': DATES,
  'date.ods': [
    [date('2021-01-01'), 15],
    [date('2021-01-01T10:10:10'), 16],
    [clock(10, 10, 10), 17],
    [clock(10, 10, 10.123456), 18],
  ],
  'date_iso.xlsx': [
    [date('2021-01-01')],
    [date('2021-01-01T10:10:10')],
    [clock(10, 10, 10)],
    ...['ISO 8601', 'resave it', 'openpyxl'].map((words) => [expect.stringContaining(words)]),
  ],
  'has_x000D_.xlsx': [['ABC\r\nDEF']],
  'richtext-after-plain.xlsx': [Array(4).fill('abcd'), ['tvalrval1rval2', ...Array(3).fill('rval1rval2')]],
  'nonstandard-xml-ns-prefix.xlsx': [
    ['a', 'b'],
    [1, 3],
    [2, 4],
  ],
};

function cellBySheetJs(cell) {
  if (!cell) return null;
  if (cell.t === 'e') return error(cell.w);
  if (cell.t === 'n' && XLSX.SSF.is_date(cell.z)) {
    return date(XLSX.SSF.format('yyyy-mm-dd"T"hh:mm:ss', cell.v).replace('T00:00:00', ''));
  }
  return cell.t === 'n' && cell.z.includes('%') ? percent(cell.v) : cell.v;
}

function bySheetJs(content) {
  const { Sheets } = XLSX.read(content, { dense: true, cellNF: true });
  const gridOf = (sheet) =>
    trimmed(Array.from(sheet['!data'] ?? [], (row) => (row ?? []).map(cellBySheetJs)));
  return Object.fromEntries(Object.entries(Sheets).map(([name, sheet]) => [name, gridOf(sheet)]));
}

describe.skipIf(!machine.shared)('public samples', () => {
  it.each(folder ? readdirSync(folder) : [])('reads %s', async (name) => {
    const sheets = await readAll(sample(name));
    if (name in BY_XML) expect(Object.values(sheets)[0]).toEqual(BY_XML[name]);
    else expect(sheets).toEqual(bySheetJs(sample(name)));
  });

  it('finds merged ranges', async () => {
    const content = sample('merge_cells.xlsx');
    const theirs = XLSX.read(content).Sheets.Sheet1['!merges'];
    expect(await (await open(content)).sheets[0].mergedRanges()).toEqual(
      theirs.map(({ s, e }) => ({ firstRow: s.r + 1, lastRow: e.r + 1, firstColumn: s.c, lastColumn: e.c })),
    );
  });
});
