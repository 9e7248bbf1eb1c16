import type { ReactNode } from 'react';
import { Notice } from '../parts/notice.js';
import { useText } from '../text/wording.js';
import type { Refreshed } from '../workbook/workbook.js';
import { PANE } from './text.js';

const KINDS = ['updated', 'added', 'removed', 'unsent', 'heldByFormulas'] as const;

export function RefreshedNotice({ sheet, refreshed }: { sheet: string; refreshed: Refreshed }): ReactNode {
  const text = useText(PANE);
  const counts = KINDS.filter((kind) => refreshed[kind] > 0).map((kind) =>
    text.refreshed[kind](refreshed[kind]),
  );
  const { heldByFormulas, addedColumns, goneColumns, lostNotes } = refreshed;
  return (
    <Notice intent={heldByFormulas + goneColumns.length + lostNotes > 0 ? 'warning' : 'info'}>
      {[text.upToDate(sheet), counts.join(', ')].filter(Boolean).join(': ')}.
      {addedColumns.length > 0 && ` ${text.addedColumns(addedColumns.join(', '))}`}
      {goneColumns.length > 0 && ` ${text.goneColumns(goneColumns.join(', '))}`}
      {lostNotes > 0 && ` ${text.lostNotes(lostNotes)}`}
    </Notice>
  );
}
