// What a screen shows in place of its content: loading, empty, or work under way.

import { Button, makeStyles, mergeClasses, ProgressBar, Spinner, tokens } from '@fluentui/react-components';
import type { ReactNode } from 'react';
import { useText } from '../text/wording.js';
import { useLayout } from './layout.js';
import { Failure } from './notice.js';
import { COMMON } from './text.js';
import type { Load } from './use-load.js';
import type { Task } from './use-task.js';

const useStyles = makeStyles({
  centred: { alignItems: 'center', gap: '8px', padding: '32px 12px', textAlign: 'center' },
  emblem: {
    display: 'grid',
    placeItems: 'center',
    width: '56px',
    height: '56px',
    marginBottom: '4px',
    borderRadius: tokens.borderRadiusCircular,
    fontSize: '28px',
    color: tokens.colorBrandForeground2,
    backgroundColor: tokens.colorBrandBackground2,
  },
  explanation: { maxWidth: '420px', margin: '0 0 4px', color: tokens.colorNeutralForeground2 },
  progress: { flexBasis: '100%' },
});

export function Loading(): ReactNode {
  const common = useText(COMMON);
  const styles = useStyles();
  return (
    <Spinner
      className={styles.centred}
      size="small"
      delay={200}
      label={common.loading}
      labelPosition="below"
    />
  );
}

interface LoadedProps<Result> {
  load: Load<Result>;
  children(value: Result): ReactNode;
}

export function Loaded<Result>({ load, children }: LoadedProps<Result>): ReactNode {
  if (load.error !== undefined) return <Failure error={load.error} onRetry={load.reload} />;
  return load.value === undefined ? <Loading /> : children(load.value);
}

interface EmptyProps {
  icon: ReactNode;
  title: string;
  children?: ReactNode;
  actions?: ReactNode;
}

export function Empty({ icon, title, children, actions }: EmptyProps): ReactNode {
  const styles = useStyles();
  const layout = useLayout();
  return (
    <div className={mergeClasses(layout.stack, styles.centred)}>
      <span className={styles.emblem}>{icon}</span>
      <h2 className={layout.heading}>{title}</h2>
      {children && <p className={styles.explanation}>{children}</p>}
      {actions}
    </div>
  );
}

/** Only the stage is spoken: a count that changes twice a second would drown a screen reader. */
export function TaskProgress({ task }: { task: Task }): ReactNode {
  const common = useText(COMMON);
  const layout = useLayout();
  const styles = useStyles();
  const { stage, done = 0, total = null } = task.progress ?? {};
  const label = stage && (task.cancelling ? common.cancelling : common.stages[stage]);
  return (
    <>
      <span role="status" className={layout.spoken}>
        {label}
      </span>
      {label && (
        <div className={layout.row}>
          <span className={layout.grow} aria-hidden>
            {label} {done > 0 && <span className={layout.muted}>{common.doneOf(done, total)}</span>}
          </span>
          <Button size="small" disabledFocusable={task.cancelling} onClick={task.cancel}>
            {common.cancel}
          </Button>
          <ProgressBar
            className={styles.progress}
            aria-label={label}
            value={total ? done / total : undefined}
          />
        </div>
      )}
    </>
  );
}

/** A task's progress while it runs, and its error if it fails. */
export function TaskStatus({ task }: { task: Task }): ReactNode {
  return (
    <>
      <TaskProgress task={task} />
      <Failure error={task.error} onRetry={task.retry} />
    </>
  );
}
