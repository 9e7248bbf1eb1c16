import { Badge, makeStyles, mergeClasses, tokens, typographyStyles } from '@fluentui/react-components';
import type { ReactNode } from 'react';
import type { CellChange, ChangeView } from '../api/contract.js';
import { useCompany } from '../app/company.js';
import { FOCUS_RING, NARROW, useLayout } from '../parts/layout.js';
import { useFormats, useText } from '../text/wording.js';
import { BeforeAfter, ShownValue } from './before-after.js';
import { CellLink } from './cell-link.js';
import { REVIEW } from './text.js';

const useStyles = makeStyles({
  change: {
    display: 'grid',
    gridTemplateColumns: 'minmax(0, 2fr) minmax(0, 3fr)',
    alignItems: 'start',
    gap: '4px 24px',
    [NARROW]: { gridTemplateColumns: 'minmax(0, 1fr)' },
  },
  top: { alignItems: 'flex-start' },
  cells: { gap: '2px' },
  filled: { gap: '2px 12px' },
  cell: { minHeight: '24px', alignItems: 'baseline' },
  words: { gap: '0 8px', alignItems: 'baseline' },
  label: { minWidth: '120px', [NARROW]: { minWidth: 0 } },
  steps: {
    ...typographyStyles.caption1,
    flexBasis: '100%',
    '> summary': {
      paddingBlock: '4px',
      color: tokens.colorBrandForegroundLink,
      cursor: 'pointer',
      ':focus-visible': FOCUS_RING,
    },
  },
});

interface ChangeItemProps {
  change: ChangeView;
  /** Names the table, when the list mixes several. */
  withTable: boolean;
  /** It is history, not a preview. */
  past?: boolean;
}

export function ChangeItem({ change, withTable, past }: ChangeItemProps): ReactNode {
  const text = useText(REVIEW);
  const layout = useLayout();
  const styles = useStyles();
  const company = useCompany();
  const { table, action, record, name, sheet, cells } = change;
  const fieldOf = (cell: CellChange) => company.field(table, cell.field);
  const labelOf = (cell: CellChange): string => fieldOf(cell)?.label ?? cell.field;
  const tableLabel = company.table(table)?.label ?? table;
  // The heading already says the key and the name of a new or deleted record.
  const filled = cells.filter((cell) => !fieldOf(cell)?.key && cell.field !== 'name');

  return (
    <div className={styles.change}>
      <div>
        {withTable && record && <div className={layout.muted}>{tableLabel}</div>}
        <span className={layout.strong}>{record || tableLabel}</span> {name}
      </div>

      {action === 'update' ? (
        <div className={mergeClasses(layout.tight, styles.cells)}>
          {cells.map((cell) => (
            <div key={cell.field} className={mergeClasses(layout.line, styles.cell)}>
              <div className={mergeClasses(layout.row, layout.grow, styles.words)}>
                <span className={mergeClasses(layout.muted, styles.label)}>{labelOf(cell)}</span>{' '}
                <BeforeAfter
                  field={fieldOf(cell)}
                  before={cell.before}
                  after={cell.after}
                  cleared={past ? text.wasCleared : text.cleared}
                />
                <Steps steps={cell.steps} />
              </div>
              <CellLink sheet={cell.cell && sheet} cell={cell.cell} />
            </div>
          ))}
        </div>
      ) : (
        <div className={mergeClasses(layout.line, styles.top)}>
          <div className={mergeClasses(layout.row, layout.grow, styles.filled)}>
            <Badge appearance="tint" shape="rounded" color={action === 'create' ? 'success' : 'danger'}>
              {text.actions[action]}
            </Badge>
            {filled.map((cell) => (
              <div key={cell.field}>
                <span className={layout.muted}>{labelOf(cell)}</span>{' '}
                <ShownValue field={fieldOf(cell)} value={cell.after ?? cell.before} />
                <Steps steps={cell.steps} />
              </div>
            ))}
          </div>
          <CellLink sheet={sheet} cell={cells.find(({ cell }) => cell)?.cell ?? null} />
        </div>
      )}
    </div>
  );
}

function Steps({ steps }: { steps: CellChange['steps'] }): ReactNode {
  const text = useText(REVIEW);
  const formats = useFormats();
  const layout = useLayout();
  const styles = useStyles();
  if (!steps?.length) return null;
  return (
    <details className={styles.steps}>
      <summary>{text.steps}</summary>
      <ol className={layout.list}>
        {steps.map(({ label, value }) => (
          <li key={`${label} ${value}`} className={layout.line}>
            <span className={layout.grow}>{label}</span>{' '}
            <span className={layout.strong}>{formats.number(formats.date(value))}</span>
          </li>
        ))}
      </ol>
    </details>
  );
}
