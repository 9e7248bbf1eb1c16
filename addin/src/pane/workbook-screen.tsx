import { Button } from '@fluentui/react-components';
import { TableAddRegular, TableRegular } from '@fluentui/react-icons';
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
import { useLoad, useSettled } from '../parts/use-load.js';
import { useTask } from '../parts/use-task.js';
import { useText } from '../text/wording.js';
import type { BoundTable, Refreshed } from '../workbook/workbook.js';
import { CellPanel } from './cell-panel.js';
import { RefreshedNotice } from './refreshed-notice.js';
import type { Sheets } from './sheets.js';
import { TableCard, useBoundText } from './table-card.js';
import { PANE } from './text.js';

/** Holding an arrow key moves the selection many times a second. */
const SELECTION_SETTLES_MS = 120;

interface WorkbookScreenProps {
  sheets: Sheets;
  route: Extract<Route, { screen: 'home' }>;
}

/** Follows the selection: the table that it is in, its cell, and the workbook's other tables. */
export function WorkbookScreen({ sheets, route }: WorkbookScreenProps): ReactNode {
  const text = useText(PANE);
  const layout = useLayout();
  const company = useCompany();
  const { open, start, covered } = useNavigation();
  const describe = useBoundText();
  const { workbook } = sheets;
  const task = useTask({ seenThrough: true });
  const jump = useTask();
  const [moves, setMoves] = useState(0);
  const [pulled, setPulled] = useState(route.pulled);
  const [refreshed, setRefreshed] = useState<{ sheet: string; result: Refreshed }>();
  const moved = (): void => setMoves((now) => now + 1);
  const isOurs = (table: BoundTable | null): table is BoundTable =>
    table?.binding.company === company.view.code && company.table(table.binding.table) !== undefined;

  const watchSelection = useEffectEvent(() => workbook.onSelectionChange(moved));
  useEffect(() => (covered ? undefined : watchSelection()), [covered]);

  const moment = [useSettled(moves, SELECTION_SETTLES_MS), covered];
  const place = useLoad(moment, async () => ({
    tables: await workbook.boundTables(),
    active: await workbook.activeTable(),
  }));
  const cell = useLoad(moment, async () =>
    isOurs(await workbook.activeTable()) ? workbook.selectedCell(sheets.layoutOf) : undefined,
  );
  const active = place.value?.active ?? null;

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
    if (route.command === 'refresh') refresh(active);
    if (route.command === 'review' && company.table(active.binding.table)?.writable) review(active);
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
              {isOurs(active) && cell.value === null && <p className={layout.muted}>{text.selectCell}</p>}
              {cell.value && cell.error === undefined && (
                <CellPanel workbook={workbook} cell={cell.value} onWritten={moved} />
              )}
              {others.length > 0 && (
                <Section title={text.otherTables}>
                  <ChoiceList label={text.otherTables}>
                    {others.map((table) => (
                      <Choice
                        key={table.id}
                        icon={<TableRegular />}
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
    </Screen>
  );
}
