// The state that the sheets of one push share while their rows become changes.

import { labelOf } from '../catalog/fields.js';
import type { Field, Key, Table } from '../catalog/table.js';
import type { Circumstances } from '../catalog/workspace.js';
import type { PushOptions } from '../contract/requests.js';
import type { RowVerdict } from '../contract/sheets.js';
import { addressOf, type Entry, type Place } from '../sheets/entries.js';
import { groupBy, remember } from '../values/batches.js';
import { columnLetters } from '../values/cells.js';
import type { Desk } from './desk.js';
import type { Draft } from './draft.js';
import { changedFields, DraftChange } from './draft-change.js';
import type { Match } from './matcher.js';
import { fillDefaults, type MergeContext, merge } from './merge.js';
import {
  changesSomething,
  hasFault,
  keyAsTyped,
  type MergedRow,
  remarksOn,
  type Said,
} from './merged-row.js';
import type { Notes } from './notes.js';
import * as problems from './problems.js';
import { type CreateMissing, Directories } from './references.js';
import { RowDoubts } from './row-doubts.js';

export class Staging {
  readonly desk: Desk;
  readonly draft: Draft;
  readonly notes: Notes;
  readonly options: PushOptions;
  readonly directories: Directories;
  circumstances: Circumstances;
  /** Records of the file that change nothing. */
  unchanged = 0;
  /** Set to learn what became of each row, as a refresh must. */
  onVerdict: ((verdict: RowVerdict) => void) | undefined;

  readonly #doubts: RowDoubts;
  readonly #demanded: DraftChange[] = [];
  readonly #seen = new Map<Table, Map<Key, Place | DraftChange>>();
  readonly #resolutions: Map<string, 'theirs' | 'mine'>;
  readonly #emptied = new Map<
    string,
    { place: Place; table: Table; field: Field; kept: boolean; rows: number }
  >();

  constructor(
    desk: Desk,
    draft: Draft,
    notes: Notes,
    { options, subject }: { options: PushOptions; subject: string },
    circumstances: Circumstances,
  ) {
    this.#doubts = new RowDoubts(desk, draft, subject);
    this.desk = desk;
    this.draft = draft;
    this.notes = notes;
    this.options = options;
    this.circumstances = circumstances;
    this.directories = new Directories(desk, draft);
    const answers = options.resolutions?.cells ?? [];
    this.#resolutions = new Map(answers.map(({ sheet, cell, keep }) => [`${sheet}!${cell}`, keep]));
  }

  readonly createMissing: CreateMissing = (table, code, name) => {
    if (!this.options.createMissing || !table.createdOnDemand) return undefined;
    const record = { ...table.blank(this.draft.newId()), code, name };
    fillDefaults(table, record, this.circumstances);
    this.#demanded.push(this.draft.add(new DraftChange(table, record.id, null, record)));
    return record;
  };

  /** For a document's header, `entryOf` tells which of its rows gave each field. */
  async mergeRows(
    table: Table,
    fields: readonly Field[],
    matches: readonly Match[],
    entryOf: (match: Match, field: string | null) => Entry = (match) => match.entry,
  ): Promise<MergedRow[]> {
    const limits = await this.#placeLimits(table, fields, matches);
    let match: Match;
    let said: Said[];
    const context: MergeContext = {
      circumstances: this.circumstances,
      resolution: (field) => this.#resolution(entryOf(match, field), field),
      places: (field) => limits.get(field)?.(match),
      fault: (field, problem, conflict) =>
        said.push({ entry: entryOf(match, field), field, problem, isFault: true, conflict }),
      warn: (field, problem) => said.push({ entry: entryOf(match, field), field, problem, isFault: false }),
      emptied: (field, outcome) =>
        this.#noteEmptied(entryOf(match, field.name), table, field, outcome === 'kept'),
    };
    const rows = matches.map((each) => {
      match = each;
      said = remarksOn(each.entry, table);
      return { table, match, after: merge(table, fields, match, context), said };
    });
    await this.#doubts.raise(table, fields, rows, this.circumstances);
    return rows;
  }

  /** True if an earlier row had this key. The repeat is then dealt with, and must not be added. */
  isRepeat(row: MergedRow): boolean {
    const { table, match, after } = row;
    const earlier =
      match.key === undefined ? undefined : this.#seenIn(table).get(match.current?.id ?? `${match.key}`);
    if (!earlier?.origin) return false;
    const { entry } = match;
    const first = rowName({ origin: earlier.origin, row: earlier.row }, entry);
    const same =
      earlier instanceof DraftChange
        ? changesSomething(row) &&
          changedFields({ ...earlier, typed: true, before: earlier.after, after }).length === 0
        : !changesSomething(row);
    if (same && !hasFault(row)) {
      this.#say(null, table, { entry, field: null, problem: problems.repeatedRow(first), isFault: false });
      return true;
    }
    const problem = problems.repeatedKey(
      keyAsTyped(table, entry),
      first,
      rowName(entry, { origin: earlier.origin, row: earlier.row }, false),
    );
    row.said.unshift({ entry, field: table.key.at(-1)?.name ?? null, problem, isFault: true });
    if (earlier instanceof DraftChange) this.notes.reject(earlier);
    return false;
  }

  /** Makes the row's change, unless there is none to make and `always` is off. */
  add(row: MergedRow, cause?: DraftChange, always = false): DraftChange | undefined {
    const { table, match, after, said } = row;
    const { entry, current, key } = match;
    const identity = current?.id ?? `${key}`;
    const seen = this.#seenIn(table);
    let change: DraftChange | undefined;
    if (always || changesSomething(row) || hasFault(row)) {
      const repeated = seen.has(identity);
      const id = repeated ? this.draft.newId() : (current?.id ?? (after?.id || this.#newId(table, match)));
      if (after && !current) after.id = id;
      change = this.draft.add(
        new DraftChange(table, id, repeated ? null : (current ?? null), repeated ? null : after),
      );
      change.origin = entry.origin;
      change.row = entry.row;
      change.cause = cause;
    }
    if (key !== undefined && !seen.has(identity))
      seen.set(identity, change ?? { origin: entry.origin, row: entry.row });
    for (const each of said) this.#say(change ?? null, table, each);
    return change;
  }

  /** Takes back the records made on demand that only rejected rows needed. */
  async dropUnneeded(): Promise<void> {
    const needed = new Set<unknown>();
    for (const [table, made] of groupBy(this.#demanded, (change) => change.table)) {
      for (const { table: user, field } of this.desk.catalog.referrers(table)) {
        for (const record of await this.draft.where(
          user,
          field.name,
          made.map(({ id }) => id),
        ))
          needed.add(record[field.name]);
      }
    }
    const unneeded = new Set(this.#demanded.filter(({ id }) => !needed.has(id)));
    if (unneeded.size > 0) this.draft.drop((change) => unneeded.has(change));
  }

  /** Lets go of what only the reading needed: for a large file, much of its memory. */
  finish(): void {
    this.#seen.clear();
  }

  /** Reports, once a column, the empty cells that cleared a value or could not. */
  finishSheet(): void {
    for (const { place, table, field, kept, rows } of this.#emptied.values()) {
      const problem = (kept ? problems.neverEmpty : problems.cleared)(
        labelOf(field, this.circumstances.country),
        rows,
      );
      const cell = addressOf(place, field.name);
      this.notes.add(null, false, {
        problem,
        sheet: place.origin.sheet,
        cell,
        field: field.name,
        table,
        record: null,
      });
    }
    this.#emptied.clear();
  }

  #newId(table: Table, { key }: Match): number {
    const refersToItself = table.references.some(({ target }) => target === table);
    const expected =
      refersToItself && key !== undefined ? this.directories.of(table).expectedId(key) : undefined;
    return expected ?? this.draft.newId();
  }

  #seenIn(table: Table): Map<Key, Place | DraftChange> {
    return remember(this.#seen, table, () => new Map());
  }

  #say(change: DraftChange | null, table: Table, { entry, field, problem, isFault, conflict }: Said): void {
    const cell = addressOf(entry, field);
    const record = keyAsTyped(table, entry) || null;
    this.notes.add(change, isFault, {
      problem,
      sheet: entry.origin.sheet,
      cell,
      field,
      table,
      record,
      conflict,
    });
  }

  #resolution(entry: Entry, field: string): 'theirs' | 'mine' | undefined {
    return (
      this.#resolutions.get(`${entry.origin.sheet}!${addressOf(entry, field)}`) ??
      this.options.resolutions?.all
    );
  }

  #noteEmptied(place: Place, table: Table, field: Field, kept: boolean): void {
    remember(this.#emptied, `${field.name} ${kept}`, () => ({ place, table, field, kept, rows: 0 })).rows++;
  }

  async #placeLimits(
    table: Table,
    fields: readonly Field[],
    matches: readonly Match[],
  ): Promise<Map<Field, (match: Match) => number | undefined>> {
    const limits = new Map<Field, (match: Match) => number | undefined>();
    for (const field of fields) {
      if (field.type !== 'decimal' || !field.placesFrom) continue;
      const { via, field: placesField } = field.placesFrom;
      const reference = table.field(via);
      if (reference.type !== 'reference') continue;
      const idOf = ({ mine, current }: Match): number => Number(mine[via] ?? current?.[via] ?? 0);
      const holders = await this.draft.byId(reference.target, new Set(matches.map(idOf)));
      limits.set(field, (match) => holders.get(idOf(match))?.[placesField] as number | undefined);
    }
    return limits;
  }
}

/** A row's number, and what else tells it from another: its sheet, or in a grid its column. */
function rowName({ origin, row }: Place, other: Place, withSheet = true): string {
  if (origin.sheet !== other.origin.sheet) return withSheet ? `${row} (${origin.sheet})` : String(row);
  return row === other.row ? `${row} (${columnLetters(origin.homeColumn)})` : String(row);
}
