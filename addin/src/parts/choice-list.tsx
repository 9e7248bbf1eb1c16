import { makeStyles, mergeClasses, tokens, useArrowNavigationGroup } from '@fluentui/react-components';
import type { ReactNode } from 'react';
import { PLAIN_BUTTON, useLayout } from './layout.js';

const useStyles = makeStyles({
  item: { display: 'flex', alignItems: 'center' },
  choice: {
    flex: '1 1 0',
    gap: '10px',
    padding: '6px 8px',
    ...PLAIN_BUTTON,
    '&[aria-current="true"]': { backgroundColor: tokens.colorBrandBackground2 },
  },
  icon: { display: 'flex', flexShrink: 0, fontSize: '20px', color: tokens.colorBrandForeground1 },
  words: { gap: 0 },
});

/** Things to open or pick. The arrow keys move between them, as Tab does. */
export function ChoiceList({ label, children }: { label: string; children: ReactNode }): ReactNode {
  const layout = useLayout();
  const arrows = useArrowNavigationGroup({ axis: 'vertical', tabbable: true });
  return (
    <ul className={layout.list} aria-label={label} {...arrows}>
      {children}
    </ul>
  );
}

interface ChoiceProps {
  icon?: ReactNode;
  title: ReactNode;
  detail?: ReactNode;
  /** A tooltip. */
  hint?: string;
  /** A second thing to do with it. */
  beside?: ReactNode;
  current?: boolean;
  onClick(): void;
}

export function Choice({ icon, title, detail, hint, beside, current, onClick }: ChoiceProps): ReactNode {
  const layout = useLayout();
  const styles = useStyles();
  return (
    <li className={styles.item}>
      <button
        type="button"
        className={mergeClasses(layout.line, styles.choice)}
        title={hint}
        aria-current={current}
        onClick={onClick}
      >
        {icon && <span className={styles.icon}>{icon}</span>}
        <span className={mergeClasses(layout.tight, layout.grow, styles.words)}>
          <span>{title}</span>
          {detail && <span className={layout.muted}>{detail}</span>}
        </span>
      </button>
      {beside}
    </li>
  );
}
