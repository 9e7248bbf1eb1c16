import type { ReactNode } from 'react';
import type { ChangeSlice } from '../api/company-api.js';
import type { ChangeView, Page } from '../api/contract.js';
import { Paged } from '../parts/paged.js';
import { ChangeItem } from './change-item.js';

interface ChangeListProps {
  label: string;
  total: number;
  held: readonly ChangeView[];
  /** Names the plan or the changeset. */
  source: string | number;
  fetchPage(slice: ChangeSlice, signal: AbortSignal): Promise<Page<ChangeView>>;
  withTable?: boolean;
  past?: boolean | undefined;
}

export function ChangeList({ withTable = false, past, ...list }: ChangeListProps): ReactNode {
  async function linesOf(offset: number, firstLine: number, signal: AbortSignal): Promise<ChangeView[]> {
    return (await list.fetchPage({ offset, limit: 1, firstLine }, signal)).items[0]?.lines ?? [];
  }
  return (
    <Paged {...list}>
      {(change, position) => (
        <ChangeItem
          key={`${list.source} ${change.record}`}
          change={change}
          withTable={withTable}
          past={past}
          fetchLines={(firstLine, signal) => linesOf(position, firstLine, signal)}
        />
      )}
    </Paged>
  );
}
