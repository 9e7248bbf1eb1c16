import { makeStyles, mergeClasses, tokens } from '@fluentui/react-components';
import { ChevronDownRegular, ChevronRightRegular } from '@fluentui/react-icons';
import { type ReactNode, useId, useState } from 'react';
import { FOCUS_RING, useLayout } from './layout.js';

const useStyles = makeStyles({
  section: { gap: '8px' },
  glance: { margin: '-8px 0 0 18px' },
  toggle: {
    gap: '4px',
    minHeight: '24px',
    padding: 0,
    border: 'none',
    font: 'inherit',
    textAlign: 'start',
    color: 'inherit',
    backgroundColor: 'transparent',
    cursor: 'pointer',
    ':hover': { color: tokens.colorBrandForeground1 },
    ':focus-visible': { ...FOCUS_RING, outlineOffset: '1px' },
  },
});

interface SectionProps {
  title: string;
  /** Lets the user fold it, and says how it starts. */
  fold?: 'open' | 'closed';
  /** Its gist, shown while it is folded. */
  glance?: string;
  /** With it, the caller decides through `fold` whether it is open. */
  onFold?(open: boolean): void;
  children: ReactNode;
}

export function Section({ title, fold, glance, onFold, children }: SectionProps): ReactNode {
  const layout = useLayout();
  const styles = useStyles();
  const id = useId();
  const [chosen, setChosen] = useState<boolean>();
  const open = chosen ?? fold !== 'closed';
  return (
    <section aria-labelledby={id} className={mergeClasses(layout.stack, styles.section)}>
      <h2 id={id} className={layout.heading}>
        {fold ? (
          <button
            type="button"
            className={mergeClasses(layout.line, styles.toggle)}
            aria-expanded={open}
            onClick={() => (onFold ?? setChosen)(!open)}
          >
            {open ? <ChevronDownRegular /> : <ChevronRightRegular />}
            {title}
          </button>
        ) : (
          title
        )}
      </h2>
      {open ? children : glance && <p className={mergeClasses(layout.muted, styles.glance)}>{glance}</p>}
    </section>
  );
}
