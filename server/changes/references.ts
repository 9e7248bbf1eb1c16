// Finds the record that a cell means: by its code, by another of its codes, or by its name.

import { maxLengthOf } from '../catalog/fields.js';
import { codeFieldOf, comparable, type Key, type Row, type Table } from '../catalog/table.js';
import type { Entry } from '../sheets/entries.js';
import { remember } from '../values/batches.js';
import { canonical, Decimal, roundTo } from '../values/decimal.js';
import type { Problem } from '../values/faults.js';
import { foldAccents, nearest } from '../values/text.js';
import type { Value } from '../values/value.js';
import type { Desk } from './desk.js';
import type { Draft } from './draft.js';
import * as problems from './problems.js';

export type Resolved = number | Problem;

/** Creates a record that a cell names and that does not exist. Nothing if it should not. */
export type CreateMissing = (table: Table, code: string, name: string) => Row | undefined;

// Comparing a code with every other is only worth it in a short list, and for the first few.
const SUGGEST_AMONG = 2000;
const SUGGESTIONS = 200;
const SEVERAL = 0;

function foldedName(name: Value | undefined): string {
  return foldAccents(String(name)).replace(/\s+/g, ' ');
}

export function withoutZeros(code: string): string {
  return code.replace(/^0+(?=\d+$)/, '');
}

/** One table's records, as cells name them. Make it once the push has staged that table. */
export class Directory {
  readonly #table: Table;
  readonly #desk: Desk;
  readonly #draft: Draft;
  readonly #answers = new Map<Value, Resolved>();
  /** Records that this push creates. */
  readonly #fresh = new Map<Key, number>();
  readonly #freshNames: [id: number, name: Value][] = [];
  #names: Map<string, number> | undefined;
  #codes: string[] | undefined;
  #padded: Map<string, string> | undefined;
  #suggested = 0;

  constructor(table: Table, desk: Desk, draft: Draft) {
    this.#table = table;
    this.#desk = desk;
    this.#draft = draft;
    for (const { before, after, id } of draft.changesOf(table).all) {
      if (!before && after) this.#fresh.set(table.keyOf(after), id);
    }
  }

  /** For a table that refers to itself: gives ids ahead, so a row may name one further down. */
  async expect(entries: readonly Entry[]): Promise<void> {
    const { name } = codeFieldOf(this.#table);
    const keys = entries.map(({ values }) => ({ [name]: values[name] ?? null, name: values.name ?? null }));
    const stored = await this.#desk.stored.matching(this.#table, this.#table.key, keys);
    const existing = new Set(stored.map(this.#table.keyOf));
    for (const values of keys) {
      const key = this.#table.keyOf(values);
      if (key === null || existing.has(key) || this.#fresh.has(key)) continue;
      const id = this.#draft.newId();
      this.#fresh.set(key, id);
      this.#freshNames.push([id, values.name]);
    }
  }

  expectedId(key: Key): number | undefined {
    return this.#fresh.get(key);
  }

  /** Looks up the codes not seen before. `answer` then knows them all. */
  async learn(codes: Iterable<Value>, createMissing: CreateMissing): Promise<void> {
    const codeField = codeFieldOf(this.#table);
    let unknown = [...new Set(codes)].filter((code) => !this.#answers.has(code));
    const settle = (idOf: (code: Value) => number | undefined): void => {
      unknown = unknown.filter((code) => {
        const id = idOf(code);
        if (id !== undefined) this.#answers.set(code, id);
        return id === undefined;
      });
    };
    settle((code) => this.#fresh.get(comparable(codeField, code) as Key));
    for (const field of [codeField, ...this.#table.otherCodes]) {
      if (unknown.length === 0) return;
      const records = field === codeField ? this.#desk.stored : this.#draft;
      const found = await records.where(this.#table, field.name, unknown);
      const ids = new Map(found.map((record) => [comparable(field, record[field.name] ?? null), record.id]));
      settle((code) => ids.get(comparable(field, code)));
    }
    for (const code of unknown) this.#answers.set(code, await this.#lastResort(String(code), createMissing));
  }

  answer(code: Value): Resolved | undefined {
    return this.#answers.get(code);
  }

  /** The stored code that is this one with leading zeros. */
  async paddedForm(code: string): Promise<string | undefined> {
    if (!/^\d+$/.test(code)) return undefined;
    this.#padded ??= new Map(
      (await this.#allCodes())
        .filter((each) => each !== withoutZeros(each))
        .map((each) => [withoutZeros(each), each]),
    );
    return this.#padded.get(code);
  }

  async #lastResort(code: string, createMissing: CreateMissing): Promise<Resolved> {
    const padded = await this.paddedForm(code);
    if (padded) return problems.zerosLost(code, padded);
    const names = await this.#allNames();
    const named = names.get(foldedName(code));
    if (named === SEVERAL) return problems.ambiguousName(code, this.#table.label);
    if (named !== undefined) return named;

    const codeField = codeFieldOf(this.#table);
    const fits = codeField.type === 'code' && code.length <= maxLengthOf(codeField);
    const created = fits ? createMissing(this.#table, code, code) : undefined;
    if (created) {
      names.set(foldedName(code), created.id);
      return created.id;
    }
    if (codeField.type === 'decimal' && codeField.percent) {
      const meant = roundTo(canonical(new Decimal(code).times(100)), codeField.places);
      const exists = (await this.#draft.where(this.#table, codeField.name, [meant])).length > 0;
      return problems.unknownReference(code, this.#table.label, exists ? meant : undefined);
    }
    const codes = await this.#allCodes();
    const worthIt = codes.length <= SUGGEST_AMONG && this.#suggested++ < SUGGESTIONS;
    return problems.unknownReference(code, this.#table.label, worthIt ? nearest(code, codes) : undefined);
  }

  async #allCodes(): Promise<string[]> {
    const field = codeFieldOf(this.#table);
    if (field.type !== 'code') return [];
    this.#codes ??= [
      ...(await this.#desk.stored.texts(this.#table, field)).map(([, code]) => code ?? ''),
      ...[...this.#fresh.keys()].map(String),
    ];
    return this.#codes;
  }

  async #allNames(): Promise<Map<string, number>> {
    if (this.#names) return this.#names;
    const byId = new Map<number, Value | undefined>(this.#freshNames);
    if (this.#table.has('name')) {
      for (const [id, name] of await this.#desk.stored.texts(this.#table, this.#table.field('name')))
        byId.set(id, name);
      for (const { id, after } of this.#draft.changesOf(this.#table).all) byId.set(id, after?.name);
    }
    this.#names = new Map();
    for (const [id, name] of byId) {
      if (name) this.#names.set(foldedName(name), this.#names.has(foldedName(name)) ? SEVERAL : id);
    }
    return this.#names;
  }
}

export class Directories {
  readonly #desk: Desk;
  readonly #draft: Draft;
  readonly #byTable = new Map<Table, Directory>();

  constructor(desk: Desk, draft: Draft) {
    this.#desk = desk;
    this.#draft = draft;
  }

  of(table: Table): Directory {
    return remember(this.#byTable, table, () => new Directory(table, this.#desk, this.#draft));
  }

  /** Call when a sheet has added to the table. */
  forget(table: Table): void {
    this.#byTable.delete(table);
  }
}
