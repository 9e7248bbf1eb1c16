import { Button, makeStyles, mergeClasses, tokens, typographyStyles } from '@fluentui/react-components';
import { ArrowSyncRegular } from '@fluentui/react-icons';
import type { ReactNode } from 'react';
import type { ReportView, TableView } from '../api/contract.js';
import { type Company, useCompany } from '../app/company.js';
import { useNavigation } from '../app/navigation.js';
import type { Route } from '../app/routes.js';
import { useScopeText } from '../cubes/use-scope.js';
import { inWords } from '../fields/parameters.js';
import { Actions } from '../parts/actions.js';
import { useLayout } from '../parts/layout.js';
import { Notice } from '../parts/notice.js';
import { TABLES } from '../tables/text.js';
import { useSelectionText } from '../tables/use-selection-text.js';
import { useFormats, useText } from '../text/wording.js';
import { type BoundTable, isReadOnly } from '../workbook/workbook.js';
import { PANE } from './text.js';

const useStyles = makeStyles({
  card: { backgroundColor: tokens.colorNeutralBackground2 },
  name: typographyStyles.subtitle2,
});

export function reportOf({ binding }: BoundTable, { catalog }: Company): ReportView | undefined {
  return catalog.reports.find(({ name }) => binding.view === 'report' && name === binding.table);
}

/** Whether the server can be asked for it again. A stored cube is not in the catalog. */
export function canRefresh(table: BoundTable, company: Company): boolean {
  return table.binding.view === 'cube' || (reportOf(table, company) ?? tableOf(table, company)) !== undefined;
}

/** Undefined for a report, a cube or a preview. */
export function tableOf({ binding }: BoundTable, company: Company): TableView | undefined {
  return isReadOnly(binding) ? undefined : company.table(binding.table);
}

/** A bound table's name, and a line on where it lies and what it holds. */
export function useBoundText(): (table: BoundTable) => { name: string; detail: string } {
  const text = useText(PANE);
  const { asGrid } = useText(TABLES);
  const formats = useFormats();
  const company = useCompany();
  const describe = useSelectionText();
  const describeScope = useScopeText();
  return (table) => {
    const { sheet, binding } = table;
    const report = reportOf(table, company);
    const cube = company.catalog.cubes.find(({ name }) => binding.view === 'cube' && name === binding.table);
    const label =
      binding.view === 'preview' ? text.preview : (report ?? cube ?? tableOf(table, company))?.label;
    const owner = company.companies.find(({ code }) => code === binding.company)?.name ?? binding.company;
    const parts = [
      binding.company !== company.view.code && owner,
      text.sheet(sheet),
      describe(binding.table, binding.selection),
      report && inWords(report.parameters, binding.parameters ?? {}, formats),
      cube && describeScope(cube, binding.parameters ?? {}),
    ];
    const name = label && binding.view === 'grid' ? asGrid(label) : label;
    const stored = binding.view === 'cube' ? binding.table.replace(/^stored-/, '') : undefined;
    return { name: name ?? stored ?? sheet, detail: parts.filter(Boolean).join(' · ') };
  };
}

interface TableCardProps {
  table: BoundTable;
  busy: boolean;
  onReview(): void;
  onRefresh(): void;
  /** Further things to do with a table of this company. */
  children?: ReactNode;
}

export function TableCard({ table, busy, onReview, onRefresh, children }: TableCardProps): ReactNode {
  const text = useText(PANE);
  const layout = useLayout();
  const styles = useStyles();
  const company = useCompany();
  const { name, detail } = useBoundText()(table);
  const { binding } = table;
  const { open } = useNavigation();
  const declared = tableOf(table, company);
  const report = reportOf(table, company);
  const owner = company.companies.find(({ code }) => code === binding.company);
  const options: Route | undefined =
    binding.view === 'cube'
      ? { screen: 'cube', cube: binding.table, into: table }
      : report?.parameters[0] && { screen: 'report', report: report.name, into: table };

  function offer(): ReactNode {
    if (!owner)
      return <Notice intent="warning">{`${text.ofCompany(binding.company)} ${text.noAccess}`}</Notice>;
    if (owner.code !== company.view.code) {
      const change = (
        <Button size="small" onClick={() => company.switchTo(owner.code)}>
          {text.switchCompany}
        </Button>
      );
      return (
        <Notice intent="warning" actions={change}>
          {text.ofCompany(owner.name)}
        </Notice>
      );
    }
    if (binding.view === 'preview') return <p className={layout.muted}>{text.previewHelp}</p>;
    if (!canRefresh(table, company)) return <Notice intent="warning">{text.unreadable}</Notice>;
    return (
      <>
        <Actions>
          {declared?.writable && (
            <Button appearance="primary" disabledFocusable={busy} onClick={onReview}>
              {text.review}
            </Button>
          )}
          <Button icon={<ArrowSyncRegular />} disabledFocusable={busy} onClick={onRefresh}>
            {text.refresh}
          </Button>
          {options && (
            <Button disabledFocusable={busy} onClick={() => open(options)}>
              {text.changeOptions}
            </Button>
          )}
        </Actions>
        {children}
        {declared?.writable === false && <p className={layout.muted}>{text.readOnly}</p>}
      </>
    );
  }

  return (
    <div className={mergeClasses(layout.stack, layout.card, styles.card)}>
      <div>
        <h2 className={mergeClasses(layout.heading, styles.name)}>{name}</h2>
        <p className={layout.muted}>{detail}</p>
      </div>
      {offer()}
    </div>
  );
}
