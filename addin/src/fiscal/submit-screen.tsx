import { Button } from '@fluentui/react-components';
import { CheckmarkCircleRegular, DocumentPdfRegular } from '@fluentui/react-icons';
import type { ReactNode } from 'react';
import { groupBy } from '../../../server/values/batches.js';
import type { Outcome, Submission } from '../api/contract.js';
import { useCompany } from '../app/company.js';
import { useHold, useNavigation } from '../app/navigation.js';
import { Actions } from '../parts/actions.js';
import { Failure, Notice } from '../parts/notice.js';
import { Screen } from '../parts/screen.js';
import { Empty, TaskProgress, TaskStatus } from '../parts/states.js';
import { COMMON } from '../parts/text.js';
import { useDownload } from '../parts/use-download.js';
import { useFormats, useText } from '../text/wording.js';
import type { BoundTable } from '../workbook/workbook.js';
import { DocumentList, type ListedDocument } from './document-list.js';
import { AttentionNotice, INVOICES } from './offers.js';
import { PRINT, SUBMIT } from './text.js';
import { useSubmission } from './use-submission.js';

/** What needs a person comes first. */
const ORDER = ['rejected', 'unknown', 'pending', 'authorized'] as const;

export function SubmitScreen({ table }: { table: BoundTable | undefined }): ReactNode {
  const text = useText(SUBMIT);
  const common = useText(COMMON);
  const { replace, back, start } = useNavigation();
  const { step, task, behind, confirm } = useSubmission(table);
  useHold(task.running);

  const leave = back ?? (() => start({ screen: 'home' }));
  const asking = step.at === 'confirming' && step.preview;
  const footer = !task.running && (
    <Actions>
      <Button appearance="primary" onClick={asking ? () => confirm(asking) : leave}>
        {asking ? text.send : text.done}
      </Button>
      <Button onClick={asking ? leave : () => replace({ screen: 'fiscal' })}>
        {asking ? common.cancel : text.status}
      </Button>
    </Actions>
  );
  return (
    <Screen title={text.title} subtitle={table ? text.ofSheet(table.sheet) : text.ofCompany} footer={footer}>
      <TaskProgress task={task} />
      <Failure error={task.error} onRetry={task.retry} />
      {behind && <Notice intent="warning">{text.sheetsBehind}</Notice>}
      {step.at === 'nothing' && <Empty icon={<CheckmarkCircleRegular />} title={text.nothing} />}
      {step.at === 'blocked' &&
        step.attention.map((each) => <AttentionNotice key={each.code} attention={each} />)}
      {step.at === 'unsaved' && (
        <Notice
          intent="warning"
          title={text.unsaved(step.rows, step.table.sheet)}
          actions={
            <Button
              size="small"
              onClick={() => replace({ screen: 'review', subject: { kind: 'table', table: step.table } })}
            >
              {text.review}
            </Button>
          }
        >
          {text.unsavedHelp}
        </Notice>
      )}
      {asking && (
        <>
          <Notice intent="warning" title={text.confirm(asking.updated)}>
            {text.confirmHelp}
          </Notice>
          {asking.rejected > 0 && <Notice intent="error" title={text.willBeRefused(asking.rejected)} />}
          <Documents submission={asking} />
        </>
      )}
      {step.at === 'sent' && <Result result={step.result} />}
    </Screen>
  );
}

/** What came of a process that deals with the authority. */
export function OutsideOutcome({ outcome }: { outcome: Outcome }): ReactNode {
  const text = useText(SUBMIT);
  if ('documents' in outcome) return <Result result={outcome as Submission} />;
  return (
    <>
      {outcome.changeset === null && outcome.faults.length === 0 && (
        <Notice intent="success">{text.finished}</Notice>
      )}
      <Notes notes={outcome.faults} intent="error" />
      <Notes notes={outcome.warnings} intent="warning" />
    </>
  );
}

function Notes({
  notes = [],
  intent,
}: {
  notes: Outcome['faults'] | undefined;
  intent: 'error' | 'warning';
}): ReactNode {
  return notes.map(({ record, message }) => (
    <Notice key={`${record} ${message}`} intent={intent} title={record ?? undefined}>
      {message}
    </Notice>
  ));
}

function Result({ result }: { result: Submission }): ReactNode {
  const text = useText(SUBMIT);
  const printText = useText(PRINT);
  const { api } = useCompany();
  const download = useDownload();
  const having = (...statuses: string[]): string[] =>
    result.documents.flatMap(({ reference, fiscalStatus }) =>
      statuses.includes(fiscalStatus ?? '') ? reference : [],
    );
  const [authorised, rejected, waiting] = [
    having('authorized'),
    having('rejected'),
    having('pending', 'unknown'),
  ];
  const print = (
    <Button
      size="small"
      icon={<DocumentPdfRegular />}
      disabledFocusable={download.running}
      onClick={() => download.save((signal) => api.print(INVOICES, authorised, signal))}
    >
      {printText.authorised}
    </Button>
  );
  const isEmpty = authorised.length + rejected.length + waiting.length + result.faults.length === 0;
  return (
    <>
      {isEmpty && <Empty icon={<CheckmarkCircleRegular />} title={text.nothing} />}
      {authorised.length > 0 && (
        <Notice intent="success" title={text.authorised(authorised.length)} actions={print}>
          {result.mark && `${result.mark}.`}
        </Notice>
      )}
      <TaskStatus task={download} />
      {rejected.length > 0 && (
        <Notice intent="error" title={text.rejected(rejected.length)}>
          {text.rejectedHelp}
        </Notice>
      )}
      {waiting.length > 0 && (
        <Notice intent="warning" title={text.waiting(waiting.length)}>
          {text.waitingHelp}
        </Notice>
      )}
      <Documents submission={result} />
    </>
  );
}

/** What concerns no one document, and then each document with what was said of it. */
function Documents({ submission: { documents, faults, warnings } }: { submission: Submission }): ReactNode {
  const text = useText(SUBMIT);
  const formats = useFormats();
  const [faultsOf, warningsOf] = [
    groupBy(faults, ({ record }) => record),
    groupBy(warnings, ({ record }) => record),
  ];
  const listed = documents.flatMap(
    ({ reference, number, authorization, authorizationDue, ...document }): ListedDocument[] => {
      const fiscalStatus = faultsOf.has(reference) ? 'rejected' : document.fiscalStatus;
      if (!fiscalStatus) return [];
      const said = [faultsOf, warningsOf]
        .flatMap((notes) => notes.get(reference) ?? [])
        .map(({ message }) => message);
      const details = [
        ...(authorization ? [text.code(authorization, formats.date(authorizationDue ?? ''))] : []),
        ...(said.length > 0 || !document.fiscalMessage ? new Set(said) : [document.fiscalMessage]),
      ];
      return [{ reference, fiscalStatus, aside: number, details }];
    },
  );
  listed.sort((a, b) => ORDER.indexOf(a.fiscalStatus) - ORDER.indexOf(b.fiscalStatus));
  return (
    <>
      <Notes notes={faultsOf.get(null)} intent="error" />
      <Notes notes={warningsOf.get(null)} intent="warning" />
      {listed.length > 0 && <DocumentList label={text.documents} documents={listed} />}
    </>
  );
}
