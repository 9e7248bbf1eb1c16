import { Button, MessageBar, MessageBarBody, makeStyles } from '@fluentui/react-components';
import type { ReactNode } from 'react';
import { ApiError, Offline } from '../api/connection.js';
import { useText } from '../text/wording.js';
import { WorkbookError } from '../workbook/workbook.js';
import { useLayout } from './layout.js';
import { COMMON, FAILURES } from './text.js';

const useStyles = makeStyles({
  bar: { flexShrink: 0, gridTemplateColumns: 'auto minmax(0, 1fr)' },
  body: { display: 'flex', flexDirection: 'column', gap: '6px' },
});

interface NoticeProps {
  intent: 'info' | 'success' | 'warning' | 'error';
  title?: string;
  children?: ReactNode;
  actions?: ReactNode;
}

export function Notice({ intent, title, children, actions }: NoticeProps): ReactNode {
  const styles = useStyles();
  const layout = useLayout();
  return (
    <MessageBar
      intent={intent}
      layout="multiline"
      className={styles.bar}
      role={intent === 'error' ? 'alert' : 'status'}
    >
      <MessageBarBody className={styles.body}>
        {title && <span className={layout.strong}>{title}</span>}
        {children && <div>{children}</div>}
        {actions && <div className={layout.row}>{actions}</div>}
      </MessageBarBody>
    </MessageBar>
  );
}

export function useFailureText(): (error: unknown) => string {
  const text = useText(FAILURES);
  return (error) => {
    // The server's remedy for this one is written for the command line.
    if (error instanceof ApiError)
      return error.code === 'mixed-currencies' ? text.mixedCurrencies : error.message;
    if (error instanceof Offline) return text.offline;
    if (error instanceof WorkbookError) return text.workbook(error.subjects.join(', '))[error.code];
    if (error instanceof DOMException && /^Not(Readable|Found)Error$/.test(error.name))
      return text.unreadableFile;
    return text.unexpected(error instanceof Error ? error.message : String(error));
  };
}

/** Shows nothing when there is no error. */
export function Failure({
  error,
  onRetry,
}: {
  error: unknown;
  onRetry?: (() => void) | undefined;
}): ReactNode {
  const common = useText(COMMON);
  const describe = useFailureText();
  if (error === undefined) return null;
  const retry = onRetry && (
    <Button size="small" onClick={onRetry}>
      {common.retry}
    </Button>
  );
  return (
    <Notice intent="error" actions={retry}>
      {describe(error)}
    </Notice>
  );
}
