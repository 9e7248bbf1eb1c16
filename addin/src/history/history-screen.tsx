import { Badge, Button, makeStyles } from '@fluentui/react-components';
import {
  ArrowUndoRegular,
  BuildingRegular,
  CertificateRegular,
  FlashRegular,
  HistoryRegular,
  TableEditRegular,
} from '@fluentui/react-icons';
import { type ReactNode, useState } from 'react';
import type { ChangesetView } from '../api/contract.js';
import { useCompany } from '../app/company.js';
import { useNavigation } from '../app/navigation.js';
import { Choice, ChoiceList } from '../parts/choice-list.js';
import { useLayout } from '../parts/layout.js';
import { Screen } from '../parts/screen.js';
import { Empty, Loaded } from '../parts/states.js';
import { useLoad } from '../parts/use-load.js';
import { askedTables, useTableCountsText } from '../review/counts.js';
import { useFormats, useText } from '../text/wording.js';
import { HISTORY } from './text.js';

const PER_PAGE = 30;
const TABLES_NAMED = 2;
const ICONS = {
  setup: BuildingRegular,
  push: TableEditRegular,
  process: FlashRegular,
  fiscal: CertificateRegular,
  undo: ArrowUndoRegular,
};

const useStyles = makeStyles({ line: { display: 'block' } });

export function HistoryScreen(): ReactNode {
  const text = useText(HISTORY);
  const layout = useLayout();
  const { api, revision } = useCompany();
  const { language } = useFormats();
  const [pages, setPages] = useState(1);
  // Every page is read again, since an undo also changes how an old changeset is shown.
  const load = useLoad([revision, language, pages], async (signal) => {
    const items: ChangesetView[] = [];
    let next: number | null | undefined;
    while (next !== null && items.length < pages * PER_PAGE) {
      const page = await api.changesets(next, PER_PAGE, signal);
      items.push(...page.items);
      next = page.next;
    }
    return { items, more: next !== null };
  });

  return (
    <Screen title={text.title} subtitle={text.help}>
      <Loaded load={load}>
        {({ items, more }) => (
          <>
            {items.length === 0 && (
              <Empty icon={<HistoryRegular />} title={text.none}>
                {text.noneHelp}
              </Empty>
            )}
            <ChoiceList label={text.title}>
              {items.map((item) => (
                <ChangesetChoice key={item.changeset} item={item} />
              ))}
            </ChoiceList>
            {more && (
              <Button
                className={layout.start}
                disabledFocusable={load.loading}
                onClick={() => setPages(pages + 1)}
              >
                {text.older}
              </Button>
            )}
          </>
        )}
      </Loaded>
    </Screen>
  );
}

function ChangesetChoice({ item }: { item: ChangesetView }): ReactNode {
  const text = useText(HISTORY);
  const formats = useFormats();
  const layout = useLayout();
  const styles = useStyles();
  const { open } = useNavigation();
  const describe = useTableCountsText();
  const { changeset, kind, title, author, committedAt, undoneBy } = item;
  const tables = askedTables(item.tables);
  const Icon = ICONS[kind];
  const unnamed = tables.length - TABLES_NAMED;
  return (
    <Choice
      icon={<Icon />}
      title={
        <>
          <span className={layout.strong}>{title}</span>{' '}
          {undoneBy !== null && (
            <Badge appearance="outline" color="informative" shape="rounded">
              {text.undone}
            </Badge>
          )}
        </>
      }
      detail={
        <>
          <span
            className={styles.line}
          >{`${text.number(changeset)} · ${author} · ${formats.instant(committedAt)}`}</span>
          {tables.slice(0, TABLES_NAMED).map(describe).join(' · ')}
          {unnamed > 0 && ` · ${text.moreTables(unnamed)}`}
        </>
      }
      onClick={() => open({ screen: 'changeset', changeset })}
    />
  );
}
