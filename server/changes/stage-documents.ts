// Turns the sheet of a table with lines into changes. Each row holds the header's cells and one
// line's, and the rows that share a key are one record, wherever they stand.

import { labelOf } from '../catalog/fields.js';
import type { Field, Reference, Row, Table } from '../catalog/table.js';
import { type Entry, type Load, remark } from '../sheets/entries.js';
import { groupBy } from '../values/batches.js';
import type { Values } from '../values/value.js';
import { ACTION } from '../values/workbook-parts.js';
import { DraftChange } from './draft-change.js';
import { type Match, Matcher, type PulledState, pulledStates } from './matcher.js';
import {
  changesSomething,
  hasFault,
  keyAsTyped,
  type MergedRow,
  remarksOn,
  verdictOn,
} from './merged-row.js';
import * as problems from './problems.js';
import type { Directory } from './references.js';
import { allEntries } from './stage-rows.js';
import type { Staging } from './staging.js';

const DOCUMENTS_PER_BATCH = 500;

/** The header as all the rows of one document give it together. */
interface HeaderMatch extends Match {
  readonly rows: readonly Match[];
  /** The row that gave each field, where that is not the first. */
  readonly givenBy: ReadonlyMap<string | null, Entry>;
}

export class DocumentStager {
  readonly #staging: Staging;
  readonly #load: Load;
  readonly #header: Matcher;
  readonly #lines: Matcher;
  readonly #owner: Reference;
  readonly #lineKey: Field;

  constructor(staging: Staging, load: Load, lines: Table) {
    const [owner, lineKey] = lines.key;
    if (owner !== lines.linesOf || !owner || !lineKey) throw new Error(`${lines.name} is not keyed as lines`);
    this.#staging = staging;
    this.#load = load;
    this.#header = new Matcher(staging, load.table, load.fields);
    this.#lines = new Matcher(staging, lines, load.fields);
    this.#owner = owner;
    this.#lineKey = lineKey;
  }

  async stage(): Promise<void> {
    const { table } = this.#load;
    const documents = await this.#rowsByDocument();
    // A note may name an invoice that stands further down.
    const directory = this.#header.fields.some(
      (field) => field.type === 'reference' && field.target === table,
    )
      ? this.#staging.directories.of(table)
      : undefined;
    await directory?.expect(documents.map((rows) => rows[0] as Entry));
    for (let done = 0; done < documents.length; done += DOCUMENTS_PER_BATCH) {
      await this.#staging.desk.progress('checking', done, documents.length);
      await this.#stageBatch(documents.slice(done, done + DOCUMENTS_PER_BATCH), directory);
      // Rows are let go as they are staged, since their changes take as much memory again.
      documents.fill([], done, done + DOCUMENTS_PER_BATCH);
    }
  }

  async #rowsByDocument(): Promise<Entry[][]> {
    const { table } = this.#load;
    const entries = await allEntries(this.#staging, this.#load);
    this.#continueFromAbove(entries);
    const keyed = ({ values }: Entry): boolean =>
      table.key.every(({ name }) => (values[name] ?? null) !== null);
    return [
      ...groupBy(entries, (entry) => (keyed(entry) ? table.keyOf(entry.values as Values) : entry)).values(),
    ];
  }

  /** A row whose header part is blank goes on with the document above it. */
  #continueFromAbove(entries: readonly Entry[]): void {
    for (const [position, entry] of entries.entries()) {
      const above = entries[position - 1];
      const blank = this.#header.fields.every(({ name }) => entry.values[name] === null);
      // With no line either, it would ask to delete the whole document above.
      if (!above || !blank || entry.pulled || !this.#hasLine(entry, new Map())) continue;
      for (const { name } of this.#load.table.key) entry.values[name] = above.values[name];
    }
  }

  async #stageBatch(documents: readonly Entry[][], directory: Directory | undefined): Promise<void> {
    const staging = this.#staging;
    const [header, lines] = [this.#header, this.#lines];
    const entries = documents.flat();
    const pulledLines = await pulledStates(staging, lines.table, entries, ({ pulled }) => pulled?.record);
    const pulledHeaders = await pulledStates(staging, header.table, entries, (entry) =>
      Number(pulledLines.get(entry)?.base[this.#owner.name] ?? entry.pulled?.record),
    );
    const rowMatches = new Map(
      (await header.match(entries, pulledHeaders)).map((match) => [match.entry, match]),
    );
    const combined = documents.map((rows) =>
      this.#combine(
        rows.flatMap((entry) => rowMatches.get(entry) ?? []),
        pulledLines,
      ),
    );
    const headers = await staging.mergeRows(
      header.table,
      header.fields,
      combined,
      (match, field) => (match as HeaderMatch).givenBy.get(field) ?? match.entry,
    );
    for (const { after, match } of headers) {
      if (after && !match.current) after.id = directory?.expectedId(match.key ?? '') ?? staging.draft.newId();
    }

    const given = new Map<Entry, Values>();
    for (const merged of headers) await this.#identifyLines(merged, pulledLines, given);
    const lineMatches = await lines.match([...given.keys()], pulledLines, given);
    const mergedLines = await staging.mergeRows(lines.table, lines.fields, lineMatches);
    const byEntry = new Map(mergedLines.map((line) => [line.match.entry, line]));
    this.#warnOfMovedLines(mergedLines, pulledLines);
    const deleting = headers.filter(({ match }) =>
      (match as HeaderMatch).rows.some(({ entry }) => entry.deletes),
    );
    const stored = await staging.desk.stored.where(lines.table, this.#owner.name, deleting.map(idOf));
    const storedLines = groupBy(stored, (line) => line[this.#owner.name]);
    for (const merged of headers) this.#stageDocument(merged, byEntry, storedLines.get(idOf(merged)) ?? []);
  }

  /** A copy under a new key is how lines are added. With no original beside it, it may be meant as an edit. */
  #warnOfMovedLines(lines: readonly MergedRow[], pulledLines: ReadonlyMap<Entry, PulledState>): void {
    const present = new Set(lines.map(({ match }) => match.base?.id));
    for (const { match, said } of lines.filter((line) => line.match.copied && !line.match.current)) {
      const original = pulledLines.get(match.entry)?.base;
      if (
        !original ||
        present.has(original.id) ||
        original[this.#owner.name] !== match.mine[this.#owner.name]
      )
        continue;
      said.push({
        entry: match.entry,
        field: this.#lineKey.name,
        problem: problems.COPIED_LINE,
        isFault: false,
      });
    }
  }

  #hasLine(entry: Entry, pulledLines: ReadonlyMap<Entry, PulledState>): boolean {
    const filled = ({ name }: Field): boolean =>
      (entry.values[name] ?? null) !== null || entry.remarks?.some(({ field }) => field === name) === true;
    return pulledLines.has(entry) || this.#lines.fields.some(filled);
  }

  /** An edit of a header cell in any row counts. A blank in a typed row repeats what others say. */
  #combine(rows: readonly Match[], pulledLines: ReadonlyMap<Entry, PulledState>): HeaderMatch {
    const lead = rows.find(({ base }) => base) ?? (rows[0] as Match);
    const mine = { ...lead.mine };
    const base = lead.base && { ...lead.base };
    const givenBy = new Map<string | null, Entry>();
    for (const field of this.#header.fields) {
      const { name } = field;
      if (this.#load.table.key.includes(field)) continue;
      const [first, ...others] = rows.filter((row) => {
        const value = row.mine[name];
        return (
          value !== undefined && (row.base || value !== null) && value !== (row.base ?? lead.base)?.[name]
        );
      });
      if (!first) continue;
      mine[name] = first.mine[name];
      if (base && first.base) base[name] = first.base[name] ?? null;
      givenBy.set(name, first.entry);
      const label = labelOf(field, this.#staging.circumstances.country);
      for (const { entry } of others.filter((row) => row.mine[name] !== first.mine[name])) {
        remark(entry, name, problems.headerDisagrees(label, first.entry.row), true);
      }
    }
    // `_action` on a row without a line is about the whole record.
    const whole = rows.find(({ entry }) => entry.deletes && !this.#hasLine(entry, pulledLines));
    const living = rows.find(({ entry }) => !entry.deletes && !entry.pulled);
    if (whole && living) remark(whole.entry, ACTION, problems.deletedAndKept(living.entry.row), true);
    const entry = {
      ...(whole ?? lead).entry,
      deletes: whole !== undefined || (!lead.current && rows.every((row) => row.entry.deletes)),
    };
    return { ...lead, entry, mine, base, rows, givenBy };
  }

  /** Gives each line its document and, where the cell is empty, its number. */
  async #identifyLines(
    header: MergedRow,
    pulledLines: ReadonlyMap<Entry, PulledState>,
    given: Map<Entry, Values>,
  ): Promise<void> {
    const { rows, entry: lead, base } = header.match as HeaderMatch;
    if (lead.deletes || !header.after) return;
    const { name, type } = this.#lineKey;
    const entries = rows.map(({ entry }) => entry).filter((entry) => this.#hasLine(entry, pulledLines));
    const hasColumn = this.#lines.fields.includes(this.#lineKey);
    const keyOf = (entry: Entry) =>
      hasColumn ? entry.values[name] : (pulledLines.get(entry)?.base[name] ?? null);
    const taken = new Set(entries.map(keyOf));
    let next = 1;
    if (type === 'integer' && base && taken.has(null)) {
      // Counting from the lines as pulled gives the same numbers if the sheet is pushed twice.
      const asPulled = await this.#staging.desk
        .past(lead.pulled?.changeset ?? 0)
        .where(this.#lines.table, this.#owner.name, [base.id]);
      next = Math.max(0, ...asPulled.map((line) => Number(line[name]))) + 1;
    }
    for (const entry of entries) {
      while (taken.has(next)) next++;
      const key = keyOf(entry) === null && type === 'integer' ? next++ : keyOf(entry);
      given.set(entry, {
        [this.#owner.name]: header.after.id,
        ...(key === undefined ? {} : { [name]: key }),
      });
    }
  }

  #stageDocument(
    merged: MergedRow,
    linesByEntry: ReadonlyMap<Entry, MergedRow>,
    storedLines: readonly Row[],
  ): void {
    const staging = this.#staging;
    const { rows, entry: lead, base, current } = merged.match as HeaderMatch;
    const lines = rows.flatMap(({ entry }) => linesByEntry.get(entry) ?? []);
    const removed = new Set(lines.filter(({ after }) => !after).map(({ match }) => match.current?.id));
    const emptied =
      storedLines.length > 0 &&
      storedLines.every(({ id }) => removed.has(id)) &&
      lines.every(({ after }) => !after);
    const header: MergedRow = { ...merged, after: emptied ? null : merged.after };
    for (const { entry } of rows.filter(({ entry }) => entry.row !== lead.row)) {
      header.said.push(...remarksOn(entry, header.table));
    }

    const blind = (row: MergedRow): boolean =>
      changesSomething(row) && !row.match.base && (!base || !!row.match.current);
    const overwrites = current && !lead.deletes && [header, ...lines].some(blind);
    if (overwrites && header.table.document && !staging.options.overwrite) {
      const problem = problems.alreadyRecorded(keyAsTyped(header.table, lead));
      header.said.push({ entry: lead, field: header.table.key[0]?.name ?? null, problem, isFault: true });
    }

    const touched = lines.some((line) => changesSomething(line) || hasFault(line));
    if (!staging.isRepeat(header) || touched) {
      const change = staging.add(header, undefined, touched);
      if (!change) staging.unchanged++;
      for (const line of lines) if (!staging.isRepeat(line)) staging.add(line, change);
      for (const line of change && !header.after ? storedLines : []) {
        if (!removed.has(line.id))
          staging.draft.add(new DraftChange(this.#lines.table, line.id, line, null)).cause = change;
      }
    }
    for (const { entry } of staging.onVerdict ? rows : []) {
      staging.onVerdict?.({ ...verdictOn(linesByEntry.get(entry) ?? header, header), row: entry.row });
    }
  }
}

function idOf({ match, after }: MergedRow): number {
  return match.current?.id ?? after?.id ?? 0;
}
