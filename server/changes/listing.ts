// Read-only rows, such as a report's or a preview's, in each of the shapes that they leave in.

import type { Column } from '../catalog/columns.js';
import type { Declaration } from '../catalog/declaration.js';
import { fieldColumnOf } from '../sheets/layout.js';
import { inCsv, sheetWriter } from '../sheets/shown-values.js';
import { batchesOf } from '../values/batches.js';
import type { PlainCell } from '../values/cells.js';
import type { Values } from '../values/value.js';
import type { Desk } from './desk.js';
import { bindingFor, checkFitsASheet, type PulledSheet } from './pulled-sheet.js';

export interface Listing extends Declaration {
  readonly view: 'report' | 'preview';
  /** As they were given, so that a refresh can give them again. */
  readonly parameters: Readonly<Values>;
  readonly columns: readonly Column[];
  readonly rows: AsyncIterable<Values[]>;
}

/** A sheet states its size before its rows, so they are all worked out first. */
export async function listingAsSheet(desk: Desk, listing: Listing): Promise<PulledSheet> {
  const { language } = desk;
  const { name, view, parameters, columns } = listing;
  const writers = columns.map((column) => ({
    name: column.name,
    write: sheetWriter(column.scalar, language),
  }));
  const cells: PlainCell[][] = [];
  for await (const batch of listing.rows) {
    for (const row of batch) cells.push(writers.map(({ name: field, write }) => write(row[field] ?? null)));
    checkFitsASheet(cells.length);
  }
  return {
    layout: {
      binding: { ...bindingFor(desk, name, {}), view, parameters },
      sheetName: listing.label[language],
      columns: columns.map((column) => ({
        ...fieldColumnOf(column, language),
        hint: column.field.help?.[language] ?? '',
      })),
      frozenColumns: 0,
      lists: {},
      rowCount: cells.length,
    },
    rows: (async function* () {
      yield* batchesOf(cells);
    })(),
  };
}

export async function* listingAsCsvRows({ columns, rows }: Listing): AsyncGenerator<string[][]> {
  yield [columns.map(({ name }) => name)];
  for await (const batch of rows)
    yield batch.map((row) => columns.map(({ name, scalar }) => inCsv(scalar, row[name] ?? null)));
}
