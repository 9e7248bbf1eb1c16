import type { ReactNode } from 'react';
import { useCompany } from '../app/company.js';
import { useNavigation } from '../app/navigation.js';
import { Choice, ChoiceList } from '../parts/choice-list.js';
import { useLayout } from '../parts/layout.js';
import { Loaded } from '../parts/states.js';
import { useLoad } from '../parts/use-load.js';
import { BeforeAfter, ShownValue } from '../review/before-after.js';
import { REVIEW } from '../review/text.js';
import { useFormats, useText } from '../text/wording.js';
import { HISTORY } from './text.js';

interface CellHistoryProps {
  table: string;
  /** The row's `_version`. */
  version: string;
  field: string;
}

/** Who changed a cell, when and from what. Give it a key for each cell, or it shows the last meanwhile. */
export function CellHistory({ table, version, field: name }: CellHistoryProps): ReactNode {
  const text = useText(HISTORY);
  const { wasCleared } = useText(REVIEW);
  const formats = useFormats();
  const layout = useLayout();
  const company = useCompany();
  const { open } = useNavigation();
  const field = company.field(table, name);
  const load = useLoad([table, version, name, company.revision, formats.language], (signal) =>
    company.api.cellHistory(table, version, name, signal),
  );
  return (
    <Loaded load={load}>
      {(revisions) =>
        revisions.length === 0 ? (
          <p className={layout.muted}>{text.noRevisions}</p>
        ) : (
          <ChoiceList label={text.cellHistory}>
            {revisions.map(({ changeset, action, before, after, author, committedAt }) => (
              <Choice
                key={changeset}
                title={
                  action === 'update' ? (
                    <BeforeAfter field={field} before={before} after={after} cleared={wasCleared} />
                  ) : (
                    <>
                      {action === 'create' ? text.created : text.deleted}:{' '}
                      <ShownValue field={field} value={after ?? before} />
                    </>
                  )
                }
                detail={`${text.number(changeset)} · ${author} · ${formats.instant(committedAt)}`}
                onClick={() => open({ screen: 'changeset', changeset })}
              />
            ))}
          </ChoiceList>
        )
      }
    </Loaded>
  );
}
