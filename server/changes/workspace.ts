import type { Row, Table } from '../catalog/table.js';
import type { Books, Circumstances, Provenance, Workspace } from '../catalog/workspace.js';
import type { Values } from '../values/value.js';
import type { Desk } from './desk.js';
import type { Draft } from './draft.js';
import { DraftChange } from './draft-change.js';
import { fillDefaults } from './merge.js';
import type { Notes } from './notes.js';
import { passes } from './record-filter.js';

export function booksOf({ queries }: Desk, draft: Draft, circumstances: Circumstances): Books {
  return {
    ...circumstances,
    byId: (table, ids) => draft.byId(table, ids),
    where: (table, field, values) => draft.where(table, field, values),
    all: (table) => draft.all(table),
    find: async (table, filters) =>
      draft.laidOverStored(table, await queries.find(table, filters), passes(table, filters)),
    changesOf: (table) => draft.allChangesOf(table) as never,
    changeOf: (table, id) => draft.firstChangeOf(table, id) as never,
    stored: queries,
  };
}

/** Lets a process or an effect write to a draft. */
export function workspaceOf(
  desk: Desk,
  draft: Draft,
  circumstances: Circumstances,
  notes: Notes,
  onNoChange?: () => void,
): Workspace {
  const write = (
    table: Table,
    id: number,
    before: Row | null,
    after: Row | null,
    provenance?: Provenance,
  ): void => {
    const earlier = before ? draft.firstChangeOf(table, id) : undefined;
    const change = draft.changesOf(table).get(id) ?? draft.add(new DraftChange(table, id, before, after));
    change.after = after;
    draft.changesOf(table).merged = undefined;
    const cause = earlier && earlier !== change ? earlier : (provenance?.cause as DraftChange | undefined);
    if (cause?.root !== change) change.cause ??= cause;
    change.explain = provenance?.explain ?? change.explain;
  };
  return {
    ...booksOf(desk, draft, circumstances),
    progress: (done, total) => desk.progress('checking', done, total),
    fault: (change, field, problem) => notes.fault(change, field, problem),
    warn: (change, field, problem) => notes.warn(change, field, problem),
    create(table, values, provenance) {
      const record = Object.assign(table.blank(draft.newId()), values as Values);
      fillDefaults(table, record, circumstances);
      write(table, record.id, null, record, provenance);
      return record as never;
    },
    update(table, record, values, provenance) {
      const own = draft.changesOf(table).get(record.id);
      const latest = own?.after ?? record;
      // A whole record, which rules have filled in on a copy of their own, is taken as it is.
      const whole = 'id' in values ? (values as Row) : undefined;
      if (whole ? table.same(latest, whole) : !differs(latest, values as Values)) {
        onNoChange?.();
        return latest as never;
      }
      // Upkeep touches nearly every record of a load once more, and a copy of each would double its garbage.
      if (own?.after && !whole && areRunning(table, values as Values)) {
        own.explain = provenance?.explain ?? own.explain;
        return Object.assign(own.after, values) as never;
      }
      const after = whole ?? Object.assign(table.copy(latest), values as Values);
      write(table, record.id, record, after, provenance);
      return after as never;
    },
    remove(table, record, provenance) {
      write(table, record.id, record, null, provenance);
    },
  };
}

function differs(record: Row, values: Values): boolean {
  for (const name in values) if (record[name] !== values[name]) return true;
  return false;
}

function areRunning(table: Table, values: Values): boolean {
  for (const name in values) if (!table.field(name).running) return false;
  return true;
}
