// Changes as bare values. A large plan is kept this way, and only the pages that are opened get worded.

import type { Catalog } from '../catalog/catalog.js';
import type { Field, Row, Table } from '../catalog/table.js';
import type { CellChange, ChangeView } from '../contract/changes.js';
import type { Origin } from '../sheets/entries.js';
import type { Window } from '../store/selection.js';
import { remember } from '../values/batches.js';
import { cellAddress } from '../values/cells.js';
import type { Language } from '../values/language.js';
import type { Value } from '../values/value.js';
import type { DraftChange } from './draft-change.js';
import type { Presenter } from './presenter.js';
import { wasTyped } from './typed-cells.js';

/** A record with those of its lines that change. */
export interface ListedChange {
  readonly change: DraftChange;
  readonly lines: readonly DraftChange[];
}

type PackedSteps = Record<string, [label: string, value: string][]>;

/** Values go in the order of `listedFields`, with references as their codes. */
export type PackedChange = [
  table: string,
  name: string | null,
  before: Value[] | null,
  after: Value[] | null,
  place?: [origin: number, row: number, typedCells: number] | null,
  steps?: PackedSteps | null,
  lines?: PackedChange[],
];

export interface PackedOrigin {
  readonly sheet: string;
  readonly columns: Readonly<Record<string, number>>;
}

export const EVERY_LINE: Window = { offset: 0, limit: Number.POSITIVE_INFINITY };

/** A stock count is one document of thousands of lines, so over HTTP those come in pages too. */
export function pageOfLines(firstLine = 0): Window {
  return { offset: firstLine, limit: 100 };
}

const knownFields = new WeakMap<Table, Field[]>();

function listedFields(table: Table): Field[] {
  const fields = knownFields.get(table) ?? table.fields.filter(({ backstage }) => !backstage);
  knownFields.set(table, fields);
  return fields;
}

export class Packer {
  /** The sheets that the changes packed so far came from. */
  readonly origins: PackedOrigin[] = [];
  readonly #positions = new Map<Origin, number>();
  readonly #presenter: Presenter;
  readonly #language: Language;

  constructor(presenter: Presenter, language: Language) {
    this.#presenter = presenter;
    this.#language = language;
  }

  /** Takes changes of one table. */
  async pack(listed: readonly ListedChange[]): Promise<PackedChange[]> {
    const lines = await this.#packAll(listed.flatMap((each) => each.lines));
    const packed = await this.#packAll(listed.map(({ change }) => change));
    let taken = 0;
    for (const [position, each] of packed.entries()) {
      const count = listed[position]?.lines.length ?? 0;
      if (count > 0) each[6] = lines.slice(taken, taken + count);
      taken += count;
    }
    return packed;
  }

  async #packAll(changes: readonly DraftChange[]): Promise<PackedChange[]> {
    const table = changes[0]?.table;
    if (!table) return [];
    const presenter = this.#presenter;
    const records: (Row | null)[] = [];
    for (const { before, after } of changes) records.push(before, after);
    await presenter.prepare(table, records);
    const readers = listedFields(table).map((field) => presenter.fieldReader(field));
    const valuesOf = (record: Row | null): Value[] | null => record && readers.map((read) => read(record));
    return changes.map((change): PackedChange => {
      const { before, after, origin, explain } = change;
      const name = presenter.name(table, (after ?? before) as Row);
      if (!origin && !explain) return [table.name, name, valuesOf(before), valuesOf(after)];
      return [
        table.name,
        name,
        valuesOf(before),
        valuesOf(after),
        origin ? [this.#positionOf(origin), change.row, change.typedCells] : null,
        this.#stepsOf(change),
      ];
    });
  }

  #stepsOf(change: DraftChange): PackedSteps | null {
    const explanations = change.after && change.explain?.(change);
    if (!explanations) return null;
    const steps: PackedSteps = {};
    for (const [name, each] of Object.entries(explanations))
      steps[name] = each.map(({ label, value }) => [label[this.#language], value]);
    return steps;
  }

  #positionOf(origin: Origin): number {
    return remember(
      this.#positions,
      origin,
      () => this.origins.push({ sheet: origin.sheet, columns: Object.fromEntries(origin.columns) }) - 1,
    );
  }
}

export function unpack(
  catalog: Catalog,
  origins: readonly PackedOrigin[],
  packed: PackedChange,
  { offset, limit }: Window = EVERY_LINE,
): ChangeView {
  const [tableName, name, before, after, place, steps, lines] = packed;
  const table = catalog.stored(tableName);
  const sheetTable = table.linesOf?.target ?? table;
  const fields = listedFields(table);
  const [position = -1, row = 0, typedCells = 0] = place ?? [];
  const origin = origins[position];
  const action = before && after ? 'update' : after ? 'create' : 'delete';

  const changed = fields
    .map((field, index) => ({ field, before: before?.[index] ?? null, after: after?.[index] ?? null }))
    .filter((cell) => cell.before !== cell.after && cell.field !== table.linesOf);
  const settled = changed.filter(({ field }) => !field.running);
  const cells = (settled.length > 0 || lines ? settled : changed).map(({ field, ...values }): CellChange => {
    const column = origin?.columns[field.name];
    const working = steps?.[field.name]?.map(([label, value]) => ({ label, value }));
    const typed = column !== undefined && wasTyped(table, field, typedCells);
    const minor =
      action !== 'update' &&
      sheetTable.document &&
      isMinor(sheetTable, field, values.after ?? values.before, typed);
    return {
      field: field.name,
      ...values,
      cell: column === undefined ? null : cellAddress(row, column),
      ...(working && { steps: working }),
      ...(minor && { minor }),
    };
  });

  const values = after ?? before ?? [];
  return {
    table: sheetTable.name,
    action,
    record: table.key.flatMap((field) => values[fields.indexOf(field)] ?? []).join(' · '),
    name,
    sheet: origin?.sheet ?? null,
    row: origin ? row : null,
    cells,
    ...(lines && {
      lines: lines.slice(offset, offset + limit).map((line) => unpack(catalog, origins, line)),
      lineCount: lines.length,
    }),
  };
}

/** Of a document's cells, what matters is what was typed and the leading figures. */
function isMinor({ leading }: Table, field: Field, value: Value, typed: boolean): boolean {
  if (typed) return false;
  if (value === field.default || value === '0') return true;
  return (field.proposed || field.computed) === true && leading?.includes(field.name) !== true;
}
