// A committed changeset's changes as a plan's are told: each record with its lines, and effects apart.

import { pick } from '../catalog/query.js';
import type { Row, Table } from '../catalog/table.js';
import type { ChangeView, Page } from '../contract/changes.js';
import type { ChangesetRow } from '../store/schema.js';
import type { Window } from '../store/selection.js';
import { groupBy, remember } from '../values/batches.js';
import { changesetNumbered, changesOf, countsIn, recordsChanged } from './changeset-contents.js';
import type { Desk } from './desk.js';
import { type DraftChange, movesOnlyRunning } from './draft-change.js';
import { EVERY_LINE, type ListedChange, Packer, unpack } from './packed-changes.js';
import type { WriteCounts } from './plan.js';
import { Presenter } from './presenter.js';

/** What was asked for; or, given a table, the effects on it. */
export async function changesetChanges(
  desk: Desk,
  number: number,
  { offset, limit }: Window,
  effectsOn?: Table,
  lines: Window = EVERY_LINE,
): Promise<Page<ChangeView>> {
  const contents = new Contents(desk, await changesetNumbered(desk, number));
  const packer = new Packer(new Presenter(desk.past(number), desk.past(number - 1)), desk.language);
  const tables = desk.catalog.sheetTables.filter(
    (table) =>
      desk.actor.may('read', table) &&
      (effectsOn ? table === effectsOn && !contents.asksFor(table) : contents.asksFor(table)),
  );
  const items: ChangeView[] = [];
  let total = 0;
  for (const table of tables) {
    const linesById = await contents.recordsOf(table);
    const start = Math.max(0, offset - total);
    total += linesById.size;
    const shown = [...linesById].sort(([a], [b]) => a - b).slice(start, start + limit - items.length);
    const listed = await contents.listed(
      table,
      shown.map(([id, lineIds]) => [id, lineIds.slice(lines.offset, lines.offset + lines.limit)]),
    );
    for (const [position, packed] of (await packer.pack(listed)).entries()) {
      const lineCount = shown[position]?.[1].length ?? 0;
      items.push({ ...unpack(desk.catalog, packer.origins, packed), ...(lineCount > 0 && { lineCount }) });
    }
  }
  return { total, offset, items };
}

class Contents {
  readonly #desk: Desk;
  readonly #changeset: ChangesetRow;
  readonly #counts: ReadonlyMap<Table | undefined, WriteCounts>;

  constructor(desk: Desk, changeset: ChangesetRow) {
    this.#desk = desk;
    this.#changeset = changeset;
    this.#counts = countsIn(desk, changeset);
  }

  asksFor(table: Table): boolean {
    return [table, this.#desk.catalog.linesOf(table)].some(
      (each) => this.#counts.has(each) && !this.#counts.get(each)?.effect,
    );
  }

  /** The ids of the records to list, each with those of its lines. */
  async recordsOf(table: Table): Promise<Map<number, number[]>> {
    const records = new Map((await this.#idsIn(table)).map((id) => [id, [] as number[]]));
    const lines = this.#desk.catalog.linesOf(table);
    if (!lines?.linesOf) return records;
    const ids = await this.#idsIn(lines);
    const owners = await this.#ownersOf(lines, lines.linesOf.name, ids);
    for (const id of ids) remember(records, owners.get(id) ?? 0, () => []).push(id);
    return records;
  }

  async listed(table: Table, records: readonly [number, number[]][]): Promise<ListedChange[]> {
    const lines = this.#desk.catalog.linesOf(table);
    const lineIds = records.flatMap(([, ids]) => ids);
    const byOwner = groupBy(
      lines ? await this.#changes(lines, lineIds) : [],
      ({ before, after }) => (after ?? before)?.[lines?.linesOf?.name ?? ''],
    );
    const changes = await this.#changes(
      table,
      records.map(([id]) => id),
    );
    return changes.map((change) => ({ change, lines: byOwner.get(change.id) ?? [] }));
  }

  async #changes(table: Table, ids: readonly number[]): Promise<DraftChange[]> {
    return ids.length > 0 ? (await changesOf(this.#desk, this.#changeset, table, ids)).changes : [];
  }

  async #idsIn(table: Table): Promise<number[]> {
    const counts = this.#counts.get(table);
    if (!counts || counts.running === counts.created + counts.updated + counts.deleted) return [];
    const ids = await recordsChanged(this.#desk, this.#changeset, table);
    if (!counts.running) return ids;
    const older = ids.filter((id) => id <= this.#changeset.previous_record_id);
    const running = new Set((await this.#changes(table, older)).filter(movesOnlyRunning).map(({ id }) => id));
    return ids.filter((id) => !running.has(id));
  }

  /** New lines that still stand are the bulk, and are not loaded as records. */
  async #ownersOf(lines: Table, owner: string, ids: readonly number[]): Promise<Map<number, number>> {
    const owners = new Map<number, number>();
    for await (const batch of this.#desk.queries.stream({
      from: lines,
      where: [
        ['id', '>', this.#changeset.previous_record_id],
        ['id', '<=', this.#changeset.last_record_id],
      ],
      select: { id: pick.number('id'), owner: pick.number(owner) },
    })) {
      for (const line of batch) owners.set(line.id, line.owner);
    }
    const others = ids.filter((id) => !owners.has(id));
    for (const { id, before, after } of await this.#changes(lines, others))
      owners.set(id, Number(((after ?? before) as Row)[owner]));
    return owners;
  }
}
