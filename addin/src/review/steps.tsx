import { makeStyles, mergeClasses, tokens, typographyStyles } from '@fluentui/react-components';
import { CalculatorRegular } from '@fluentui/react-icons';
import { type ReactNode, useState } from 'react';
import { percentChange } from '../../../server/values/decimal.js';
import type { CellChange, FieldView } from '../api/contract.js';
import { PLAIN_BUTTON, useLayout } from '../parts/layout.js';
import { useFormats, useText } from '../text/wording.js';
import { REVIEW } from './text.js';

const useStyles = makeStyles({
  value: {
    margin: '0 -4px',
    padding: '2px 4px',
    ...PLAIN_BUTTON,
  },
  icon: { verticalAlign: '-3px', fontSize: '16px', color: tokens.colorBrandForeground1 },
  steps: {
    ...typographyStyles.caption1,
    width: '100%',
    marginTop: '4px',
    padding: '6px 8px',
    borderRadius: tokens.borderRadiusMedium,
    backgroundColor: tokens.colorNeutralBackground3,
    fontVariantNumeric: 'tabular-nums',
  },
  change: { ...typographyStyles.caption1, whiteSpace: 'nowrap', color: tokens.colorNeutralForeground2 },
});

interface CellProps {
  cell: CellChange;
  field: FieldView | undefined;
}

/** Such as «+2,50 %». Nothing unless an amount goes from one figure to another. */
export function PercentChange({ cell: { before, after }, field }: CellProps): ReactNode {
  const formats = useFormats();
  const styles = useStyles();
  if (field?.type !== 'decimal' || field.references || before === null || after === null) return null;
  const change = percentChange(String(before), String(after));
  if (change === null) return null;
  const rises = change !== '0' && !change.startsWith('-');
  return (
    <span className={styles.change}>
      {rises && '+'}
      {formats.number(change, 2)} %
    </span>
  );
}

export function Steps({ cell, field }: CellProps): ReactNode {
  const text = useText(REVIEW);
  const formats = useFormats();
  const layout = useLayout();
  const styles = useStyles();
  return (
    <ol className={mergeClasses(layout.list, layout.tight, styles.steps)} aria-label={text.working}>
      {cell.steps?.map(({ label, value }) => (
        <li key={`${label} ${value}`} className={layout.line}>
          <span className={layout.grow}>{label}</span>{' '}
          <span className={layout.strong}>{formats.number(value, field?.shownPlaces ?? 0)}</span>
        </li>
      ))}
    </ol>
  );
}

/** A value that, if it was computed, opens to show how. */
export function Explained({ children, ...shown }: CellProps & { children: ReactNode }): ReactNode {
  const text = useText(REVIEW);
  const layout = useLayout();
  const styles = useStyles();
  const [open, setOpen] = useState(false);
  if (!shown.cell.steps?.length) return <span>{children}</span>;
  return (
    <>
      <button
        type="button"
        className={styles.value}
        title={text.steps}
        aria-expanded={open}
        onClick={() => setOpen(!open)}
      >
        {children} <CalculatorRegular className={styles.icon} />
        <span className={layout.spoken}>{text.steps}</span>
      </button>
      {open && <Steps {...shown} />}
    </>
  );
}
