import { Button } from '@fluentui/react-components';
import { type ReactNode, useState } from 'react';
import type { FunctionDetail } from '../api/contract.js';
import { useCompany } from '../app/company.js';
import { useNavigation } from '../app/navigation.js';
import type { Sheets } from '../pane/sheets.js';
import { Actions } from '../parts/actions.js';
import { Choice, ChoiceList } from '../parts/choice-list.js';
import { Notice } from '../parts/notice.js';
import { Screen } from '../parts/screen.js';
import { Section } from '../parts/section.js';
import { Loaded, TaskStatus } from '../parts/states.js';
import { useLoad } from '../parts/use-load.js';
import { useTask } from '../parts/use-task.js';
import { useFormats, useText } from '../text/wording.js';
import { writtenCalls } from '../workbook/formula-calls.js';
import type { FormulaCell } from '../workbook/workbook.js';
import { namesWithDetail } from './detail-offer.js';
import { DetailRows, useDetailText } from './detail-rows.js';
import { DETAIL, FUNCTIONS } from './text.js';

/** The rows behind each balance in a cell's formula. */
export function DetailScreen({ sheets, cell }: { sheets: Sheets; cell: FormulaCell }): ReactNode {
  const text = useText(DETAIL);
  const { recalculate } = useText(FUNCTIONS);
  const formats = useFormats();
  const { api, catalog, view, revision } = useCompany();
  const { start } = useNavigation();
  const describe = useDetailText();
  const task = useTask();
  const [chosen, setChosen] = useState(0);
  const [recalculated, setRecalculated] = useState(false);
  const names = namesWithDetail(catalog);

  const load = useLoad([revision, formats.language], async (signal) => {
    const { calls, date1904, company = view.code } = await sheets.workbook.callsIn(cell, names);
    const ours = company === view.code ? calls : [];
    const details = await Promise.all(ours.map((call) => api.functionDetail({ ...call, date1904 }, signal)));
    return { company, details };
  });
  const detail = load.value?.details[chosen];
  const showsTheSum = writtenCalls(cell.formula, names)[0]?.alone && typeof cell.value === 'number';
  const isStale = detail && showsTheSum && !recalculated && cell.value !== Number(detail.sum);

  function toSheet({ report: table, parameters }: FunctionDetail): void {
    task.run(async (watch) => {
      const { language } = formats;
      const { rows } = await sheets.pull(
        { view: 'report', table, selection: {}, parameters, language },
        watch,
      );
      start({ screen: 'home', pulled: rows });
    });
  }

  const renew = (
    <Button
      size="small"
      onClick={() => task.run(() => sheets.workbook.recalculate().then(() => setRecalculated(true)))}
    >
      {recalculate}
    </Button>
  );
  const footer = detail && (
    <>
      <TaskStatus task={task} />
      <Actions>
        <Button
          appearance="primary"
          disabledFocusable={task.running || detail.total === 0}
          onClick={() => toSheet(detail)}
        >
          {text.toSheet}
        </Button>
      </Actions>
    </>
  );
  return (
    <Screen title={text.title(`${cell.sheet}!${cell.address}`)} footer={footer}>
      <Loaded load={load}>
        {({ company, details }) => {
          if (company !== view.code) return <Notice intent="warning">{text.otherCompany(company)}</Notice>;
          if (!detail) return <Notice intent="warning">{text.unresolved}</Notice>;
          return (
            <>
              {details.length > 1 && (
                <Section title={text.which}>
                  <ChoiceList label={text.which}>
                    {details.map((each, position) => (
                      <Choice
                        key={position}
                        current={each === detail}
                        title={describe.figure(each, each.sum)}
                        detail={describe.parameters(each)}
                        onClick={() => setChosen(position)}
                      />
                    ))}
                  </ChoiceList>
                </Section>
              )}
              {isStale && (
                <Notice intent="warning" actions={renew}>
                  {text.stale(describe.figure(detail, cell.value))}
                </Notice>
              )}
              <DetailRows key={chosen} detail={detail} />
            </>
          );
        }}
      </Loaded>
    </Screen>
  );
}
