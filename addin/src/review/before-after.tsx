import { makeStyles, tokens } from '@fluentui/react-components';
import { ArrowRightRegular } from '@fluentui/react-icons';
import type { ReactNode } from 'react';
import type { FieldView, Value } from '../api/contract.js';
import { useLayout } from '../parts/layout.js';
import { COMMON } from '../parts/text.js';
import { useFormats, useText } from '../text/wording.js';

const useStyles = makeStyles({
  values: { fontVariantNumeric: 'tabular-nums', whiteSpace: 'pre-wrap' },
  before: { color: tokens.colorNeutralForeground3 },
  arrow: { verticalAlign: '-2px', color: tokens.colorNeutralForeground3 },
  after: { fontWeight: tokens.fontWeightSemibold, textDecorationLine: 'none' },
  empty: { fontStyle: 'italic', color: tokens.colorNeutralForeground3 },
  cleared: { fontStyle: 'italic', color: tokens.colorStatusDangerForeground1 },
});

export function ShownValue({ field, value }: { field: FieldView | undefined; value: Value }): ReactNode {
  const common = useText(COMMON);
  const styles = useStyles();
  const shown = useFormats().value(field, value);
  return <span className={shown ? styles.values : styles.empty}>{shown || common.empty}</span>;
}

interface BeforeAfterProps {
  field: FieldView | undefined;
  before: Value;
  after: Value;
  /** What to say in place of an empty `after`. */
  cleared: string;
}

export function BeforeAfter({ field, before, after, cleared }: BeforeAfterProps): ReactNode {
  const common = useText(COMMON);
  const formats = useFormats();
  const layout = useLayout();
  const styles = useStyles();
  return (
    <span className={styles.values}>
      {before === null ? (
        <ShownValue field={field} value={null} />
      ) : (
        <del className={styles.before}>{formats.value(field, before)}</del>
      )}{' '}
      <ArrowRightRegular className={styles.arrow} />
      <span className={layout.spoken}>{common.becomes}</span>{' '}
      {after === null ? (
        <span className={styles.cleared}>{cleared}</span>
      ) : (
        <ins className={styles.after}>{formats.value(field, after)}</ins>
      )}
    </span>
  );
}
