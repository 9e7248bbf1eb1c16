// An export brings its own totals. They are never loaded, but one that the rules do not reach is worth a warning.

import { labelOf } from '../catalog/fields.js';
import type { Table } from '../catalog/table.js';
import type { StatedColumn } from '../sheets/entries.js';
import { groupBy } from '../values/batches.js';
import { cellAddress } from '../values/cells.js';
import { spokenFigure } from '../values/decimal.js';
import { type Problem, problem } from '../values/faults.js';
import type { Text } from '../values/language.js';
import { absolute, scaled, sumOf, unscaled } from '../values/money.js';
import type { Desk } from './desk.js';
import type { Draft } from './draft.js';
import type { DraftChange } from './draft-change.js';
import type { Notes } from './notes.js';

function differs(label: Text, stated: Text, computed: Text): Problem {
  return problem(
    'stated-amount-differs',
    `La hoja dice ${stated.es} en «${label.es}», pero el cálculo da ${computed.es}, que es lo que se guarda. Revise los precios, las cantidades y los impuestos del comprobante.`,
    `The sheet has ${stated.en} under "${label.en}", but it works out at ${computed.en}, which is what gets saved. Check the document's prices, quantities and taxes.`,
  );
}

/** The change to this table that each row of a sheet made. For a header, any row of its lines counts. */
function changesByRow(
  { catalog }: Desk,
  draft: Draft,
  table: Table,
  sheet: string,
): Map<number, DraftChange> {
  const byRow = new Map<number, DraftChange>();
  const own = draft.changesOf(table);
  for (const change of own.all) if (change.origin?.sheet === sheet) byRow.set(change.row, change);
  const lines = catalog.linesOf(table);
  if (!lines?.linesOf) return byRow;
  for (const { origin, row, after } of draft.changesOf(lines).all) {
    const header = origin?.sheet === sheet && own.get(Number(after?.[lines.linesOf.name]));
    if (header) byRow.set(row, header);
  }
  return byRow;
}

export function compareStatedAmounts(
  desk: Desk,
  draft: Draft,
  notes: Notes,
  columns: readonly StatedColumn[],
): void {
  for (const { sheet, table, field, position, amounts } of columns) {
    if (amounts.length === 0 || field.type !== 'decimal') continue;
    const { name, places } = field;
    const worded = (amount: bigint): Text => spokenFigure(unscaled(amount, places), field.shown ?? 0);
    const byRow = changesByRow(desk, draft, table, sheet);
    for (const [change, given] of groupBy(amounts, ({ row }) => byRow.get(row))) {
      const value = change?.after?.[name];
      if (!change || typeof value !== 'string') continue;
      const computed = scaled(value, places);
      // Exports sign their credit notes, and give a header's amount either on every row or line by line.
      const agrees = (amount: bigint): boolean => absolute(amount) === absolute(computed);
      const stated = given.map(({ row, amount }) => ({ row, amount: scaled(amount, places) }));
      const sum = sumOf(stated, ({ amount }) => amount);
      const wrong = stated.find(({ amount }) => !agrees(amount));
      if (!wrong || agrees(sum)) continue;
      const byLine =
        stated.every(({ amount }) => !agrees(amount)) && stated.some(({ amount }) => amount !== wrong.amount);
      notes.add(change, false, {
        problem: differs(
          labelOf(field, desk.company.country),
          worded(byLine ? sum : wrong.amount),
          worded(computed),
        ),
        sheet,
        cell: cellAddress(wrong.row, position),
        field: name,
        table,
        record: change.after,
      });
    }
  }
}
