// Turns a grid into changes: each filled cell is one record of the table.

import { codeFieldOf, type GridAxes, gridAxesOf } from '../catalog/table.js';
import type { RowVerdict } from '../contract/sheets.js';
import { addressOf, type Entry, gridColumnName, type Load, remark } from '../sheets/entries.js';
import { groupBy } from '../values/batches.js';
import { foldName } from '../values/text.js';
import type { Value } from '../values/value.js';
import { type Match, Matcher, type PulledState } from './matcher.js';
import { changesSomething, hasFault, type MergedRow } from './merged-row.js';
import { gridCellEmptied, headerMoved } from './problems.js';
import { watched } from './stage-rows.js';
import type { Staging } from './staging.js';

/** The add-in keeps a live grid's headers up to date; a file's are as old as its pull. */
export async function stageGrid(staging: Staging, load: Load, isLive: boolean): Promise<void> {
  const { table } = load;
  const axes = gridAxesOf(table);
  const value = table.grid?.value ?? '';
  const matcher = new Matcher(staging, table, load.fields);
  for await (const entries of watched(staging, load)) {
    const matches = await matcher.match(entries, axes ? pulledRows(load, axes, entries) : new Map());
    if (axes) await findBases(staging, load, axes, matches);
    if (axes && !isLive) await checkHeaders(staging, axes, matches);
    const isEmpty = ({ entry }: Match): boolean => entry.values[value] === null && !entry.deletes;
    for (const { entry } of matches.filter(
      (match) => isEmpty(match) && match.base?.[value] && match.current,
    )) {
      staging.notes.ofSheets.warn(entry.origin.sheet, addressOf(entry, value), gridCellEmptied(table.label));
    }
    const cells = await staging.mergeRows(
      table,
      matcher.fields,
      matches.filter((match) => !isEmpty(match)),
    );
    for (const cell of cells) {
      if (!staging.isRepeat(cell) && !staging.add(cell)) staging.unchanged++;
    }
    if (axes && staging.onVerdict)
      for (const verdict of await verdictsOn(staging, axes, matches, cells)) staging.onVerdict(verdict);
  }
}

/** Tells the matcher which record each row was pulled for, in case its code has changed since. */
function pulledRows({ table }: Load, { down }: GridAxes, entries: readonly Entry[]): Map<Entry, PulledState> {
  const stateOf = (record: number): PulledState => ({
    base: { ...table.blank(0), [down.name]: record },
    current: undefined,
  });
  return new Map(entries.flatMap((entry) => (entry.pulled ? [[entry, stateOf(entry.pulled.record)]] : [])));
}

/** A row's version names no one cell, so each cell's base is found by its key at the time of the pull. */
async function findBases(
  { desk }: Staging,
  { table }: Load,
  { down }: GridAxes,
  matches: readonly Match[],
): Promise<void> {
  for (const match of matches)
    match.copied = (match.entry.pulled?.record ?? match.mine[down.name]) !== match.mine[down.name];
  const pulled = matches.filter(
    ({ entry, mine, key }) => key !== undefined && entry.pulled?.record === mine[down.name],
  );
  for (const [changeset, group] of groupBy(pulled, ({ entry }) => entry.pulled?.changeset ?? 0)) {
    const records = await desk.past(changeset).where(
      table,
      down.name,
      group.map(({ mine }) => mine[down.name] ?? null),
    );
    const byKey = new Map(records.map((record) => [table.keyOf(record), record]));
    for (const match of group) {
      // A cell that was empty then, and that someone has filled since, is theirs.
      match.base = byKey.get(match.key ?? '') ?? (match.current && table.blank(match.current.id));
    }
  }
}

async function checkHeaders(
  { desk }: Staging,
  { across, value }: GridAxes,
  matches: readonly Match[],
): Promise<void> {
  for (const [changeset, group] of groupBy(matches, ({ entry }) => entry.pulled?.changeset)) {
    if (changeset === undefined || changeset === desk.company.lastChangeset) continue;
    const heads = await desk.past(changeset).all(across.target);
    for (const [header, cells] of groupBy(group, ({ entry }) => String(entry.values[across.name]))) {
      const isNamed = (text: Value | undefined): boolean => foldName(String(text)) === foldName(header);
      const then = heads.find(({ code }) => isNamed(code)) ?? heads.find(({ name }) => isNamed(name));
      for (const { entry, mine } of cells) {
        if (then && then.id !== mine[across.name]) remark(entry, value.name, headerMoved(header), true);
      }
    }
  }
}

async function verdictsOn(
  { draft }: Staging,
  { down, across, value }: GridAxes,
  matches: readonly Match[],
  cells: readonly MergedRow[],
): Promise<RowVerdict[]> {
  const heads = await draft.byId(
    across.target,
    new Set(matches.map(({ mine }) => Number(mine[across.name]))),
  );
  const columnOf = ({ match }: MergedRow): string =>
    gridColumnName(
      value.name,
      String(heads.get(Number(match.mine[across.name]))?.[codeFieldOf(across.target).name]),
    );
  const byRow = groupBy(cells, ({ match }) => match.entry.row);
  return [...groupBy(matches, ({ entry }) => entry.row)].map(([row, [first]]) => {
    const own = byRow.get(row) ?? [];
    const record = (first?.mine[down.name] as number | undefined) ?? null;
    const unsent = own.filter(changesSomething).map(columnOf);
    const hasBase = record === first?.entry.pulled?.record;
    const merges = record !== null && !own.some(hasFault) && (hasBase || unsent.length === 0);
    return { row, record, verdict: merges ? 'merge' : 'keep', unsent: merges ? unsent : [] };
  });
}
