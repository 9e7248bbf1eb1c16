import { useCallback, useEffect, useState } from 'react';
import { useNavigation } from '../app/navigation.js';
import { useSettled } from '../parts/use-load.js';
import type { Workbook } from '../workbook/workbook.js';

/** Holding an arrow key moves the selection many times a second. */
const SELECTION_SETTLES_MS = 120;

/** `moment` changes when the selection is worth reading again. `moved` tells of a change made here. */
export function useSelection(workbook: Workbook): { moment: readonly unknown[]; moved(): void } {
  const { covered } = useNavigation();
  const [moves, setMoves] = useState(0);
  const moved = useCallback(() => setMoves((now) => now + 1), []);
  useEffect(() => (covered ? undefined : workbook.onSelectionChange(moved)), [workbook, covered, moved]);
  return { moment: [useSettled(moves, SELECTION_SETTLES_MS), covered], moved };
}
