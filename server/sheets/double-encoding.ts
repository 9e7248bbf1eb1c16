// A spreadsheet that opens our UTF-8 CSV as Windows-1252 turns its byte-order mark into `ï»¿` and
// `Caño` into `CaÃ±o`. The mark proves what happened, so the text can be put right.

import { isUtf8 } from 'node:buffer';
import type { Sheet, SheetRow } from '../files/book.js';
import type { Cell } from '../values/cells.js';

const MANGLED_MARK = 'ï»¿';

export function isDoubleEncoded([first]: readonly SheetRow[]): boolean {
  const cell = first?.cells[0];
  return typeof cell === 'string' && cell.startsWith(MANGLED_MARK);
}

export async function repaired(sheet: Sheet): Promise<Sheet> {
  const { default: iconv } = await import('iconv-lite');
  const byteOf = (character: string): number =>
    character <= '\xff' ? character.charCodeAt(0) : (iconv.encode(character, 'windows-1252')[0] ?? 0);
  const repair = (cell: Cell): Cell => {
    if (typeof cell !== 'string' || !/[Â-ð]/.test(cell)) return cell;
    const bytes = Buffer.from([...cell].map(byteOf));
    // What was typed afterwards is not valid UTF-8, and is right as it is.
    return isUtf8(bytes) ? bytes.toString().replace(/^\ufeff/, '') : cell;
  };
  return {
    name: sheet.name,
    hidden: sheet.hidden,
    estimatedRows: sheet.estimatedRows,
    mergedRanges: () => sheet.mergedRanges(),
    async *rows() {
      for await (const batch of sheet.rows())
        yield batch.map(({ number, cells }) => ({ number, cells: cells.map(repair) }));
    },
  };
}
