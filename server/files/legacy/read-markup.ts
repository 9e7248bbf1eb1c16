// Text files that are markup: an HTML table, Excel's XML of 2003, or a flat OpenDocument.

import { say } from '../../values/language.js';
import type { Book } from '../book.js';
import { MAX_LEGACY_BYTES } from '../limits.js';
import { hasDtd, notASpreadsheet, tooLargeForFormat } from '../refusals.js';
import type { DecodedText } from '../text-encoding.js';
import { eachTag } from '../xml/windows.js';
import { slices } from '../zip/archive.js';

export async function readMarkup({ bytes, encoding }: DecodedText, name: string): Promise<Book> {
  if (bytes.length > MAX_LEGACY_BYTES) throw tooLargeForFormat();
  const start = bytes.toString('latin1', 0, 8192);
  // A page's plain `<!DOCTYPE html>` declares nothing and is never fetched.
  if (/<!DOCTYPE\s+(?!\s|html\b)|<!ENTITY/i.test(start)) throw hasDtd();
  if (/<(?:\w+:)?Workbook[\s>]/.test(start) && start.includes('schemas-microsoft-com:office:spreadsheet')) {
    // The library would take XML that stops short for a shorter sheet.
    await eachTag(slices(bytes), () => undefined);
    const text = bytes
      .toString()
      .trimStart()
      .replace(/^<\?xml\s[^>]*>/, '');
    return (await import('./read-xls.js')).readWithSheetJs(`<?xml version="1.0" encoding="UTF-8"?>${text}`);
  }
  if (/<office:document[\s>]/.test(start))
    return (await import('./read-ods.js')).readOdsContent(slices(bytes));
  if (/^\s*<\?xml/.test(start) && !/<(?:html|table)[\s>]/i.test(start)) {
    throw notASpreadsheet(say('un XML de otro tipo', 'XML of another kind'));
  }
  return (await import('./read-html.js')).readHtml(bytes.toString(), name, encoding);
}
