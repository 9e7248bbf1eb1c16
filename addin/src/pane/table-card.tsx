import { Button, makeStyles, mergeClasses, tokens, typographyStyles } from '@fluentui/react-components';
import { ArrowSyncRegular } from '@fluentui/react-icons';
import type { ReactNode } from 'react';
import { useCompany } from '../app/company.js';
import { Actions } from '../parts/actions.js';
import { useLayout } from '../parts/layout.js';
import { Notice } from '../parts/notice.js';
import { useSelectionText } from '../tables/use-selection-text.js';
import { useText } from '../text/wording.js';
import type { BoundTable } from '../workbook/workbook.js';
import { PANE } from './text.js';

const useStyles = makeStyles({
  card: { backgroundColor: tokens.colorNeutralBackground2 },
  name: typographyStyles.subtitle2,
});

/** A bound table's name, and a line on where it lies and what it holds. */
export function useBoundText(): (table: BoundTable) => { name: string; detail: string } {
  const text = useText(PANE);
  const company = useCompany();
  const describe = useSelectionText();
  return ({ sheet, binding }) => {
    const owner = company.companies.find(({ code }) => code === binding.company)?.name ?? binding.company;
    const parts = [
      binding.company !== company.view.code && owner,
      text.sheet(sheet),
      describe(binding.table, binding.selection),
    ];
    return { name: company.table(binding.table)?.label ?? sheet, detail: parts.filter(Boolean).join(' · ') };
  };
}

interface TableCardProps {
  table: BoundTable;
  busy: boolean;
  onReview(): void;
  onRefresh(): void;
}

export function TableCard({ table, busy, onReview, onRefresh }: TableCardProps): ReactNode {
  const text = useText(PANE);
  const layout = useLayout();
  const styles = useStyles();
  const company = useCompany();
  const { name, detail } = useBoundText()(table);
  const { binding } = table;
  const declared = company.table(binding.table);
  const owner = company.companies.find(({ code }) => code === binding.company);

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
    if (!declared) return <Notice intent="warning">{text.unreadable}</Notice>;
    return (
      <>
        <Actions>
          {declared.writable && (
            <Button appearance="primary" disabledFocusable={busy} onClick={onReview}>
              {text.review}
            </Button>
          )}
          <Button icon={<ArrowSyncRegular />} disabledFocusable={busy} onClick={onRefresh}>
            {text.refresh}
          </Button>
        </Actions>
        {!declared.writable && <p className={layout.muted}>{text.readOnly}</p>}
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
