// A plan or a changeset as its JSON shows it, in the reader's language.

import { labelOf } from '../catalog/fields.js';
import { scalarOf, type Table } from '../catalog/table.js';
import type {
  ChangeView,
  FaultView,
  ListCounts,
  SkipView,
  Summary,
  TableCounts,
} from '../contract/changes.js';
import { spoken } from '../sheets/shown-values.js';
import { batchesOf, groupBy } from '../values/batches.js';
import { parseCellAddress } from '../values/cells.js';
import { ACTION } from '../values/workbook-parts.js';
import { Authors } from './authors.js';
import {
  batchesIn,
  type ChangeGroup,
  type ChangeList,
  changeListOf,
  inOrder,
  sizeOf,
} from './change-list.js';
import type { Desk } from './desk.js';
import type { Conflict, Note } from './notes.js';
import { plannedOverviews } from './overviews.js';
import { Packer, unpack } from './packed-changes.js';
import { countChanges, countWrites, type Plan, type WriteCounts, writesOf } from './plan.js';
import { Presenter } from './presenter.js';
import * as problems from './problems.js';

/** Users know a document's lines by their document's table. */
export function sheetTableOf(table: Table): Table {
  return table.linesOf?.target ?? table;
}

export function tableCountsOf(
  { language, actor }: Desk,
  counts: Iterable<readonly [Table, WriteCounts]>,
): TableCounts[] {
  return [...counts]
    .filter(([table]) => actor.may('read', table))
    .map(([table, each]) => ({ table: sheetTableOf(table).name, label: table.label[language], ...each }));
}

export async function summaryOf(desk: Desk, plan: Plan, listed = Number.POSITIVE_INFINITY): Promise<Summary> {
  const { faults, warnings } = plan.notes;
  const counts = [...writesOf(desk, plan)].map(([table, changes]) => [table, countWrites(changes)] as const);
  const totals = (await plannedOverviews(desk, plan, 'documents')).map(({ head }) => head);
  // A fiscal plan may do its work outside the books.
  const isEmpty = counts.length === 0 && plan.kind !== 'fiscal';
  return {
    ...plan.counts,
    faults: await noteViews(desk, plan, inSheetOrder(faults).slice(0, listed)),
    warnings: await noteViews(desk, plan, inSheetOrder(warnings).slice(0, listed)),
    committable: isEmpty || plan.notes.fatal ? 'no' : faults.length > 0 ? 'partial' : 'whole',
    skipCount: plan.skips?.length ?? 0,
    faultCount: faults.length,
    warningCount: warnings.length,
    tables: tableCountsOf(desk, counts),
    readings: [...plan.readings],
    ...(totals.length > 0 && { totals }),
  };
}

/** Top to bottom and left to right, as the user will go through them. */
export function inSheetOrder(notes: readonly Note[]): Note[] {
  return [...groupBy(notes, ({ sheet }) => sheet).values()].flatMap((ofSheet) =>
    ofSheet
      .map((note) => ({ note, ...(parseCellAddress(note.cell ?? '') ?? { row: 0, column: 0 }) }))
      .sort((a, b) => a.row - b.row || a.column - b.column)
      .map(({ note }) => note),
  );
}

export async function noteViews(desk: Desk, plan: Plan, notes: readonly Note[]): Promise<FaultView[]> {
  const presenter = new Presenter(plan.draft, desk.stored);
  const authors = new Authors(desk);
  const views: FaultView[] = [];
  for (const note of notes) {
    const { problem, sheet, cell, field, table, record, conflict } = note;
    const key = table && record && typeof record !== 'string' ? await presenter.keyOf(table, record) : record;
    views.push({
      code: problem.code,
      message: problem.message[desk.language],
      sheet,
      cell,
      field,
      table: table && sheetTableOf(table).name,
      record: typeof key === 'string' && key !== '' ? key : null,
      ...(conflict && table
        ? await conflictView(desk, presenter, authors, table, conflict, field === ACTION)
        : {}),
    });
  }
  return views;
}

async function conflictView(
  desk: Desk,
  presenter: Presenter,
  authors: Authors,
  table: Table,
  conflict: Conflict,
  deletes: boolean,
): Promise<Pick<FaultView, 'message' | 'conflict'>> {
  const field = table.field(conflict.field);
  const sides = [conflict.original, conflict.theirs, conflict.mine];
  await presenter.prepare(
    table,
    sides.map((value) => ({ [field.name]: value })),
  );
  const [original = null, theirs = null, mine = null] = sides.map((value) => presenter.value(field, value));
  const { author } = await authors.lastChangeOf(table, conflict.record, field.name, conflict.pulledAt);
  const scalar = scalarOf(field);
  const { message } = problems.conflict({
    author,
    label: labelOf(field, desk.company.country),
    original: spoken(scalar, original),
    theirs: spoken(scalar, theirs),
    mine: deletes ? undefined : spoken(scalar, mine),
  });
  return { message: message[desk.language], conflict: { original, theirs, mine, author } };
}

export function packerFor(desk: Desk, plan: Plan): Packer {
  return new Packer(new Presenter(plan.draft, desk.stored), desk.language);
}

/** The plan's changes in batches: by default what was asked for, and then the effects. */
export async function* plannedChanges(
  desk: Desk,
  plan: Plan,
  groups?: readonly ChangeGroup[],
): AsyncGenerator<ChangeView[]> {
  const packer = packerFor(desk, plan);
  for (const batch of batchesIn(groups ?? inOrder(await changeListOf(desk, plan))))
    yield (await packer.pack(batch)).map((packed) => unpack(desk.catalog, packer.origins, packed));
}

export function listCountsOf({ language }: Desk, list: ChangeList): ListCounts {
  const askedCount = sizeOf(list.asked);
  let changeCount = askedCount;
  const effects = list.effects.map(({ table, listed }) => {
    const offset = changeCount;
    changeCount += listed.length;
    const counts = countChanges(listed.map(({ change }) => change));
    return { table: table.name, label: table.label[language], ...counts, offset };
  });
  return { changeCount, askedCount, effects };
}

export async function* plannedSkips(desk: Desk, plan: Plan): AsyncGenerator<SkipView[]> {
  const presenter = new Presenter(plan.draft, desk.stored);
  for (const [table, skips] of groupBy(plan.skips ?? [], (skip) => skip.table)) {
    for (const batch of batchesOf(skips)) {
      await presenter.prepare(
        table,
        batch.map(({ record }) => record),
      );
      yield batch.map(({ record, field, reason }) => ({
        table: sheetTableOf(table).name,
        record: presenter.key(table, record),
        name: presenter.name(table, record),
        field,
        value: presenter.value(table.field(field), record[field]),
        code: reason.code,
        reason: reason.message[desk.language],
      }));
    }
  }
}
