// How much of a document later ones have carried forward.

import type { Books } from '../../catalog/workspace.js';
import { groupBy, remember } from '../../values/batches.js';
import { QUANTITY_PLACES, scaled, sumOf } from '../../values/money.js';
import type { Header, Line } from './fields.js';
import type { InvoiceLine } from './invoices.js';
import { DELIVERIES, INVOICES, type Stage, sourceOf, successorsOf } from './stages.js';

export interface Successor {
  readonly stage: Stage;
  readonly line: Line;
}

export interface Flow {
  readonly stage: Stage;
  readonly header: Header;
  /** By line number. */
  readonly lines: readonly Line[];
  readonly successors: Successor[];
}

export function quantityOf({ quantity }: Line): bigint {
  return scaled(quantity, QUANTITY_PLACES);
}

/** These documents with their lines, and the lines that come from them. */
export async function flowsOf(books: Books, stage: Stage, ids: Iterable<number>): Promise<Map<number, Flow>> {
  const flows = new Map<number, Flow>();
  const headers = await books.byId(stage.header, new Set(ids));
  if (headers.size === 0) return flows;
  const linesOf = groupBy(
    await books.where(stage.lines, 'document', headers.keys()),
    (line) => line.document,
  );
  for (const [id, header] of headers) {
    const lines = (linesOf.get(id) ?? []).sort((a, b) => a.line - b.line);
    flows.set(id, { stage, header, lines, successors: [] });
  }
  for (const later of successorsOf(stage)) {
    for (const line of (await books.where(later.lines, stage.name as 'document', headers.keys())) as Line[]) {
      if (sourceOf(later, line) === stage.name)
        flows.get(line[stage.name] ?? 0)?.successors.push({ stage: later, line });
    }
  }
  return flows;
}

/** A delivery of what was invoiced, and an invoice line whose goods have left, end the chain. */
export function passesOn(stage: Stage, line: Line): boolean {
  if (stage === INVOICES) return (line as InvoiceLine).awaitsDelivery;
  return stage !== DELIVERIES || line.invoice === null;
}

/** What each line has left to carry forward, by line number. Negative if more was taken than it has. */
export function pendingIn({ stage, lines, successors }: Flow): Map<number, bigint> {
  const takers = new Map<number, Line[]>();
  for (const { line } of successors) remember(takers, line.sourceLine ?? 0, () => []).push(line);
  return new Map(
    lines.map((line) => [
      line.line,
      (passesOn(stage, line) ? quantityOf(line) : 0n) - sumOf(takers.get(line.line) ?? [], quantityOf),
    ]),
  );
}
