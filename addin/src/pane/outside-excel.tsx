import { Button, FluentProvider, Link } from '@fluentui/react-components';
import { PlugDisconnectedRegular } from '@fluentui/react-icons';
import type { ReactNode } from 'react';
import { ACCESS } from '../app/text.js';
import { LIGHT } from '../app/theme.js';
import { Empty } from '../parts/states.js';
import { useText } from '../text/wording.js';
import { PANE } from './text.js';

/** The pane's page was opened in a plain browser, or office.js could not be loaded. */
export function OutsideExcel(): ReactNode {
  const text = useText(PANE);
  const { reload } = useText(ACCESS);
  const actions = (
    <>
      <Button onClick={() => location.reload()}>{reload}</Button>
      <Link href="./">{text.openInBrowser}</Link>
    </>
  );
  return (
    <FluentProvider theme={LIGHT} style={{ height: '100%' }}>
      <Empty icon={<PlugDisconnectedRegular />} title={text.outsideExcel} actions={actions}>
        {text.outsideExcelHelp}
      </Empty>
    </FluentProvider>
  );
}
