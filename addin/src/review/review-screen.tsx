import { makeStyles, Skeleton, SkeletonItem } from '@fluentui/react-components';
import { TableEditRegular } from '@fluentui/react-icons';
import { type ReactNode, useState } from 'react';
import { ApiError } from '../api/connection.js';

import { useCompany } from '../app/company.js';
import { useNavigation } from '../app/navigation.js';
import type { Route, Subject } from '../app/routes.js';
import { inWords, startOf } from '../fields/parameters.js';
import { useSheets } from '../pane/sheets.js';
import { PANE } from '../pane/text.js';
import { useLayout } from '../parts/layout.js';
import { Failure, Notice, useFailureText } from '../parts/notice.js';
import { Screen } from '../parts/screen.js';
import { Empty } from '../parts/states.js';
import { useFormats, useText } from '../text/wording.js';
import { AddressesContext } from './cell-link.js';
import { ConflictList } from './conflict-list.js';
import { Counts } from './counts.js';
import { Changes, Faults, PlannedEffects, Skips, Warnings } from './findings.js';
import { OutcomeScreen } from './outcome-screen.js';
import { Overviews } from './overviews.js';
import type { Preview } from './preview.js';
import { PreviewToSheet, SelectedPreviewRow } from './preview-sheet.js';
import { Readings } from './readings.js';
import { EncodingRemedy, Remedies } from './remedies.js';
import { ReviewFooter } from './review-footer.js';
import { REVIEW } from './text.js';
import { type Review, useReview } from './use-review.js';

type ReviewRoute = Extract<Route, { screen: 'review' }>;

const useStyles = makeStyles({ options: { display: 'contents' } });

/** The one review, of a sheet, a file, an undo or a process. */
export function ReviewScreen({ route }: { route: ReviewRoute }): ReactNode {
  const { subject, options = {} } = route;
  const text = useText(REVIEW);
  const layout = useLayout();
  const { catalog } = useCompany();
  const { replace } = useNavigation();
  const describe = useFailureText();
  const sheets = useSheets();
  const paneText = useText(PANE);
  const review = useReview(subject, options);
  const [settled, setSettled] = useState(false);
  const { preview, outcome, repeated, markingError, planning } = review;
  const { missingColumns = [], goneColumns = [] } = preview?.unanswered ?? {};

  if (outcome || settled)
    return <OutcomeScreen subject={subject} outcome={outcome} resolutions={preview?.resolutions} />;

  function subjectName(): string | undefined {
    if (subject.kind === 'table') return subject.table.sheet;
    if (subject.kind === 'file') return subject.file.name;
    if (subject.kind === 'range') return text.selectionIn(subject.sheet.name);
    return subject.kind === 'process'
      ? catalog.processes.find(({ name }) => name === subject.process)?.label
      : undefined;
  }

  return (
    <Screen
      title={subject.kind === 'undo' ? text.undoTitle(subject.changeset) : text.title}
      subtitle={[subjectName(), !review.unsure && text.nothingSavedYet].filter(Boolean).join(' · ')}
      footer={
        <>
          {sheets && preview && subject.kind === 'process' && (
            <SelectedPreviewRow sheets={sheets} plan={preview.plan.id} />
          )}
          <ReviewFooter
            subject={subject}
            review={review}
            onFile={(file) =>
              replace({ screen: 'review', subject: { kind: 'file', file }, options: review.options })
            }
            onSettle={() => setSettled(true)}
          />
        </>
      }
    >
      <span role="status" className={layout.spoken}>
        {review.current &&
          (preview ? text.ready(preview.plan.askedCount, preview.plan.faultCount) : text.noEdits)}
      </span>
      {repeated && review.current && (
        <Notice intent="warning" title={text.reviewedAgain}>
          {text[repeated]}
        </Notice>
      )}
      {markingError !== undefined && (
        <Notice intent="warning" title={text.unmarked}>
          {describe(markingError)}
        </Notice>
      )}
      {missingColumns.length > 0 && (
        <Notice intent="warning">{text.missingColumns(missingColumns.join(', '))}</Notice>
      )}
      {goneColumns.length > 0 && (
        <Notice intent="warning">{paneText.goneColumns(goneColumns.join(', '))}</Notice>
      )}
      {preview === undefined && <Failure error={planning.error} />}
      {planning.error instanceof ApiError && planning.error.code === 'wrong-encoding' && (
        <EncodingRemedy onChange={review.setOptions} />
      )}
      {preview === undefined && planning.running && (
        <Skeleton aria-hidden className={layout.stack}>
          <SkeletonItem size={56} />
          <SkeletonItem size={128} />
        </Skeleton>
      )}
      {preview === null && (
        <Empty icon={<TableEditRegular />} title={text.noEdits}>
          {text.noEditsHelp}
        </Empty>
      )}
      {preview && <PreviewBody route={route} review={review} preview={preview} />}
    </Screen>
  );
}

/** What the figures were worked out with, less what was left as it starts. */
function ChosenOptions({ subject }: { subject: Extract<Subject, { kind: 'process' }> }): ReactNode {
  const layout = useLayout();
  const formats = useFormats();
  const { process, parameters } = subject;
  const declared = useCompany().catalog.processes.find(({ name }) => name === process)?.parameters ?? [];
  const chosen = declared.filter((field) => parameters[field.name] !== startOf(field, declared));
  const words = inWords(chosen, parameters, formats);
  return words && <p className={layout.muted}>{words}</p>;
}

interface PreviewBodyProps {
  route: ReviewRoute;
  review: Review;
  preview: Preview;
}

function PreviewBody({ route: { subject, overMapping }, review, preview }: PreviewBodyProps): ReactNode {
  const styles = useStyles();
  const navigation = useNavigation();
  const { api } = useCompany();
  const workbook = useSheets()?.workbook;
  const [jumpError, setJumpError] = useState<unknown>();
  const { plan, faults } = preview;
  const { options, setOptions } = review;
  const locked = review.unsure || review.saving.running;
  const inWorkbook = subject.kind === 'table' || subject.kind === 'range';
  const sheets = new Set(
    [...plan.readings, ...plan.faults, ...plan.warnings].flatMap(({ sheet }) => sheet ?? []),
  );

  const jumpTo = (sheet: string, cell: string): void =>
    void workbook?.jumpTo(sheet, cell).then(() => setJumpError(undefined), setJumpError);

  function mapping(): (() => void) | undefined {
    if (subject.kind !== 'file' && subject.kind !== 'range') return undefined;
    if (overMapping) return navigation.back;
    return () => navigation.replace({ screen: 'mapping', source: subject, options });
  }

  return (
    <AddressesContext value={{ jumpTo: inWorkbook ? jumpTo : undefined, severalSheets: sheets.size > 1 }}>
      {subject.kind === 'process' && <ChosenOptions subject={subject} />}
      <Counts summary={plan} />
      {subject.kind === 'process' && plan.changeCount + plan.skipCount + plan.faultCount > 0 && (
        <PreviewToSheet plan={plan.id} />
      )}
      <Failure error={jumpError} />
      <fieldset disabled={locked} className={styles.options}>
        <Remedies faults={faults} options={options} onChange={setOptions} onMap={mapping()} />
        <Readings readings={plan.readings} options={options} onChange={setOptions} onMap={mapping()} />
      </fieldset>
      <ConflictList
        preview={preview}
        answers={review.answers}
        disabled={locked}
        onAnswer={review.setAnswers}
      />
      <Faults subject={subject} preview={preview} />
      <Warnings preview={preview} />
      <Skips preview={preview} />
      <Overviews
        overviews={plan.overviews}
        source={plan.id}
        fetchRows={(...page) => api.planOverview(plan.id, ...page)}
      />
      <Changes preview={preview} />
      <PlannedEffects preview={preview} />
    </AddressesContext>
  );
}
