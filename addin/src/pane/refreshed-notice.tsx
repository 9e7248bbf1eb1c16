import type { ReactNode } from 'react';
import { Notice } from '../parts/notice.js';
import { useText } from '../text/wording.js';
import type { Refreshed } from '../workbook/workbook.js';
import { PANE } from './text.js';

const KINDS = ['updated', 'added', 'removed', 'unsent', 'heldByFormulas'] as const;

/** Whether the user has more to learn than that the sheet is up to date. */
export function needsAttention(refreshed: Refreshed): boolean {
  return isTroubled(refreshed) || refreshed.unsent + refreshed.addedColumns.length > 0;
}

function isTroubled({ heldByFormulas, goneColumns, lostNotes, stalePivots = [] }: Refreshed): boolean {
  return heldByFormulas + goneColumns.length + lostNotes + stalePivots.length > 0;
}

export function RefreshedNotice({ sheet, refreshed }: { sheet: string; refreshed: Refreshed }): ReactNode {
  const text = useText(PANE);
  const counts = KINDS.filter((kind) => refreshed[kind] > 0).map((kind) =>
    text.refreshed[kind](refreshed[kind]),
  );
  const { addedColumns, goneColumns, lostNotes, stalePivots = [] } = refreshed;
  return (
    <Notice intent={isTroubled(refreshed) ? 'warning' : 'info'}>
      {[text.upToDate(sheet), counts.join(', ')].filter(Boolean).join(': ')}.
      {addedColumns.length > 0 && ` ${text.addedColumns(addedColumns.join(', '))}`}
      {goneColumns.length > 0 && ` ${text.goneColumns(goneColumns.join(', '))}`}
      {lostNotes > 0 && ` ${text.lostNotes(lostNotes)}`}
      {stalePivots.length > 0 && ` ${text.stalePivots(stalePivots.join(', '))}`}
    </Notice>
  );
}
