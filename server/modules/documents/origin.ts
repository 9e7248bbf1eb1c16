import type { FieldDeclarations } from '../../catalog/fields.js';
import type { Row, Table } from '../../catalog/table.js';
import type { Books, Change } from '../../catalog/workspace.js';
import { groupBy } from '../../values/batches.js';
import type { ORIGIN } from './fields.js';

/** A document whose effects are being written. */
export interface Origin {
  /** The name of its table. */
  readonly source: string;
  readonly document: string;
  /** The reference under which its effects were last written. Null for a new document. */
  readonly former: string | null;
  /** A fault in any of its effects rejects this change, and is shown at its row. */
  readonly cause: Change;
}

export function originOf(change: Change): Origin {
  const { table, before, after } = change;
  return {
    source: table.name,
    document: String((after ?? before)?.reference),
    former: before ? String(before.reference) : null,
    cause: change,
  };
}

/** The rows that each of these documents has in a derived table. */
export async function rowsFrom<F extends FieldDeclarations & typeof ORIGIN, O extends Origin>(
  books: Books,
  table: Table<F>,
  origins: readonly O[],
): Promise<Map<O, Row<F>[]>> {
  const known = origins.filter(({ former }) => former !== null);
  const rows = await books.where(
    table,
    'document',
    known.map(({ former }) => former),
  );
  const byDocument = groupBy(rows, ({ source, document }) => `${source} ${document}`);
  return new Map(known.map((origin) => [origin, byDocument.get(`${origin.source} ${origin.former}`) ?? []]));
}
