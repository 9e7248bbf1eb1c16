import { Button, Field, Radio, RadioGroup } from '@fluentui/react-components';
import { type ReactNode, useState } from 'react';
import type { TableView } from '../api/contract.js';
import { useCompany } from '../app/company.js';
import { useNavigation } from '../app/navigation.js';
import { Actions } from '../parts/actions.js';
import { useLayout } from '../parts/layout.js';
import { Failure } from '../parts/notice.js';
import { Screen } from '../parts/screen.js';
import { TaskProgress } from '../parts/states.js';
import { useTask } from '../parts/use-task.js';
import { Finder } from '../tables/finder.js';
import { gridOf } from '../tables/grids.js';
import { TABLES } from '../tables/text.js';
import { usePullForm } from '../tables/use-pull-form.js';
import { useFormats, useText } from '../text/wording.js';
import type { Sheets } from './sheets.js';
import { PULL } from './text.js';

export function TablesScreen(): ReactNode {
  const text = useText(PULL);
  const { findTable } = useText(TABLES);
  const { open } = useNavigation();
  return (
    <Screen title={text.title} subtitle={text.help}>
      <Finder label={findTable} kinds={['table']} onChoose={open} />
    </Screen>
  );
}

export function PullScreen({ sheets, table }: { sheets: Sheets; table: TableView }): ReactNode {
  const text = useText(PULL);
  const tableText = useText(TABLES);
  const { language } = useFormats();
  const layout = useLayout();
  const grid = gridOf(table, useCompany());
  const { start } = useNavigation();
  const task = useTask();
  const [view, setView] = useState<'grid'>();
  const { inputs, selection, count } = usePullForm(table, view && grid);

  function pull(): void {
    if (!selection) return;
    task.run(async (watch) => {
      const { rows } = await sheets.pull({ table: table.name, view, selection, language }, watch);
      start({ screen: 'home', pulled: rows });
    });
  }

  const error = task.error ?? count.error;
  const footer = (
    <>
      <TaskProgress task={task} />
      <Failure error={error} />
      {!task.running && error === undefined && selection && (
        <p role="status" className={layout.muted}>
          {count.value === undefined ? text.counting : text.matching(count.value)}
        </p>
      )}
      <Actions>
        <Button appearance="primary" disabledFocusable={task.running || !selection} onClick={pull}>
          {text.pull}
        </Button>
      </Actions>
    </>
  );
  return (
    <Screen title={table.label} subtitle={table.help} footer={footer}>
      {grid && (
        <Field
          label={text.shape}
          hint={view && `${tableText.gridShape(grid.down.label, grid.across.label)}.`}
        >
          <RadioGroup
            layout="horizontal"
            value={view ?? 'list'}
            onChange={(_, { value }) => setView(value === 'grid' ? value : undefined)}
          >
            <Radio value="list" label={text.list} />
            <Radio value="grid" label={text.grid} />
          </RadioGroup>
        </Field>
      )}
      {inputs}
    </Screen>
  );
}
