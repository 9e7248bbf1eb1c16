// The state that the sheets of one push share while their rows become changes.

import { labelOf } from '../catalog/fields.js';
import type { Field, Key, Row, Table } from '../catalog/table.js';
import type { Circumstances } from '../catalog/workspace.js';
import type { PushOptions } from '../contract/requests.js';
import type { RowVerdict } from '../contract/sheets.js';
import { addressOf, type Entry, type Origin, type Place } from '../sheets/entries.js';
import { remember } from '../values/batches.js';
import type { Problem } from '../values/faults.js';
import { ACTION } from '../values/workbook-parts.js';
import type { Desk } from './desk.js';
import type { Draft } from './draft.js';
import { changedFields, DraftChange } from './draft-change.js';
import type { Match } from './matcher.js';
import { fillDefaults, type MergeContext, merge } from './merge.js';
import type { Conflict, Notes } from './notes.js';
import * as problems from './problems.js';
import { type CreateMissing, Directories } from './references.js';

interface Said {
  readonly entry: Entry;
  readonly field: string | null;
  readonly problem: Problem;
  readonly isFault: boolean;
  readonly conflict?: Conflict | undefined;
}

/** A row after its merge, before it is known whether its record is accepted. */
export interface MergedRow {
  readonly table: Table;
  readonly match: Match;
  readonly after: Row | null;
  readonly said: Said[];
}

export function hasFault({ said }: MergedRow): boolean {
  return said.some(({ isFault }) => isFault);
}

export function changesSomething({ match, after }: MergedRow): boolean {
  return after !== (match.current ?? null);
}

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

  readonly #seen = new Map<Table, Map<Key, Place | DraftChange>>();
  readonly #resolutions: Map<string, 'theirs' | 'mine'>;
  readonly #emptied = new Map<
    string,
    { place: Place; table: Table; field: Field; kept: boolean; rows: number }
  >();

  constructor(desk: Desk, draft: Draft, notes: Notes, options: PushOptions, circumstances: Circumstances) {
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
    this.draft.add(new DraftChange(table, record.id, null, record));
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
    return matches.map((each) => {
      match = each;
      said = remarksOn(each.entry, table);
      return { table, match, after: merge(table, fields, match, context), said };
    });
  }

  /** True if an earlier row had this key. The repeat is then dealt with, and must not be added. */
  isRepeat(row: MergedRow): boolean {
    const { table, match, after } = row;
    const earlier =
      match.key === undefined ? undefined : this.#seenIn(table).get(match.current?.id ?? `${match.key}`);
    if (!earlier?.origin) return false;
    const { entry } = match;
    const first = rowName({ origin: earlier.origin, row: earlier.row }, entry.origin);
    const same =
      earlier instanceof DraftChange
        ? changesSomething(row) &&
          changedFields({ ...earlier, typed: true, before: earlier.after, after }).length === 0
        : !changesSomething(row);
    if (same && !hasFault(row)) {
      this.#say(null, table, { entry, field: null, problem: problems.repeatedRow(first), isFault: false });
      return true;
    }
    const problem = problems.repeatedKey(keyAsTyped(table, entry), first, String(entry.row));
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

/** A row to be deleted need only be identified: what its other cells hold does not matter. */
export function remarksOn(entry: Entry, table: Table): Said[] {
  if (!entry.remarks) return [];
  const matters = (field: string): boolean =>
    field === ACTION || (table.has(field) && (!entry.deletes || table.key.includes(table.field(field))));
  return entry.remarks.filter(({ field }) => matters(field)).map((remark) => ({ entry, ...remark }));
}

export function keyAsTyped(table: Table, { values }: Entry): string {
  const fields = table.linesOf ? [...table.linesOf.target.key, ...table.key.slice(1)] : table.key;
  return fields.flatMap(({ name }) => values[name] ?? []).join(' · ');
}

function rowName(place: Place, from: Origin): string {
  return place.origin.sheet === from.sheet ? String(place.row) : `${place.row} (${place.origin.sheet})`;
}

/** What a refresh may do with a row, given its merge and that of its document's header. */
export function verdictOn(row: MergedRow, header: MergedRow = row): RowVerdict {
  const { entry, current, base } = row.match;
  const verdict = (kind: RowVerdict['verdict'], unsent: string[] = []): RowVerdict => ({
    row: entry.row,
    record: current?.id ?? null,
    verdict: kind,
    unsent,
  });
  if (hasFault(row) || hasFault(header)) return verdict('keep');
  if (!current) return verdict(row.after ? 'keep' : 'remove');
  if (!row.after) return verdict('keep');
  const unsent = [...new Set([header, row])].flatMap(({ table, match, after }) =>
    changedFields({ table, id: 0, typed: true, before: match.current ?? null, after }).map(
      ({ name }) => name,
    ),
  );
  // A row that was typed, not pulled, has no base yet: it may take one only when it is all sent.
  return base || unsent.length === 0 ? verdict('merge', unsent) : verdict('keep');
}
