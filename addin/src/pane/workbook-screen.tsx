import { Button } from '@fluentui/react-components';
import { DocumentTextRegular, TableAddRegular, TableRegular } from '@fluentui/react-icons';
import { type ReactNode, useEffect, useEffectEvent, useState } from 'react';
import { useCompany } from '../app/company.js';
import { useNavigation } from '../app/navigation.js';
import type { Route } from '../app/routes.js';
import { Choice, ChoiceList } from '../parts/choice-list.js';
import { useLayout } from '../parts/layout.js';
import { Failure, Notice } from '../parts/notice.js';
import { Screen } from '../parts/screen.js';
import { Section } from '../parts/section.js';
import { Empty, Loaded, TaskStatus } from '../parts/states.js';
import { useLoad } from '../parts/use-load.js';
import { useTask } from '../parts/use-task.js';
import { useText } from '../text/wording.js';
import { type BoundTable, isReadOnly } from '../workbook/workbook.js';
import { CellPanel } from './cell-panel.js';
import { PreviewRow, planOf } from './preview-row.js';
import { RefreshedNotice } from './refreshed-notice.js';
import type { Sheets } from './sheets.js';
import { Shortcuts } from './shortcuts.js';
import { reportOf, TableCard, tableOf, useBoundText } from './table-card.js';
import { PANE } from './text.js';
import { useSelection } from './use-selection.js';

interface WorkbookScreenProps {
  sheets: Sheets;
  route: Extract<Route, { screen: 'home' }>;
}

/** Follows the selection: the table that it is in, its cell, and the workbook's other tables. */
export function WorkbookScreen({ sheets, route }: WorkbookScreenProps): ReactNode {
  const text = useText(PANE);
  const layout = useLayout();
  const company = useCompany();
  const { open, start } = useNavigation();
  const describe = useBoundText();
  const { workbook } = sheets;
  const task = useTask({ seenThrough: true });
  const jump = useTask();
  const [pulled, setPulled] = useState(route.pulled);
  const [refreshed, setRefreshed] = useState(route.refreshed);
  const { moment, moved } = useSelection(workbook);
  const isOurs = (table: BoundTable | null): table is BoundTable =>
    table?.binding.company === company.view.code;
  const isTable = (table: BoundTable | null): boolean =>
    isOurs(table) && tableOf(table, company) !== undefined;

  const place = useLoad(moment, async () => ({
    tables: await workbook.boundTables(),
    active: await workbook.activeTable(),
  }));
  const cell = useLoad(moment, async () => {
    const table = await workbook.activeTable();
    return isTable(table) || (isOurs(table) && planOf(table))
      ? workbook.selectedCell(sheets.layoutOf)
      : undefined;
  });
  const active = place.value?.active ?? null;
  const plan = isOurs(active) ? planOf(active) : undefined;
  const selected = cell.error === undefined && cell.value?.table.id === active?.id ? cell.value : undefined;

  function forget(): void {
    setPulled(undefined);
    setRefreshed(undefined);
  }

  function review(table: BoundTable): void {
    forget();
    open({ screen: 'review', subject: { kind: 'table', table } });
  }

  function refresh(table: BoundTable): void {
    forget();
    task.run(async (watch) => {
      setRefreshed({ sheet: table.sheet, result: await sheets.refresh(table, watch) });
      moved();
    });
  }

  // Where a command cannot be carried out, the screen itself says why.
  const obey = useEffectEvent(() => {
    if (!isOurs(active)) return;
    if (route.command === 'refresh' && (isTable(active) || reportOf(active, company))) refresh(active);
    if (route.command === 'review' && tableOf(active, company)?.writable) review(active);
  });
  const located = place.value !== undefined;
  useEffect(() => (located ? obey() : undefined), [located]);

  const pullOne = (
    <Button appearance="primary" onClick={() => start({ screen: 'tables' })}>
      {text.pullOne}
    </Button>
  );

  return (
    <Screen title={text.title} unseenTitle>
      <Loaded load={place}>
        {({ tables }) => {
          const others = tables.filter(({ id }) => id !== active?.id);
          if (tables.length === 0) {
            return (
              <Empty icon={<TableAddRegular />} title={text.noTables} actions={pullOne}>
                {text.noTablesHelp}
              </Empty>
            );
          }
          return (
            <>
              {active ? (
                <TableCard
                  table={active}
                  busy={task.running}
                  onReview={() => review(active)}
                  onRefresh={() => refresh(active)}
                />
              ) : (
                <Notice intent="info">{text.noActive}</Notice>
              )}
              <TaskStatus task={task} />
              {pulled !== undefined && <Notice intent="success">{text.pulled(pulled)}</Notice>}
              {refreshed && <RefreshedNotice sheet={refreshed.sheet} refreshed={refreshed.result} />}
              <Failure error={cell.error} onRetry={cell.reload} />
              {plan && <PreviewRow key={plan} plan={plan} cell={selected ?? null} />}
              {isTable(active) && cell.value === null && <p className={layout.muted}>{text.selectCell}</p>}
              {isTable(active) && selected && (
                <CellPanel workbook={workbook} cell={selected} onWritten={moved} />
              )}
              {others.length > 0 && (
                <Section title={text.otherTables}>
                  <ChoiceList label={text.otherTables}>
                    {others.map((table) => (
                      <Choice
                        key={table.id}
                        icon={isReadOnly(table.binding) ? <DocumentTextRegular /> : <TableRegular />}
                        title={describe(table).name}
                        detail={describe(table).detail}
                        onClick={() => jump.run(() => workbook.jumpTo(table.sheet, 'A1').then(moved))}
                      />
                    ))}
                  </ChoiceList>
                  <Failure error={jump.error} />
                </Section>
              )}
            </>
          );
        }}
      </Loaded>
      {located && <Shortcuts />}
    </Screen>
  );
}
