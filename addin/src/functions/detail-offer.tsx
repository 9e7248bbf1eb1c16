import { Button, mergeClasses } from '@fluentui/react-components';
import { TextBulletListTreeRegular } from '@fluentui/react-icons';
import type { ReactNode } from 'react';
import type { CatalogView } from '../api/contract.js';
import { useCompany } from '../app/company.js';
import { useNavigation } from '../app/navigation.js';
import { useLayout } from '../parts/layout.js';
import { useLoad } from '../parts/use-load.js';
import { useText } from '../text/wording.js';
import { writtenCalls } from '../workbook/formula-calls.js';
import type { Workbook } from '../workbook/workbook.js';
import { DETAIL } from './text.js';

/** In both languages, the functions whose detail this user may read. */
export function namesWithDetail({ functions, reports }: CatalogView): string[] {
  return functions
    .filter(({ detail }) => reports.some(({ name }) => name === detail))
    .flatMap(({ names }) => [names.es, names.en]);
}

interface DetailOfferProps {
  workbook: Workbook;
  /** Changes when the selection is worth reading again. */
  moment: readonly unknown[];
}

/** Shows only while the selected cell asks for a balance. */
export function DetailOffer({ workbook, moment }: DetailOfferProps): ReactNode {
  const text = useText(DETAIL);
  const layout = useLayout();
  const { catalog } = useCompany();
  const { open } = useNavigation();
  const { value: cell, error } = useLoad(moment, () => workbook.selectedFormula());
  const calls = cell && error === undefined ? writtenCalls(cell.formula, namesWithDetail(catalog)) : [];
  if (!cell || calls.length === 0) return null;

  // Read again, since the cell may have been calculated or edited without the selection moving.
  const show = async (): Promise<void> =>
    open({ screen: 'detail', cell: (await workbook.selectedFormula().catch(() => null)) ?? cell });
  return (
    <section className={mergeClasses(layout.card, layout.row)} aria-label={text.cell(cell.address)}>
      <div className={layout.grow}>
        <div className={layout.strong}>{text.cell(cell.address)}</div>
        <p className={mergeClasses(layout.muted, layout.clipped)}>
          {[...new Set(calls.map(({ name }) => name))].join(', ')}
        </p>
      </div>
      <Button appearance="primary" icon={<TextBulletListTreeRegular />} onClick={show}>
        {text.offer}
      </Button>
    </section>
  );
}
