import { makeStyles, mergeClasses } from '@fluentui/react-components';
import { SearchRegular } from '@fluentui/react-icons';
import { type ReactNode, useState } from 'react';
import { useCompany } from '../app/company.js';
import type { Route } from '../app/routes.js';
import { ChoiceList } from '../parts/choice-list.js';
import { useLayout } from '../parts/layout.js';
import { SearchField } from '../parts/search-field.js';
import { Section } from '../parts/section.js';
import { Empty } from '../parts/states.js';
import { useText } from '../text/wording.js';
import { type Entry, entriesOf, everydayAmong, type Kind } from './catalog-entries.js';
import { EntryChoice } from './entry-choice.js';
import { byModule, find } from './find.js';
import { TABLES } from './text.js';

/** With more than these, a list that explains each one takes too long to scan. */
const FEW = 20;

const useStyles = makeStyles({
  grid: {
    display: 'grid',
    gridTemplateColumns: 'repeat(auto-fill, minmax(min(280px, 100%), 1fr))',
    alignItems: 'start',
    gap: '12px 24px',
  },
  columns: {
    columnWidth: '280px',
    columnGap: '24px',
    '& li': { breakInside: 'avoid' },
    '> section': { breakInside: 'avoid', paddingBottom: '16px', gap: '2px' },
  },
});

interface FinderProps {
  label: string;
  /** What it lists. Typing finds the other kinds too, after these. */
  kinds: readonly [Kind, ...Kind[]];
  onChoose(route: Route): void;
}

/** Tables, processes, reports and cubes by area, found by typing. */
export function Finder({ label, kinds, onChoose }: FinderProps): ReactNode {
  const text = useText(TABLES);
  const layout = useLayout();
  const styles = useStyles();
  const { catalog } = useCompany();
  const [search, setSearch] = useState('');
  const searching = search.trim() !== '';
  const matches = find(entriesOf(catalog), search);
  const isListed = ({ route }: Entry): boolean => kinds.includes(route.screen);
  const found = [...matches.filter(isListed), ...matches.filter((each) => searching && !isListed(each))];
  const place = (area: { label: string }): number =>
    catalog.tables.findIndex(({ moduleLabel }) => moduleLabel === area.label);
  const areas = byModule(found.filter(({ isDerived }) => !isDerived)).sort(
    (a, b) => Number(place(a) < 0) - Number(place(b) < 0) || place(a) - place(b),
  );

  const list = (name: string, entries: readonly Entry[], brief = false): ReactNode => (
    <ChoiceList label={name}>
      {entries.map((entry) => (
        <EntryChoice
          key={`${entry.route.screen} ${entry.name}`}
          entry={entry}
          usualKind={kinds[0]}
          brief={brief}
          onChoose={onChoose}
        />
      ))}
    </ChoiceList>
  );

  /** The tables are many, and a day's work is in a few: those come first, and the rest folded. */
  function withTables(): ReactNode {
    const everyday = everydayAmong(found);
    const derived = found.filter(({ isDerived }) => isDerived);
    return (
      <>
        {everyday.length > 0 && (
          <Section title={text.everyday}>
            <div className={styles.columns}>{list(text.everyday, everyday, true)}</div>
          </Section>
        )}
        <div className={styles.grid}>
          {areas.map(({ label: area, items }) => (
            <Section
              key={area}
              title={area}
              fold="closed"
              glance={text.someOf(items.map((item) => item.label))}
            >
              {list(area, items)}
            </Section>
          ))}
          {derived.length > 0 && (
            <Section title={text.derived} fold="closed" glance={text.derivedHelp}>
              {list(text.derived, derived)}
            </Section>
          )}
        </div>
      </>
    );
  }

  function listed(): ReactNode {
    if (searching) return found.length > 0 && list(text.results, found);
    if (kinds.includes('table')) return withTables();
    return (
      <div className={styles.columns}>
        {areas.map(({ label: area, items }) => (
          <Section key={area} title={area}>
            {list(area, items, found.length > FEW)}
          </Section>
        ))}
      </div>
    );
  }

  return (
    <>
      <SearchField
        first
        label={label}
        value={search}
        onChange={setSearch}
        onEnter={() => searching && found[0] && onChoose(found[0].route)}
      />
      <div role="status" className={mergeClasses(found.length > 0 && layout.spoken)}>
        {found.length === 0 && (
          <Empty icon={<SearchRegular />} title={text.nothingFound}>
            {searching && text.tryOtherWords}
          </Empty>
        )}
      </div>
      {listed()}
    </>
  );
}
