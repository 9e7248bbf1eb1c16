// biome-ignore-all lint/a11y/useSemanticElements: rows placed by hand cannot be those of a <table>
// biome-ignore-all lint/a11y/useFocusableInteractive: the grid keeps the focus and names its active cell
// biome-ignore-all lint/a11y/useKeyWithClickEvents: the grid handles the keys for every cell

import { mergeClasses } from '@fluentui/react-components';
import { ArrowDownRegular, ArrowUpRegular } from '@fluentui/react-icons';
import { useVirtualizer } from '@tanstack/react-virtual';
import {
  type KeyboardEvent,
  type MouseEvent,
  type ReactNode,
  useEffect,
  useEffectEvent,
  useId,
  useRef,
} from 'react';
import type { FieldView } from '../api/contract.js';
import { useFormats } from '../text/wording.js';
import { ROW_HEIGHT, useGridStyles } from './grid-styles.js';
import type { Rows } from './use-rows.js';

/** Firefox lays out nothing taller than about 17 million pixels. */
export const ROWS_SHOWN = 500_000;
export const HEADER_ROW = -1;

const CHARACTER_WIDTH = 7;
/** In characters. */
const SORT_ARROW = 3;
const CELL_PADDING = 24;

export interface Position {
  readonly row: number;
  readonly column: number;
}

interface GridProps {
  label: string;
  fields: readonly FieldView[];
  rows: Rows;
  sort?: string | undefined;
  active: Position | undefined;
  /** Absent where the rows have an order of their own. */
  onSort?(sort: string | undefined): void;
  onActive(position: Position): void;
  onOpen?(): void;
  onRange(first: number, last: number): void;
}

export function Grid({
  label,
  fields,
  rows,
  sort,
  active,
  onSort,
  onActive,
  onOpen,
  onRange,
}: GridProps): ReactNode {
  const styles = useGridStyles();
  const formats = useFormats();
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const count = Math.min(rows.total ?? 0, ROWS_SHOWN);
  const virtualizer = useVirtualizer({
    count,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    scrollMargin: ROW_HEIGHT,
    scrollPaddingStart: ROW_HEIGHT,
    overscan: 8,
  });
  const visible = virtualizer.getVirtualItems();
  const first = visible[0]?.index ?? 0;
  const last = visible.at(-1)?.index ?? 0;
  useEffect(() => onRange(first, last), [onRange, first, last]);

  const widths = fields.map(
    ({ width, label }) => Math.max(width, label.length + SORT_ARROW) * CHARACTER_WIDTH + CELL_PADDING,
  );
  const minWidth = widths.reduce((sum, width) => sum + width, 0);
  const cellId = ({ row, column }: Position): string => `${id}-${row}-${column}`;
  const isDrawn = active && (active.row === HEADER_ROW || (active.row >= first && active.row <= last));

  // The history panel takes room from the grid, which could hide the very cell that it tells of.
  const showActive = useEffectEvent(() => active && showColumn(scroller.current, widths, active.column));
  useEffect(() => {
    const observer = new ResizeObserver(() => showActive());
    if (scroller.current) observer.observe(scroller.current);
    return () => observer.disconnect();
  }, []);

  function activate(position: Position): void {
    if (position.row === HEADER_ROW) {
      const name = fields[position.column]?.name;
      if (sort === name) onSort?.(`-${name}`);
      else onSort?.(sort === `-${name}` ? undefined : name);
    } else onOpen?.();
  }

  function press(event: KeyboardEvent): void {
    const from = active ?? { row: 0, column: 0 };
    const page = Math.floor((scroller.current?.clientHeight ?? 0) / ROW_HEIGHT) - 2;
    const to = moved(from, event, page, { row: count - 1, column: fields.length - 1 });
    if (!to && event.key !== 'Enter') return;
    event.preventDefault();
    onActive(to ?? from);
    if (!to) {
      activate(from);
      return;
    }
    if (to.row !== HEADER_ROW) virtualizer.scrollToIndex(to.row);
    showColumn(scroller.current, widths, to.column);
  }

  function cell(field: FieldView, position: Position, className?: string | false) {
    const isActive = active?.row === position.row && active.column === position.column;
    const isNumber = field.type === 'decimal' || field.type === 'integer';
    return {
      id: cellId(position),
      'data-active': isActive || undefined,
      className: mergeClasses(
        styles.cell,
        isNumber && styles.number,
        isActive && position.row !== HEADER_ROW && styles.active,
        className,
      ),
      style: { width: widths[position.column] },
      onMouseDown(event: MouseEvent) {
        // A double click opens the history, and should not also select a word.
        if (event.detail > 1) event.preventDefault();
        onActive(position);
      },
    };
  }

  return (
    <div
      ref={scroller}
      role="grid"
      tabIndex={0}
      className={styles.grid}
      aria-label={label}
      aria-readonly
      aria-busy={rows.loading}
      aria-rowcount={count + 1}
      aria-activedescendant={isDrawn ? cellId(active) : undefined}
      onKeyDown={press}
      onFocus={() => active ?? onActive({ row: first, column: 0 })}
    >
      <div
        role="row"
        aria-rowindex={1}
        className={mergeClasses(styles.row, styles.head)}
        style={{ minWidth }}
      >
        {fields.map((field, column) => {
          const order = { [field.name]: 'ascending', [`-${field.name}`]: 'descending' } as const;
          const sorted = order[sort ?? ''];
          const position = { row: HEADER_ROW, column };
          return (
            <div
              key={field.name}
              role="columnheader"
              aria-sort={sorted}
              title={field.help ?? undefined}
              {...cell(field, position, styles.heading)}
              onClick={() => activate(position)}
            >
              {field.label}
              {sorted && (sorted === 'ascending' ? <ArrowUpRegular /> : <ArrowDownRegular />)}
            </div>
          );
        })}
      </div>
      <div role="rowgroup" className={styles.body} style={{ minWidth, height: count * ROW_HEIGHT }}>
        {visible.map(({ index }) => {
          const values = rows.at(index);
          return (
            <div
              key={index}
              role="row"
              aria-rowindex={index + 2}
              className={mergeClasses(styles.row, styles.placed)}
              style={{ top: index * ROW_HEIGHT }}
            >
              {fields.map((field, column) => {
                const shown = formats.value(field, values?.[field.name]);
                const look = values ? field.readOnly && styles.derived : styles.awaited;
                return (
                  <div
                    key={field.name}
                    role="gridcell"
                    title={shown.length > field.width ? shown : undefined}
                    {...cell(field, { row: index, column }, look)}
                    onDoubleClick={onOpen}
                  >
                    {shown}
                  </div>
                );
              })}
            </div>
          );
        })}
      </div>
    </div>
  );
}

/** Where a key takes the active cell, as in Excel; undefined for any other key. */
function moved(
  { row, column }: Position,
  event: KeyboardEvent,
  page: number,
  end: Position,
): Position | undefined {
  const far = event.ctrlKey || event.metaKey;
  const targets: Record<string, Position> = {
    ArrowUp: { row: far ? 0 : row - 1, column },
    ArrowDown: { row: far ? end.row : row + 1, column },
    ArrowLeft: { row, column: far ? 0 : column - 1 },
    ArrowRight: { row, column: far ? end.column : column + 1 },
    PageUp: { row: Math.max(0, row - page), column },
    PageDown: { row: row + page, column },
    Home: { row: far ? 0 : row, column: 0 },
    End: { row: far ? end.row : row, column: end.column },
  };
  const target = event.altKey ? undefined : targets[event.key];
  return (
    target && {
      row: Math.max(HEADER_ROW, Math.min(target.row, end.row)),
      column: Math.max(0, Math.min(target.column, end.column)),
    }
  );
}

function showColumn(scroller: HTMLElement | null, widths: readonly number[], column: number): void {
  if (!scroller) return;
  const left = widths.slice(0, column).reduce((sum, width) => sum + width, 0);
  const right = left + (widths[column] ?? 0);
  scroller.scrollLeft = Math.min(left, Math.max(scroller.scrollLeft, right - scroller.clientWidth));
}
