import { Button } from '@fluentui/react-components';
import { ArrowDownloadRegular } from '@fluentui/react-icons';
import type { ReactNode } from 'react';
import type { TableView } from '../api/contract.js';
import { useCompany } from '../app/company.js';
import { Actions } from '../parts/actions.js';
import { useLayout } from '../parts/layout.js';
import { Failure } from '../parts/notice.js';
import { Screen } from '../parts/screen.js';
import { TaskProgress } from '../parts/states.js';
import { useDownload } from '../parts/use-download.js';
import type { GridAxes } from '../tables/grids.js';
import { TABLES } from '../tables/text.js';
import { usePullForm } from '../tables/use-pull-form.js';
import { useText } from '../text/wording.js';
import { BROWSE } from './text.js';

/** A grid has filters of its own, so it cannot be downloaded with those of the table on screen. */
export function GridDownloadScreen({ table, grid }: { table: TableView; grid: GridAxes }): ReactNode {
  const text = useText(BROWSE);
  const tableText = useText(TABLES);
  const layout = useLayout();
  const { api } = useCompany();
  const download = useDownload();
  const { inputs, selection, count } = usePullForm(table, grid);
  const save = (): void =>
    download.save((signal) => api.workbook(table.name, { ...selection, grid: true }, 'xlsx', signal));

  const footer = (
    <>
      <TaskProgress task={download} />
      <Failure error={download.error ?? count.error} />
      <p role="status" className={layout.muted}>
        {count.value !== undefined && tableText.rows(count.value)}
      </p>
      <Actions>
        <Button
          appearance="primary"
          icon={<ArrowDownloadRegular />}
          disabledFocusable={download.running || !selection}
          onClick={save}
        >
          {text.excel}
        </Button>
      </Actions>
    </>
  );
  return (
    <Screen
      title={tableText.asGrid(table.label)}
      subtitle={`${tableText.gridShape(grid.down.label, grid.across.label)}. ${table.writable ? text.gridHelp : ''}`}
      footer={footer}
    >
      {inputs}
    </Screen>
  );
}
