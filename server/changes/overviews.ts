// Works out the modules' overviews of a plan or of a committed changeset.

import { labelOf } from '../catalog/fields.js';
import type { Overview, OverviewRow, Scene, Summarised } from '../catalog/overview.js';
import { pick } from '../catalog/query.js';
import type { Table } from '../catalog/table.js';
import type { Records } from '../catalog/workspace.js';
import type { OverviewHead, OverviewView } from '../contract/changes.js';
import { batchesOf } from '../values/batches.js';
import { canonical, Decimal } from '../values/decimal.js';
import { problem, Refusal } from '../values/faults.js';
import type { Value } from '../values/value.js';
import { changesetNumbered, changesOf, countsIn, recordsChanged } from './changeset-contents.js';
import type { Desk } from './desk.js';
import type { DraftChange } from './draft-change.js';
import { type Plan, writesOf } from './plan.js';

const ORDER = ['documents', 'links', 'raised', 'books', 'detail'] as const;

/** History works an overview out for each request, so it leaves out those that would keep others waiting. */
const MOST_RECORDS_OF_HISTORY = 30_000;

export const UNKNOWN_OVERVIEW = problem(
  'unknown-overview',
  'Este cambio no tiene ese resumen.',
  'This change has no such overview.',
);

export interface MadeOverview {
  readonly head: OverviewHead;
  rows(): Promise<OverviewRow[]>;
}

type Writes = ReadonlyMap<Table, readonly DraftChange[]>;

function sceneOf(
  { language, company }: Desk,
  writes: Writes,
  before: Records,
  after: Records,
  sumsBefore: Scene['sumsBefore'],
): Scene {
  return {
    before,
    after,
    sumsBefore,
    changesOf: (table) => (writes.get(table) ?? []) as never,
    async known(table, ids) {
      const wanted = [...new Set(ids)].filter((id) => id !== null);
      const records = await after.byId(table, wanted);
      const gone = wanted.filter((id) => !records.has(id));
      for (const [id, record] of await before.byId(table, gone)) records.set(id, record);
      return records;
    },
    word: (text) => text[language],
    labelOf: (table, field) => labelOf(table.field(field), company.country),
  };
}

/** Documents that only follow, such as a receipt's notes, come after what explains them. */
function overviewsFor(
  { catalog, actor }: Desk,
  written: { has(table: Table): boolean },
  isEffect: (table: Table) => boolean,
): Overview[] {
  const placeOf = ({ rank, tables }: Overview): number =>
    ORDER.indexOf(rank === 'documents' && tables.every(isEffect) ? 'raised' : rank);
  return catalog.modules
    .flatMap((module) => module.overviews ?? [])
    .filter(({ tables }) => tables.some((table) => written.has(table)))
    .filter(({ tables, names }) => [...tables, ...names].every((table) => actor.may('read', table)))
    .sort((a, b) => placeOf(a) - placeOf(b));
}

function headOf({ name, label, heading, rank }: Overview, made: Summarised, { word }: Scene): OverviewHead {
  return {
    name,
    label: word(label),
    heading: word(heading),
    rank,
    columns: made.columns.map((column) => ({ label: word(column.label), places: column.places })),
    rowCount: made.rowCount,
    totals: [...made.totals],
    remark: made.remark ? word(made.remark) : null,
  };
}

async function make(overviews: readonly Overview[], scene: Scene): Promise<MadeOverview[]> {
  const made: MadeOverview[] = [];
  for (const overview of overviews) {
    const summarised = await overview.summarise(scene);
    if (summarised.rowCount > 0)
      made.push({ head: headOf(overview, summarised, scene), rows: summarised.rows });
  }
  return made;
}

/** Call it before the plan is written. */
export function plannedOverviews(desk: Desk, plan: Plan, only?: Overview['rank']): Promise<MadeOverview[]> {
  // The rules may have stopped halfway, with amounts not yet worked out.
  const writes: Writes = plan.notes.fatal ? new Map() : writesOf(desk, plan);
  const scene = sceneOf(desk, writes, desk.stored, plan.draft, async (from, field, by, ids) => {
    const sums = new Map<Value, string>();
    for (const batch of batchesOf(ids.filter((id) => id > 0))) {
      const select = { id: pick.number(by), sum: pick.sum(field) };
      for (const { id, sum } of await desk.queries.query({ from, where: [[by, 'in', batch]], select }))
        sums.set(id, sum);
    }
    return sums;
  });
  const isEffect = (table: Table): boolean => writes.get(table)?.every(({ follows }) => follows) ?? true;
  return make(
    overviewsFor(desk, writes, isEffect).filter(({ rank }) => !only || rank === only),
    scene,
  );
}

export async function changesetOverviews(desk: Desk, number: number, only?: string): Promise<MadeOverview[]> {
  const changeset = await changesetNumbered(desk, number);
  const counts = countsIn(desk, changeset);
  const isSmall = (table: Table): boolean => {
    const { created = 0, updated = 0, deleted = 0 } = counts.get(table) ?? {};
    return created + updated + deleted <= MOST_RECORDS_OF_HISTORY;
  };
  const overviews = overviewsFor(desk, counts, (table) => counts.get(table)?.effect === true).filter(
    ({ name, tables }) => (only === undefined || name === only) && tables.every(isSmall),
  );
  const writes = new Map<Table, DraftChange[]>();
  for (const table of new Set(overviews.flatMap(({ tables }) => tables))) {
    const ids = counts.has(table) ? await recordsChanged(desk, changeset, table) : [];
    writes.set(table, (await changesOf(desk, changeset, table, ids)).changes);
  }
  const before = desk.past(number - 1);
  const scene = sceneOf(desk, writes, before, desk.past(number), async (table, field, by, ids) => {
    const sums = new Map<Value, string>();
    for (const record of await before.where(table, by, ids)) {
      const id = record[by] ?? null;
      sums.set(id, canonical(new Decimal(sums.get(id) ?? 0).plus(String(record[field] ?? 0))));
    }
    return sums;
  });
  const made = await make(overviews, scene);
  if (only !== undefined && made.length === 0) throw new Refusal(UNKNOWN_OVERVIEW, 'not-found');
  return made;
}

export async function withFirstRows(made: readonly MadeOverview[], limit: number): Promise<OverviewView[]> {
  const views: OverviewView[] = [];
  for (const { head, rows } of made) views.push({ ...head, rows: (await rows()).slice(0, limit) });
  return views;
}
