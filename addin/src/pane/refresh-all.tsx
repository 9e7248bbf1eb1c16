// Refreshing a whole workbook. A sheet that fails does not hold up the others.

import type { ReactNode } from 'react';
import { Offline } from '../api/connection.js';
import { Notice, useFailureText } from '../parts/notice.js';
import type { Watch } from '../parts/use-task.js';
import { useText } from '../text/wording.js';
import type { BoundTable, Refreshed } from '../workbook/workbook.js';
import { needsAttention, RefreshedNotice } from './refreshed-notice.js';
import type { Sheets } from './sheets.js';
import { PANE } from './text.js';

export interface SheetOutcome {
  readonly table: BoundTable;
  readonly result?: Refreshed;
  readonly error?: unknown;
}

/** `onOutcome` hears of each sheet as it ends, so that a cancel still shows what was done. */
export async function refreshAll(
  sheets: Sheets,
  tables: readonly BoundTable[],
  watch: Watch,
  onOutcome: (outcome: SheetOutcome) => void,
): Promise<void> {
  for (const table of tables) {
    try {
      onOutcome({ table, result: await sheets.refresh(table, watch) });
    } catch (error) {
      if (watch.signal.aborted || error instanceof Offline) throw error;
      onOutcome({ table, error });
    }
  }
  await sheets.workbook.recalculate();
}

interface OutcomesProps {
  outcomes: readonly SheetOutcome[];
  /** The sheets of other companies. */
  leftOut: readonly BoundTable[];
}

export function Outcomes({ outcomes, leftOut }: OutcomesProps): ReactNode {
  const text = useText(PANE);
  const describe = useFailureText();
  const plain = outcomes.filter(({ result }) => result && !needsAttention(result));
  const named = (tables: readonly BoundTable[]): string => tables.map(({ sheet }) => sheet).join(', ');
  return (
    <>
      {plain.length > 0 && (
        <Notice intent="success">
          {text.allUpToDate(plain.length, named(plain.map(({ table }) => table)))}
        </Notice>
      )}
      {outcomes
        .filter((outcome) => !plain.includes(outcome))
        .map(({ table, result, error }) =>
          result ? (
            <RefreshedNotice key={table.id} sheet={table.sheet} refreshed={result} />
          ) : (
            <Notice key={table.id} intent="error" title={text.notRefreshed(table.sheet)}>
              {describe(error)}
            </Notice>
          ),
        )}
      {leftOut.length > 0 && <Notice intent="warning">{text.ofOtherCompanies(named(leftOut))}</Notice>}
    </>
  );
}
