import type { Records } from '../../catalog/workspace.js';
import { groupBy } from '../../values/batches.js';
import { paymentTerms, paymentTermsLines } from './payment-terms.js';
import type { Schedule } from './schedule.js';

const AT_ONCE: Schedule = { rows: [], alternatives: [] };

/** Finds the schedule of some payment terms, by their id. */
export async function scheduleFinder(records: Records): Promise<(terms: number | null) => Schedule> {
  const linesOf = groupBy(await records.all(paymentTermsLines), ({ terms }) => terms);
  const schedules = new Map<number | null, Schedule>();
  for (const terms of await records.all(paymentTerms)) {
    const alternatives = [
      { days: terms.firstDays, percent: terms.firstPercent },
      { days: terms.secondDays, percent: terms.secondPercent },
    ].flatMap(({ days, percent }) => (days === null || percent === null ? [] : { days, percent }));
    const rows = (linesOf.get(terms.id) ?? []).sort((a, b) => a.line - b.line);
    schedules.set(terms.id, { rows, alternatives });
  }
  return (terms) => schedules.get(terms) ?? AT_ONCE;
}
