import { pipeline } from 'node:stream/promises';
import type { Book, Sheet } from '../../files/book.js';
import { openBook } from '../../files/open-book.js';
import { plainCell } from '../../sheets/cell-text.js';
import { topRows } from '../../sheets/recognise.js';
import { columnLetters } from '../../values/cells.js';
import { type Language, say } from '../../values/language.js';
import { DONE, type Invocation } from '../command.js';
import { readLocalFile, textFileOptions } from '../local-files.js';
import { aligned, counted, print, wantsJson } from '../terminal.js';

const SHOWN = { rows: 15, columns: 10, characters: 22 };
// One stray cell in a far corner must not turn a small file into gigabytes of nulls.
const MOST_PADDED_CELLS = 50_000_000;

interface Extent {
  rows: number;
  columns: number;
}

/** Reading every sheet to its end also finds any damage before the first byte is printed. */
async function extentOf(sheet: Sheet): Promise<Extent> {
  const extent = { rows: 0, columns: 0 };
  for await (const batch of sheet.rows()) {
    for (const { number, cells } of batch) {
      const width = cells.findLastIndex((cell) => plainCell(cell) !== null) + 1;
      if (width > 0) extent.rows = number;
      extent.columns = Math.max(extent.columns, width);
    }
  }
  return extent;
}

async function* cellsAsJson(sheet: Sheet, extent: Extent): AsyncGenerator<string> {
  const width = extent.rows * extent.columns > MOST_PADDED_CELLS ? 0 : extent.columns;
  const emptyRow = JSON.stringify(Array(width).fill(null));
  let written = 0;
  for await (const batch of sheet.rows()) {
    const lines: string[] = [];
    const opening = written === 0 ? '' : ',';
    for (const { number, cells } of batch.filter((row) => row.number <= extent.rows)) {
      while (++written < number) lines.push(emptyRow);
      lines.push(
        JSON.stringify(
          Array.from({ length: width || cells.length }, (_, column) => plainCell(cells[column])),
        ),
      );
    }
    if (lines.length > 0) yield `${opening}\n${lines.join(',\n')}`;
  }
}

async function* asJson(
  { format, encoding, separator }: Book,
  extents: ReadonlyMap<Sheet, Extent>,
): AsyncGenerator<string> {
  yield `${JSON.stringify({ format, encoding, separator }).slice(0, -1)},"sheets":[`;
  for (const [position, [sheet, extent]] of [...extents].entries()) {
    yield `${position > 0 ? ',' : ''}{"name":${JSON.stringify(sheet.name)},"hidden":${sheet.hidden},"cells":[`;
    yield* cellsAsJson(sheet, extent);
    yield ']}';
  }
  yield ']}\n';
}

async function sheetLines(sheet: Sheet, extent: Extent, language: Language): Promise<string[]> {
  const columns = Array.from({ length: Math.min(extent.columns, SHOWN.columns) }, (_, column) => column);
  const rows = (await topRows(sheet))
    .slice(0, SHOWN.rows)
    .map(({ number, cells }) => [
      String(number),
      ...columns.map((column) => String(plainCell(cells[column]) ?? '').slice(0, SHOWN.characters)),
    ]);
  const [height, width] = [counted(extent.rows, language), extent.columns];
  const size = say(
    `${height} filas, ${width} columnas${sheet.hidden ? ', oculta' : ''}`,
    `${height} rows, ${width} columns${sheet.hidden ? ', hidden' : ''}`,
  );
  return [
    '',
    `${sheet.name} (${size[language]})`,
    ...aligned([['', ...columns.map(columnLetters)], ...rows], '  '),
  ];
}

export async function inspect(invocation: Invocation): Promise<number> {
  const { name, content } = await readLocalFile(invocation.operands[0] ?? '');
  const book = await openBook(content, { name, ...textFileOptions(invocation) });
  const extents = new Map<Sheet, Extent>();
  for (const sheet of book.sheets) extents.set(sheet, await extentOf(sheet));
  if (wantsJson(invocation)) {
    await pipeline(asJson(book, extents), process.stdout);
    return DONE;
  }
  print([
    `${name}: ${[book.format, book.encoding, book.separator && JSON.stringify(book.separator)].filter(Boolean).join(', ')}`,
  ]);
  for (const [sheet, extent] of extents) print(await sheetLines(sheet, extent, invocation.language));
  return DONE;
}
