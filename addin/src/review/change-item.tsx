import { Badge, Link, makeStyles, mergeClasses, typographyStyles } from '@fluentui/react-components';
import { type ReactNode, useState } from 'react';
import type { CellChange, ChangeView } from '../api/contract.js';
import { useCompany } from '../app/company.js';
import { NARROW, RULE, useLayout } from '../parts/layout.js';
import { TaskStatus } from '../parts/states.js';
import { useTask } from '../parts/use-task.js';
import { useText } from '../text/wording.js';
import { BeforeAfter, ShownValue } from './before-after.js';
import { CellLink } from './cell-link.js';
import { Explained, PercentChange } from './steps.js';
import { REVIEW } from './text.js';

const FIRST_LINES = 5;
/** As many as the server sends at once. */
const MORE_LINES = 100;

const useStyles = makeStyles({
  change: {
    display: 'grid',
    gridTemplateColumns: 'minmax(0, 2fr) minmax(0, 3fr)',
    alignItems: 'start',
    gap: '4px 24px',
    [NARROW]: { gridTemplateColumns: 'minmax(0, 1fr)', gap: '2px' },
  },
  top: { alignItems: 'flex-start' },
  cells: { gap: '2px' },
  filled: { gap: '2px 12px', alignItems: 'baseline' },
  cell: { minHeight: '24px', alignItems: 'baseline' },
  words: { gap: '0 8px', alignItems: 'baseline' },
  label: { minWidth: '120px', [NARROW]: { minWidth: 0 } },
  line: {
    ...typographyStyles.caption1,
    marginTop: '2px',
    paddingInlineStart: '8px',
    borderLeft: RULE,
  },
  more: { ...typographyStyles.caption1, minHeight: '24px' },
});

interface ChangeItemProps {
  change: ChangeView;
  /** Names the table, when the list mixes several. */
  withTable: boolean;
  /** It is history, not a preview. */
  past?: boolean | undefined;
  fetchLines(firstLine: number, signal: AbortSignal): Promise<ChangeView[]>;
}

/** A record with its lines, and at first only the cells that matter. */
export function ChangeItem({ change, withTable, past, fetchLines }: ChangeItemProps): ReactNode {
  const text = useText(REVIEW);
  const layout = useLayout();
  const styles = useStyles();
  const [everyCell, setEveryCell] = useState(false);
  const [shown, setShown] = useState(FIRST_LINES);
  const [fetched, setFetched] = useState<ChangeView[]>([]);
  const task = useTask();
  const { table, action, record, name, lineCount = 0 } = change;
  const lines = [...(change.lines ?? []), ...fetched];
  const declared = useCompany().table(table);
  const tableLabel = declared?.label ?? table;
  const lineLabel = declared?.fields.find(({ key, line }) => key && line)?.label ?? '';
  const hasMinor = [change, ...lines].some(({ cells }) => cells.some(({ minor }) => minor));
  const unseen = shown < lines.length ? lines.length - shown : Math.min(lineCount - shown, MORE_LINES);

  function showMore(): void {
    if (shown < lines.length) setShown(lines.length);
    else {
      task.run(async ({ signal }) => {
        const more = await fetchLines(lines.length, signal);
        setFetched([...fetched, ...more]);
        setShown(lines.length + more.length);
      });
    }
  }

  return (
    <div className={layout.tight}>
      <div className={styles.change}>
        <div>
          {withTable && record && <div className={layout.muted}>{tableLabel}</div>}
          <span className={layout.strong}>{record || tableLabel}</span> {name}
        </div>
        <Cells change={change} everyCell={everyCell} past={past} badge />
      </div>
      {lines.slice(0, shown).map((line) => (
        <div key={`${line.action} ${line.record}`} className={mergeClasses(styles.change, styles.line)}>
          <div>
            <span className={layout.strong}>
              {!line.name && `${lineLabel} `}
              {line.record.replace(`${record} · `, '')}
            </span>{' '}
            {line.name !== name && line.name}
          </div>
          <Cells change={line} everyCell={everyCell} past={past} badge={line.action !== action} />
        </div>
      ))}
      <TaskStatus task={task} />
      {(hasMinor || unseen > 0) && (
        <div className={mergeClasses(layout.row, styles.filled)}>
          {unseen > 0 && (
            <Link className={styles.more} disabledFocusable={task.running} onClick={showMore}>
              {text.moreLines(unseen)}
            </Link>
          )}
          {hasMinor && (
            <Link className={styles.more} aria-expanded={everyCell} onClick={() => setEveryCell(!everyCell)}>
              {everyCell ? text.fewerCells : text.everyCell}
            </Link>
          )}
        </div>
      )}
    </div>
  );
}

interface CellsProps extends Pick<ChangeItemProps, 'change' | 'past'> {
  everyCell: boolean;
  /** Says whether it is new or deleted. */
  badge: boolean;
}

function Cells({ change: { table, action, sheet, cells }, everyCell, past, badge }: CellsProps): ReactNode {
  const text = useText(REVIEW);
  const layout = useLayout();
  const styles = useStyles();
  const company = useCompany();
  const fieldOf = (cell: CellChange) => company.field(table, cell.field);
  const labelOf = (cell: CellChange): string => fieldOf(cell)?.label ?? cell.field;

  if (action === 'update') {
    return (
      <div className={mergeClasses(layout.tight, styles.cells)}>
        {cells.map((cell) => (
          <div key={cell.field} className={mergeClasses(layout.line, styles.cell)}>
            <div className={mergeClasses(layout.row, layout.grow, styles.words)}>
              <span className={mergeClasses(layout.muted, styles.label)}>{labelOf(cell)}</span>{' '}
              <Explained cell={cell} field={fieldOf(cell)}>
                <BeforeAfter
                  field={fieldOf(cell)}
                  before={cell.before}
                  after={cell.after}
                  cleared={past ? text.wasCleared : text.cleared}
                />{' '}
                <PercentChange cell={cell} field={fieldOf(cell)} />
              </Explained>
            </div>
            <CellLink sheet={cell.cell && sheet} cell={cell.cell} />
          </div>
        ))}
      </div>
    );
  }

  const columns = company.table(table)?.fields.map(({ name }) => name) ?? [];
  // The heading already says the key and the name of a new or deleted record.
  const filled = cells
    .filter((cell) => !fieldOf(cell)?.key && cell.field !== 'name' && (everyCell || !cell.minor))
    .sort((a, b) => columns.indexOf(a.field) - columns.indexOf(b.field));
  return (
    <div className={mergeClasses(layout.line, styles.top)}>
      <div className={mergeClasses(layout.row, layout.grow, styles.filled)}>
        {badge && (
          <Badge appearance="tint" shape="rounded" color={action === 'create' ? 'success' : 'danger'}>
            {text.actions[action]}
          </Badge>
        )}
        {filled.map((cell) => (
          <div key={cell.field}>
            <span className={layout.muted}>{labelOf(cell)}</span>{' '}
            <Explained cell={cell} field={fieldOf(cell)}>
              <ShownValue field={fieldOf(cell)} value={cell.after ?? cell.before} />
            </Explained>
          </div>
        ))}
      </div>
      <CellLink sheet={sheet} cell={cells.find(({ cell, minor }) => cell && !minor)?.cell ?? null} />
    </div>
  );
}
