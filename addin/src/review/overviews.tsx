import { makeStyles, mergeClasses, tokens, typographyStyles } from '@fluentui/react-components';
import { ChevronDownRegular, ChevronRightRegular } from '@fluentui/react-icons';
import { type ReactNode, useState } from 'react';
import type { Slice } from '../api/company-api.js';
import type { OverviewHead, OverviewLineView, OverviewRowView, OverviewView, Page } from '../api/contract.js';
import { NARROW, PLAIN_BUTTON, RULE, useLayout } from '../parts/layout.js';
import { Paged } from '../parts/paged.js';
import { Section } from '../parts/section.js';
import { useFormats, useText } from '../text/wording.js';
import { REVIEW } from './text.js';

/** Few, so that every overview's totals are within a short scroll. */
const ROWS_PER_PAGE = 8;
/** Up to this many rows start with their parts open, if those are few too. */
const ROWS_UNFOLDED = 3;

const useStyles = makeStyles({
  table: {
    ...typographyStyles.caption1,
    display: 'block',
    border: RULE,
    borderRadius: tokens.borderRadiusLarge,
    overflow: 'hidden',
    '& thead, & tbody, & tfoot': { display: 'block' },
  },
  // The pane has no room for a name beside its figures, so there they go under it.
  row: {
    display: 'flex',
    justifyContent: 'flex-end',
    alignItems: 'baseline',
    columnGap: '6px',
    padding: '5px 8px',
    borderTop: RULE,
    [NARROW]: { flexWrap: 'wrap' },
  },
  head: { borderTop: 'none', color: tokens.colorNeutralForeground3 },
  shaded: { backgroundColor: tokens.colorNeutralBackground3 },
  part: { borderTop: 'none', paddingTop: 0, color: tokens.colorNeutralForeground2 },
  title: {
    flex: '1 1 0',
    minWidth: 0,
    padding: 0,
    textAlign: 'start',
    fontWeight: tokens.fontWeightRegular,
    [NARROW]: { flexBasis: '100%' },
  },
  heading: { [NARROW]: { position: 'absolute', width: '1px', height: '1px', clipPath: 'inset(50%)' } },
  indented: { paddingInlineStart: '16px' },
  figure: {
    flex: '0 0 128px',
    minWidth: 'max-content',
    padding: 0,
    textAlign: 'end',
    fontWeight: 'inherit',
    fontVariantNumeric: 'tabular-nums',
    [NARROW]: { flex: '1 1 0' },
  },
  old: { display: 'block', color: tokens.colorNeutralForeground3, fontWeight: tokens.fontWeightRegular },
  toggle: { ...PLAIN_BUTTON, width: '100%', minHeight: '24px', margin: '-4px 0', padding: 0 },
  chevron: { verticalAlign: '-2px', marginInlineEnd: '4px' },
});

interface LineProps {
  overview: OverviewHead;
  line: OverviewLineView;
}

function Figures({ overview, line: { figures, before } }: LineProps): ReactNode {
  const text = useText(REVIEW);
  const formats = useFormats();
  const layout = useLayout();
  const styles = useStyles();
  return overview.columns.map(({ label, places }, index) => {
    const [was = null, is = null] = [before?.[index], figures?.[index]];
    return (
      <td key={label} className={styles.figure}>
        {was !== null && was !== is && (
          <del className={styles.old}>
            <span className={layout.spoken}>{text.formerly} </span>
            {formats.number(was, places)}{' '}
          </del>
        )}
        {is !== null && formats.number(is, places)}
      </td>
    );
  });
}

function Title({ line: { code, name }, plain }: { line: OverviewLineView; plain?: boolean }): ReactNode {
  const layout = useLayout();
  return (
    <>
      <span className={plain ? undefined : layout.strong}>{code}</span> {name}
    </>
  );
}

function Row({ overview, line }: LineProps & { line: OverviewRowView }): ReactNode {
  const layout = useLayout();
  const styles = useStyles();
  const { parts = [] } = line;
  const [open, setOpen] = useState(overview.rowCount <= ROWS_UNFOLDED && parts.length <= ROWS_PER_PAGE);
  const Chevron = open ? ChevronDownRegular : ChevronRightRegular;
  return (
    <>
      <tr className={styles.row}>
        <th scope="row" className={styles.title}>
          {parts.length > 0 ? (
            <button
              type="button"
              className={styles.toggle}
              aria-expanded={open}
              onClick={() => setOpen(!open)}
            >
              <Chevron className={styles.chevron} />
              <Title line={line} />
            </button>
          ) : (
            <Title line={line} />
          )}
        </th>
        <Figures overview={overview} line={line} />
      </tr>
      {(open ? [...parts.entries()] : []).map(([position, part]) => (
        <tr key={position} className={mergeClasses(styles.row, styles.part)}>
          <th scope="row" className={mergeClasses(styles.title, layout.clipped, styles.indented)}>
            <Title plain line={part} />
          </th>
          <Figures overview={overview} line={part} />
        </tr>
      ))}
    </>
  );
}

/** Without children, only its totals. */
export function OverviewTable({
  overview,
  children,
}: {
  overview: OverviewHead;
  children?: ReactNode;
}): ReactNode {
  const layout = useLayout();
  const styles = useStyles();
  return (
    <table className={styles.table} aria-label={overview.label}>
      <thead>
        <tr className={mergeClasses(styles.row, styles.head, styles.shaded)}>
          <th scope="col" className={mergeClasses(styles.title, styles.heading)}>
            {overview.heading}
          </th>
          {overview.columns.map(({ label }) => (
            <th key={label} scope="col" className={styles.figure}>
              {label}
            </th>
          ))}
        </tr>
      </thead>
      {children && <tbody>{children}</tbody>}
      <tfoot>
        {overview.totals.map((total) => (
          <tr key={total.code} className={mergeClasses(styles.row, styles.shaded, layout.strong)}>
            <th scope="row" className={styles.title}>
              <Title line={total} />
            </th>
            <Figures overview={overview} line={total} />
          </tr>
        ))}
      </tfoot>
    </table>
  );
}

/** Such as «Facturas de venta (12)». */
export function useOverviewTitle(): (overview: OverviewHead) => string {
  const formats = useFormats();
  return ({ label, rank, rowCount }) =>
    rank === 'documents' ? `${label} (${formats.number(rowCount)})` : label;
}

interface OverviewsProps {
  overviews: readonly OverviewView[];
  /** Names the plan or the changeset. */
  source: string | number;
  fetchRows(overview: string, slice: Slice, signal: AbortSignal): Promise<Page<OverviewRowView>>;
}

export function Overviews({ overviews, source, fetchRows }: OverviewsProps): ReactNode {
  const layout = useLayout();
  const titleOf = useOverviewTitle();
  return overviews.map((overview) => (
    <Section
      key={overview.name}
      title={titleOf(overview)}
      fold={overview.rank === 'detail' ? 'closed' : 'open'}
    >
      <Paged
        label={overview.label}
        total={overview.rowCount}
        held={overview.rows}
        source={source}
        pageSize={ROWS_PER_PAGE}
        fetchPage={(slice, signal) => fetchRows(overview.name, slice, signal)}
        frame={(rows) => <OverviewTable overview={overview}>{rows}</OverviewTable>}
      >
        {(row) => <Row overview={overview} line={row} />}
      </Paged>
      {overview.remark && <p className={layout.muted}>{overview.remark}</p>}
    </Section>
  ));
}
