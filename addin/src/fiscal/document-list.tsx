import { makeStyles, mergeClasses, tokens } from '@fluentui/react-components';
import {
  CheckmarkCircleFilled,
  ClockRegular,
  DismissCircleFilled,
  QuestionCircleRegular,
} from '@fluentui/react-icons';
import type { ReactNode } from 'react';
import type { SubmittedDocument } from '../api/contract.js';
import { useLayout } from '../parts/layout.js';
import { Paged } from '../parts/paged.js';
import { useText } from '../text/wording.js';
import { SUBMIT } from './text.js';

export interface ListedDocument {
  readonly reference: string;
  readonly fiscalStatus: NonNullable<SubmittedDocument['fiscalStatus']>;
  /** Its number, or its date. */
  readonly aside: string | null;
  readonly details: readonly string[];
}

const ICONS = {
  authorized: CheckmarkCircleFilled,
  rejected: DismissCircleFilled,
  unknown: QuestionCircleRegular,
  pending: ClockRegular,
} as const;

const useStyles = makeStyles({
  item: { alignItems: 'flex-start', overflowWrap: 'anywhere' },
  icon: { flexShrink: 0, marginTop: '2px', fontSize: '16px' },
  authorized: { color: tokens.colorPaletteGreenForeground1 },
  rejected: { color: tokens.colorPaletteRedForeground1 },
  unknown: { color: tokens.colorPaletteDarkOrangeForeground1 },
  pending: { color: tokens.colorNeutralForeground3 },
  heading: { justifyContent: 'space-between', rowGap: 0 },
});

export function DocumentList({
  label,
  documents,
}: {
  label: string;
  documents: readonly ListedDocument[];
}): ReactNode {
  const text = useText(SUBMIT);
  const layout = useLayout();
  const styles = useStyles();
  return (
    <Paged label={label} total={documents.length} held={documents}>
      {({ reference, fiscalStatus, aside, details }) => {
        const Icon = ICONS[fiscalStatus];
        return (
          <div className={mergeClasses(layout.line, styles.item)}>
            <Icon
              className={mergeClasses(styles.icon, styles[fiscalStatus])}
              aria-label={text.statuses[fiscalStatus]}
            />
            <div className={layout.grow}>
              <div className={mergeClasses(layout.row, styles.heading)}>
                <span className={layout.strong}>{reference}</span>
                <span>{aside}</span>
              </div>
              {details.map((detail) => (
                <p key={detail} className={layout.muted}>
                  {detail}
                </p>
              ))}
            </div>
          </div>
        );
      }}
    </Paged>
  );
}
