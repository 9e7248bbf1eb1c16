import { Button, makeStyles, mergeClasses, tokens } from '@fluentui/react-components';
import { NavigationRegular } from '@fluentui/react-icons';
import { type ReactNode, useEffect, useState } from 'react';
import type { Access } from '../app/access.js';
import { useCompany } from '../app/company.js';
import { Brand } from '../app/doorway.js';
import { ScreenStack, useStack } from '../app/navigation.js';
import type { Route } from '../app/routes.js';
import { SettingsMenu } from '../app/settings-menu.js';
import { SharedScreen } from '../app/shared-screens.js';
import { PLACES } from '../app/text.js';
import { WithCube } from '../cubes/with-cube.js';
import { DropAnywhere } from '../mapping/file-choice.js';
import { NARROW, RULE, useLayout } from '../parts/layout.js';
import { gridOf } from '../tables/grids.js';
import { useText } from '../text/wording.js';
import { addressOf, routeAt } from './addresses.js';
import { CubeScreen } from './cube-screen.js';
import { GridDownloadScreen } from './grid-download-screen.js';
import { HomeScreen } from './home-screen.js';
import { ReportScreen } from './report-screen.js';
import { Sidebar } from './sidebar.js';
import { TableScreen } from './table-screen.js';

const useStyles = makeStyles({
  header: {
    flex: '0 0 48px',
    paddingInline: '16px 8px',
    borderBottom: RULE,
    [NARROW]: { paddingInline: '4px' },
  },
  brand: { flex: '0 0 236px', [NARROW]: { display: 'none' } },
  menu: { display: 'none', [NARROW]: { display: 'inline-flex' } },
  company: { color: tokens.colorNeutralForeground2 },
  body: { position: 'relative', display: 'flex', flex: '1 1 0', minHeight: 0 },
  behindMenu: { [NARROW]: { '> main': { display: 'none' } } },
});

export function BrowserFrame({ access }: { access: Access }): ReactNode {
  const text = useText(PLACES);
  const layout = useLayout();
  const styles = useStyles();
  const company = useCompany();
  const stack = useStack(routeAt(location.hash));
  const { start, open } = stack;
  const [menuOpen, setMenuOpen] = useState(false);

  useEffect(() => {
    const follow = (): void => {
      setMenuOpen(false);
      start(routeAt(location.hash));
    };
    addEventListener('hashchange', follow);
    return () => removeEventListener('hashchange', follow);
  }, [start]);

  // A link to the address already shown raises no event, and should still close what lies on top.
  function choose(route: Route): void {
    if (addressOf(route) !== location.hash) return;
    setMenuOpen(false);
    start(route);
  }

  function screenFor(route: Route): ReactNode {
    if (route.screen === 'home') return <HomeScreen />;
    if (route.screen === 'cube') {
      return (
        <WithCube name={route.cube}>
          {(cube) => <CubeScreen cube={cube} first={route.values ?? {}} />}
        </WithCube>
      );
    }
    const report =
      route.screen === 'report' && company.catalog.reports.find(({ name }) => name === route.report);
    if (report) return <ReportScreen report={report} />;
    const table =
      route.screen === 'table' || route.screen === 'grid' ? company.table(route.table) : undefined;
    const grid = route.screen === 'grid' && gridOf(table, company);
    if (table && grid) return <GridDownloadScreen table={table} grid={grid} />;
    return table ? <TableScreen table={table} /> : <SharedScreen route={route} />;
  }

  return (
    <>
      <header className={mergeClasses(layout.line, styles.header)}>
        <Button
          className={styles.menu}
          appearance="subtle"
          icon={<NavigationRegular />}
          aria-label={text.menu}
          aria-expanded={menuOpen}
          onClick={() => setMenuOpen(!menuOpen)}
        />
        <span className={styles.brand}>
          <Brand />
        </span>
        <span className={mergeClasses(layout.grow, layout.clipped, layout.strong, styles.company)}>
          {company.view.name}
        </span>
        <SettingsMenu access={access} />
      </header>
      {company.writable && (
        <DropAnywhere onFile={(file) => open({ screen: 'review', subject: { kind: 'file', file } })} />
      )}
      <div className={mergeClasses(styles.body, menuOpen && styles.behindMenu)}>
        <Sidebar current={stack.root} open={menuOpen} inert={stack.held} onChoose={choose} />
        <ScreenStack stack={stack}>{screenFor}</ScreenStack>
      </div>
    </>
  );
}
