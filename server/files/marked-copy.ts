// A refused file, given back as .xlsx with its faulty cells coloured and explained.

import type { Writable } from 'node:stream';
import { groupBy } from '../values/batches.js';
import type { Book } from './book.js';
import { asWorkbook } from './marking/as-workbook.js';
import { MarkStyles } from './marking/mark-styles.js';
import { withoutMacrosOrChain } from './marking/package-patch.js';
import { type Mark, SheetMarks } from './marking/sheet-marks.js';
import { patchSheet } from './marking/sheet-patch.js';
import { mainPartOf, readPackage, type WorkbookPackage } from './xlsx/workbook-package.js';
import { xmlPart, xmlText } from './xml/windows.js';
import { Archive, type ZipEntry } from './zip/archive.js';
import { type Part, writeZip } from './zip/write-zip.js';

export interface MarkedSource {
  readonly content: Buffer;
  readonly book: Book;
}

export interface Marking {
  readonly statusHeader: string;
  /** Other titles that an existing status column may have, such as that of another language. */
  readonly statusAliases?: readonly string[];
  /** By sheet name. A sheet that is not here has its header in row 1. */
  readonly headerRows: ReadonlyMap<string, number>;
  readonly marks: readonly Mark[];
}

interface Original extends WorkbookPackage {
  readonly archive: Archive;
  readonly styles: ZipEntry;
  readonly markStyles: MarkStyles;
}

/** An xlsx is patched, so all else in it survives. Any other format is first made into one. Ends `output`. */
export async function writeMarkedCopy(
  source: MarkedSource,
  marking: Marking,
  output: Writable,
): Promise<void> {
  await writeZip(markedParts(source, marking), output);
}

async function* markedParts({ content, book }: MarkedSource, marking: Marking): AsyncGenerator<Part> {
  const original =
    (book.format === 'xlsx' && (await originalIn(content))) || (await originalIn(await asWorkbook(book)));
  if (!original) throw new Error('A workbook that we wrote has no styles');
  const styles = original.markStyles;
  const marksBySheet = groupBy(marking.marks, ({ sheet }) => sheet);

  for await (const part of withoutMacrosOrChain(original.archive)) {
    if (part === original.styles) continue;
    // By position, since a name may have been changed to one that Excel accepts.
    const position = original.sheets.findIndex(({ entry }) => entry === part);
    const sheet = book.sheets[position];
    const entry = original.sheets[position]?.entry;
    if (!sheet || !entry || !(marksBySheet.has(sheet.name) || marking.headerRows.has(sheet.name))) {
      yield part;
      continue;
    }
    const headerRow = marking.headerRows.get(sheet.name) ?? 1;
    const marks = new SheetMarks(marksBySheet.get(sheet.name) ?? [], headerRow, marking.statusHeader);
    const status = await marks.statusColumnIn(sheet, xmlPart(entry), marking.statusAliases ?? []);
    yield status ? { name: entry.name, content: patchSheet(xmlPart(entry), marks, status, styles) } : part;
  }
  yield { name: original.styles.name, content: styles.xml() };
}

/** Nothing for a workbook so bare that it has no styles to add ours to. */
async function originalIn(content: Buffer): Promise<Original | undefined> {
  const archive = await Archive.open(content);
  const main = await mainPartOf(archive);
  const parts = main && (await readPackage(archive, main));
  if (!parts?.styles) return undefined;
  const markStyles = new MarkStyles(await xmlText(parts.styles));
  return markStyles.isComplete ? { ...parts, archive, styles: parts.styles, markStyles } : undefined;
}
