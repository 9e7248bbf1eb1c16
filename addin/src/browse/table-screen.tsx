import { Button, makeStyles, ToggleButton } from '@fluentui/react-components';
import { FilterRegular, GridRegular } from '@fluentui/react-icons';
import { type ReactNode, useState } from 'react';
import type { FileFormat } from '../api/company-api.js';
import type { TableView } from '../api/contract.js';
import { useCompany } from '../app/company.js';
import { useNavigation } from '../app/navigation.js';
import { AuthoriseButton } from '../fiscal/document-actions.js';
import { FileButton } from '../mapping/file-choice.js';
import { useLayout } from '../parts/layout.js';
import { Screen } from '../parts/screen.js';
import { SearchField } from '../parts/search-field.js';
import { TaskStatus } from '../parts/states.js';
import { useDownload } from '../parts/use-download.js';
import { useSettled } from '../parts/use-load.js';
import { FilterBuilder } from '../tables/filter-builder.js';
import { EVERYTHING, selectionOf } from '../tables/filters.js';
import { gridOf } from '../tables/grids.js';
import { TABLES } from '../tables/text.js';
import { useSelectionText } from '../tables/use-selection-text.js';
import { useFormats, useText } from '../text/wording.js';
import { DownloadButtons } from './download-buttons.js';
import { TableRows } from './table-rows.js';
import { BROWSE } from './text.js';

const useStyles = makeStyles({ search: { flex: '1 1 180px', maxWidth: '360px' } });

export function TableScreen({ table }: { table: TableView }): ReactNode {
  const text = useText(BROWSE);
  const tableText = useText(TABLES);
  const formats = useFormats();
  const layout = useLayout();
  const styles = useStyles();
  const company = useCompany();
  const { api } = company;
  const { open } = useNavigation();
  const describe = useSelectionText();
  const download = useDownload();
  const [criteria, setCriteria] = useState(EVERYTHING);
  const [sort, setSort] = useState<string>();
  const [filtering, setFiltering] = useState(false);
  const selection = selectionOf(table, useSettled(criteria), formats);

  const save = (format: FileFormat): void =>
    download.save((signal) =>
      api.workbook(table.name, selectionOf(table, criteria, formats) ?? {}, format, signal),
    );

  const actions = (
    <>
      <DownloadButtons busy={download.running || !selection} onSave={save} />
      <AuthoriseButton table={table} />
      {gridOf(table, company) && (
        <Button icon={<GridRegular />} onClick={() => open({ screen: 'grid', table: table.name })}>
          {text.grid}
        </Button>
      )}
      {table.writable && (
        <FileButton
          secondary
          label={text.upload}
          onFile={(file) => open({ screen: 'review', subject: { kind: 'file', file } })}
        />
      )}
    </>
  );

  return (
    <Screen filling title={table.label} subtitle={table.help} actions={actions}>
      <TaskStatus task={download} />
      <div className={layout.row}>
        <div className={styles.search}>
          <SearchField
            label={tableText.searchRows}
            value={criteria.search}
            onChange={(search) => setCriteria({ ...criteria, search })}
          />
        </div>
        <ToggleButton icon={<FilterRegular />} checked={filtering} onClick={() => setFiltering(!filtering)}>
          {tableText.filters}
        </ToggleButton>
        <span className={layout.muted}>{describe(table.name, { ...selection, search: undefined })}</span>
      </div>
      {filtering && (
        <div className={layout.card}>
          <FilterBuilder table={table} criteria={criteria} onChange={setCriteria} />
        </div>
      )}
      {selection && (
        <TableRows
          table={table}
          selection={selection}
          sort={sort}
          onSort={setSort}
          onClear={() => setCriteria(EVERYTHING)}
        />
      )}
    </Screen>
  );
}
