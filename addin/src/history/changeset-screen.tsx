import { Button } from '@fluentui/react-components';
import { ArrowUndoRegular } from '@fluentui/react-icons';
import type { ReactNode } from 'react';
import { useCompany } from '../app/company.js';
import { useNavigation } from '../app/navigation.js';
import { Actions } from '../parts/actions.js';
import { Notice } from '../parts/notice.js';
import { PAGE_SIZE } from '../parts/paged.js';
import { Screen } from '../parts/screen.js';
import { Section } from '../parts/section.js';
import { Loaded } from '../parts/states.js';
import { useLoad } from '../parts/use-load.js';
import { ChangeList } from '../review/change-list.js';
import { askedTables, effectTables, TableCountsList } from '../review/counts.js';
import { Effects } from '../review/effects.js';
import { Overviews } from '../review/overviews.js';
import { REVIEW } from '../review/text.js';
import { useFormats, useText } from '../text/wording.js';
import { HISTORY } from './text.js';

export function ChangesetScreen({ number }: { number: number }): ReactNode {
  const text = useText(HISTORY);
  const reviewText = useText(REVIEW);
  const formats = useFormats();
  const { api, revision, table } = useCompany();
  const { open } = useNavigation();
  const load = useLoad([number, revision, formats.language], (signal) =>
    Promise.all([
      api.changeset(number, signal),
      api.changesetChanges(number, { offset: 0, limit: PAGE_SIZE }, signal),
      api.changesetOverviews(number, signal),
    ]),
  );
  const view = load.value?.[0];
  const undoable =
    view?.undoneBy === null &&
    view.kind !== 'setup' &&
    view.kind !== 'fiscal' &&
    view.tables.some((each) => table(each.table)?.writable);

  const footer = undoable && (
    <Actions>
      <Button
        icon={<ArrowUndoRegular />}
        onClick={() => open({ screen: 'review', subject: { kind: 'undo', changeset: number } })}
      >
        {text.undo}
      </Button>
    </Actions>
  );
  return (
    <Screen
      title={text.changeset(number)}
      subtitle={view && `${view.title} · ${view.author} · ${formats.instant(view.committedAt)}`}
      footer={footer}
    >
      <Loaded load={load}>
        {([{ tables, undoneBy }, { items, total }, overviews]) => (
          <>
            {undoneBy !== null && (
              <Notice
                intent="info"
                actions={
                  <Button size="small" onClick={() => open({ screen: 'changeset', changeset: undoneBy })}>
                    {text.see(undoneBy)}
                  </Button>
                }
              >
                {text.undoneBy(undoneBy)}
              </Notice>
            )}
            <Overviews
              overviews={overviews}
              source={number}
              fetchRows={(...page) => api.changesetOverview(number, ...page)}
            />
            <Section title={reviewText.changes(total)}>
              <TableCountsList tables={askedTables(tables)} />
              <ChangeList
                past
                source={number}
                withTable={askedTables(tables).length > 1}
                label={reviewText.changes(total)}
                total={total}
                held={items}
                fetchPage={(slice, signal) => api.changesetChanges(number, slice, signal)}
              />
            </Section>
            <Effects
              past
              effects={effectTables(tables)}
              source={number}
              fetchPage={(effect, slice, signal) =>
                api.changesetChanges(number, { ...slice, effects: effect.table }, signal)
              }
            />
          </>
        )}
      </Loaded>
    </Screen>
  );
}
