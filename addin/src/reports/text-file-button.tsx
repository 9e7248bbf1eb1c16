import { Button } from '@fluentui/react-components';
import { ArrowDownloadRegular } from '@fluentui/react-icons';
import type { ReactNode } from 'react';
import type { ReportView, Values } from '../api/contract.js';
import { useCompany } from '../app/company.js';
import type { DownloadTask } from '../parts/use-download.js';
import { useText } from '../text/wording.js';
import { REPORTS } from './text.js';

interface TextFileButtonProps {
  report: ReportView;
  download: DownloadTask;
  /** Undefined if the form cannot be read. */
  parameters(): Values | undefined;
}

/** Only for a report that has a layout. */
export function TextFileButton({ report, download, parameters }: TextFileButtonProps): ReactNode {
  const text = useText(REPORTS);
  const { api } = useCompany();
  function save(): void {
    const values = parameters();
    if (values) download.save((signal) => api.reportTextFile(report.name, values, signal));
  }
  return (
    report.textFile && (
      <Button icon={<ArrowDownloadRegular />} disabledFocusable={download.running} onClick={save}>
        {text.textFile}
      </Button>
    )
  );
}
