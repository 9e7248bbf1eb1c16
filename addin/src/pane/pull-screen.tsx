import { Button } from '@fluentui/react-components';
import { TableRegular } from '@fluentui/react-icons';
import { type ReactNode, useState } from 'react';
import type { TableView } from '../api/contract.js';
import { useCompany } from '../app/company.js';
import { useNavigation } from '../app/navigation.js';
import { Actions } from '../parts/actions.js';
import { useLayout } from '../parts/layout.js';
import { Failure } from '../parts/notice.js';
import { Screen } from '../parts/screen.js';
import { SearchField } from '../parts/search-field.js';
import { Section } from '../parts/section.js';
import { TaskProgress } from '../parts/states.js';
import { useLoad, useSettled } from '../parts/use-load.js';
import { useTask } from '../parts/use-task.js';
import { FilterBuilder } from '../tables/filter-builder.js';
import { EVERYTHING, selectionOf } from '../tables/filters.js';
import { Finder } from '../tables/finder.js';
import { TABLES } from '../tables/text.js';
import { useFormats, useText } from '../text/wording.js';
import type { Sheets } from './sheets.js';
import { PULL } from './text.js';

export function TablesScreen(): ReactNode {
  const text = useText(PULL);
  const { findTable } = useText(TABLES);
  const { catalog } = useCompany();
  const { open } = useNavigation();
  return (
    <Screen title={text.title} subtitle={text.help}>
      <Finder
        first
        label={findTable}
        items={catalog.tables}
        icon={<TableRegular />}
        onChoose={({ name }) => open({ screen: 'table', table: name })}
      />
    </Screen>
  );
}

export function PullScreen({ sheets, table }: { sheets: Sheets; table: TableView }): ReactNode {
  const text = useText(PULL);
  const tableText = useText(TABLES);
  const formats = useFormats();
  const layout = useLayout();
  const { api } = useCompany();
  const { start } = useNavigation();
  const task = useTask();
  const [criteria, setCriteria] = useState(EVERYTHING);
  const selection = selectionOf(table, criteria, formats);
  const counted = selectionOf(table, useSettled(criteria), formats);
  const count = useLoad(
    [counted],
    async (signal) => counted && api.rows(table.name, { ...counted, offset: 0, limit: 1 }, signal),
  );

  function pull(): void {
    if (!selection) return;
    task.run(async (watch) => {
      const { rows } = await sheets.pull(table.name, selection, formats.language, watch);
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
          {count.value ? text.matching(count.value.total) : text.counting}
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
      <Section title={tableText.filters}>
        <SearchField
          label={tableText.searchRows}
          value={criteria.search}
          onChange={(search) => setCriteria({ ...criteria, search })}
        />
        <FilterBuilder table={table} criteria={criteria} onChange={setCriteria} />
      </Section>
    </Screen>
  );
}
