import { BINDINGS_SHEET } from '../../values/workbook-parts.js';
import type { Book, CellRange, Sheet } from '../book.js';
import { cubeSheetsAmong } from '../pivot/cube-sheets.js';
import { xmlPart } from '../xml/windows.js';
import { type Archive, peek, type ZipEntry } from '../zip/archive.js';
import { findMergedRanges } from './merged-ranges.js';
import { readNumberStyles } from './number-styles.js';
import { scanSheet } from './scan-sheet.js';
import { SharedStrings } from './shared-strings.js';
import { readPackage, type SheetPart } from './workbook-package.js';

export async function readWorkbook(archive: Archive, workbook: ZipEntry): Promise<Book> {
  const { date1904, sheets, sharedStrings, styles } = await readPackage(archive, workbook);

  const merges = new Map<SheetPart, Promise<CellRange[]>>();
  const mergesOf = (part: SheetPart): Promise<CellRange[]> => {
    const ranges = merges.get(part) ?? findMergedRanges(part.name, xmlPart(part.entry));
    merges.set(part, ranges);
    return ranges;
  };
  // The likeliest sheet is searched on the thread pool while this thread reads the strings.
  // A failure is reported to whoever asks for its ranges.
  const likeliest = sheets.find(({ hidden }) => !hidden);
  if (likeliest) mergesOf(likeliest).catch(() => undefined);

  const lookups = {
    date1904,
    styles: await readNumberStyles(styles),
    strings: await SharedStrings.of(sharedStrings),
  };
  const sheetOf = (part: SheetPart): Sheet => ({
    name: part.name,
    hidden: part.hidden,
    estimatedRows: declaredRows(part.entry),
    rows: () => scanSheet(part.name, xmlPart(part.entry), lookups),
    mergedRanges: () => mergesOf(part),
  });
  const bindings = sheets.find(({ name }) => name === BINDINGS_SHEET);
  const ofCubes = bindings && (await cubeSheetsAmong(sheets, sheetOf(bindings), archive));
  const all = sheets.map((part) => ({ ...sheetOf(part), ofCube: ofCubes?.has(part) ?? false }));
  return { format: 'xlsx', sheets: all, date1904, encoding: null, separator: null };
}

function declaredRows(sheet: ZipEntry): number | null {
  const start = peek(sheet).toString('latin1', 0, 4096);
  const lastRow = /[<:]dimension\s+ref=["']\w+:[A-Z]+(\d{1,7})["']/.exec(start)?.[1];
  return lastRow ? Number(lastRow) : null;
}
