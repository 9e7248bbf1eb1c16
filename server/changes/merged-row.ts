import type { Row, Table } from '../catalog/table.js';
import type { RowVerdict } from '../contract/sheets.js';
import type { Entry } from '../sheets/entries.js';
import type { Problem } from '../values/faults.js';
import { ACTION } from '../values/workbook-parts.js';
import { changedFields } from './draft-change.js';
import type { Match } from './matcher.js';
import type { Conflict } from './notes.js';

export interface Said {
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
