import { Button, makeStyles, mergeClasses } from '@fluentui/react-components';
import {
  ArrowNextRegular,
  ArrowPreviousRegular,
  ChevronLeftRegular,
  ChevronRightRegular,
} from '@fluentui/react-icons';
import { Fragment, type ReactElement, type ReactNode, useRef, useState } from 'react';
import type { Slice } from '../api/company-api.js';
import type { Page } from '../api/contract.js';
import { useText } from '../text/wording.js';
import { useLayout } from './layout.js';
import { Failure } from './notice.js';

import { COMMON } from './text.js';
import { useLoad } from './use-load.js';

export const PAGE_SIZE = 25;

const useStyles = makeStyles({
  list: { scrollMarginTop: '40px' },
  pager: { gap: '2px' },
  awaited: { opacity: 0.3 },
});

interface PagedProps<Item> {
  label: string;
  total: number;
  /** The first items, or all of them. Pages past these come from `fetchPage`. */
  held: readonly Item[];
  fetchPage?: ((slice: Slice, signal: AbortSignal) => Promise<Page<Item>>) | undefined;
  /** Names the list that `fetchPage` reads, so that another list is fetched anew. */
  source?: string | number;
  pageSize?: number;
  /** What holds the items, in place of a list. */
  frame?(items: ReactNode): ReactNode;
  children(item: Item, position: number): ReactNode;
}

/** A list of any length, one page at a time. */
export function Paged<Item>({
  label,
  total,
  held,
  fetchPage,
  source,
  pageSize = PAGE_SIZE,
  frame,
  children,
}: PagedProps<Item>): ReactNode {
  const common = useText(COMMON);
  const layout = useLayout();
  const styles = useStyles();
  const list = useRef<HTMLDivElement>(null);
  const [wanted, setWanted] = useState(0);
  const last = Math.max(0, Math.ceil(total / pageSize) - 1) * pageSize;
  const offset = Math.min(wanted, last);
  const end = Math.min(offset + pageSize, total);
  const isHeld = end <= held.length;
  const fetched = useLoad([source, offset, isHeld], async (signal) =>
    isHeld ? undefined : fetchPage?.({ offset, limit: pageSize }, signal),
  );
  // Another page stands in, dimmed, until this one arrives, so that the list keeps its height.
  const items = isHeld ? held.slice(offset, end) : (fetched.value?.items ?? held.slice(0, pageSize));
  const awaited = !isHeld && (fetched.loading || fetched.error !== undefined);

  const turn = (name: string, icon: ReactElement, to: number): ReactNode => (
    <Button
      appearance="subtle"
      size="small"
      icon={icon}
      aria-label={name}
      title={name}
      disabledFocusable={to === offset || to < 0 || to > last}
      onClick={() => {
        setWanted(to);
        list.current?.scrollIntoView({ block: 'start' });
      }}
    />
  );

  return (
    <div className={mergeClasses(layout.tight, styles.list)} ref={list}>
      {frame ? (
        <div className={awaited ? styles.awaited : undefined} aria-busy={awaited}>
          {frame(
            items.map((item, index) => (
              <Fragment key={offset + index}>{children(item, offset + index)}</Fragment>
            )),
          )}
        </div>
      ) : (
        <ul
          className={mergeClasses(layout.ruled, awaited && styles.awaited)}
          aria-label={label}
          aria-busy={awaited}
        >
          {items.map((item, index) => (
            <li key={offset + index}>{children(item, offset + index)}</li>
          ))}
        </ul>
      )}

      <Failure error={fetched.error} onRetry={fetched.reload} />
      {last > 0 && (
        <div className={mergeClasses(layout.line, styles.pager)}>
          <span role="status" className={mergeClasses(layout.muted, layout.grow)}>
            {common.range(offset + 1, end, total)}
          </span>
          {turn(common.firstPage, <ArrowPreviousRegular />, 0)}
          {turn(common.previousPage, <ChevronLeftRegular />, offset - pageSize)}
          {turn(common.nextPage, <ChevronRightRegular />, offset + pageSize)}
          {turn(common.lastPage, <ArrowNextRegular />, last)}
        </div>
      )}
    </div>
  );
}
