// What an invoice or a note has to fill in beyond what every sales document does.

import type { Books } from '../../catalog/workspace.js';
import { groupBy } from '../../values/batches.js';
import { amountOf, cents, divide } from '../../values/money.js';
import { isDni } from '../company/tax-id-rules.js';
import { OCCASIONAL } from '../parties/customers.js';
import type { DocumentType } from './document-types.js';
import { type Flow, flowsOf, pendingIn, quantityOf } from './flow.js';
import {
  type Invoice,
  type InvoiceLine,
  type InvoiceTax,
  salesInvoiceLines,
  salesInvoices,
  salesTaxes,
} from './invoices.js';
import { authorityMayKnow } from './locks.js';
import type { Masters } from './masters.js';
import * as problems from './problems.js';
import { INVOICES } from './stages.js';
import { letterOf } from './taxation.js';
import type { WorkingDocument } from './working-documents.js';

export type WorkingInvoice = WorkingDocument<Invoice, InvoiceLine>;

/** The invoice that a note corrects. */
export interface Corrected {
  readonly header: Invoice;
  readonly lines: readonly InvoiceLine[];
  readonly taxes: readonly InvoiceTax[];
  /** What each line has still to deliver, by its number. Goes down as the plan's notes call it off. */
  readonly undelivered: Map<number, bigint>;
}

export async function correctedBy(
  books: Books,
  notes: readonly WorkingInvoice[],
): Promise<Map<number | null, Corrected>> {
  const headers = await books.byId(salesInvoices, new Set(notes.flatMap(({ row }) => row.invoice ?? [])));
  const lines = groupBy(
    await books.where(salesInvoiceLines, 'document', headers.keys()),
    (line) => line.document,
  );
  const taxes = groupBy(await books.where(salesTaxes, 'invoice', headers.keys()), (tax) => tax.invoice);
  const awaiting = [...lines].filter(([, own]) => own.some(({ awaitsDelivery }) => awaitsDelivery));
  const flows = await flowsOf(
    books,
    INVOICES,
    awaiting.map(([id]) => id),
  );
  const undeliveredOf = (flow: Flow | undefined): Map<number, bigint> => (flow ? pendingIn(flow) : new Map());
  return new Map(
    [...headers].map(([id, header]) => [
      id,
      {
        header,
        lines: lines.get(id) ?? [],
        taxes: taxes.get(id) ?? [],
        undelivered: undeliveredOf(flows.get(id)),
      },
    ]),
  );
}

export function typeOf({ type }: Invoice, { types }: Masters): DocumentType {
  return types.get(type ?? 0) as DocumentType;
}

export function proposeType(invoice: WorkingInvoice, { types }: Masters): void {
  const isUsual = ({ kind, purpose, internal }: DocumentType): boolean =>
    kind === 'invoice' && purpose === 'ordinary' && !internal;
  invoice.row.type ??= invoice.before?.type ?? [...types.values()].find(isUsual)?.id ?? null;
  if (invoice.row.type === null) invoice.fault('type', problems.NO_TYPE);
}

/** A note takes the customer, the currency and the prices of what it corrects, so that it cancels it to the cent. */
export function followCorrected(note: WorkingInvoice, { header, lines }: Corrected, masters: Masters): void {
  const { row } = note;
  const { kind, internal } = typeOf(row, masters);
  if (kind === 'invoice' && !internal) {
    note.fault('type', problems.NOT_A_NOTE);
    return;
  }
  row.customer ??= header.customer;
  if (
    row.customer !== header.customer ||
    header.id === row.id ||
    masters.types.get(header.type ?? 0)?.kind === 'credit'
  ) {
    note.fault('invoice', problems.notCorrectable(header.reference));
    return;
  }
  if (row.date < header.date && note.origin.cause.typed && note.touched('date'))
    note.warn('date', problems.beforeItsInvoice(header.reference, header.date));
  const cells: Record<string, unknown> = row;
  if (note.touched('invoice')) {
    for (const name of ['buyerName', 'buyerTaxId', 'currency', 'series', 'address', 'province'] as const)
      cells[name] ??= header[name];
  }
  if (row.currency !== header.currency || typeOf(row, masters).purpose !== 'ordinary') return;
  const unpriced = note.lines.filter((line) => line.row.price === null && line.row.article !== null);
  if (note.touched('invoice')) {
    const priced = unpriced.length > 0 ? (['includesVat', 'documentDiscount'] as const) : [];
    for (const name of ['exchangeRate', 'priceList', 'agent', 'commission', ...priced] as const)
      cells[name] ??= header[name];
  }
  for (const working of note.lines) {
    const line = working.row;
    const alike = lines.filter(({ article }) => article !== null && article === line.article);
    const sold = alike.find((each) => each.line === line.sourceLine) ?? alike[0];
    if (!sold) continue;
    if (line.price === null && row.includesVat === header.includesVat) {
      const differs = (each: InvoiceLine): boolean =>
        each.price !== sold.price || each.discount !== sold.discount;
      if (line.sourceLine === null && alike.some(differs))
        note.warn('price', problems.severalPrices(header.reference, sold.line), working);
      line.price = sold.price;
      line.discount ??= sold.discount;
      if (sold.fixedDiscount !== null && quantityOf(sold) > 0n && quantityOf(line) > 0n)
        line.fixedDiscount ??= amountOf(
          divide(cents(sold.fixedDiscount) * quantityOf(line), quantityOf(sold)),
        );
    }
    const own: Record<string, unknown> = line;
    for (const name of ['vatRate', 'vatTreatment', 'warehouse', 'account', 'costCentre'] as const)
      own[name] ??= sold[name];
  }
}

/** Copies the customer as it is today: a later change to its record leaves the invoice as issued. */
export function identifyBuyer(invoice: WorkingInvoice, masters: Masters): void {
  const { row } = invoice;
  const customer = masters.buyers.get(row.customer)?.customer;
  if (!customer) return;
  const { country } = masters.books;
  const occasional = customer.code === OCCASIONAL;
  row.billedName = (occasional && row.buyerName) || customer.name;
  row.billedTaxId = occasional ? row.buyerTaxId : customer.taxId;
  // In Peru a RUC is all that it takes to be given a factura.
  const hasRuc = occasional && country === 'PE' && row.buyerTaxId !== null && !isDni(country, row.buyerTaxId);
  row.billedStatus = hasRuc ? 'registered' : customer.taxStatus;
  const letter =
    letterInNumber(row, masters) ??
    letterOf(country, masters.company.taxStatus, row.billedStatus, row.billedTaxId);
  row.letter = typeOf(row, masters).internal ? null : letter;
}

export function letterInNumber({ number }: Invoice, { books }: Masters): string | undefined {
  return books.country === 'ES' ? undefined : /^[ABCEFM](?=[\s\d-])/.exec(number ?? '')?.[0];
}

/** An electronic document has no number until it is sent, so one that is given a number was issued elsewhere. */
export function settleFiscalStatus(invoice: WorkingInvoice, masters: Masters): void {
  const { row, before } = invoice;
  if (before && (authorityMayKnow(before) || invoice.touched('fiscalStatus'))) return;
  // A rejected document is pending again once it is edited.
  row.fiscalMessage = null;
  const { internal } = typeOf(row, masters);
  const electronic = !internal && masters.seriesOf(row.series)?.electronic === true;
  const numberedHere = before?.number === row.number && before?.issuedElsewhere === false;
  row.issuedElsewhere =
    !internal && (row.authorization !== null || (electronic && row.number !== null && !numberedHere));
  if (row.issuedElsewhere) row.fiscalStatus = 'authorized';
  else row.fiscalStatus = electronic && row.number === null ? 'pending' : null;
}

/** Stock moves once: with the delivery note if there is one, and otherwise with the invoice or a later note. */
export function proposeStock(
  invoice: WorkingInvoice,
  corrected: Corrected | undefined,
  masters: Masters,
): void {
  const type = typeOf(invoice.row, masters);
  const ofDeliveries = invoice.lines.some(({ row }) => row.deliveryNote !== null);
  for (const line of invoice.lines) {
    const { row, before } = line;
    const source = row.deliveryNote === null ? 'order' : 'deliveryNote';
    if (row[source] !== null && type.kind !== 'invoice')
      invoice.fault(source, problems.ONLY_INVOICES_CARRY, line);
    const stale =
      before && (before.article === null || invoice.touched('type')) && row.movesStock === before.movesStock;
    if (stale || row.article === null) row.movesStock = null;
    if (row.deliveryNote !== null && row.movesStock)
      invoice.fault('movesStock', problems.MOVED_BY_DELIVERY, line);
    if (corrected && type.kind === 'credit' && row.article !== null && row.movesStock === null) {
      if (masters.types.get(corrected.header.type ?? 0)?.kind !== 'debit') callOffDelivery(row, corrected);
      else row.movesStock = corrected.lines.some((each) => each.article === row.article && each.movesStock);
    }
    if (row.article !== null)
      row.movesStock ??=
        type.movesStock && (!ofDeliveries || (row.order !== null && row.deliveryNote === null));
    const isGoods = masters.articles.get(row.article)?.tracksStock === true && !row.quantity?.startsWith('-');
    const staysBehind = isGoods && !row.movesStock && row.deliveryNote === null;
    row.awaitsDelivery =
      staysBehind && type.kind === 'invoice' && !type.internal && !invoice.row.issuedElsewhere;
  }
}

/** Goods that have not left cannot come back: crediting them calls off their delivery instead. */
function callOffDelivery(line: InvoiceLine, { lines, undelivered }: Corrected): void {
  const quantity = quantityOf(line);
  const sold = lines.find(
    ({ article, line: number }) =>
      article === line.article &&
      number === (line.sourceLine ?? number) &&
      quantity > 0n &&
      (undelivered.get(number) ?? 0n) >= quantity,
  );
  if (!sold) return;
  line.movesStock = false;
  line.sourceLine = sold.line;
  undelivered.set(sold.line, (undelivered.get(sold.line) ?? 0n) - quantity);
}
