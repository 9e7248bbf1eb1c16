import type { ReactNode } from 'react';
import { CubesScreen } from '../cubes/cubes-screen.js';
import { FeedScreen } from '../cubes/feed-screen.js';
import { FiscalScreen } from '../fiscal/fiscal-screen.js';
import { SetUpScreen } from '../fiscal/set-up-screen.js';
import { SubmitScreen } from '../fiscal/submit-screen.js';
import { ChangesetScreen } from '../history/changeset-screen.js';
import { HistoryScreen } from '../history/history-screen.js';
import { ImportScreen } from '../mapping/import-screen.js';
import { MappingScreen } from '../mapping/mapping-screen.js';
import { ProcessesScreen, ProcessScreen } from '../processes/process-screen.js';
import { ReportsScreen } from '../reports/reports-screen.js';
import { ReviewScreen } from '../review/review-screen.js';
import { useCompany } from './company.js';
import type { Route } from './routes.js';
import { Unavailable } from './unavailable.js';

/** The screens that are the same in Excel and in a browser. */
export function SharedScreen({ route }: { route: Route }): ReactNode {
  const { catalog, writable } = useCompany();
  switch (route.screen) {
    case 'import':
      return writable ? <ImportScreen /> : <Unavailable />;
    case 'mapping':
      return <MappingScreen source={route.source} options={route.options ?? {}} />;
    case 'review':
      return <ReviewScreen route={route} />;
    case 'processes':
      return <ProcessesScreen />;
    case 'process': {
      const process = catalog.processes.find(({ name }) => name === route.process);
      return process ? <ProcessScreen process={process} values={route.values} /> : <Unavailable />;
    }
    case 'reports':
      return <ReportsScreen />;
    case 'cubes':
      return <CubesScreen />;
    case 'feed':
      return <FeedScreen />;
    case 'fiscal':
      return <FiscalScreen />;
    case 'fiscal-set-up':
      return <SetUpScreen />;
    case 'submit':
      return <SubmitScreen table={route.table} />;
    case 'history':
      return <HistoryScreen />;
    case 'changeset':
      return <ChangesetScreen number={route.changeset} />;
    default:
      return <Unavailable />;
  }
}
