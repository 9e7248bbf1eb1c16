import { makeStyles } from '@fluentui/react-components';
import { type ReactNode, useState } from 'react';
import type { FieldView, TableView } from '../api/contract.js';
import { useCompany } from '../app/company.js';
import { FIELDS } from '../fields/text.js';
import { type Reference, useReferences } from '../fields/use-references.js';
import { CellHistory } from '../history/cell-history.js';
import { HISTORY } from '../history/text.js';
import { Choice, ChoiceList } from '../parts/choice-list.js';
import { RULE, useLayout } from '../parts/layout.js';
import { Failure } from '../parts/notice.js';
import { SearchField } from '../parts/search-field.js';
import { Section } from '../parts/section.js';
import { Loaded } from '../parts/states.js';
import { useTask } from '../parts/use-task.js';
import { useText } from '../text/wording.js';
import type { SelectedCell, Workbook } from '../workbook/workbook.js';
import { PANE } from './text.js';

const useStyles = makeStyles({
  results: { maxHeight: '200px', overflowY: 'auto', padding: '2px', border: RULE, borderRadius: '6px' },
  remark: { padding: '6px 8px' },
});

interface CellPanelProps {
  workbook: Workbook;
  cell: SelectedCell;
  onWritten(): void;
}

/** What the pane can do for the selected cell: explain it, pick its code, and tell its history. */
export function CellPanel({ workbook, cell, onWritten }: CellPanelProps): ReactNode {
  const text = useText(PANE);
  const { cellHistory } = useText(HISTORY);
  const layout = useLayout();
  const company = useCompany();
  const { address, column, version } = cell;
  const { table } = cell.table.binding;
  const field = company.field(table, cell.field);
  const target =
    company.table(table)?.writable && column?.role === 'editable'
      ? company.table(column.references)
      : undefined;
  const hint = column ? (field?.help ?? column.hint) : text.ownColumn;

  return (
    <>
      <Section title={[text.cell(address), field?.label ?? column?.header].filter(Boolean).join(' · ')}>
        {hint && <p className={layout.muted}>{hint}</p>}
        {field && target && (
          <CellPicker
            key={field.name}
            workbook={workbook}
            cell={cell}
            field={field}
            target={target}
            onWritten={onWritten}
          />
        )}
      </Section>
      {field && (
        <Section title={cellHistory}>
          {version ? (
            <CellHistory
              key={`${version} ${field.name}`}
              table={table}
              version={version}
              field={field.name}
            />
          ) : (
            <p className={layout.muted}>{text.newRow}</p>
          )}
        </Section>
      )}
    </>
  );
}

function CellPicker({
  workbook,
  cell,
  field,
  target,
  onWritten,
}: CellPanelProps & { field: FieldView; target: TableView }): ReactNode {
  const text = useText(FIELDS);
  const { written } = useText(PANE);
  const layout = useLayout();
  const styles = useStyles();
  const task = useTask();
  const [search, setSearch] = useState('');
  const [said, setSaid] = useState('');
  const references = useReferences(target, search);

  function write({ code, shown }: Reference): void {
    task.run(async () => {
      // Leaving a cell that was being edited moves the selection, and the code is for the cell shown here.
      await workbook.jumpTo(cell.table.sheet, cell.address);
      await workbook.writeSelectedCell(
        field.type === 'decimal' || field.type === 'integer' ? Number(code) : code,
      );
      setSaid(written(shown, cell.address));
      onWritten();
    });
  }

  // While a search is on its way the list is of the last one, and Enter would take the wrong code.
  const best = references.loading ? undefined : references.value?.found[0];
  return (
    <>
      <SearchField
        label={text.searchIn(target.label)}
        value={search}
        onChange={setSearch}
        onEnter={() => best && write(best)}
      />
      <Failure error={task.error} />
      <span role="status" className={layout.spoken}>
        {said}
      </span>
      <Loaded load={references}>
        {(value) => (
          <div className={styles.results} aria-busy={references.loading}>
            <ChoiceList label={target.label}>
              {value?.found.map((reference) => (
                <Choice
                  key={reference.code}
                  current={reference.code === String(cell.value)}
                  title={
                    <>
                      <span className={layout.strong}>{reference.shown}</span> {reference.name}
                    </>
                  }
                  onClick={() => write(reference)}
                />
              ))}
            </ChoiceList>
            {value && (value.more > 0 || value.found.length === 0) && (
              <div className={styles.remark}>
                <p className={layout.muted}>{value.more > 0 ? text.more(value.more) : text.noMatch}</p>
              </div>
            )}
          </div>
        )}
      </Loaded>
    </>
  );
}
