// A plan or a changeset as its JSON shows it, in the reader's language.

import { labelOf } from '../catalog/fields.js';
import { type Row, scalarOf, type Table } from '../catalog/table.js';
import type {
  CellChange,
  ChangeView,
  FaultView,
  SkipView,
  Summary,
  TableCounts,
} from '../contract/changes.js';
import { addressOf } from '../sheets/entries.js';
import { spoken } from '../sheets/shown-values.js';
import { batchesOf, groupBy } from '../values/batches.js';
import { parseCellAddress } from '../values/cells.js';
import { ACTION } from '../values/workbook-parts.js';
import { Authors } from './authors.js';
import type { Desk } from './desk.js';
import { changedFields, type DraftChange } from './draft-change.js';
import type { Conflict, Note } from './notes.js';
import { type Counts, countChanges, type Plan, writesOf } from './plan.js';
import { Presenter } from './presenter.js';
import * as problems from './problems.js';

/** Users know a document's lines by their document's table. */
export function sheetTableOf(table: Table): Table {
  return table.linesOf?.target ?? table;
}

export function tableCountsOf(
  { language, actor }: Desk,
  counts: Iterable<readonly [Table, Counts]>,
): TableCounts[] {
  return [...counts]
    .filter(([table]) => actor.may('read', table))
    .map(([table, each]) => ({ table: sheetTableOf(table).name, label: table.label[language], ...each }));
}

export async function summaryOf(desk: Desk, plan: Plan, listed = Number.POSITIVE_INFINITY): Promise<Summary> {
  const { faults, warnings } = plan.notes;
  const counts = [...writesOf(desk, plan)].map(([table, changes]) => [table, countChanges(changes)] as const);
  return {
    ...plan.counts,
    faults: await noteViews(desk, plan, inSheetOrder(faults).slice(0, listed)),
    warnings: await noteViews(desk, plan, inSheetOrder(warnings).slice(0, listed)),
    committable: counts.length === 0 || plan.notes.fatal ? 'no' : faults.length > 0 ? 'partial' : 'whole',
    skipCount: plan.skips?.length ?? 0,
    faultCount: faults.length,
    warningCount: warnings.length,
    tables: tableCountsOf(desk, counts),
    readings: [...plan.readings],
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

/** The plan's changes in batches, documents' headers before their lines. */
export async function* plannedChanges(desk: Desk, plan: Plan): AsyncGenerator<ChangeView[]> {
  const presenter = new Presenter(plan.draft, desk.stored);
  for (const [table, changes] of writesOf(desk, plan)) {
    for (const batch of batchesOf(changes)) yield await changeViews(desk, presenter, table, batch);
  }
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

export async function changeViews(
  desk: Desk,
  presenter: Presenter,
  table: Table,
  changes: readonly DraftChange[],
): Promise<ChangeView[]> {
  await presenter.prepare(
    table,
    changes.flatMap(({ before, after }) => [before, after]),
  );
  return changes.map((change) => {
    const record = (change.after ?? change.before) as Row;
    return {
      table: sheetTableOf(table).name,
      action: change.action,
      record: presenter.key(table, record),
      name: presenter.name(table, record),
      sheet: change.origin?.sheet ?? null,
      row: change.origin ? change.row : null,
      cells: cellChanges(desk, presenter, change),
    };
  });
}

function cellChanges({ language }: Desk, presenter: Presenter, change: DraftChange): CellChange[] {
  const { table, before, after, origin, row } = change;
  const explanations = change.explain?.(change);
  return changedFields(change)
    .filter((field) => field !== table.linesOf && !field.backstage)
    .map((field) => {
      const { name } = field;
      const steps = explanations?.[name]?.map(({ label, value }) => ({ label: label[language], value }));
      return {
        field: name,
        before: presenter.value(field, before?.[name]),
        after: presenter.value(field, after?.[name]),
        cell: origin?.columns.has(name) ? addressOf({ origin, row }, name) : null,
        ...(steps && { steps }),
      };
    });
}
