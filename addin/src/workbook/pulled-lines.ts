import type { SheetLayout, SheetLine } from '../../../server/contract/sheets.js';
import type { PlainCell } from '../../../server/values/cells.js';
import { WorkbookError } from './workbook.js';

export interface PullReceiver {
  readonly start: (layout: SheetLayout) => Promise<void> | void;
  readonly rows: (rows: PlainCell[][]) => Promise<void> | void;
}

/** Returns only after the `end` line: rows that never came must not pass for deleted records. */
export async function receivePull(
  lines: AsyncIterable<SheetLine>,
  receiver: PullReceiver,
  signal: AbortSignal | undefined,
): Promise<SheetLayout> {
  let layout: SheetLayout | undefined;
  for await (const line of lines) {
    signal?.throwIfAborted();
    if ('layout' in line) {
      layout = line.layout;
      await receiver.start(layout);
    } else if (!layout) break;
    else if ('rows' in line) await receiver.rows(line.rows);
    else return layout;
  }
  signal?.throwIfAborted();
  throw new WorkbookError('stream-cut');
}
