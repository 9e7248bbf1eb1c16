import { makeStyles, mergeClasses, tokens, typographyStyles } from '@fluentui/react-components';
import type { ReactNode } from 'react';
import type { Summary, TableCounts } from '../api/contract.js';
import { NARROW, useLayout } from '../parts/layout.js';
import { useFormats, useText } from '../text/wording.js';
import { REVIEW } from './text.js';

const WRITTEN = ['created', 'updated', 'deleted'] as const;
const COUNTED = [...WRITTEN, 'rejected', 'skipped', 'unchanged'] as const;

const useStyles = makeStyles({
  tile: {
    flex: '1 0 80px',
    maxWidth: '160px',
    padding: '6px 10px',
    borderRadius: tokens.borderRadiusLarge,
    backgroundColor: tokens.colorNeutralBackground3,
    whiteSpace: 'nowrap',
    [NARROW]: { maxWidth: 'none' },
  },
  figure: { ...typographyStyles.subtitle1, display: 'block' },
  created: { color: tokens.colorBrandForeground2 },
  updated: { color: tokens.colorNeutralForeground1 },
  deleted: { color: tokens.colorStatusDangerForeground1 },
  rejected: { color: tokens.colorStatusDangerForeground1 },
  skipped: { color: tokens.colorNeutralForeground2 },
  unchanged: { color: tokens.colorNeutralForeground3 },
});

/** Such as «Precios: 2 nuevos, 14 modificados». */
export function useTableCountsText(): (counts: TableCounts) => string {
  const text = useText(REVIEW);
  const formats = useFormats();
  return ({ running = 0, ...written }) => {
    const counts = { ...written, updated: Math.max(0, written.updated - running) };
    const parts = WRITTEN.filter((kind) => counts[kind] > 0).map(
      (kind) => `${formats.number(counts[kind])} ${text.counts(counts[kind])[kind]}`,
    );
    return `${counts.label}: ${parts.join(', ')}`;
  };
}

/** The tables that were asked for. A document's lines count with their document, if it changed too. */
export function askedTables(tables: readonly TableCounts[]): TableCounts[] {
  return oneForEach(tables.filter(({ effect }) => !effect));
}

/** The rest, without their running figures. */
export function effectTables(tables: readonly TableCounts[]): TableCounts[] {
  const asked = new Set(askedTables(tables).map(({ table }) => table));
  const isListed = ({ created, updated, deleted, running = 0 }: TableCounts): boolean =>
    created + updated + deleted > running;
  return oneForEach(tables.filter((counts) => !asked.has(counts.table) && isListed(counts)));
}

function oneForEach(tables: readonly TableCounts[]): TableCounts[] {
  return tables.filter((each) => each === tables.find(({ table }) => table === each.table));
}

export function TableCountsList({ tables }: { tables: readonly TableCounts[] }): ReactNode {
  const layout = useLayout();
  const describe = useTableCountsText();
  return (
    <ul className={mergeClasses(layout.list, layout.muted)}>
      {tables.map((counts) => (
        <li key={counts.label}>{describe(counts)}</li>
      ))}
    </ul>
  );
}

export function Counts({ summary }: { summary: Summary }): ReactNode {
  const text = useText(REVIEW);
  const formats = useFormats();
  const layout = useLayout();
  const styles = useStyles();
  const counts = { ...summary, skipped: summary.skipCount, unchanged: summary.unchanged - summary.skipCount };
  const kinds = COUNTED.filter((kind) => counts[kind] > 0);
  const tables = askedTables(summary.tables);
  if (kinds.length === 0) return null;
  return (
    <div className={layout.tight}>
      <ul className={mergeClasses(layout.list, layout.row)} aria-label={text.summary}>
        {kinds.map((kind) => (
          <li key={kind} className={styles.tile}>
            <span className={mergeClasses(styles.figure, styles[kind])}>{formats.number(counts[kind])}</span>{' '}
            <span className={layout.muted}>{text.counts(counts[kind])[kind]}</span>
          </li>
        ))}
      </ul>
      {tables.length > 1 && <TableCountsList tables={tables} />}
    </div>
  );
}
