import { Button } from '@fluentui/react-components';
import { type ReactNode, useId } from 'react';
import type { ReportView } from '../api/contract.js';
import { useNavigation } from '../app/navigation.js';
import { useParameters } from '../fields/use-parameters.js';
import type { Sheets } from '../pane/sheets.js';
import { Actions } from '../parts/actions.js';
import { Form } from '../parts/form.js';
import { Failure } from '../parts/notice.js';
import { Screen } from '../parts/screen.js';
import { TaskProgress, TaskStatus } from '../parts/states.js';
import { useDownload } from '../parts/use-download.js';
import { useTask } from '../parts/use-task.js';
import { useFormats, useText } from '../text/wording.js';
import type { BoundTable } from '../workbook/workbook.js';
import { REPORTS } from './text.js';
import { TextFileButton } from './text-file-button.js';

interface ReportSheetScreenProps {
  sheets: Sheets;
  report: ReportView;
  /** A sheet that already holds the report, and is to take other parameters. */
  into: BoundTable | undefined;
}

/** In Excel, a report is a sheet. */
export function ReportSheetScreen({ sheets, report, into }: ReportSheetScreenProps): ReactNode {
  const text = useText(REPORTS);
  const { language } = useFormats();
  const { start } = useNavigation();
  const form = useParameters(report.parameters, into?.binding.parameters);
  const formId = useId();
  const task = useTask();
  const download = useDownload();

  function write(): void {
    const parameters = form.read();
    if (!parameters || task.running) return;
    task.run(async (watch) => {
      if (into) {
        const result = await sheets.refresh({ ...into, binding: { ...into.binding, parameters } }, watch);
        return start({ screen: 'home', refreshed: { sheet: into.sheet, result } });
      }
      const { rows } = await sheets.pull(
        { view: 'report', table: report.name, selection: {}, parameters, language },
        watch,
      );
      start({ screen: 'home', pulled: rows });
    });
  }

  const footer = (
    <>
      <TaskProgress task={task} />
      <Failure error={task.error} />
      <Actions>
        <Button appearance="primary" type="submit" form={formId} disabledFocusable={task.running}>
          {into ? text.refresh(into.sheet) : text.pull}
        </Button>
        <TextFileButton report={report} download={download} parameters={form.read} />
      </Actions>
    </>
  );
  return (
    <Screen title={report.label} subtitle={report.help} footer={footer}>
      <Form id={formId} onSubmit={write}>
        {form.inputs}
      </Form>
      <TaskStatus task={download} />
    </Screen>
  );
}
