import { Button, makeStyles, mergeClasses } from '@fluentui/react-components';
import { DismissRegular, SearchRegular, TableRegular } from '@fluentui/react-icons';
import { type ReactNode, useCallback, useEffect, useRef, useState } from 'react';
import { VERSION } from '../../../server/values/workbook-parts.js';
import type { FieldView, Selection, TableView, Values } from '../api/contract.js';
import { useCompany } from '../app/company.js';
import { PrintButton } from '../fiscal/document-actions.js';
import { CellHistory } from '../history/cell-history.js';
import { HISTORY } from '../history/text.js';
import { NARROW, useLayout } from '../parts/layout.js';
import { Failure } from '../parts/notice.js';
import { Empty, Loading } from '../parts/states.js';
import { COMMON } from '../parts/text.js';
import { TABLES } from '../tables/text.js';
import { useFormats, useText } from '../text/wording.js';
import { Grid, type Position, ROWS_SHOWN } from './grid.js';
import { BROWSE } from './text.js';
import { useRows } from './use-rows.js';

const useStyles = makeStyles({
  split: {
    display: 'flex',
    gap: '12px',
    flex: '1 1 0',
    minHeight: '200px',
    [NARROW]: { flexDirection: 'column' },
  },
  side: { flex: '0 0 300px', overflowY: 'auto', [NARROW]: { flexBasis: '50%' } },
  hint: { [NARROW]: { display: 'none' } },
});

interface TableRowsProps {
  table: TableView;
  selection: Selection;
  sort: string | undefined;
  onSort(sort: string | undefined): void;
  onClear(): void;
}

/** The grid, with its count and the history of its active cell. */
export function TableRows({ table, selection, sort, onSort, onClear }: TableRowsProps): ReactNode {
  const text = useText(BROWSE);
  const tableText = useText(TABLES);
  const layout = useLayout();
  const styles = useStyles();
  const split = useRef<HTMLDivElement>(null);

  const [[first, last], setRange] = useState<[number, number]>([0, 0]);
  const [active, setActive] = useState<Position>();
  const [telling, setTelling] = useState(false);
  const onRange = useCallback((from: number, to: number) => setRange([from, to]), []);
  const { api } = useCompany();
  const rows = useRows([table.name, selection, sort], first, last, (slice, signal) =>
    api.rows(table.name, { ...selection, sort, ...slice }, signal),
  );
  const fields = table.fields.filter(({ local }) => local);
  const { total, error } = rows;
  const reference = table.printable && active && rows.at(active.row)?.reference;

  const question = JSON.stringify([selection, sort]);
  useEffect(() => {
    if (question) split.current?.firstElementChild?.scrollTo({ top: 0 });
  }, [question]);

  function close(): void {
    setTelling(false);
    split.current?.querySelector<HTMLElement>('[role="grid"]')?.focus();
  }

  const failure = <Failure error={error} onRetry={rows.reload} />;
  if (!total && error !== undefined) return failure;
  if (total === undefined) return <Loading />;
  if (total === 0 && Object.keys(selection).length > 0) {
    return (
      <Empty
        icon={<SearchRegular />}
        title={text.noMatch}
        actions={<Button onClick={onClear}>{text.clear}</Button>}
      />
    );
  }
  if (total === 0) {
    return (
      <Empty icon={<TableRegular />} title={text.noRows}>
        {table.writable && text.noRowsHelp}
      </Empty>
    );
  }

  return (
    <>
      {failure}
      {/* biome-ignore lint/a11y/noStaticElementInteractions: Escape comes up from the grid or the panel */}
      <div className={styles.split} ref={split} onKeyDown={({ key }) => key === 'Escape' && close()}>
        <Grid
          label={table.label}
          fields={fields}
          rows={rows}
          sort={sort}
          active={active}
          onSort={onSort}
          onActive={setActive}
          onOpen={() => setTelling(true)}
          onRange={onRange}
        />
        {telling && active && (
          <HistoryPanel
            table={table}
            field={fields[active.column]}
            row={rows.at(active.row)}
            onClose={close}
          />
        )}
      </div>
      <div className={mergeClasses(layout.line, layout.muted)}>
        <span role="status" className={layout.grow}>
          {[
            tableText.rows(total),
            total > ROWS_SHOWN && text.capped(ROWS_SHOWN),
            !table.writable && tableText.readOnly,
          ]
            .filter(Boolean)
            .join(' · ')}
        </span>
        <span className={styles.hint}>{text.hint}</span>
        {reference && <PrintButton table={table} reference={String(reference)} />}
      </div>
    </>
  );
}

interface HistoryPanelProps {
  table: TableView;
  field: FieldView | undefined;
  row: Values | undefined;
  onClose(): void;
}

function HistoryPanel({ table, field, row, onClose }: HistoryPanelProps): ReactNode {
  const { cellHistory } = useText(HISTORY);
  const common = useText(COMMON);
  const formats = useFormats();
  const layout = useLayout();
  const styles = useStyles();
  const key = table.fields.filter((each) => each.key).map((each) => formats.value(each, row?.[each.name]));
  const version = row?.[VERSION];
  return (
    <section aria-label={cellHistory} className={mergeClasses(layout.stack, layout.card, styles.side)}>
      <div className={layout.line}>
        <div className={layout.grow}>
          <h2 className={layout.heading}>{cellHistory}</h2>
          <p className={layout.muted}>{[...key, field?.label].filter(Boolean).join(' · ')}</p>
        </div>
        <Button appearance="subtle" icon={<DismissRegular />} aria-label={common.close} onClick={onClose} />
      </div>
      {field && typeof version === 'string' && (
        <CellHistory
          key={`${version} ${field.name}`}
          table={table.name}
          version={version}
          field={field.name}
        />
      )}
    </section>
  );
}
