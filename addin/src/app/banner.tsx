import { makeStyles, mergeClasses, tokens, typographyStyles } from '@fluentui/react-components';
import type { ReactNode } from 'react';
import { useLayout } from '../parts/layout.js';

const useStyles = makeStyles({
  banner: {
    ...typographyStyles.caption1,
    justifyContent: 'center',
    padding: '6px 12px',
    color: tokens.colorNeutralForeground1,
    backgroundColor: tokens.colorStatusWarningBackground1,
    borderBottom: `1px solid ${tokens.colorStatusWarningBorder1}`,
    '> svg': { fontSize: '16px' },
  },
});

/** A state of the whole app. The live region is always there, so that its arrival is spoken. */
export function Banner({
  shown,
  icon,
  children,
}: {
  shown: boolean;
  icon: ReactNode;
  children: string;
}): ReactNode {
  const layout = useLayout();
  const styles = useStyles();
  return (
    <div role="status">
      {shown && (
        <div className={mergeClasses(layout.line, styles.banner)}>
          {icon}
          {children}
        </div>
      )}
    </div>
  );
}
