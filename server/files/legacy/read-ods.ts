// OpenDocument spreadsheets, zipped or flat. A cell states its own type and carries the text
// that it shows, so no number format has to be interpreted.

import { CELL_CHARACTERS, type Cell } from '../../values/cells.js';
import { say } from '../../values/language.js';
import { PLAIN_NUMBER } from '../../values/number-formats.js';
import type { Book } from '../book.js';
import { isoCell } from '../iso-cell.js';
import { MAX_SMALL_PART_BYTES } from '../limits.js';
import { damaged, notASpreadsheet, passwordProtected } from '../refusals.js';
import type { XmlCursor } from '../xml/cursor.js';
import { decodeEntities } from '../xml/escapes.js';
import { type Chunks, eachTag, xmlPart } from '../xml/windows.js';
import { type Archive, unpackWhole } from '../zip/archive.js';
import { BookBuilder, type SheetBuilder } from './book-builder.js';

type Attributes = ReadonlyMap<string, string>;

export async function readOds(archive: Archive): Promise<Book> {
  const manifest = archive.find('META-INF/manifest.xml');
  const listing = manifest && (await unpackWhole(manifest, MAX_SMALL_PART_BYTES));
  if (listing?.includes('encryption-data')) throw passwordProtected();
  const content = archive.find('content.xml');
  if (!content) throw damaged();
  return readOdsContent(xmlPart(content));
}

export async function readOdsContent(chunks: Chunks): Promise<Book> {
  const book = new BookBuilder();
  const hiddenStyles = new Set<string | undefined>();
  let isSpreadsheet = false;
  let date1904 = false;
  let styleName = '';
  let sheet: SheetBuilder | undefined;
  let column = 0;
  let rowRepeats = 1;

  const readCell = (xml: XmlCursor, into: SheetBuilder): void => {
    const attributes = xml.attributes();
    const isCovered = xml.name === 'covered-table-cell';
    const shown = shownText(xml);
    const cell = isCovered ? null : cellOf(attributes, shown);
    const repeats = countIn(attributes, 'number-columns-repeated');
    for (let copy = 0; copy < repeats && cell !== null; copy++) into.put(column + copy, cell);
    const [rows, columns] = [
      countIn(attributes, 'number-rows-spanned'),
      countIn(attributes, 'number-columns-spanned'),
    ];
    into.merge(into.row, column, rows, columns);
    column += repeats;
  };

  await eachTag(chunks, (xml) => {
    const { name } = xml;
    if (name === 'table-row') {
      if (xml.opens) rowRepeats = countIn(xml.attributes(), 'number-rows-repeated');
      if (xml.closes) sheet?.endRow(rowRepeats);
      column = 0;
    }
    if (!xml.opens) return;
    if (sheet && (name === 'table-cell' || name === 'covered-table-cell')) readCell(xml, sheet);
    // Drawings and links to other files hold tables of their own.
    else if (name === 'shapes' || name === 'dde-links') xml.skipElement();
    else if (name === 'spreadsheet') isSpreadsheet = true;
    else if (name === 'null-date') date1904 = xml.attributes().get('date-value') === '1904-01-01';
    else if (name === 'style') styleName = xml.attributes().get('name') ?? '';
    else if (name === 'table-properties' && xml.attributes().get('display') === 'false')
      hiddenStyles.add(styleName);
    else if (name === 'table' && isSpreadsheet) {
      const attributes = xml.attributes();
      sheet = book.addSheet(attributes.get('name') ?? '', hiddenStyles.has(attributes.get('style-name')));
    }
  });
  if (!isSpreadsheet) throw notASpreadsheet(say('otro tipo de documento', 'another kind of document'));
  return book.finish('ods', { date1904 });
}

function countIn(attributes: Attributes, name: string): number {
  const count = Number(attributes.get(name) ?? 1);
  if (!Number.isSafeInteger(count) || count < 0) throw damaged();
  return Math.max(1, count);
}

/** The paragraphs of the cell just opened, without its comment or drawings. Null if it has none. */
function shownText(xml: XmlCursor): string | null {
  if (xml.closes) return null;
  const { depth } = xml;
  const paragraphs: string[] = [];
  while (xml.nextChild(depth)) {
    if (xml.name === 'p') paragraphs.push(paragraphText(xml));
  }
  return paragraphs.length > 0 ? paragraphs.join('\n') : null;
}

function paragraphText(xml: XmlCursor): string {
  if (xml.closes) return '';
  const { depth } = xml;
  let text = '';
  while (xml.depth >= depth) {
    const start = xml.at;
    xml.next();
    text += decodeEntities(xml.bytes.toString('utf8', start, xml.tagStart));
    const name = xml.opens ? xml.name : '';
    // A text past the limit is refused anyway, so its spaces need not be made.
    if (name === 's' && text.length <= CELL_CHARACTERS) {
      text += ' '.repeat(Math.min(countIn(xml.attributes(), 'c'), CELL_CHARACTERS + 1));
    } else if (name === 'tab') text += '\t';
    else if (name === 'line-break') text += '\n';
  }
  return text;
}

/** A code's mask at work: `00045`, or `20-12345678-6`. */
const PADDED = /^(?:0|\d+-)[\d\- /]*\d$/;

function cellOf(attributes: Attributes, shown: string | null): Cell {
  // LibreOffice adds a second `value-type`, under its own prefix and last, that can say `error`.
  const type = attributes.get('value-type');
  if (type === 'error') return { kind: 'error', text: shown ?? '#N/A' };
  if (type === 'boolean') return /^(?:true|1)$/i.test(attributes.get('boolean-value') ?? '');
  if (type === 'date' || type === 'time')
    return isoCell(attributes.get(`${type}-value`) ?? '', PLAIN_NUMBER) ?? shown;

  const number = Number.parseFloat(attributes.get('value') ?? '');
  if (type === 'string' || !Number.isFinite(number)) {
    const text = attributes.get('string-value') || shown;
    return text === null && attributes.has('formula') && type !== 'string'
      ? { kind: 'uncalculated' }
      : text || null;
  }
  if (type === 'percentage') return { kind: 'percent', number };
  const isPadded = shown !== null && PADDED.test(shown) && Number(shown.replace(/\D/g, '')) === number;
  return isPadded ? { kind: 'padded', number, text: shown } : number;
}
