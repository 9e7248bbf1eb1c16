import { QuestionCircleRegular } from '@fluentui/react-icons';
import type { ReactNode } from 'react';
import { Screen } from '../parts/screen.js';
import { Empty } from '../parts/states.js';
import { useText } from '../text/wording.js';
import { PLACES } from './text.js';

export function Unavailable(): ReactNode {
  const text = useText(PLACES);
  return (
    <Screen title={text.gone}>
      <Empty icon={<QuestionCircleRegular />} title={text.goneHelp} />
    </Screen>
  );
}
