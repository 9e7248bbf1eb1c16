import { makeStyles, mergeClasses, tokens } from '@fluentui/react-components';
import { ErrorCircleFilled, WarningFilled } from '@fluentui/react-icons';
import type { ReactNode } from 'react';
import type { FaultView } from '../api/contract.js';
import { useCompany } from '../app/company.js';
import { useLayout } from '../parts/layout.js';
import { CellLink } from './cell-link.js';

const useStyles = makeStyles({
  top: { alignItems: 'flex-start' },
  icon: { marginTop: '2px', fontSize: '16px' },
  fault: { color: tokens.colorStatusDangerForeground1 },
  warning: { color: tokens.colorStatusWarningForeground3 },
});

/** The record and the field that a fault is about. */
export function NoteSubject({ note }: { note: FaultView }): ReactNode {
  const layout = useLayout();
  const label = useCompany().field(note.table, note.field)?.label;
  return (
    <div>
      <span className={layout.strong}>{note.record}</span> <span className={layout.muted}>{label}</span>
    </div>
  );
}

export function NoteItem({ note, kind }: { note: FaultView; kind: 'fault' | 'warning' }): ReactNode {
  const layout = useLayout();
  const styles = useStyles();
  const Icon = kind === 'fault' ? ErrorCircleFilled : WarningFilled;
  return (
    <div className={mergeClasses(layout.line, styles.top)}>
      <Icon className={mergeClasses(styles.icon, styles[kind])} />
      <div className={layout.grow}>
        <NoteSubject note={note} />
        {note.message}
      </div>
      <CellLink sheet={note.sheet} cell={note.cell} />
    </div>
  );
}
