// What can be done with the documents of a sheet or a grid: authorise them, and print them.

import { Button } from '@fluentui/react-components';
import { DocumentPdfRegular, SendRegular } from '@fluentui/react-icons';
import { type ReactNode, useEffect, useEffectEvent, useState } from 'react';
import type { TableView } from '../api/contract.js';
import { useCompany } from '../app/company.js';
import { useNavigation } from '../app/navigation.js';
import type { Sheets } from '../pane/sheets.js';
import { Actions } from '../parts/actions.js';
import { Failure, Notice } from '../parts/notice.js';
import { saveFile } from '../parts/save-file.js';
import { TaskStatus } from '../parts/states.js';
import { useDownload } from '../parts/use-download.js';
import { useTask } from '../parts/use-task.js';
import { useText } from '../text/wording.js';
import type { BoundTable } from '../workbook/workbook.js';
import { INVOICES, maySubmit } from './offers.js';
import { PRINT, SUBMIT } from './text.js';

export function AuthoriseButton({ table, bound }: { table: TableView; bound?: BoundTable }): ReactNode {
  const text = useText(SUBMIT);
  const company = useCompany();
  const { open } = useNavigation();
  if (table.name !== INVOICES || !maySubmit(company)) return null;
  return (
    <Button icon={<SendRegular />} onClick={() => open({ screen: 'submit', table: bound })}>
      {bound ? text.authorise : text.authoriseAll}
    </Button>
  );
}

interface SheetActionsProps {
  sheets: Sheets;
  table: TableView;
  bound: BoundTable;
  /** The ribbon asked for the PDF. */
  asked: boolean;
  onHeard(): void;
}

export function SheetActions({ sheets, table, bound, asked, onHeard }: SheetActionsProps): ReactNode {
  const text = useText(PRINT);
  const { api } = useCompany();
  const task = useTask();
  const [told, setTold] = useState<{ intent: 'info' | 'success' | 'warning'; words: string }>();

  function print(): void {
    setTold(undefined);
    task.run(async (watch) => {
      const rows = await sheets.visibleRows(bound, { within: 'selection', fields: ['reference'] });
      const references = [...new Set(rows.flatMap(({ reference }) => reference || []))];
      if (references.length === 0) return setTold({ intent: 'info', words: text.selectRows });
      const { editedRows } = await sheets.readEdits(bound, watch);
      watch.onProgress({ stage: 'downloading' });
      const file = await api.print(table.name, references, watch.signal);
      saveFile(file);
      const saved = text.saved(references.length, file.name);
      setTold(
        editedRows > 0
          ? { intent: 'warning', words: `${saved} ${text.unsaved}` }
          : { intent: 'success', words: saved },
      );
    });
  }

  const obey = useEffectEvent(() => {
    onHeard();
    print();
  });
  useEffect(() => (asked ? obey() : undefined), [asked]);

  return (
    <>
      <Actions>
        <AuthoriseButton table={table} bound={bound} />
        <Button
          icon={<DocumentPdfRegular />}
          aria-label={text.selected}
          title={text.selected}
          disabledFocusable={task.running}
          onClick={print}
        >
          PDF
        </Button>
      </Actions>
      <TaskStatus task={task} />
      {told && <Notice intent={told.intent}>{told.words}</Notice>}
    </>
  );
}

/** For the document of a grid's active row. */
export function PrintButton({ table, reference }: { table: TableView; reference: string }): ReactNode {
  const text = useText(PRINT);
  const { api } = useCompany();
  const download = useDownload();
  return (
    <>
      <Failure error={download.error} />
      <Button
        size="small"
        icon={<DocumentPdfRegular />}
        disabledFocusable={download.running}
        onClick={() => download.save((signal) => api.print(table.name, [reference], signal))}
      >
        {text.one(reference)}
      </Button>
    </>
  );
}
