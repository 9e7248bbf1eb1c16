// Merged ranges stand after a sheet's rows but are needed before them. A byte search finds them
// at the speed of inflating, and has the sheet's checksum tested before any row is loaded.

import { parseCellAddress } from '../../values/cells.js';
import type { CellRange } from '../book.js';
import { MAX_MERGED_RANGES } from '../limits.js';
import { tooManyMerges } from '../refusals.js';
import type { Chunks } from '../xml/windows.js';

const MERGE = /<(?:[\w.-]+:)?mergeCell\s[^<>]*?\bref\s*=\s*["'](\w+):(\w+)["']/g;
const LONGEST_TAG = 1024;

export async function findMergedRanges(sheet: string, chunks: Chunks): Promise<CellRange[]> {
  const ranges: CellRange[] = [];
  const search = (bytes: Buffer): void => {
    if (!bytes.includes('mergeCell')) return;
    for (const [, from = '', to = ''] of bytes.toString('latin1').matchAll(MERGE)) {
      const first = parseCellAddress(from);
      const last = parseCellAddress(to);
      if (!first || !last) continue;
      ranges.push({
        firstRow: first.row,
        lastRow: last.row,
        firstColumn: first.column,
        lastColumn: last.column,
      });
    }
    if (ranges.length > MAX_MERGED_RANGES) throw tooManyMerges(sheet, MAX_MERGED_RANGES);
  };

  // The tag that a chunk ends in, which the next chunk may complete.
  let lastTag: Buffer = Buffer.alloc(0);
  for await (const chunk of chunks) {
    const first = chunk.indexOf('<');
    lastTag = Buffer.concat([lastTag, first < 0 ? chunk : chunk.subarray(0, first)]).subarray(0, LONGEST_TAG);
    if (first < 0) continue;
    search(lastTag);
    const last = chunk.lastIndexOf('<');
    search(chunk.subarray(first, last));
    lastTag = chunk.subarray(last);
  }
  return ranges;
}
