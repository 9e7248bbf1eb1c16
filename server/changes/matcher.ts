// For each row of a sheet, finds the record that it is about: as pulled, and as it is now.

import { type Shape, shapeOf } from '../catalog/record-shape.js';
import {
  codeFieldOf,
  comparable,
  type Field,
  type Key,
  type Reference,
  type Row,
  type Table,
} from '../catalog/table.js';
import { type Entry, remark } from '../sheets/entries.js';
import { isResaved } from '../sheets/resaved-text.js';
import { groupBy } from '../values/batches.js';
import type { Value, Values } from '../values/value.js';
import * as problems from './problems.js';
import { type Resolved, withoutZeros } from './references.js';
import type { Staging } from './staging.js';

export interface Match {
  readonly entry: Entry;
  /** The row's values, with references as ids. Undefined where the row says nothing usable. */
  readonly mine: Entry['values'];
  /** Undefined if part of the key is missing. */
  key: Key | undefined;
  /** The record as the user pulled it. */
  base: Row | undefined;
  current: Row | undefined;
  /** The row was pulled under another key. */
  copied: boolean;
}

export interface PulledState {
  readonly base: Row;
  readonly current: Row | undefined;
}

/** The records that these ids and changesets name, by entry. */
export async function pulledStates(
  { desk }: Staging,
  table: Table,
  entries: readonly Entry[],
  idOf: (entry: Entry) => number | undefined,
): Promise<Map<Entry, PulledState>> {
  const states = new Map<Entry, PulledState>();
  const pulled = entries.filter((entry) => entry.pulled && idOf(entry));
  const idsOf = (some: readonly Entry[]): number[] => some.map((entry) => idOf(entry) ?? 0);
  const present = await desk.stored.byId(table, idsOf(pulled));
  for (const [changeset, group] of groupBy(pulled, (entry) => entry.pulled?.changeset ?? 0)) {
    const bases = await desk.past(changeset).rewound(table, [...new Set(idsOf(group))], present);
    for (const entry of group) {
      const base = bases.get(idOf(entry) ?? 0);
      if (base) states.set(entry, { base, current: present.get(base.id) });
    }
  }
  return states;
}

export class Matcher {
  readonly table: Table;
  /** The table's own fields that the sheet gives. */
  readonly fields: readonly Field[];
  readonly #staging: Staging;
  readonly #shape: Shape<Entry['values']>;

  constructor(staging: Staging, table: Table, given: readonly Field[]) {
    this.#staging = staging;
    this.table = table;
    this.#shape = shapeOf(given.map(({ name }) => name));
    this.fields = given.filter((field) => table.fields.includes(field));
  }

  /** `given` holds values that no cell does, such as a line's document and number. */
  async match(
    entries: readonly Entry[],
    pulled: ReadonlyMap<Entry, PulledState>,
    given?: ReadonlyMap<Entry, Values>,
  ): Promise<Match[]> {
    const matches = entries.map((entry): Match => {
      const state = pulled.get(entry);
      const mine = this.#shape.copy(entry.values);
      if (given) Object.assign(mine, given.get(entry));
      return { entry, mine, key: undefined, base: state?.base, current: state?.current, copied: false };
    });
    const texts = this.fields.filter(({ type }) => type === 'code' || type === 'text');
    for (const { entry, mine, base } of matches) {
      if (!base || !(entry.fromText || entry.bareDigits)) continue;
      for (const { name } of texts) if (wasRewritten(entry, name, base[name])) mine[name] = base[name];
    }
    for (const field of this.fields) if (field.type === 'reference') await this.#resolve(field, matches);
    await this.#identify(matches);
    await this.#checkZeros(matches);
    return matches;
  }

  async #resolve(field: Reference, matches: readonly Match[]): Promise<void> {
    const { name, target } = field;
    const directory = this.#staging.directories.of(target);
    const unmoved = await this.#stillAsPulled(field, matches);
    const waiting: Match[] = [];
    const settle = (match: Match, answer: Resolved | undefined): void => {
      if (typeof answer === 'object') remark(match.entry, name, answer, true);
      match.mine[name] = typeof answer === 'object' ? undefined : answer;
    };
    for (const match of matches) {
      const code = match.entry.values[name] ?? null;
      if (code === null) continue;
      const answer = unmoved.has(match) ? Number(match.base?.[name]) : directory.answer(code);
      if (answer === undefined) waiting.push(match);
      else settle(match, answer);
    }
    const codeOf = ({ entry }: Match): Value => entry.values[name] ?? null;
    await directory.learn(waiting.map(codeOf), this.#staging.createMissing);
    for (const match of waiting) settle(match, directory.answer(codeOf(match)));
  }

  /** The rows whose cell holds the code that was pulled, though that record may since have another. */
  async #stillAsPulled({ name, target }: Reference, matches: readonly Match[]): Promise<Set<Match>> {
    const codeField = codeFieldOf(target);
    const unmoved = new Set<Match>();
    const pulled = matches.filter(({ base, entry }) => base?.[name] && entry.values[name]);
    for (const [changeset, group] of groupBy(pulled, ({ entry }) => entry.pulled?.changeset ?? 0)) {
      const targets = await this.#staging.desk.past(changeset).byId(
        target,
        group.map(({ base }) => Number(base?.[name])),
      );
      for (const match of group) {
        const code = targets.get(Number(match.base?.[name]))?.[codeField.name] ?? null;
        const typed = match.entry.values[name] ?? null;
        const same = comparable(codeField, typed) === comparable(codeField, code);
        if (same || (codeField.type === 'code' && wasRewritten(match.entry, name, code))) unmoved.add(match);
      }
    }
    return unmoved;
  }

  async #identify(matches: readonly Match[]): Promise<void> {
    const { table } = this;
    const unmatched: Match[] = [];
    for (const match of matches) {
      const complete = table.key.every(({ name }) => (match.mine[name] ?? null) !== null);
      match.key = complete ? table.keyOf(match.mine as Values) : undefined;
      if (match.base && match.key !== table.keyOf(match.base)) {
        match.copied = true;
        match.base = undefined;
        match.current = undefined;
      }
      if (complete && !match.current) unmatched.push(match);
    }
    if (unmatched.length === 0) return;
    const found = await this.#staging.desk.stored.matching(
      table,
      table.key,
      unmatched.map(({ mine }) => mine as Values),
    );
    if (found.length === 0) return;
    const byKey = new Map(found.map((record) => [table.keyOf(record), record]));
    for (const match of unmatched) match.current = byKey.get(match.key as Key);
  }

  /** Refuses to take `45` for a new code, or a new value, when what is stored is `00045`. */
  async #checkZeros(matches: readonly Match[]): Promise<void> {
    const [key, more] = this.table.key;
    for (const { entry, mine, current, base } of matches) {
      if (current && !base && entry.bareDigits) {
        const lost = this.fields.filter(({ name }) => lostZeros(entry, name, current[name]));
        for (const { name } of lost.filter(({ type }) => type !== 'reference')) {
          remark(entry, name, problems.zerosLost(String(mine[name]), String(current[name])), true);
        }
      }
      const code = key?.type === 'code' && !more && !current ? mine[key.name] : undefined;
      if (!key || typeof code !== 'string' || !/^[1-9]\d*$/.test(code)) continue;
      const padded = await this.#staging.directories.of(this.table).paddedForm(code);
      if (!padded) continue;
      const unsure = entry.bareDigits?.includes(key.name) === true;
      remark(entry, key.name, (unsure ? problems.zerosLost : problems.similarCode)(code, padded), unsure);
    }
  }
}

function lostZeros({ bareDigits, values }: Entry, name: string, stored: unknown): boolean {
  if (!bareDigits?.includes(name) || typeof stored !== 'string') return false;
  return stored !== values[name] && withoutZeros(stored) === values[name];
}

/** A spreadsheet rewrites some text of a pulled CSV. The version proves what was there. */
function wasRewritten(entry: Entry, name: string, pulled: unknown): boolean {
  const now = entry.values[name];
  if (typeof now !== 'string' || typeof pulled !== 'string' || now === pulled) return false;
  return entry.fromText ? isResaved(pulled, now) : lostZeros(entry, name, pulled);
}
