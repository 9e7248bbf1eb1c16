import { makeStyles, mergeClasses } from '@fluentui/react-components';
import { type ReactNode, useState } from 'react';
import { decimalFromNumber } from '../../../server/values/decimal.js';
import { ApiError } from '../api/connection.js';
import type { CellChange, ChangeView } from '../api/contract.js';
import { useCompany } from '../app/company.js';
import { useLayout } from '../parts/layout.js';
import { Failure } from '../parts/notice.js';
import { Loading } from '../parts/states.js';
import { useLoad } from '../parts/use-load.js';
import { Steps } from '../review/steps.js';
import { useText } from '../text/wording.js';
import type { BoundTable, SelectedCell } from '../workbook/workbook.js';
import { ChangeFinder } from './change-finder.js';
import { PANE } from './text.js';

const useStyles = makeStyles({ row: { gap: 0 } });

/** The plan that a preview's sheet was written from. A downloaded one names none. */
export function planOf(table: BoundTable | null): string | undefined {
  const plan = table?.binding.view === 'preview' && table.binding.parameters?.plan;
  return typeof plan === 'string' ? plan : undefined;
}

/** How the new value in the selected row of a preview's sheet came about. Key it by `plan`. */
export function PreviewRow({ plan, cell }: { plan: string; cell: SelectedCell | null }): ReactNode {
  const text = useText(PANE);
  const layout = useLayout();
  const styles = useStyles();
  const company = useCompany();
  const [finder] = useState(() => new ChangeFinder());
  const { table, record, name, after, remark } = cell?.row ?? {};

  const { value, error, loading, reload } = useLoad([table, record, after], async (signal) => {
    if (typeof after !== 'number') return undefined;
    const computedIn = ({ cells }: ChangeView): CellChange | undefined =>
      cells.find((each) => each.after === decimalFromNumber(after));
    // The sheet names the table by its label, in either language.
    const fits = (change: ChangeView): boolean =>
      company.table(change.table)?.aliases.includes(String(table)) !== false && !!computedIn(change);
    const rowNumber = Number(cell?.address.replace(/\D/g, ''));
    const change = await finder.find(String(record), rowNumber, fits, (slice) =>
      company.api.planChanges(plan, slice, signal),
    );
    const computed = change && computedIn(change);
    return computed?.steps && { cell: computed, field: company.field(change?.table ?? null, computed.field) };
  });

  function working(): ReactNode {
    if (loading) return <Loading />;
    if (error instanceof ApiError && error.status === 404)
      return <p className={layout.muted}>{text.previewExpired}</p>;
    if (error !== undefined) return <Failure error={error} onRetry={reload} />;
    return value ? <Steps {...value} /> : <p className={layout.muted}>{remark ?? text.noSteps}</p>;
  }

  if (!cell) return <p className={layout.muted}>{text.selectRow}</p>;
  return (
    <section aria-label={text.selectedRow} className={mergeClasses(layout.tight, styles.row)}>
      <div className={layout.clipped}>
        <span className={layout.strong}>{record}</span> {name}
      </div>
      {working()}
    </section>
  );
}
