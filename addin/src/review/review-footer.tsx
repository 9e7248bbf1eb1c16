import { Button } from '@fluentui/react-components';
import type { ReactNode } from 'react';
import { ApiError } from '../api/connection.js';
import { useCompany } from '../app/company.js';
import type { Subject } from '../app/routes.js';
import { isOutside } from '../fiscal/offers.js';
import { SUBMIT } from '../fiscal/text.js';
import { FileButton } from '../mapping/file-choice.js';
import { Actions } from '../parts/actions.js';
import { Failure, Notice } from '../parts/notice.js';
import { TaskProgress } from '../parts/states.js';
import { COMMON } from '../parts/text.js';
import { useText } from '../text/wording.js';
import { REVIEW } from './text.js';
import type { Review } from './use-review.js';

interface ReviewFooterProps {
  subject: Subject;
  review: Review;
  onFile(file: File): void;
  /** Brings a sheet up to date when its edits turn out to change nothing. */
  onSettle(): void;
}

export function ReviewFooter({ subject, review, onFile, onSettle }: ReviewFooterProps): ReactNode {
  const text = useText(REVIEW);
  const common = useText(COMMON);
  const { run } = useText(SUBMIT);
  const outside = isOutside(subject, useCompany());
  const { preview, current, planning, saving, unsure } = review;
  const plan = preview?.plan;
  const busy = planning.running || saving.running;
  const hasFaults = plan !== undefined && plan.faultCount > 0;
  const refused = planning.error instanceof ApiError && planning.error.status < 500;
  const mustFixFile = subject.kind === 'file' && (refused || (hasFaults && current));
  const canSave = plan !== undefined && plan.committable !== 'no';
  const canSettle = subject.kind === 'table' && plan?.changeCount === 0 && !hasFaults;
  const rereads = subject.kind === 'table' || subject.kind === 'range';
  const offersAgain = !unsure && (rereads || (!mustFixFile && !busy && (!current || hasFaults)));

  function saveLabel(): string {
    if (unsure) return common.retry;
    if (outside) return run;
    if (hasFaults) return text.commitPartial;
    return subject.kind === 'undo'
      ? text.commitUndo
      : text.commit(plan?.askedCount || (plan?.changeCount ?? 0));
  }

  return (
    <>
      <TaskProgress task={saving.running ? saving : planning} />
      {unsure ? (
        !saving.running && (
          <Notice intent="error" title={text.unsure}>
            {text.unsureHelp}
          </Notice>
        )
      ) : (
        <Failure error={saving.error ?? (preview === undefined ? undefined : planning.error)} />
      )}
      <Actions>
        {canSave && (
          <Button
            appearance={hasFaults && !unsure ? 'secondary' : 'primary'}
            disabledFocusable={busy || !current}
            onClick={review.save}
          >
            {saveLabel()}
          </Button>
        )}
        {canSettle && (
          <Button appearance="primary" disabledFocusable={busy || !current} onClick={onSettle}>
            {text.refreshSheet}
          </Button>
        )}
        {offersAgain && (
          <Button
            appearance={current && !hasFaults && plan ? 'secondary' : 'primary'}
            disabledFocusable={busy}
            onClick={review.again}
          >
            {text.again}
          </Button>
        )}
        {mustFixFile && !unsure && <FileButton label={text.correctedFile} disabled={busy} onFile={onFile} />}
      </Actions>
    </>
  );
}
