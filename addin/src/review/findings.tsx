import { Button } from '@fluentui/react-components';
import { ArrowDownloadRegular, CheckmarkRegular } from '@fluentui/react-icons';
import type { ReactNode } from 'react';
import { useCompany } from '../app/company.js';
import type { Subject } from '../app/routes.js';
import { useLayout } from '../parts/layout.js';
import { Paged } from '../parts/paged.js';
import { saveFile } from '../parts/save-file.js';
import { Section } from '../parts/section.js';
import { Empty, TaskStatus } from '../parts/states.js';
import { useTask } from '../parts/use-task.js';
import { useText } from '../text/wording.js';
import { ChangeItem } from './change-item.js';
import { isConflict } from './conflicts.js';
import { NoteItem } from './note-item.js';
import type { Preview } from './preview.js';
import { REVIEW } from './text.js';

/** More warnings than these start folded, so that they do not push the changes out of sight. */
const WARNINGS_UNFOLDED = 3;

export function Faults({ subject, preview }: { subject: Subject; preview: Preview }): ReactNode {
  const text = useText(REVIEW);
  const layout = useLayout();
  const { api } = useCompany();
  const { plan, faults } = preview;
  // Conflicts have a list of their own, which can only be taken out of a list that is held whole.
  const whole = faults.length === plan.faultCount;
  const held = whole ? faults.filter((fault) => !isConflict(fault)) : faults;
  const total = whole ? held.length : plan.faultCount;
  if (total === 0) return null;
  return (
    <Section title={text.faults(total)} fold="open">
      {subject.kind === 'table' && <p className={layout.muted}>{text.fixSheet}</p>}
      {subject.kind === 'file' && <MarkedCopy plan={plan.id} />}
      <Paged
        label={text.faults(total)}
        total={total}
        held={held}
        source={plan.id}
        fetchPage={(slice, signal) => api.planNotes(plan.id, 'faults', slice, signal)}
      >
        {(fault) => <NoteItem note={fault} kind="fault" />}
      </Paged>
    </Section>
  );
}

function MarkedCopy({ plan }: { plan: string }): ReactNode {
  const text = useText(REVIEW);
  const layout = useLayout();
  const { api } = useCompany();
  const task = useTask();
  const download = (): void =>
    task.run(async ({ signal, onProgress }) => {
      onProgress({ stage: 'downloading' });
      saveFile(await api.markedCopy(plan, signal));
    });
  return (
    <>
      <Button
        className={layout.start}
        size="small"
        icon={<ArrowDownloadRegular />}
        disabledFocusable={task.running}
        onClick={download}
      >
        {text.markedCopy}
      </Button>
      <TaskStatus task={task} />
    </>
  );
}

export function Warnings({ preview: { plan } }: { preview: Preview }): ReactNode {
  const text = useText(REVIEW);
  const { api } = useCompany();
  const { id, warnings, warningCount } = plan;
  if (warningCount === 0) return null;
  const title = text.warnings(warningCount);
  return (
    <Section
      title={title}
      fold={warningCount > WARNINGS_UNFOLDED ? 'closed' : 'open'}
      glance={warnings[0]?.message}
    >
      <Paged
        label={title}
        total={warningCount}
        held={warnings}
        source={id}
        fetchPage={(slice, signal) => api.planNotes(id, 'warnings', slice, signal)}
      >
        {(warning) => <NoteItem note={warning} kind="warning" />}
      </Paged>
    </Section>
  );
}

export function Changes({ preview: { plan } }: { preview: Preview }): ReactNode {
  const text = useText(REVIEW);
  const { api } = useCompany();
  const { id, changes, changeCount, faultCount, tables } = plan;
  if (changeCount === 0 && faultCount > 0) return null;
  if (changeCount === 0) {
    return (
      <Empty icon={<CheckmarkRegular />} title={text.noChanges}>
        {text.noChangesHelp}
      </Empty>
    );
  }
  const title = faultCount > 0 ? text.goodChanges(changeCount) : text.changes(changeCount);
  return (
    <Section title={title} fold="open">
      <Paged
        label={title}
        total={changeCount}
        held={changes}
        source={id}
        fetchPage={(slice, signal) => api.planChanges(id, slice, signal)}
      >
        {(change) => <ChangeItem change={change} withTable={tables.length > 1} />}
      </Paged>
    </Section>
  );
}
