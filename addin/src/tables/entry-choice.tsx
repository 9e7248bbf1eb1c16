import { CubeRegular, DocumentTextRegular, FlashRegular, TableRegular } from '@fluentui/react-icons';
import type { ReactNode } from 'react';
import { Choice } from '../parts/choice-list.js';
import { useLayout } from '../parts/layout.js';
import { useText } from '../text/wording.js';
import type { Entry, Kind } from './catalog-entries.js';
import { TABLES } from './text.js';

const ICONS: Record<Kind, ReactNode> = {
  process: <FlashRegular />,
  report: <DocumentTextRegular />,
  table: <TableRegular />,
  cube: <CubeRegular />,
};

interface EntryChoiceProps {
  entry: Entry;
  /** The kind that goes without saying in this list. */
  usualKind: Kind;
  /** Its help is left for a tooltip, so that a long list can be scanned. */
  brief?: boolean;
  onChoose(route: Entry['route']): void;
}

export function EntryChoice({ entry, usualKind, brief, onChoose }: EntryChoiceProps): ReactNode {
  const { kinds } = useText(TABLES);
  const layout = useLayout();
  const { label, help, route } = entry;
  const title = (
    <>
      {label} {route.screen !== usualKind && <span className={layout.muted}>· {kinds[route.screen]}</span>}
    </>
  );
  return (
    <Choice
      icon={ICONS[route.screen]}
      title={title}
      {...(brief ? { hint: help } : { detail: help })}
      onClick={() => onChoose(route)}
    />
  );
}
