// Excel's other formats (xls, xlsb and the XML of 2003), read by SheetJS. It runs in a thread with
// limits on time and memory, because a broken file can make it loop or allocate without end.

import { once } from 'node:events';
import { createRequire } from 'node:module';
import { Worker } from 'node:worker_threads';
import type { CellObject, ParsingOptions, WorkBook, WorkSheet } from '@e965/xlsx';
import { remember } from '../../values/batches.js';
import type { Cell } from '../../values/cells.js';
import { say } from '../../values/language.js';
import { type NumberStyle, numberStyleOf, styledNumber } from '../../values/number-formats.js';
import type { Book } from '../book.js';
import { legacyTimeLimitMs, MAX_LEGACY_BYTES, MAX_LEGACY_HEAP_BYTES, MEGABYTE } from '../limits.js';
import { damaged, notASpreadsheet, passwordProtected, tooLargeForFormat } from '../refusals.js';
import { type Archive, unpack } from '../zip/archive.js';
import { BookBuilder } from './book-builder.js';
import { isCutShort } from './compound-file.js';

type Parsed = Pick<WorkBook, 'SheetNames' | 'Sheets' | 'Workbook'>;

// Dates stay serial numbers with a format, so no time zone can touch them.
const OPTIONS: ParsingOptions = {
  dense: true,
  cellNF: true,
  cellText: false,
  cellHTML: false,
  cellDates: false,
};

// The library logs to the console, which may be carrying JSON.
const THREAD = `
  const { parentPort, workerData: { library, content, options } } = require('node:worker_threads');
  console.log = console.warn = console.error = () => {};
  const isText = typeof content === 'string';
  const data = isText ? content : Buffer.from(content.buffer, content.byteOffset, content.length);
  const { SheetNames, Sheets, Workbook } = require(library).read(data, { ...options, type: isText ? 'string' : 'buffer' });
  parentPort.postMessage({ SheetNames, Sheets, Workbook });
`;

const ERRORS: Readonly<Record<number, string>> = {
  0: '#NULL!',
  7: '#DIV/0!',
  15: '#VALUE!',
  23: '#REF!',
  29: '#NAME?',
  36: '#NUM!',
  42: '#N/A',
};

/** The container of an xls, which is also that of a Word document and of an xlsx with a password. */
export async function readCompoundFile(content: Buffer): Promise<Book> {
  const hasStream = (name: string): boolean => content.includes(Buffer.from(`${name}\0`, 'utf16le'));
  if (!hasStream('Workbook') && !hasStream('Book')) {
    if (hasStream('EncryptedPackage')) throw passwordProtected();
    if (hasStream('WordDocument')) throw notASpreadsheet(say('un documento de Word', 'a Word document'));
  }
  if (isCutShort(content)) throw damaged();
  return readWithSheetJs(content);
}

export async function readXlsb(archive: Archive, content: Buffer): Promise<Book> {
  if (archive.entries.reduce((sum, { size }) => sum + size, 0) > MAX_LEGACY_BYTES) throw tooLargeForFormat();
  // The library trusts an archive's sizes and checksums, so they are tested first.
  for (const entry of archive.entries) for await (const _ of unpack(entry));
  return readWithSheetJs(content);
}

export async function readWithSheetJs(content: Buffer | string): Promise<Book> {
  if (content.length > MAX_LEGACY_BYTES) throw tooLargeForFormat();
  const { SheetNames, Sheets, Workbook } = await parseInThread(content);
  const date1904 = Workbook?.WBProps?.date1904 === true;
  const styles = new Map<string, NumberStyle>();
  const cellOf = ({ t: type, v: value, w: shown, z: format, f: formula }: CellObject): Cell => {
    if (type === 'e') return { kind: 'error', text: ERRORS[Number(value)] ?? shown ?? '#N/A' };
    if (typeof value === 'string' || typeof value === 'boolean') return value;
    if (typeof value !== 'number' || !Number.isFinite(value))
      return formula ? { kind: 'uncalculated' } : null;
    const code = String(format ?? 'General');
    return styledNumber(
      value,
      remember(styles, code, () => numberStyleOf(code)),
      date1904,
    );
  };

  const book = new BookBuilder();
  for (const [position, name] of SheetNames.entries()) {
    const source: WorkSheet | undefined = Sheets[name];
    // The library leaves out a sheet that it cannot parse.
    if (!source) throw damaged();
    if (source['!type'] === 'chart') continue;
    const sheet = book.addSheet(name, Boolean(Workbook?.Sheets?.[position]?.Hidden));
    const rows: (CellObject | undefined)[][] = source['!data'] ?? [];
    rows.forEach((cells, index) => {
      sheet.row = index + 1;
      cells?.forEach((cell, column) => {
        if (cell) sheet.put(column, cellOf(cell));
      });
      sheet.endRow();
    });
    for (const { s: first, e: last } of source['!merges'] ?? []) {
      sheet.merge(first.r + 1, first.c, last.r - first.r + 1, last.c - first.c + 1);
    }
  }
  return book.finish('xls', { date1904 });
}

async function parseInThread(content: Buffer | string): Promise<Parsed> {
  const library = createRequire(import.meta.url).resolve('@e965/xlsx');
  const thread = new Worker(THREAD, {
    eval: true,
    execArgv: [],
    workerData: { library, content, options: OPTIONS },
    resourceLimits: { maxOldGenerationSizeMb: MAX_LEGACY_HEAP_BYTES / MEGABYTE },
  });
  try {
    const signal = AbortSignal.timeout(Math.ceil(legacyTimeLimitMs(content.length)));
    const [parsed] = await once(thread, 'message', { signal });
    return parsed;
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === 'ABORT_ERR' || code === 'ERR_WORKER_OUT_OF_MEMORY') throw tooLargeForFormat();
    throw /password|encrypt/i.test(message) ? passwordProtected() : damaged();
  } finally {
    await thread.terminate();
  }
}
