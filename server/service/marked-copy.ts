import type { Summary } from '../contract/changes.js';
import type { Book } from '../files/book.js';
import { writeMarkedCopy } from '../files/marked-copy.js';
import { CONTROL_HEADERS } from '../sheets/headers.js';
import type { Language } from '../values/language.js';
import { STATUS } from '../values/workbook-parts.js';
import type { Download } from './downloads.js';

/** The user's own file, with each fault and warning at its cell. */
export function markedCopyOf(
  source: { content: Buffer; book: Book },
  { readings, faults, warnings }: Pick<Summary, 'readings' | 'faults' | 'warnings'>,
  language: Language,
): Download {
  const marksOf = (notes: Summary['faults'], isFault: boolean) =>
    notes.flatMap(({ sheet, cell, message }) => (sheet && cell ? { sheet, cell, message, isFault } : []));
  const marking = {
    statusHeader: CONTROL_HEADERS[STATUS]?.[language] ?? STATUS,
    statusAliases: [STATUS, ...Object.values(CONTROL_HEADERS[STATUS] ?? {})],
    headerRows: new Map(readings.map(({ sheet, headerRow }) => [sheet, headerRow])),
    marks: [...marksOf(faults, true), ...marksOf(warnings, false)],
  };
  return (output) => writeMarkedCopy(source, marking, output);
}
