import { Badge, makeStyles, mergeClasses } from '@fluentui/react-components';
import type { ReactNode } from 'react';
import type { CellChange, ChangeView } from '../api/contract.js';
import { useCompany } from '../app/company.js';
import { NARROW, useLayout } from '../parts/layout.js';
import { useText } from '../text/wording.js';
import { BeforeAfter, ShownValue } from './before-after.js';
import { CellLink } from './cell-link.js';
import { Explained, PercentChange } from './steps.js';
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
      ) : (
        <div className={mergeClasses(layout.line, styles.top)}>
          <div className={mergeClasses(layout.row, layout.grow, styles.filled)}>
            <Badge appearance="tint" shape="rounded" color={action === 'create' ? 'success' : 'danger'}>
              {text.actions[action]}
            </Badge>
            {filled.map((cell) => (
              <div key={cell.field}>
                <span className={layout.muted}>{labelOf(cell)}</span>{' '}
                <Explained cell={cell} field={fieldOf(cell)}>
                  <ShownValue field={fieldOf(cell)} value={cell.after ?? cell.before} />
                </Explained>
              </div>
            ))}
          </div>
          <CellLink sheet={sheet} cell={cells.find(({ cell }) => cell)?.cell ?? null} />
        </div>
      )}
    </div>
  );
}
