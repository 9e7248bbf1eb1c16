// How much of a document later ones have carried forward.

import type { Books } from '../../catalog/workspace.js';
import { groupBy, remember } from '../../values/batches.js';
import { QUANTITY_PLACES, scaled, sumOf } from '../../values/money.js';
import { type DocumentType, documentTypes } from './document-types.js';
import type { Header, Line } from './fields.js';
import { type InvoiceLine, salesInvoiceLines, salesInvoices } from './invoices.js';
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
  /** The lines of credit notes that call off an invoice's deliveries. */
  readonly calledOff: Line[];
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
    flows.set(id, { stage, header, lines, successors: [], calledOff: [] });
  }
  for (const later of successorsOf(stage)) {
    for (const line of (await books.where(later.lines, stage.name as 'document', headers.keys())) as Line[]) {
      if (sourceOf(later, line) === stage.name)
        flows.get(line[stage.name] ?? 0)?.successors.push({ stage: later, line });
    }
  }
  if (stage === INVOICES) {
    for (const { invoice, line } of await noteLinesOf(books, headers.keys()))
      if (callsOff(line)) flows.get(invoice)?.calledOff.push(line);
  }
  return flows;
}

export interface NoteLine {
  /** The one that it corrects. */
  readonly invoice: number;
  readonly line: InvoiceLine;
}

/** The lines of the credit notes that correct these invoices. */
export async function noteLinesOf(books: Books, invoices: Iterable<number>): Promise<NoteLine[]> {
  const notes = await books.where(salesInvoices, 'invoice', invoices);
  if (notes.length === 0) return [];
  const credits = new Set((await books.all(documentTypes)).filter(isCredit).map(({ id }) => id));
  const corrected = new Map(
    notes.filter(({ type }) => credits.has(type ?? 0)).map(({ id, invoice }) => [id, invoice ?? 0]),
  );
  const lines = await books.where(salesInvoiceLines, 'document', corrected.keys());
  return lines.map((line) => ({ invoice: corrected.get(line.document) ?? 0, line }));
}

const isCredit = ({ kind }: DocumentType): boolean => kind === 'credit';

/** Whether a credit note's line is for goods that were still to be delivered, and now will not be. */
export function callsOff({ sourceLine, movesStock }: InvoiceLine): boolean {
  return sourceLine !== null && movesStock === false;
}

/** A delivery of what was invoiced, and an invoice line whose goods have left, end the chain. */
export function passesOn(stage: Stage, line: Line): boolean {
  if (stage === INVOICES) return (line as InvoiceLine).awaitsDelivery;
  return stage !== DELIVERIES || line.invoice === null;
}

/** What each line has left to carry forward, by line number. Negative if more was taken than it has. */
export function pendingIn({ stage, lines, successors, calledOff }: Flow): Map<number, bigint> {
  const takers = new Map<number, Line[]>();
  for (const line of [...successors.map((each) => each.line), ...calledOff])
    remember(takers, line.sourceLine ?? 0, () => []).push(line);
  return new Map(
    lines.map((line) => [
      line.line,
      (passesOn(stage, line) ? quantityOf(line) : 0n) - sumOf(takers.get(line.line) ?? [], quantityOf),
    ]),
  );
}
