import { makeStyles, mergeClasses } from '@fluentui/react-components';
import { DocumentTextRegular, FlashRegular, SearchRegular, TableRegular } from '@fluentui/react-icons';
import { type ReactNode, useState } from 'react';
import type { CatalogView } from '../api/contract.js';
import { useCompany } from '../app/company.js';
import type { Route } from '../app/routes.js';
import { Choice, ChoiceList } from '../parts/choice-list.js';
import { useLayout } from '../parts/layout.js';
import { SearchField } from '../parts/search-field.js';
import { Section } from '../parts/section.js';
import { Empty } from '../parts/states.js';
import { useText } from '../text/wording.js';
import { byModule, type Declared, find } from './find.js';
import { TABLES } from './text.js';

const ICONS = { process: <FlashRegular />, report: <DocumentTextRegular />, table: <TableRegular /> };

type Kind = keyof typeof ICONS;

interface Entry extends Declared {
  readonly route: Extract<Route, { screen: Kind }>;
}

function entriesOf({ processes, reports, tables }: CatalogView): Entry[] {
  return [
    ...processes.map((each): Entry => ({ ...each, route: { screen: 'process', process: each.name } })),
    ...reports.map((each): Entry => ({ ...each, route: { screen: 'report', report: each.name } })),
    ...tables.map((each): Entry => ({ ...each, route: { screen: 'table', table: each.name } })),
  ];
}

const useStyles = makeStyles({
  modules: {
    columnWidth: '280px',
    columnGap: '24px',
    '> section': { breakInside: 'avoid', paddingBottom: '16px', gap: '2px' },
  },
});

interface FinderProps {
  label: string;
  /** What it lists. Typing finds the other kinds too, after these. */
  kinds: readonly Kind[];
  onChoose(route: Route): void;
}

/** Tables, processes and reports by module, found by typing. */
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
  const modules = byModule(found);
  const place = (module: { label: string }): number =>
    catalog.tables.findIndex(({ moduleLabel }) => moduleLabel === module.label);
  if (!searching) modules.sort((a, b) => place(a) - place(b));
  const best = modules[0]?.items[0];

  function titleOf({ label: name, route: { screen } }: Entry): ReactNode {
    if (screen === 'table' || (kinds.length === 1 && kinds[0] === screen)) return name;
    return (
      <>
        {name} <span className={layout.muted}>· {text.kinds[screen]}</span>
      </>
    );
  }

  return (
    <>
      <SearchField
        first
        label={label}
        value={search}
        onChange={setSearch}
        onEnter={() => best && onChoose(best.route)}
      />
      <div role="status" className={mergeClasses(found.length > 0 && layout.spoken)}>
        {found.length === 0 && (
          <Empty icon={<SearchRegular />} title={text.nothingFound}>
            {searching && text.tryOtherWords}
          </Empty>
        )}
      </div>
      <div className={styles.modules}>
        {modules.map((module) => (
          <Section key={module.label} title={module.label}>
            <ChoiceList label={module.label}>
              {module.items.map((item) => (
                <Choice
                  key={`${item.route.screen} ${item.name}`}
                  icon={ICONS[item.route.screen]}
                  title={titleOf(item)}
                  detail={item.help}
                  onClick={() => onChoose(item.route)}
                />
              ))}
            </ChoiceList>
          </Section>
        ))}
      </div>
    </>
  );
}
