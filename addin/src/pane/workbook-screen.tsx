import { Button } from '@fluentui/react-components';
import {
  ArrowSyncRegular,
  CubeRegular,
  DocumentTextRegular,
  TableAddRegular,
  TableRegular,
} from '@fluentui/react-icons';
import { type ReactNode, useEffect, useEffectEvent, useState } from 'react';
import { useCompany } from '../app/company.js';
import { useNavigation } from '../app/navigation.js';
import type { Route } from '../app/routes.js';
import { CUBES } from '../cubes/text.js';
import { SheetActions } from '../fiscal/document-actions.js';
import { INVOICES, maySubmit } from '../fiscal/offers.js';
import { PRINT } from '../fiscal/text.js';
import { DetailOffer } from '../functions/detail-offer.js';
import { Actions } from '../parts/actions.js';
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
import { Outcomes, refreshAll, type SheetOutcome } from './refresh-all.js';
import { RefreshedNotice } from './refreshed-notice.js';
import type { Sheets } from './sheets.js';
import { Shortcuts } from './shortcuts.js';
import { canRefresh, TableCard, tableOf, useBoundText } from './table-card.js';
import { PANE } from './text.js';
import { useSelection } from './use-selection.js';

function iconOf({ binding }: BoundTable): ReactNode {
  if (binding.view === 'cube') return <CubeRegular />;
  return isReadOnly(binding) ? <DocumentTextRegular /> : <TableRegular />;
}

interface WorkbookScreenProps {
  sheets: Sheets;
  route: Extract<Route, { screen: 'home' }>;
}

/** Follows the selection: the table that it is in, its cell, and the workbook's other tables. */
export function WorkbookScreen({ sheets, route }: WorkbookScreenProps): ReactNode {
  const text = useText(PANE);
  const { outcomes: pivotText } = useText(CUBES);
  const { noDocuments } = useText(PRINT);
  const layout = useLayout();
  const company = useCompany();
  const { open, start } = useNavigation();
  const describe = useBoundText();
  const { workbook } = sheets;
  const task = useTask({ seenThrough: true });
  const jump = useTask();
  const [pulled, setPulled] = useState(route.pulled);
  const [refreshed, setRefreshed] = useState(route.refreshed);
  const [outcomes, setOutcomes] = useState<SheetOutcome[]>();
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
  const declared = isOurs(active) ? tableOf(active, company) : undefined;
  // The ribbon asks for one PDF, and not for another from each sheet that the user then visits.
  const [printing, setPrinting] = useState(false);
  const [unprintable, setUnprintable] = useState(false);
  const plan = isOurs(active) ? planOf(active) : undefined;
  const selected = cell.error === undefined && cell.value?.table.id === active?.id ? cell.value : undefined;

  function forget(): void {
    setPulled(undefined);
    setRefreshed(undefined);
    setOutcomes(undefined);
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

  const askable = (place.value?.tables ?? []).filter(({ binding }) => binding.view !== 'preview');

  function refreshWorkbook(): void {
    forget();
    task.run(async (watch) => {
      setOutcomes([]);
      await refreshAll(sheets, askable.filter(isOurs), watch, (outcome) =>
        setOutcomes((now = []) => [...now, outcome]),
      );
      moved();
    });
  }

  // Where a command cannot be carried out, the screen itself says why.
  const obey = useEffectEvent(() => {
    if (route.command === 'refreshAll') refreshWorkbook();
    if (route.command === 'print') (declared?.printable ? setPrinting : setUnprintable)(true);
    if (route.command === 'submit') {
      const possible = active && declared?.name === INVOICES && maySubmit(company);
      open(possible ? { screen: 'submit', table: active } : { screen: 'fiscal' });
    }
    if (!isOurs(active)) return;
    if (route.command === 'refresh' && canRefresh(active, company)) refresh(active);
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
      <DetailOffer workbook={workbook} moment={moment} />
      {unprintable && !declared?.printable && <Notice intent="info">{noDocuments}</Notice>}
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
                >
                  {declared?.printable && (
                    <SheetActions
                      key={active.id}
                      sheets={sheets}
                      table={declared}
                      bound={active}
                      asked={printing}
                      onHeard={() => setPrinting(false)}
                    />
                  )}
                </TableCard>
              ) : (
                <Notice intent="info">{text.noActive}</Notice>
              )}
              {askable.some((table) => isOurs(table) && table.id !== active?.id) && (
                <Actions>
                  <Button
                    icon={<ArrowSyncRegular />}
                    disabledFocusable={task.running}
                    onClick={refreshWorkbook}
                  >
                    {text.refreshAll}
                  </Button>
                </Actions>
              )}
              <TaskStatus task={task} />
              {pulled !== undefined && (
                <Notice intent={(route.pivot ?? 'made') === 'made' ? 'success' : 'warning'}>
                  {text.pulled(pulled)} {route.pivot && pivotText[route.pivot]}
                </Notice>
              )}
              {outcomes && (
                <Outcomes outcomes={outcomes} leftOut={askable.filter((table) => !isOurs(table))} />
              )}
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
                        icon={iconOf(table)}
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
