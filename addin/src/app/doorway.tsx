import { makeStyles, mergeClasses, tokens, typographyStyles } from '@fluentui/react-components';
import type { ReactNode } from 'react';
import { NARROW, useLayout } from '../parts/layout.js';
import type { Access } from './access.js';
import { SettingsMenu } from './settings-menu.js';

const useStyles = makeStyles({
  page: {
    display: 'flex',
    flex: '1 1 0',
    overflowY: 'auto',
    backgroundColor: tokens.colorNeutralBackground3,
    [NARROW]: { backgroundColor: tokens.colorNeutralBackground1 },
  },
  card: {
    gap: '16px',
    width: '400px',
    margin: 'auto',
    padding: '28px 32px 32px',
    borderRadius: tokens.borderRadiusXLarge,
    backgroundColor: tokens.colorNeutralBackground1,
    boxShadow: tokens.shadow8,
    [NARROW]: { marginTop: 0, padding: '16px', boxShadow: 'none' },
  },
  name: typographyStyles.subtitle2,
  title: { ...typographyStyles.subtitle1, margin: '8px 0 0' },
});

export function Brand(): ReactNode {
  const layout = useLayout();
  const styles = useStyles();
  return (
    <span className={layout.line}>
      <img src="favicon.svg" alt="" width={24} height={24} />
      <span className={styles.name}>Planilla</span>
    </span>
  );
}

interface DoorwayProps {
  access: Access;
  title: string;
  children: ReactNode;
}

/** The frame of what comes before a company is open. */
export function Doorway({ access, title, children }: DoorwayProps): ReactNode {
  const layout = useLayout();
  const styles = useStyles();
  return (
    <main className={styles.page}>
      <div className={mergeClasses(layout.stack, styles.card)}>
        <div className={layout.line}>
          <Brand />
          <span className={layout.grow} />
          <SettingsMenu access={access} />
        </div>
        <h1 className={styles.title}>{title}</h1>
        {children}
      </div>
    </main>
  );
}
