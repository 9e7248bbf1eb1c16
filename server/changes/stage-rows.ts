import type { Entry, Load } from '../sheets/entries.js';
import { Matcher, pulledStates } from './matcher.js';
import { verdictOn } from './merged-row.js';
import type { Staging } from './staging.js';

/** Turns the rows of a plain table's sheet into changes, a batch at a time. */
export async function stageRows(staging: Staging, load: Load): Promise<void> {
  const { table } = load;
  const matcher = new Matcher(staging, table, load.fields);
  for await (const entries of batchesToStage(staging, load)) {
    const pulled = await pulledStates(staging, table, entries, (entry) => entry.pulled?.record);
    const matches = await matcher.match(entries, pulled);
    for (const row of await staging.mergeRows(table, matcher.fields, matches)) {
      const skipped = staging.isRepeat(row);
      if (!skipped && !staging.add(row)) staging.unchanged++;
      staging.onVerdict?.(verdictOn(row));
    }
  }
}

async function* batchesToStage(staging: Staging, load: Load): AsyncGenerator<Entry[]> {
  if (!load.table.references.some(({ target }) => target === load.table)) {
    yield* watched(staging, load);
    return;
  }
  const entries = await allEntries(staging, load);
  await staging.directories.of(load.table).expect(entries);
  yield entries;
}

export async function* watched({ desk }: Staging, load: Load): AsyncGenerator<Entry[]> {
  for await (const entries of load.entries()) {
    await desk.progress('reading', entries.at(-1)?.row ?? 0, load.estimatedRows);
    yield entries;
  }
}

export async function allEntries(staging: Staging, load: Load): Promise<Entry[]> {
  const batches: Entry[][] = [];
  for await (const entries of watched(staging, load)) batches.push(entries);
  return batches.flat();
}
