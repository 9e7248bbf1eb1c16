import { Button, makeStyles, mergeClasses, tokens } from '@fluentui/react-components';
import { type ReactNode, useState } from 'react';
import { FOCUS_RING, NARROW, RULE, useLayout } from '../parts/layout.js';
import { useFormats, useText } from '../text/wording.js';
import type { CrossRow, CrossView, Figure } from './cross-view.js';
import { CUBES } from './text.js';

/** As many as a browser lays out without a pause. */
const CELLS_AT_A_TIME = 5000;

const TINTED = {
  fontWeight: tokens.fontWeightSemibold,
  backgroundColor: tokens.colorNeutralBackground3,
} as const;

const useStyles = makeStyles({
  frame: {
    alignSelf: 'flex-start',
    maxWidth: '100%',
    maxHeight: '75vh',
    overflow: 'auto',
    border: RULE,
    borderRadius: tokens.borderRadiusLarge,
    ':focus-visible': { ...FOCUS_RING, outlineOffset: '1px' },
  },
  table: { borderSpacing: 0, fontVariantNumeric: 'tabular-nums' },
  cell: {
    padding: '5px 12px',
    borderBottom: RULE,
    fontWeight: tokens.fontWeightRegular,
    textAlign: 'right',
    whiteSpace: 'nowrap',
    backgroundColor: tokens.colorNeutralBackground1,
  },
  name: {
    position: 'sticky',
    left: 0,
    minWidth: '160px',
    maxWidth: '320px',
    borderRight: RULE,
    textAlign: 'left',
    whiteSpace: 'normal',
    [NARROW]: { minWidth: '110px', maxWidth: '130px' },
  },
  inner: { paddingLeft: '28px' },
  strong: { fontWeight: tokens.fontWeightSemibold },
  total: { ...TINTED, position: 'sticky', right: 0, borderLeft: RULE, [NARROW]: { right: 'auto' } },
  head: { ...TINTED, position: 'sticky', top: 0, zIndex: 1 },
  foot: { ...TINTED, position: 'sticky', bottom: 0, zIndex: 1, borderTop: RULE, borderBottom: 'none' },
  corner: { zIndex: 2 },
});

export function CrossGrid({ view, caption }: { view: CrossView; caption: string }): ReactNode {
  const text = useText(CUBES);
  const formats = useFormats();
  const layout = useLayout();
  const styles = useStyles();
  const step = Math.ceil(CELLS_AT_A_TIME / (view.columns.length + 2));
  const [count, setCount] = useState(step);
  const lines = view.rows.flatMap((row) => [
    { row, look: row.within.length > 0 && styles.strong, indent: false },
    ...row.within.map((inner) => ({ row: inner, look: false as const, indent: true })),
  ]);

  const shown = (figure: Figure | undefined): string => (figure ? formats.number(figure, view.places) : '');
  const nameLook = mergeClasses(styles.cell, styles.name);
  const totalLook = mergeClasses(styles.cell, styles.total);
  const figures = ({ cells }: Pick<CrossRow, 'cells'>, look: string | false): ReactNode =>
    view.columns.map(({ id }, column) => (
      <td key={id} className={mergeClasses(styles.cell, look)}>
        {shown(cells[column])}
      </td>
    ));

  return (
    <>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
      <section className={styles.frame} aria-label={caption} tabIndex={0}>
        <table className={styles.table} aria-label={caption}>
          <thead>
            <tr>
              <th scope="col" className={mergeClasses(nameLook, styles.head, styles.corner)}>
                {view.down.map(({ label }) => label).join(' › ')}
              </th>
              {view.columns.map(({ id, label }) => (
                <th key={id} scope="col" className={mergeClasses(styles.cell, styles.head)}>
                  {label}
                </th>
              ))}
              <th scope="col" className={mergeClasses(totalLook, styles.head, styles.corner)}>
                {view.columns.length > 0 ? text.total : view.measure.label}
              </th>
            </tr>
          </thead>
          <tbody>
            {lines.slice(0, count).map(({ row, look, indent }) => (
              <tr key={row.id}>
                <th scope="row" className={mergeClasses(nameLook, look, indent && styles.inner)}>
                  {row.label}
                </th>
                {figures(row, look)}
                <td className={totalLook}>{shown(row.total)}</td>
              </tr>
            ))}
          </tbody>
          <tfoot>
            <tr>
              <th scope="row" className={mergeClasses(nameLook, styles.foot, styles.corner)}>
                {text.total}
              </th>
              {figures(view.totals, styles.foot)}
              <td className={mergeClasses(totalLook, styles.foot, styles.corner)}>
                {shown(view.totals.total)}
              </td>
            </tr>
          </tfoot>
        </table>
      </section>
      {count < lines.length && (
        <div className={layout.row}>
          <Button size="small" onClick={() => setCount(count + step)}>
            {text.showMore}
          </Button>
          <span className={layout.muted}>{text.shownRows(count, lines.length)}</span>
        </div>
      )}
    </>
  );
}
