import { makeStyles, mergeClasses } from '@fluentui/react-components';
import type { ReactNode } from 'react';
import { NARROW, useLayout } from './layout.js';

const useStyles = makeStyles({ actions: { [NARROW]: { '> *': { flexGrow: 1, paddingInline: '8px' } } } });

/** A row of buttons, which fill the width of a pane. */
export function Actions({ children }: { children: ReactNode }): ReactNode {
  return <div className={mergeClasses(useLayout().row, useStyles().actions)}>{children}</div>;
}
