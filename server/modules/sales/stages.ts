// Quote, order, delivery note, invoice: which table holds each, and which may follow which.

import type { Table } from '../../catalog/table.js';
import { deliveryNoteLines } from './delivery-note-lines.js';
import { deliveryNotes } from './delivery-notes.js';
import type { HeaderFields, Line, LineFields, SourceField } from './fields.js';
import { salesInvoiceLines, salesInvoices } from './invoices.js';
import { salesOrderLines, salesOrders } from './orders.js';
import { salesQuoteLines, salesQuotes } from './quotes.js';

export interface Stage {
  /** Also the name of the field by which a later document's line refers to one of these. */
  readonly name: SourceField;
  readonly header: Table<HeaderFields>;
  readonly lines: Table<LineFields>;
  /** A line that names several comes from the first. */
  readonly sources: readonly SourceField[];
}

export const QUOTES: Stage = { name: 'quote', header: salesQuotes, lines: salesQuoteLines, sources: [] };
export const ORDERS: Stage = {
  name: 'order',
  header: salesOrders,
  lines: salesOrderLines,
  sources: ['quote'],
};

export const DELIVERIES: Stage = {
  name: 'deliveryNote',
  header: deliveryNotes,
  lines: deliveryNoteLines,
  sources: ['invoice', 'order'],
};

export const INVOICES: Stage = {
  name: 'invoice',
  header: salesInvoices,
  lines: salesInvoiceLines,
  sources: ['deliveryNote', 'order'],
};

export const STAGES: Readonly<Record<SourceField, Stage>> = {
  quote: QUOTES,
  order: ORDERS,
  deliveryNote: DELIVERIES,
  invoice: INVOICES,
};

/** The field that names the document which a line carries forward, if it does. */
export function sourceOf({ sources }: Stage, line: Line): SourceField | undefined {
  for (const source of sources) if (line[source] !== null) return source;
  return undefined;
}

export function successorsOf({ name }: Stage): Stage[] {
  return Object.values(STAGES).filter(({ sources }) => sources.includes(name));
}
