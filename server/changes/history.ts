import type { Row, Table } from '../catalog/table.js';
import type { CellRevision, ChangesetList, ChangesetView } from '../contract/history.js';
import { changesetThatCreated, listChangesets, undoneChangesets } from '../store/changesets.js';
import { rewind } from '../store/past-records.js';
import { Revisions } from '../store/revisions.js';
import type { ChangesetRow } from '../store/schema.js';
import { Refusal } from '../values/faults.js';
import { say } from '../values/language.js';
import { demand } from './actor.js';
import { changesetNumbered, countsIn } from './changeset-contents.js';
import type { Desk } from './desk.js';
import { changedFields, DraftChange } from './draft-change.js';
import { Presenter } from './presenter.js';
import { unknownRecord } from './problems.js';
import { tableCountsOf } from './views.js';

export function titleOf({ catalog, language }: Desk, { kind, subject }: ChangesetRow): string {
  switch (kind) {
    case 'setup':
      return say('Alta de la empresa', 'Company created')[language];
    case 'undo':
      return say(`Deshace el cambio n.º ${subject}`, `Undoes changeset ${subject}`)[language];
    case 'process':
    case 'fiscal':
      return catalog.processes.find(({ name }) => name === subject)?.label[language] ?? subject;
    case 'push':
      return subject;
  }
}

async function viewsOf(desk: Desk, rows: readonly ChangesetRow[]): Promise<ChangesetView[]> {
  const undone = await undoneChangesets(desk.session, desk.company);
  return rows.map((row) => ({
    changeset: row.number,
    committedAt: row.committed_at,
    author: row.author,
    kind: row.kind,
    title: titleOf(desk, row),
    undoes: row.undoes,
    undoneBy: undone.get(row.number) ?? null,
    tables: tableCountsOf(desk, countsIn(desk, row)),
  }));
}

/** Newest first. It leaves out the changesets of which the reader may see nothing. */
export async function changesetList(desk: Desk, limit: number, before?: number): Promise<ChangesetList> {
  const rows = await listChangesets(
    desk.session,
    desk.company,
    before ?? desk.company.lastChangeset + 1,
    limit,
  );
  const oldest = rows.at(-1)?.number ?? 1;
  const items = (await viewsOf(desk, rows)).filter(({ tables }) => tables.length > 0);
  return { items, next: oldest > 1 ? oldest : null };
}

export async function changesetView(desk: Desk, number: number): Promise<ChangesetView> {
  const changeset = await changesetNumbered(desk, number);
  const tables = [...countsIn(desk, changeset).keys()];
  if (tables[0] && !tables.some((table) => desk.actor.may('read', table)))
    demand(desk.actor, 'read', tables[0]);
  return (await viewsOf(desk, [changeset]))[0] as ChangesetView;
}

/** Every value that the cells of a sheet's row have held, newest first. `id` is from `_version`. */
export async function rowHistory(
  desk: Desk,
  table: Table,
  id: number,
  field?: string,
): Promise<CellRevision[]> {
  demand(desk.actor, 'read', table);
  const lines = desk.catalog.linesOf(table);
  const ofLine = lines ? await changesTo(desk, lines, id) : [];
  const line = ofLine.flatMap(({ change }) => change.after ?? change.before ?? [])[0];
  const headerId = line && lines?.linesOf ? Number(line[lines.linesOf.name]) : id;
  const steps = [...ofLine, ...(await changesTo(desk, table, headerId))];
  if (steps.length === 0) throw new Refusal(unknownRecord(table.label), 'not-found');

  const revisions: CellRevision[] = [];
  for (const { changeset, change } of steps.sort((a, b) => b.changeset.number - a.changeset.number)) {
    const presenter = new Presenter(desk.past(changeset.number), desk.past(changeset.number - 1));
    await presenter.prepare(change.table, [change.before, change.after]);
    for (const each of changedFields(change)) {
      if (each === change.table.linesOf || (field !== undefined && each.name !== field)) continue;
      revisions.push({
        changeset: changeset.number,
        committedAt: changeset.committed_at,
        author: changeset.author,
        title: titleOf(desk, changeset),
        action: change.action,
        field: each.name,
        before: presenter.value(each, change.before?.[each.name]),
        after: presenter.value(each, change.after?.[each.name]),
      });
    }
  }
  return revisions;
}

interface Step {
  readonly changeset: ChangesetRow;
  readonly change: DraftChange;
}

async function changesTo(desk: Desk, table: Table, id: number): Promise<Step[]> {
  const steps: Step[] = [];
  let state: Row | undefined = (await desk.stored.byId(table, [id])).get(id);
  for (const revision of await new Revisions(desk.session, desk.company).ofRecords(table, [id], 0)) {
    const earlier = rewind(table, state, revision);
    const changeset = await changesetNumbered(desk, revision.changeset);
    steps.push({ changeset, change: new DraftChange(table, id, earlier ?? null, state ?? null) });
    state = earlier;
  }
  const creation = state && (await changesetThatCreated(desk.session, desk.company, id));
  if (state && creation) steps.push({ changeset: creation, change: new DraftChange(table, id, null, state) });
  return steps;
}
