import { useRef } from 'react';
import type { Slice } from '../api/company-api.js';
import type { RowsPage, Values } from '../api/contract.js';
import { useCompany } from '../app/company.js';
import { useLoad, useSettled } from '../parts/use-load.js';

const PAGE_ROWS = 200;
const PAGES_KEPT = 50;
/** Dragging the scroll bar passes over hundreds of pages that nobody wants. */
const SCROLL_SETTLES_MS = 60;

interface Held {
  readonly key: string;
  readonly total: number;
  readonly pages: ReadonlyMap<number, readonly Values[]>;
}

export interface Rows {
  /** Undefined until the first page arrives. */
  readonly total: number | undefined;
  readonly loading: boolean;
  readonly error: unknown;
  reload(): void;
  /** Undefined while its page is on its way. */
  at(index: number): Values | undefined;
}

/** The rows from `first` to `last`, fetched by pages. The last question's stay until the next arrive. */
export function useRows(
  question: readonly unknown[],
  first: number,
  last: number,
  fetchPage: (slice: Slice, signal: AbortSignal) => Promise<RowsPage>,
): Rows {
  const { revision } = useCompany();
  const key = JSON.stringify([...question, revision]);
  const firstPage = useSettled(Math.floor(first / PAGE_ROWS), SCROLL_SETTLES_MS);
  const lastPage = useSettled(Math.floor(last / PAGE_ROWS), SCROLL_SETTLES_MS);
  const latest = useRef<Held>(undefined);

  const {
    value: held,
    loading,
    error,
    reload,
  } = useLoad([key, firstPage, lastPage], async (signal) => {
    const known = latest.current?.key === key ? latest.current : undefined;
    const pages = new Map([...(known?.pages ?? [])].slice(-PAGES_KEPT));
    let total = known?.total ?? 0;
    for (const page of new Set([firstPage, lastPage])) {
      if (pages.has(page)) continue;
      const answer = await fetchPage({ offset: page * PAGE_ROWS, limit: PAGE_ROWS }, signal);
      pages.set(page, answer.rows);
      total = answer.total;
    }
    latest.current = { key, total, pages };
    return latest.current;
  });

  return {
    total: held?.total,
    loading,
    error,
    reload,
    at: (index) => held?.pages.get(Math.floor(index / PAGE_ROWS))?.[index % PAGE_ROWS],
  };
}
