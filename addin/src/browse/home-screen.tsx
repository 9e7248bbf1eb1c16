import { Link } from '@fluentui/react-components';
import type { ReactNode } from 'react';
import { useCompany } from '../app/company.js';
import { PLACES } from '../app/text.js';
import { useLayout } from '../parts/layout.js';
import { Screen } from '../parts/screen.js';
import { Finder } from '../tables/finder.js';
import { useText } from '../text/wording.js';
import { addressOf } from './addresses.js';
import { BROWSE } from './text.js';

export function HomeScreen(): ReactNode {
  const text = useText(BROWSE);
  const { home } = useText(PLACES);
  const layout = useLayout();
  const { writable } = useCompany();
  const addIn = (
    <p className={layout.muted}>
      {text.addIn}{' '}
      <Link inline href="manifest.xml" download="planilla.xml" style={{ fontSize: 'inherit' }}>
        {text.manifest}
      </Link>{' '}
      {text.addInSteps}
    </p>
  );
  return (
    <Screen title={home} subtitle={writable ? text.homeHelpWriting : text.homeHelp} footer={addIn}>
      <Finder
        label={text.find}
        kinds={['table', 'process', 'report', 'cube']}
        onChoose={(route) => location.assign(addressOf(route))}
      />
    </Screen>
  );
}
