import { makeStyles, mergeClasses } from '@fluentui/react-components';
import type { ReactNode } from 'react';
import type { ChangeSlice } from '../api/company-api.js';
import type { ChangeView, Page, TableCounts } from '../api/contract.js';
import { useLayout } from '../parts/layout.js';
import { PAGE_SIZE } from '../parts/paged.js';
import { Section } from '../parts/section.js';
import { Loaded } from '../parts/states.js';
import { useLoad } from '../parts/use-load.js';
import { useText } from '../text/wording.js';
import { ChangeList } from './change-list.js';
import { useTableCountsText } from './counts.js';
import { REVIEW } from './text.js';

const useStyles = makeStyles({ tables: { gap: '8px', paddingInlineStart: '12px' } });

interface EffectsProps<Effect> {
  /** Names the plan or the changeset. */
  source: string | number;
  past?: boolean;
  fetchPage(effect: Effect, slice: ChangeSlice, signal: AbortSignal): Promise<Page<ChangeView>>;
}

/** The records that follow from what was asked for. None is fetched until its table is opened. */
export function Effects<Effect extends TableCounts>({
  effects,
  ...list
}: EffectsProps<Effect> & { effects: readonly Effect[] }): ReactNode {
  const text = useText(REVIEW);
  const layout = useLayout();
  const styles = useStyles();
  const describe = useTableCountsText();
  if (effects.length === 0) return null;
  return (
    <Section title={text.effects} fold="closed" glance={effects.map(({ label }) => label).join(' · ')}>
      <div className={mergeClasses(layout.stack, styles.tables)}>
        {effects.map((effect) => (
          <Section key={effect.label} title={describe(effect)} fold="closed">
            <EffectList effect={effect} {...list} />
          </Section>
        ))}
      </div>
    </Section>
  );
}

function EffectList<Effect extends TableCounts>({
  effect,
  source,
  past,
  fetchPage,
}: EffectsProps<Effect> & { effect: Effect }): ReactNode {
  const load = useLoad([source, effect.label], (signal) =>
    fetchPage(effect, { offset: 0, limit: PAGE_SIZE }, signal),
  );
  return (
    <Loaded load={load}>
      {({ items, total }) => (
        <ChangeList
          past={past}
          label={effect.label}
          total={total}
          held={items}
          source={source}
          fetchPage={(slice, signal) => fetchPage(effect, slice, signal)}
        />
      )}
    </Loaded>
  );
}
