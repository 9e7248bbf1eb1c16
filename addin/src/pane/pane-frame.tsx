import { makeStyles, mergeClasses, tokens, typographyStyles } from '@fluentui/react-components';
import {
  ArrowDownloadRegular,
  ArrowUploadRegular,
  CubeRegular,
  DocumentTableRegular,
  DocumentTextRegular,
  EditRegular,
  FlashRegular,
  HistoryRegular,
} from '@fluentui/react-icons';
import { type ReactNode, useEffect, useMemo, useState } from 'react';
import type { Access } from '../app/access.js';
import { Banner } from '../app/banner.js';
import { useCompany } from '../app/company.js';
import { ScreenStack, type Stack, useStack } from '../app/navigation.js';
import type { Route } from '../app/routes.js';
import { SettingsMenu } from '../app/settings-menu.js';
import { SharedScreen } from '../app/shared-screens.js';
import { PLACES } from '../app/text.js';
import { CubeSheetScreen } from '../cubes/cube-sheet-screen.js';
import { WithCube } from '../cubes/with-cube.js';
import { DetailScreen } from '../functions/detail-screen.js';
import { FunctionsScreen } from '../functions/functions-screen.js';
import { DropAnywhere } from '../mapping/file-choice.js';
import { FOCUS_RING, RULE, useLayout } from '../parts/layout.js';
import { ReportSheetScreen } from '../reports/report-sheet-screen.js';
import { useText } from '../text/wording.js';
import type { RibbonCommand, Workbook } from '../workbook/workbook.js';
import { PullScreen, TablesScreen } from './pull-screen.js';
import { Sheets, SheetsContext } from './sheets.js';
import { PANE } from './text.js';
import { WorkbookScreen } from './workbook-screen.js';

const COMMAND_ROUTES: Record<RibbonCommand, Route> = {
  pull: { screen: 'tables' },
  review: { screen: 'home', command: 'review' },
  refresh: { screen: 'home', command: 'refresh' },
  refreshAll: { screen: 'home', command: 'refreshAll' },
  history: { screen: 'history' },
  submit: { screen: 'home', command: 'submit' },
  print: { screen: 'home', command: 'print' },
  fiscal: { screen: 'fiscal' },
};

const useStyles = makeStyles({
  header: { borderBottom: RULE, backgroundColor: tokens.colorNeutralBackground2 },
  company: { padding: '2px 4px 0 12px' },
  tabs: { display: 'flex', paddingInline: '4px' },
  tab: {
    ...typographyStyles.caption1,
    flex: '1 1 auto',
    alignItems: 'center',
    gap: '1px',
    padding: '4px 2px',
    border: 'none',
    borderBottom: '2px solid transparent',
    whiteSpace: 'nowrap',
    color: tokens.colorNeutralForeground2,
    backgroundColor: 'transparent',
    cursor: 'pointer',
    '> svg': { fontSize: '20px' },
    '@media (max-width: 359px)': { fontSize: '11px', paddingInline: '1px' },
    ':hover': { backgroundColor: tokens.colorSubtleBackgroundHover },
    ':focus-visible': FOCUS_RING,
    ':disabled': { opacity: 0.5, cursor: 'default' },
    '&[aria-current="page"]': {
      color: tokens.colorBrandForeground1,
      borderBottomColor: tokens.colorBrandForeground1,
    },
  },
});

export function PaneFrame({ access, workbook }: { access: Access; workbook: Workbook }): ReactNode {
  const text = useText(PANE);
  const layout = useLayout();
  const styles = useStyles();
  const company = useCompany();
  const stack = useStack({ screen: 'home' });
  const { start, open } = stack;
  const sheets = useMemo(
    () => new Sheets(workbook, company.api, text.formulaNote),
    [workbook, company.api, text],
  );
  const [waiting, setWaiting] = useState(false);

  useEffect(() => workbook.onWaiting(setWaiting), [workbook]);
  useEffect(() => workbook.onCommand((command) => start(COMMAND_ROUTES[command])), [workbook, start]);
  useEffect(() => workbook.onCatalogCommand((screen) => start({ screen })), [workbook, start]);

  function screenFor(route: Route): ReactNode {
    if (route.screen === 'home') return <WorkbookScreen sheets={sheets} route={route} />;
    if (route.screen === 'tables') return <TablesScreen />;
    if (route.screen === 'detail') return <DetailScreen sheets={sheets} cell={route.cell} />;
    if (route.screen === 'functions') return <FunctionsScreen workbook={workbook} />;
    if (route.screen === 'report') {
      const report = company.catalog.reports.find(({ name }) => name === route.report);
      if (report) return <ReportSheetScreen sheets={sheets} report={report} into={route.into} />;
    }
    if (route.screen === 'cube') {
      return (
        <WithCube name={route.cube}>
          {(cube) => <CubeSheetScreen sheets={sheets} cube={cube} route={route} />}
        </WithCube>
      );
    }
    const table = route.screen === 'table' && company.table(route.table);
    return table ? <PullScreen sheets={sheets} table={table} /> : <SharedScreen route={route} />;
  }

  return (
    <SheetsContext value={sheets}>
      <header className={styles.header}>
        <div className={mergeClasses(layout.line, styles.company)}>
          <span
            className={mergeClasses(layout.grow, layout.clipped, layout.strong)}
            title={company.view.name}
          >
            {company.view.name}
          </span>
          <SettingsMenu access={access} />
        </div>
        <Tabs stack={stack} />
      </header>
      <Banner shown={waiting} icon={<EditRegular />}>
        {text.editing}
      </Banner>
      {company.writable && (
        <DropAnywhere onFile={(file) => open({ screen: 'review', subject: { kind: 'file', file } })} />
      )}
      <ScreenStack stack={stack}>{screenFor}</ScreenStack>
    </SheetsContext>
  );
}

function Tabs({ stack }: { stack: Stack }): ReactNode {
  const text = useText(PLACES);
  const layout = useLayout();
  const styles = useStyles();
  const { writable, catalog } = useCompany();
  const tab = (
    screen: 'home' | 'tables' | 'import' | 'processes' | 'reports' | 'cubes' | 'history',
    icon: ReactNode,
    label: string,
  ): ReactNode => (
    <button
      type="button"
      className={mergeClasses(layout.tight, styles.tab)}
      aria-current={stack.root.screen === screen ? 'page' : undefined}
      disabled={stack.held}
      onClick={() => stack.start({ screen })}
    >
      {icon}
      {label}
    </button>
  );
  return (
    <nav className={styles.tabs} aria-label={text.sections}>
      {tab('home', <DocumentTableRegular />, text.workbook)}
      {tab('tables', <ArrowDownloadRegular />, text.pull)}
      {writable && tab('import', <ArrowUploadRegular />, text.import)}
      {catalog.processes.length > 0 && tab('processes', <FlashRegular />, text.processes)}
      {catalog.reports.length > 0 && tab('reports', <DocumentTextRegular />, text.reports)}
      {catalog.cubes.length > 0 && tab('cubes', <CubeRegular />, text.cubes)}
      {tab('history', <HistoryRegular />, text.history)}
    </nav>
  );
}
