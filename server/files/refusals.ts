// Why a file cannot be read, and what to do about it.

import { CELL_CHARACTERS, cellAddress, SHEET_COLUMNS, SHEET_ROWS } from '../values/cells.js';
import { problem, Refusal } from '../values/faults.js';
import type { Text } from '../values/language.js';
import { MEGABYTE } from './limits.js';

const refusal = (code: string, es: string, en: string): Refusal => new Refusal(problem(code, es, en));
const overLimit = (code: string, es: string, en: string): Refusal =>
  new Refusal(problem(code, es, en), 'too-large');

const es = (count: number): string => count.toLocaleString('es-AR');
const en = (count: number): string => count.toLocaleString('en-US');

export const damaged = (): Refusal =>
  refusal(
    'damaged-file',
    'El archivo está dañado o incompleto. Vuelva a descargarlo, o ábralo en Excel y guárdelo de nuevo como .xlsx.',
    'The file is damaged or incomplete. Download it again, or open it in Excel and save it anew as .xlsx.',
  );

export const passwordProtected = (): Refusal =>
  refusal(
    'password-protected',
    'El archivo está protegido con contraseña. Ábralo, quite la contraseña y guárdelo de nuevo.',
    'The file is password-protected. Open it, remove the password and save it again.',
  );

export const notASpreadsheet = (what: Text): Refusal =>
  refusal(
    'not-a-spreadsheet',
    `El archivo no es una planilla: es ${what.es}. Envíe los datos como .xlsx o .csv.`,
    `The file is not a spreadsheet: it is ${what.en}. Send the data as .xlsx or .csv.`,
  );

export const unknownCompression = (): Refusal =>
  refusal(
    'unknown-compression',
    'El archivo usa un método de compresión que Planilla no lee. Descomprímalo y envíe su contenido.',
    'The file uses a compression method that Planilla does not read. Unpack it and send its contents.',
  );

export const notOneFile = (count: number): Refusal =>
  refusal(
    'archive-not-one-file',
    `El zip contiene ${count} archivos y debe contener un solo CSV. Descomprímalo y envíe los archivos de a uno.`,
    `The zip holds ${count} files and must hold a single CSV. Unpack it and send the files one at a time.`,
  );

export const hasDtd = (): Refusal =>
  refusal(
    'xml-dtd',
    'El archivo trae una declaración DTD, que no se admite por seguridad. Ábralo en Excel y guárdelo como .xlsx.',
    'The file carries a DTD declaration, which is refused for safety. Open it in Excel and save it as .xlsx.',
  );

export const unclosedQuote = (row: number, column: number): Refusal =>
  refusal(
    'unclosed-quote',
    `En la fila ${row} (celda ${cellAddress(row, column)}) se abren comillas (") que no se cierran bien. Ciérrelas o quítelas; dentro de un texto entre comillas, escríbalas dobles ("").`,
    `Row ${row} (cell ${cellAddress(row, column)}) opens a quote (") that is not properly closed. Close it or remove it; inside quoted text, write a quote twice ("").`,
  );

export const wrongEncoding = (encoding: string, line: number): Refusal =>
  refusal(
    'wrong-encoding',
    `El archivo se leyó como ${encoding}, pero la línea ${line} tiene caracteres de otra codificación. Corrija esa línea, guárdelo como «CSV UTF-8» o indique la codificación.`,
    `The file was read as ${encoding}, but line ${line} has characters in another encoding. Fix that line, save it as "CSV UTF-8" or name the encoding.`,
  );

export const unknownEncoding = (name: string): Refusal =>
  new Refusal(
    problem(
      'unknown-encoding',
      `No existe la codificación «${name}». Use, por ejemplo, utf-8, utf-16le o windows-1252.`,
      `There is no encoding "${name}". Use, for example, utf-8, utf-16le or windows-1252.`,
    ),
    'usage',
  );

export const unknownSeparator = (name: string): Refusal =>
  new Refusal(
    problem(
      'unknown-separator',
      `«${name}» no sirve como separador. Indique un solo signo, como «,», «;» o «|», o la palabra tab.`,
      `"${name}" cannot be a separator. Give a single sign, such as ",", ";" or "|", or the word tab.`,
    ),
    'usage',
  );

export const fileTooLarge = (limit: number): Refusal =>
  overLimit(
    'file-too-large',
    `El archivo supera el límite de ${limit / MEGABYTE} MB. Divídalo en archivos más chicos.`,
    `The file is over the limit of ${limit / MEGABYTE} MB. Split it into smaller files.`,
  );

export const unpacksTooLarge = (limit: number): Refusal =>
  overLimit(
    'unpacked-too-large',
    `Una vez descomprimido, el contenido del archivo supera el límite de ${limit / MEGABYTE} MB. Divídalo en archivos más chicos.`,
    `Once unpacked, the file's content is over the limit of ${limit / MEGABYTE} MB. Split it into smaller files.`,
  );

export const tooManyParts = (limit: number): Refusal =>
  overLimit(
    'too-many-parts',
    `El archivo tiene más de ${es(limit)} partes. Copie los datos a un libro nuevo.`,
    `The file has more than ${en(limit)} parts. Copy the data to a new workbook.`,
  );

export const tooLargeForFormat = (): Refusal =>
  overLimit(
    'too-large-for-format',
    'El archivo es demasiado grande para leerlo en este formato, o está dañado. Guárdelo como .xlsx o .csv.',
    'The file is too large to be read in this format, or is damaged. Save it as .xlsx or .csv.',
  );

export const tooManyRows = (sheet: string): Refusal =>
  overLimit(
    'too-many-rows',
    `La hoja «${sheet}» tiene más de ${es(SHEET_ROWS)} filas. Divídala en varios archivos.`,
    `Sheet "${sheet}" has more than ${en(SHEET_ROWS)} rows. Split it into several files.`,
  );

export const pivotTooLarge = (sheet: string): Refusal =>
  overLimit(
    'pivot-too-large',
    `La tabla dinámica «${sheet}» no cabe en una hoja. Acorte el período, elija menos dimensiones o pida solo los datos.`,
    `Pivot table "${sheet}" does not fit a sheet. Shorten the period, choose fewer dimensions or ask for the data alone.`,
  );

export const tooManyColumns = (sheet: string, row: number): Refusal =>
  overLimit(
    'too-many-columns',
    `La fila ${row} de la hoja «${sheet}» tiene más de ${es(SHEET_COLUMNS)} columnas. Revise el separador y los saltos de línea.`,
    `Row ${row} of sheet "${sheet}" has more than ${en(SHEET_COLUMNS)} columns. Check the separator and the line ends.`,
  );

export const tooManyCells = (sheet: string, limit: number): Refusal =>
  overLimit(
    'too-many-cells',
    `La hoja «${sheet}» abarca más de ${es(limit)} celdas. Elimine las columnas que sobran o divídala.`,
    `Sheet "${sheet}" spans more than ${en(limit)} cells. Delete the spare columns or split it.`,
  );

export const tooManyMerges = (sheet: string, limit: number): Refusal =>
  overLimit(
    'too-many-merges',
    `La hoja «${sheet}» tiene más de ${es(limit)} celdas combinadas. Sepárelas o divida la hoja.`,
    `Sheet "${sheet}" has more than ${en(limit)} merged cells. Unmerge them or split the sheet.`,
  );

export const cellTooLong = (sheet: string, row: number, column: number): Refusal =>
  overLimit(
    'cell-too-long',
    `La celda ${cellAddress(row, column)} de la hoja «${sheet}» tiene más de ${es(CELL_CHARACTERS)} caracteres. Acorte su texto.`,
    `Cell ${cellAddress(row, column)} of sheet "${sheet}" has more than ${en(CELL_CHARACTERS)} characters. Shorten its text.`,
  );

export const rowTooLarge = (limit: number): Refusal =>
  overLimit(
    'row-too-large',
    `Una fila o un texto del archivo ocupa más de ${limit / MEGABYTE} MB. Acórtelo, o abra el archivo en Excel y guárdelo de nuevo.`,
    `A row or a text in the file takes more than ${limit / MEGABYTE} MB. Shorten it, or open the file in Excel and save it again.`,
  );
