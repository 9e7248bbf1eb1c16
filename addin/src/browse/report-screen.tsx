import { Button, makeStyles } from '@fluentui/react-components';
import { DocumentTextRegular } from '@fluentui/react-icons';
import { type ReactNode, useCallback, useState } from 'react';
import type { FileFormat } from '../api/company-api.js';
import type { ReportView, Values } from '../api/contract.js';
import { useCompany } from '../app/company.js';
import { applying, inWords, valuesOf } from '../fields/parameters.js';
import { useParameters } from '../fields/use-parameters.js';
import { Form } from '../parts/form.js';
import { useLayout } from '../parts/layout.js';
import { Failure } from '../parts/notice.js';
import { Screen } from '../parts/screen.js';
import { Section } from '../parts/section.js';
import { Empty, Loading, TaskStatus } from '../parts/states.js';
import { useDownload } from '../parts/use-download.js';
import { REPORTS } from '../reports/text.js';
import { TextFileButton } from '../reports/text-file-button.js';
import { TABLES } from '../tables/text.js';
import { useFormats, useText } from '../text/wording.js';
import { DownloadButtons } from './download-buttons.js';
import { Grid, type Position, ROWS_SHOWN } from './grid.js';
import { BROWSE } from './text.js';
import { useRows } from './use-rows.js';

const useStyles = makeStyles({ rows: { display: 'flex', flex: '1 1 0', minHeight: '240px' } });

export function ReportScreen({ report }: { report: ReportView }): ReactNode {
  const text = useText(REPORTS);
  const formats = useFormats();
  const layout = useLayout();
  const { api } = useCompany();
  const form = useParameters(report.parameters);
  const download = useDownload();
  const [runs, setRuns] = useState(0);
  // A report that needs no answer from the user shows at once.
  const [asked, setAsked] = useState(() => {
    const start = applying(report.parameters, {}, formats);
    return start.some(({ field, value }) => field.required && value === null) ? undefined : valuesOf(start);
  });

  function show(): Values | undefined {
    const parameters = form.read();
    if (parameters) setAsked(parameters);
    return parameters;
  }

  function save(format: FileFormat): void {
    const parameters = show();
    if (parameters) download.save((signal) => api.reportWorkbook(report.name, parameters, format, signal));
  }

  const actions = (
    <>
      <DownloadButtons busy={download.running} onSave={save} />
      <TextFileButton report={report} download={download} parameters={show} />
    </>
  );
  return (
    <Screen filling title={report.label} subtitle={report.help} actions={actions}>
      <TaskStatus task={download} />
      {report.parameters.length > 0 && (
        <Section
          title={text.parameters}
          fold="open"
          glance={inWords(report.parameters, asked ?? {}, formats)}
        >
          <Form onSubmit={() => show() && setRuns(runs + 1)}>
            {form.inputs}
            <Button type="submit" className={layout.start}>
              {text.show}
            </Button>
          </Form>
        </Section>
      )}
      {asked ? (
        <ReportRows key={JSON.stringify([asked, runs])} report={report} parameters={asked} />
      ) : (
        <Empty icon={<DocumentTextRegular />} title={text.fillFirst} />
      )}
    </Screen>
  );
}

function ReportRows({ report, parameters }: { report: ReportView; parameters: Values }): ReactNode {
  const text = useText(REPORTS);
  const tableText = useText(TABLES);
  const { capped } = useText(BROWSE);
  const layout = useLayout();
  const styles = useStyles();
  const { language } = useFormats();
  const { api } = useCompany();
  const [[first, last], setRange] = useState<[number, number]>([0, 0]);
  const [active, setActive] = useState<Position>();
  const onRange = useCallback((from: number, to: number) => setRange([from, to]), []);
  const rows = useRows([report.name, parameters, language], first, last, (slice, signal) =>
    api.reportRows(report.name, parameters, slice, signal),
  );
  const { total, error } = rows;

  const failure = <Failure error={error} onRetry={rows.reload} />;
  if (!total && error !== undefined) return failure;
  if (total === undefined) return <Loading />;
  if (total === 0) return <Empty icon={<DocumentTextRegular />} title={text.noRows} />;
  return (
    <>
      {failure}
      <div className={styles.rows}>
        <Grid
          label={report.label}
          fields={report.fields.filter(({ local }) => local)}
          rows={rows}
          active={active}
          onActive={setActive}
          onRange={onRange}
        />
      </div>
      <p role="status" className={layout.muted}>
        {tableText.rows(total)} {total > ROWS_SHOWN && `· ${capped(ROWS_SHOWN)}`}
      </p>
    </>
  );
}
