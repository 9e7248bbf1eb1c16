import { WORKBOOK_CONTENT_TYPE } from '../xlsx/package-parts.js';
import { elementPattern } from '../xml/tags.js';
import { xmlText } from '../xml/windows.js';
import type { Archive } from '../zip/archive.js';
import type { Part } from '../zip/write-zip.js';

// Excel does not open an .xlsx that has macros. The chain of formulas may name a cell that we
// overwrite, and Excel rebuilds it when it is missing.
const DROPPED = /vbaProject|calcChain/i;
const MACRO_OR_TEMPLATE_TYPE =
  /application\/vnd\.(?:ms-excel\.\w+\.macroEnabled|openxmlformats-officedocument\.spreadsheetml\.template)\.main\+xml/;

/** The archive's parts, as those of a plain workbook. */
export async function* withoutMacrosOrChain(archive: Archive): AsyncGenerator<Part> {
  for (const entry of archive.entries) {
    if (DROPPED.test(entry.name)) continue;
    if (!/^\[Content_Types\]\.xml$|workbook[^/]*\.rels$/i.test(entry.name)) {
      yield entry;
      continue;
    }
    const content = (await xmlText(entry))
      .replace(elementPattern('(?:Override|Relationship)'), (element) =>
        DROPPED.test(element) ? '' : element,
      )
      .replace(MACRO_OR_TEMPLATE_TYPE, WORKBOOK_CONTENT_TYPE);
    yield { name: entry.name, content };
  }
}
