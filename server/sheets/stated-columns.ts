// Reads the figures that a sheet gives for a document's computed amounts, to be compared and never loaded.

import type { ScalarField } from '../catalog/table.js';
import type { SheetRow } from '../files/book.js';
import { isBlank } from '../values/cells.js';
import { type CellReader, isProblem } from './cell-reader.js';
import type { StatedColumn } from './entries.js';
import { ABSENT } from './given-books.js';
import type { Header } from './headers.js';

export class StatedColumns {
  readonly columns: StatedColumn[] = [];
  readonly #readers: CellReader[] = [];

  constructor(
    sheet: string,
    header: Header,
    readerFor: (position: number, field: ScalarField) => CellReader,
  ) {
    for (const { position, name } of header.table.document ? header.cells : []) {
      const { table, field } = header.columns.find((column) => column.name === name && !column.lookup) ?? {};
      if (!table || field?.type !== 'decimal' || !field.computed || field.running) continue;
      this.columns.push({ sheet, position, table, field, amounts: [] });
      this.#readers.push(readerFor(position, field));
    }
  }

  /** A cell that is no amount is let be, since nothing is taken from it. */
  read({ number, cells }: SheetRow): void {
    for (const [index, { position, amounts }] of this.columns.entries()) {
      const cell = cells[position] ?? null;
      if (cell === null || cell === ABSENT || isBlank(cell)) continue;
      const amount = this.#readers[index]?.(cell, () => undefined) ?? null;
      if (!isProblem(amount) && typeof amount === 'string') amounts.push({ row: number, amount });
    }
  }
}
