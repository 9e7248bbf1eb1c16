import { Button, mergeClasses } from '@fluentui/react-components';
import { DocumentArrowUpRegular, TableCursorRegular } from '@fluentui/react-icons';
import type { ReactNode } from 'react';
import { useNavigation } from '../app/navigation.js';
import { type Sheets, useSheets, watchingSheet } from '../pane/sheets.js';
import { Actions } from '../parts/actions.js';
import { useLayout } from '../parts/layout.js';
import { Failure } from '../parts/notice.js';
import { Screen } from '../parts/screen.js';
import { Empty, TaskProgress } from '../parts/states.js';
import { useTask } from '../parts/use-task.js';
import { useText } from '../text/wording.js';
import { FileButton } from './file-choice.js';
import { IMPORT } from './text.js';

export function ImportScreen(): ReactNode {
  const text = useText(IMPORT);
  const layout = useLayout();
  const sheets = useSheets();
  const { open } = useNavigation();
  const choose = (
    <FileButton
      label={text.choose}
      secondary={sheets !== null}
      onFile={(file) => open({ screen: 'review', subject: { kind: 'file', file } })}
    />
  );
  return (
    <Screen title={text.title} subtitle={text.help}>
      {sheets ? (
        <>
          <RangeCard sheets={sheets} />
          <div className={mergeClasses(layout.stack, layout.card)}>
            <h2 className={layout.heading}>{text.file}</h2>
            {text.fileHelp}
            <Actions>{choose}</Actions>
          </div>
        </>
      ) : (
        <div className={layout.card}>
          <Empty icon={<DocumentArrowUpRegular />} title={text.drop} actions={choose}>
            {text.fileHelp}
          </Empty>
        </div>
      )}
    </Screen>
  );
}

function RangeCard({ sheets }: { sheets: Sheets }): ReactNode {
  const text = useText(IMPORT);
  const layout = useLayout();
  const { open } = useNavigation();
  const task = useTask();
  const read = (): void =>
    task.run(async (watch) => {
      const sheet = await sheets.workbook.readSelection(watchingSheet(watch));
      open({ screen: 'mapping', source: { kind: 'range', sheet } });
    });
  return (
    <div className={mergeClasses(layout.stack, layout.card)}>
      <h2 className={layout.heading}>{text.range}</h2>
      {text.rangeHelp}
      <Actions>
        <Button icon={<TableCursorRegular />} disabledFocusable={task.running} onClick={read}>
          {text.useRange}
        </Button>
      </Actions>
      <TaskProgress task={task} />
      <Failure error={task.error} />
    </div>
  );
}
