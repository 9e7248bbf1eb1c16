import type { Row, Table } from '../catalog/table.js';
import type { Books, Circumstances, Provenance, Records, Workspace } from '../catalog/workspace.js';
import type { Values } from '../values/value.js';
import type { Draft } from './draft.js';
import { DraftChange } from './draft-change.js';
import { fillDefaults } from './merge.js';
import type { Notes } from './notes.js';

export function booksOf(records: Records, circumstances: Circumstances): Books {
  return {
    ...circumstances,
    byId: (table, ids) => records.byId(table, ids),
    where: (table, field, values) => records.where(table, field, values),
    all: (table) => records.all(table),
  };
}

/** Lets a process or an effect write to a draft. */
export function workspaceOf(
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
    const change = draft.changesOf(table).get(id) ?? draft.add(new DraftChange(table, id, before, after));
    change.after = after;
    change.cause ??= provenance?.cause as DraftChange | undefined;
    change.explain = provenance?.explain ?? change.explain;
  };
  return {
    ...booksOf(draft, circumstances),
    fault: (change, field, problem) => notes.fault(change, field, problem),
    warn: (change, field, problem) => notes.warn(change, field, problem),
    create(table, values, provenance) {
      const record = Object.assign(table.blank(draft.newId()), values as Values);
      fillDefaults(table, record, circumstances);
      write(table, record.id, null, record, provenance);
      return record as never;
    },
    update(table, record, values, provenance) {
      const latest = draft.changesOf(table).get(record.id)?.after ?? record;
      const differs = Object.keys(values).some((name) => latest[name] !== values[name]);
      if (differs)
        write(table, record.id, record, Object.assign(table.copy(latest), values as Values), provenance);
      else onNoChange?.();
    },
    remove(table, record, provenance) {
      write(table, record.id, record, null, provenance);
    },
  };
}
