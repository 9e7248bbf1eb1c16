import { Button } from '@fluentui/react-components';
import { ArrowDownloadRegular, TableAddRegular } from '@fluentui/react-icons';
import type { ReactNode } from 'react';
import { useCompany } from '../app/company.js';
import { PreviewRow, planOf } from '../pane/preview-row.js';
import { type Sheets, useSheets } from '../pane/sheets.js';
import { useSelection } from '../pane/use-selection.js';
import { useLayout } from '../parts/layout.js';
import { TaskStatus } from '../parts/states.js';
import { useDownload } from '../parts/use-download.js';
import { useLoad } from '../parts/use-load.js';
import { useFormats, useText } from '../text/wording.js';
import { REVIEW } from './text.js';

/** Takes the whole preview to a sheet in Excel, or to a file in a browser. */
export function PreviewToSheet({ plan }: { plan: string }): ReactNode {
  const text = useText(REVIEW);
  const layout = useLayout();
  const { language } = useFormats();
  const { api } = useCompany();
  const sheets = useSheets();
  const task = useDownload();

  function take(): void {
    if (sheets) task.run((watch) => sheets.writePreview(plan, language, watch));
    else task.save((signal) => api.planWorkbook(plan, signal));
  }

  return (
    <>
      <Button
        className={layout.start}
        size="small"
        icon={sheets ? <TableAddRegular /> : <ArrowDownloadRegular />}
        disabledFocusable={task.running}
        onClick={take}
      >
        {sheets ? text.toSheet : text.toFile}
      </Button>
      <TaskStatus task={task} />
    </>
  );
}

/** Follows the selection while it is in this plan's sheet. */
export function SelectedPreviewRow({ sheets, plan }: { sheets: Sheets; plan: string }): ReactNode {
  const { workbook } = sheets;
  const { value: cell } = useLoad([plan, ...useSelection(workbook).moment], async () =>
    planOf(await workbook.activeTable()) === plan ? workbook.selectedCell(sheets.layoutOf) : undefined,
  );
  return cell === undefined ? null : <PreviewRow key={plan} plan={plan} cell={cell} />;
}
