import type { ReactNode } from 'react';
import { useNavigation } from '../app/navigation.js';
import { Screen } from '../parts/screen.js';
import { Finder } from '../tables/finder.js';
import { useText } from '../text/wording.js';
import { REPORTS } from './text.js';

export function ReportsScreen(): ReactNode {
  const text = useText(REPORTS);
  const { open } = useNavigation();
  return (
    <Screen title={text.title} subtitle={text.help}>
      <Finder label={text.find} kinds={['report']} onChoose={open} />
    </Screen>
  );
}
