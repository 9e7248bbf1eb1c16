// Tells a file's format from its content, and loads only the code that reads that format.

import { say, type Text } from '../values/language.js';
import type { Book } from './book.js';
import { MAX_FILE_BYTES } from './limits.js';
import { damaged, fileTooLarge, notASpreadsheet, notOneFile } from './refusals.js';

export interface OpenOptions {
  /** The file's name. It names a text file's sheet and decides nothing else. */
  readonly name: string;
  readonly encoding?: string | undefined;
  readonly separator?: string | undefined;
}

const ZIP = ['PK\x03\x04', 'PK\x05\x06', 'PK\x07\x08'];
const COMPOUND_FILE = ['\xd0\xcf\x11\xe0'];
/** Excel 2 to 5 with no container, which old accounting programs still write. */
const BARE_XLS = ['\x09\x00\x04\x00', '\x09\x02\x06\x00', '\x09\x04\x06\x00', '\x09\x08\x08\x00'];

/** A CSV may well start with `<sin código>`, so only these count as markup. */
const MARKUP =
  /^\s*<(?:[?!]|(?:html|head|body|meta|link|style|script|title|table|div|span|p|h\d|b|br|font|center|form|(?:\w+:)?workbook)[\s/>])/i;

const OTHER_FILES: readonly (readonly [signatures: readonly string[], what: Text])[] = [
  [['%PDF-'], say('un PDF', 'a PDF')],
  [['\x89PNG', '\xff\xd8\xff', 'GIF87a', 'GIF89a', 'II*\0', 'MM\0*'], say('una imagen', 'an image')],
  [['{\\rtf'], say('un documento de texto', 'a text document')],
  [
    ['Rar!\x1a', '7z\xbc\xaf', '\x1f\x8b'],
    say('un archivo comprimido que no es zip', 'an archive other than a zip'),
  ],
  [['SQLite format 3\0'], say('una base de datos', 'a database')],
];

/** Throws a Refusal for what cannot be read. So may a sheet's rows, for a fault further in. */
export async function openBook(content: Buffer, options: OpenOptions): Promise<Book> {
  if (content.length > MAX_FILE_BYTES) throw fileTooLarge(MAX_FILE_BYTES);
  return startsWithAny(content, ZIP) ? openArchive(content, options) : openUnpacked(content, options);
}

function startsWithAny(content: Buffer, signatures: readonly string[]): boolean {
  const start = content.toString('latin1', 0, 16);
  return signatures.some((signature) => start.startsWith(signature));
}

async function openArchive(content: Buffer, options: OpenOptions): Promise<Book> {
  const [{ Archive, unpackWhole }, { mainPartOf }] = await Promise.all([
    import('./zip/archive.js'),
    import('./xlsx/workbook-package.js'),
  ]);
  const archive = await Archive.open(content);
  const main = await mainPartOf(archive);
  if (main) {
    if (/^(?:word|ppt|visio)\//.test(main.name)) {
      throw notASpreadsheet(say('otro tipo de documento de Office', 'another kind of Office document'));
    }
    if (main.name.endsWith('.bin')) return (await import('./legacy/read-xls.js')).readXlsb(archive, content);
    return (await import('./xlsx/read-workbook.js')).readWorkbook(archive, main);
  }
  if (archive.find('mimetype') || archive.find('content.xml'))
    return (await import('./legacy/read-ods.js')).readOds(archive);
  if (archive.entries.some(({ name }) => /^(?:xl\/|\[Content_Types\])/.test(name))) throw damaged();

  const files = archive.entries.filter(({ name }) => !/(?:^|\/)(?:__MACOSX\/|\.|Thumbs\.db$)/.test(name));
  const [file] = files;
  if (!file || files.length > 1) throw notOneFile(files.length);
  const inner = await unpackWhole(file, MAX_FILE_BYTES);
  if (startsWithAny(inner, ZIP)) {
    throw notASpreadsheet(
      say('un zip con un libro u otro zip dentro', 'a zip with a workbook or another zip in it'),
    );
  }
  return openUnpacked(inner, { ...options, name: file.name });
}

async function openUnpacked(content: Buffer, options: OpenOptions): Promise<Book> {
  const other = OTHER_FILES.find(([signatures]) => startsWithAny(content, signatures));
  if (other) throw notASpreadsheet(other[1]);
  if (startsWithAny(content, COMPOUND_FILE))
    return (await import('./legacy/read-xls.js')).readCompoundFile(content);
  if (startsWithAny(content, BARE_XLS))
    return (await import('./legacy/read-xls.js')).readWithSheetJs(content);

  const { decodeText } = await import('./text-encoding.js');
  const text = await decodeText(content, options.encoding || undefined);
  const name = sheetNameOf(options.name);
  if (MARKUP.test(text.bytes.toString('latin1', 0, 4096)))
    return (await import('./legacy/read-markup.js')).readMarkup(text, name);
  return (await import('./csv/read-csv.js')).readCsv(text, name, options.separator);
}

function sheetNameOf(fileName: string): string {
  const base = fileName.split(/[\\/]/).at(-1) ?? '';
  return base.replace(/(?<=.)\.[a-z]\w{0,4}$/i, '') || 'CSV';
}
