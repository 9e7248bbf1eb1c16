import { Button } from '@fluentui/react-components';
import { ArrowDownloadRegular, CheckmarkRegular } from '@fluentui/react-icons';
import type { ReactNode } from 'react';
import type { ChangeSlice, CompanyApi } from '../api/company-api.js';
import type { ChangeView, Page, SkipView } from '../api/contract.js';
import { useCompany } from '../app/company.js';
import type { Subject } from '../app/routes.js';
import { useLayout } from '../parts/layout.js';
import { Paged } from '../parts/paged.js';
import { Section } from '../parts/section.js';
import { Empty, TaskStatus } from '../parts/states.js';
import { useDownload } from '../parts/use-download.js';
import { useText } from '../text/wording.js';
import { ShownValue } from './before-after.js';
import { ChangeList } from './change-list.js';
import { isConflict } from './conflicts.js';
import { askedTables } from './counts.js';
import { Effects } from './effects.js';
import { NoteItem } from './note-item.js';
import type { Preview } from './preview.js';
import { REVIEW } from './text.js';

/** More warnings or skipped records than these start folded, so that they do not push the changes out of sight. */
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
  const task = useDownload();
  const download = (): void => task.save((signal) => api.markedCopy(plan, signal));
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

export function Skips({ preview: { plan } }: { preview: Preview }): ReactNode {
  const text = useText(REVIEW);
  const { api } = useCompany();
  const { id, skips, skipCount } = plan;
  if (skipCount === 0) return null;
  const title = text.skips(skipCount);
  const reasons = [...new Set(skips.map(({ reason }) => reason))];
  return (
    <Section
      title={title}
      fold={skipCount > WARNINGS_UNFOLDED ? 'closed' : 'open'}
      glance={reasons.join(' ')}
    >
      <Paged
        label={title}
        total={skipCount}
        held={skips}
        source={id}
        fetchPage={(slice, signal) => api.planSkips(id, slice, signal)}
      >
        {(skip) => <SkipItem skip={skip} />}
      </Paged>
    </Section>
  );
}

function SkipItem({ skip: { table, record, name, field, value, reason } }: { skip: SkipView }): ReactNode {
  const text = useText(REVIEW);
  const layout = useLayout();
  const declared = useCompany().field(table, field);
  return (
    <>
      <div>
        <span className={layout.strong}>{record}</span> {name}
      </div>
      <p className={layout.muted}>
        {reason}{' '}
        {value !== null && (
          <>
            {text.stays} <ShownValue field={declared} value={value} />.
          </>
        )}
      </p>
    </>
  );
}

export function Changes({ preview: { plan } }: { preview: Preview }): ReactNode {
  const text = useText(REVIEW);
  const { api } = useCompany();
  const { id, changes, changeCount, askedCount, faultCount, tables } = plan;
  // A process may have something to do with the authority, and nothing to write.
  if (changeCount === 0 && (faultCount > 0 || plan.committable !== 'no')) return null;
  if (changeCount === 0) {
    return (
      <Empty icon={<CheckmarkRegular />} title={text.noChanges}>
        {plan.skipCount + plan.warningCount === 0 && text.noChangesHelp}
      </Empty>
    );
  }
  if (askedCount === 0) return null;
  const title = faultCount > 0 ? text.goodChanges(askedCount) : text.changes(askedCount);
  return (
    <Section title={title} fold="open">
      <ChangeList
        label={title}
        total={askedCount}
        held={changes}
        source={id}
        fetchPage={(slice, signal) => changesWithin(api, id, 0, askedCount, slice, signal)}
        withTable={askedTables(tables).length > 1}
      />
    </Section>
  );
}

export function PlannedEffects({ preview: { plan } }: { preview: Preview }): ReactNode {
  const { api } = useCompany();
  return (
    <Effects
      effects={plan.effects}
      source={plan.id}
      fetchPage={({ offset, created, updated, deleted }, slice, signal) =>
        changesWithin(api, plan.id, offset, created + updated + deleted, slice, signal)
      }
    />
  );
}

/** A page of one stretch of a plan's changes. */
async function changesWithin(
  api: CompanyApi,
  plan: string,
  start: number,
  total: number,
  { offset, limit, ...rest }: ChangeSlice,
  signal: AbortSignal,
): Promise<Page<ChangeView>> {
  const slice = { ...rest, offset: start + offset, limit: Math.min(limit, total - offset) };
  return { total, offset, items: (await api.planChanges(plan, slice, signal)).items };
}
