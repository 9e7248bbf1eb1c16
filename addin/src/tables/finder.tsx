import { makeStyles, mergeClasses } from '@fluentui/react-components';
import { SearchRegular } from '@fluentui/react-icons';
import { type ReactNode, useState } from 'react';
import { Choice, ChoiceList } from '../parts/choice-list.js';
import { useLayout } from '../parts/layout.js';
import { SearchField } from '../parts/search-field.js';
import { Section } from '../parts/section.js';
import { Empty } from '../parts/states.js';
import { useText } from '../text/wording.js';
import { byModule, type Declared, find } from './find.js';
import { TABLES } from './text.js';

const useStyles = makeStyles({
  modules: {
    columnWidth: '280px',
    columnGap: '24px',
    '> section': { breakInside: 'avoid', paddingBottom: '16px', gap: '2px' },
  },
});

interface FinderProps<Item> {
  label: string;
  items: readonly Item[];
  icon: ReactNode;
  /** Whether the screen opens with the focus in the search box. */
  first?: boolean;
  onChoose(item: Item): void;
}

/** Tables or processes by module, found by typing. */
export function Finder<Item extends Declared>({
  label,
  items,
  icon,
  first,
  onChoose,
}: FinderProps<Item>): ReactNode {
  const text = useText(TABLES);
  const layout = useLayout();
  const styles = useStyles();
  const [search, setSearch] = useState('');
  const found = find(items, search);
  return (
    <>
      <SearchField
        first={first}
        label={label}
        value={search}
        onChange={setSearch}
        onEnter={() => found[0] && onChoose(found[0])}
      />
      <div role="status" className={mergeClasses(found.length > 0 && layout.spoken)}>
        {found.length === 0 && (
          <Empty icon={<SearchRegular />} title={text.nothingFound}>
            {text.tryOtherWords}
          </Empty>
        )}
      </div>
      <div className={styles.modules}>
        {byModule(found).map((module) => (
          <Section key={module.label} title={module.label}>
            <ChoiceList label={module.label}>
              {module.items.map((item) => (
                <Choice
                  key={item.name}
                  icon={icon}
                  title={item.label}
                  detail={item.help}
                  onClick={() => onChoose(item)}
                />
              ))}
            </ChoiceList>
          </Section>
        ))}
      </div>
    </>
  );
}
