import { Link } from '@fluentui/react-components';
import { TableRegular } from '@fluentui/react-icons';
import type { ReactNode } from 'react';
import { useCompany } from '../app/company.js';
import { useLayout } from '../parts/layout.js';
import { Screen } from '../parts/screen.js';
import { Finder } from '../tables/finder.js';
import { TABLES } from '../tables/text.js';
import { useText } from '../text/wording.js';
import { addressOf } from './addresses.js';
import { BROWSE } from './text.js';

export function HomeScreen(): ReactNode {
  const text = useText(BROWSE);
  const { findTable } = useText(TABLES);
  const layout = useLayout();
  const { catalog, writable } = useCompany();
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
    <Screen title={text.tables} subtitle={writable ? text.homeHelpWriting : text.homeHelp} footer={addIn}>
      <Finder
        first
        label={findTable}
        items={catalog.tables}
        icon={<TableRegular />}
        onChoose={({ name }) => location.assign(addressOf({ screen: 'table', table: name }))}
      />
    </Screen>
  );
}
