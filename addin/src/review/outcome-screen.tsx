import { Button } from '@fluentui/react-components';
import { ArrowUndoRegular } from '@fluentui/react-icons';
import { type ReactNode, useEffect, useEffectEvent, useState } from 'react';
import type { Outcome, Resolutions } from '../api/contract.js';
import { type Company, useCompany } from '../app/company.js';
import { useNavigation } from '../app/navigation.js';
import type { Subject } from '../app/routes.js';
import { isOutside } from '../fiscal/offers.js';
import { OutsideOutcome } from '../fiscal/submit-screen.js';
import { SUBMIT } from '../fiscal/text.js';
import { RefreshedNotice } from '../pane/refreshed-notice.js';
import { useSheets } from '../pane/sheets.js';
import { tableOf } from '../pane/table-card.js';
import { Actions } from '../parts/actions.js';
import { Notice, useFailureText } from '../parts/notice.js';
import { Screen } from '../parts/screen.js';
import { Section } from '../parts/section.js';
import { TaskProgress } from '../parts/states.js';
import { useTask, type Watch } from '../parts/use-task.js';
import { useText } from '../text/wording.js';
import type { BoundTable, Refreshed } from '../workbook/workbook.js';
import { Counts } from './counts.js';
import { OverviewTable, useOverviewTitle } from './overviews.js';
import { OUTCOME } from './text.js';

interface OutcomeScreenProps {
  subject: Subject;
  /** Undefined when there was nothing to save, and only the sheet needs refreshing. */
  outcome: Outcome | undefined;
  resolutions: Resolutions | undefined;
}

export function OutcomeScreen({ subject, outcome, resolutions }: OutcomeScreenProps): ReactNode {
  const text = useText(OUTCOME);
  const company = useCompany();
  const sheets = useSheets();
  const { replace, open, finish } = useNavigation();
  const describe = useFailureText();
  const titleOf = useOverviewTitle();
  const task = useTask({ seenThrough: true });
  const [refreshed, setRefreshed] = useState<{ table: BoundTable; result: Refreshed }[]>([]);
  const [behind, setBehind] = useState(sheets !== null);
  const changeset = outcome?.changeset ?? null;
  const outside = isOutside(subject, company);
  const { ran } = useText(SUBMIT);

  async function refreshWorkbook(watch: Watch): Promise<void> {
    if (!sheets) return;
    const reviewed = subject.kind === 'table' ? subject.table.id : undefined;
    const failures: unknown[] = [];
    setRefreshed([]);
    if (changeset !== null)
      await sheets.workbook.recalculate().catch((error: unknown) => failures.push(error));
    for (const table of await sheets.workbook.boundTables()) {
      if (table.id !== reviewed && !shows(table, outcome, company)) continue;
      try {
        const result = await sheets.refresh(table, watch, table.id === reviewed ? resolutions : undefined);
        setRefreshed((now) => [...now, { table, result }]);
      } catch (error) {
        // One protected sheet must not leave the others behind.
        watch.signal.throwIfAborted();
        failures.push(error);
      }
    }
    if (failures.length > 0) throw failures[0];
    setBehind(false);
  }

  const begin = useEffectEvent(() => sheets && task.run(refreshWorkbook));
  useEffect(() => void begin(), []);

  const footer = (
    <>
      <TaskProgress task={task} />
      <Actions>
        <Button appearance="primary" disabledFocusable={task.running} onClick={finish}>
          {text.done}
        </Button>
        {changeset !== null && !outside && (
          <Button
            icon={<ArrowUndoRegular />}
            disabledFocusable={task.running}
            onClick={() => replace({ screen: 'review', subject: { kind: 'undo', changeset } })}
          >
            {text.undo}
          </Button>
        )}
      </Actions>
    </>
  );
  const small = (label: string, onClick: () => void): ReactNode => (
    <Button size="small" onClick={onClick}>
      {label}
    </Button>
  );
  const saved = subject.kind === 'undo' ? text.undone : text.saved;
  const title = changeset === null ? text.nothingSaved : saved;

  return (
    <Screen title={outside ? ran : title} footer={footer}>
      {changeset !== null && (
        <Notice intent="success" actions={small(text.detail, () => open({ screen: 'changeset', changeset }))}>
          {text.recorded(changeset)}
        </Notice>
      )}
      {outcome && (outside ? <OutsideOutcome outcome={outcome} /> : <Counts summary={outcome} />)}
      {outcome?.totals?.map((overview) => (
        <Section key={overview.name} title={titleOf(overview)}>
          <OverviewTable overview={overview} />
        </Section>
      ))}
      {outcome && !outside && outcome.rejected > 0 && (
        <Notice
          intent="warning"
          actions={
            subject.kind === 'table' && small(text.reviewRest, () => replace({ screen: 'review', subject }))
          }
        >
          {text.leftOut(outcome.rejected)}
        </Notice>
      )}
      {refreshed.map(({ table, result }) => (
        <RefreshedNotice key={table.id} sheet={table.sheet} refreshed={result} />
      ))}
      {behind && !task.running && (
        <Notice intent="warning" title={text.sheetsBehind} actions={small(text.refresh, task.retry)}>
          {task.error === undefined ? text.sheetsBehindHelp : describe(task.error)}
        </Notice>
      )}
    </Screen>
  );
}

/** Whether a table of the workbook shows what was written: its rows, or their codes and names. */
function shows(bound: BoundTable, outcome: Outcome | undefined, company: Company): boolean {
  const { binding } = bound;
  const table = tableOf(bound, company);
  if (!table || binding.company !== company.view.code || binding.selection.asOf) return false;
  const shown = [table.name, ...table.fields.map(({ references }) => references)];
  return outcome?.tables.some((written) => shown.includes(written.table)) ?? false;
}
