// Holds credit notes to their invoices: no more goods come back than left, and none are called off twice.

import { type Books, type Change, recordOf, touched, type Workspace } from '../../catalog/workspace.js';
import { groupBy } from '../../values/batches.js';
import { figure } from '../../values/decimal.js';
import { type Problem, problem } from '../../values/faults.js';
import { cents, QUANTITY_PLACES, sumOf, unscaled } from '../../values/money.js';
import { CONTESTS, contested } from '../documents/contests.js';
import { spokenAmount } from '../ledger/spoken-amount.js';
import { articles } from '../stock/articles.js';
import { deliveryNoteLines } from './delivery-note-lines.js';
import { callsOff, type Flow, flowsOf, type NoteLine, noteLinesOf, pendingIn, quantityOf } from './flow.js';
import { type Invoice, type InvoiceLine, salesInvoiceLines, salesInvoices } from './invoices.js';
import { cellOf } from './locks.js';
import { INVOICES } from './stages.js';

const shown = (units: bigint): string => unscaled(units > 0n ? units : 0n, QUANTITY_PLACES);

const beyondSold = (invoice: string, rest: bigint): Problem =>
  contested(
    CONTESTS.pending,
    'beyond-sold',
    `De este artículo de «${invoice}» pueden volver ${figure(shown(rest)).es}: lo que salió, menos lo ya devuelto. Baje la cantidad. Lo que no se entregó va en otra fila, y una rebaja de precio lleva «Mueve stock» en No.`,
    `Of this article of "${invoice}", ${shown(rest)} can come back: what left, less what was returned. Lower the quantity. What was not delivered goes in another row, and a price rebate has "Moves stock" set to No.`,
  );

const beyondUndelivered = (invoice: string, rest: bigint): Problem =>
  contested(
    CONTESTS.pending,
    'beyond-pending',
    `De ese renglón de «${invoice}» quedan ${figure(shown(rest)).es} de este artículo sin entregar. Baje la cantidad, o vacíe «Renglón de origen» y «Mueve stock».`,
    `That line of "${invoice}" has ${shown(rest)} of this article not delivered. Lower the quantity, or empty "Source line" and "Moves stock".`,
  );

const takenBack = (note: string): Problem =>
  problem(
    'document-locked',
    `La nota de crédito «${note}» cuenta con esta mercadería. Corrija o elimine primero esa nota.`,
    `Credit note "${note}" relies on these goods. Edit or delete that note first.`,
  );

const notInvoiced = (invoice: string): Problem =>
  problem(
    'not-on-invoice',
    `«${invoice}» no tiene este artículo. Revise el artículo y el comprobante asociado.`,
    `"${invoice}" does not have this article. Check the article and the corrected invoice.`,
  );

const overCredited = (invoice: string, excess: bigint): Problem =>
  problem(
    'over-credited',
    `Las notas de crédito de «${invoice}» superan su total en ${spokenAmount(excess).es}. Revise que esta no esté repetida.`,
    `The credit notes of "${invoice}" exceed its total by ${spokenAmount(excess).en}. Check that this one is not a repeat.`,
  );

/** What has left of an invoice's line: all of it, unless it awaits its delivery notes. */
export function goodsLeftIn({ successors }: Flow, line: InvoiceLine): bigint {
  if (!line.awaitsDelivery) return quantityOf(line);
  return sumOf(successors, (later) => (later.line.sourceLine === line.line ? quantityOf(later.line) : 0n));
}

/** A service may be credited a little at a time, since no units of it come back. */
export async function withoutServices(books: Books, notes: readonly NoteLine[]): Promise<NoteLine[]> {
  const named = await books.byId(articles, new Set(notes.flatMap(({ line }) => line.article ?? [])));
  return notes.filter(({ line }) => named.get(line.article ?? 0)?.tracksStock);
}

/** By article. */
export function returnedIn(notes: readonly NoteLine[]): Map<number | null, bigint> {
  const returned = new Map<number | null, bigint>();
  for (const { line } of notes)
    if (line.movesStock) returned.set(line.article, (returned.get(line.article) ?? 0n) + quantityOf(line));
  return returned;
}

/** Upkeep, so that undo heeds it. Returns the invoices whose notes change, each with one such change. */
export async function reviewCredits(workspace: Workspace): Promise<Map<number, Change>> {
  const { credited, edited } = await invoicesReached(workspace);
  const causes = new Map([...credited, ...edited]);
  const lines = await noteLinesOf(workspace, causes.keys());
  const corrected = new Set(lines.map(({ invoice }) => invoice));
  const notesOf = groupBy(await withoutServices(workspace, lines), ({ invoice }) => invoice);
  const notes = await workspace.where(salesInvoices, 'invoice', corrected);
  const [byId, byInvoice] = [
    new Map(notes.map((note) => [note.id, note])),
    groupBy(notes, ({ invoice }) => invoice),
  ];
  for (const [id, flow] of await flowsOf(workspace, INVOICES, corrected)) {
    reviewGoods(workspace, flow, notesOf.get(id) ?? [], byId, causes.get(id) as Change);
    reviewAmounts(workspace, flow.header as Invoice, byInvoice.get(id) ?? []);
  }
  return credited;
}

async function invoicesReached(
  workspace: Workspace,
): Promise<Record<'credited' | 'edited', Map<number, Change>>> {
  const [credited, edited] = [new Map<number, Change>(), new Map<number, Change>()];
  for (const change of workspace.changesOf(salesInvoices)) {
    if (!touched(change, 'invoice', 'type', 'total')) continue;
    for (const side of [change.before, change.after]) if (side?.invoice) credited.set(side.invoice, change);
  }
  for (const change of workspace.changesOf(salesInvoiceLines)) {
    const { document } = recordOf(change);
    if (document > 0 && touched(change, 'article', 'quantity', 'movesStock', 'sourceLine'))
      edited.set(document, change);
  }
  for (const { id, invoice } of (await workspace.byId(salesInvoices, edited.keys())).values())
    if (invoice !== null) credited.set(invoice, edited.get(id) as Change);
  for (const change of workspace.changesOf(deliveryNoteLines))
    if (change.before?.invoice) edited.set(change.before.invoice, change);
  return { credited, edited };
}

/** The notes take their goods in turn, those that this plan leaves alone first. */
function reviewGoods(
  workspace: Workspace,
  flow: Flow,
  notes: readonly NoteLine[],
  headers: ReadonlyMap<number, Invoice>,
  cause: Change,
): void {
  const { reference } = flow.header;
  const sold = flow.lines as InvoiceLine[];
  const undelivered = pendingIn({ ...flow, calledOff: [] });
  const out = new Map<number | null, bigint>();
  for (const line of sold) out.set(line.article, (out.get(line.article) ?? 0n) + goodsLeftIn(flow, line));
  const changeOf = ({ id, document }: InvoiceLine): Change | undefined => {
    const header = workspace.changeOf(salesInvoices, document);
    const own = workspace.changeOf(salesInvoiceLines, id);
    return own ?? (header && touched(header, 'invoice', 'type') ? header : undefined);
  };
  const lines = notes.map(({ line }) => line);
  for (const line of [...lines.filter((each) => !changeOf(each)), ...lines.filter(changeOf)]) {
    const [change, quantity] = [changeOf(line), quantityOf(line)];
    const refuse = (objection: Problem): void => {
      if (change) workspace.fault(change, 'quantity', objection);
      else
        workspace.fault(
          cause,
          cellOf(cause, 'quantity'),
          takenBack(headers.get(line.document)?.reference ?? ''),
        );
    };
    if (callsOff(line)) {
      const source = sold.find((each) => each.line === line.sourceLine && each.article === line.article);
      const rest = source ? (undelivered.get(source.line) ?? 0n) : 0n;
      // A delivery that this plan adds on top of a recorded note has a fault of its own.
      const overDelivered = !change && flow.successors.some((later) => later.line.id < 0);
      if (source && quantity <= rest) undelivered.set(source.line, rest - quantity);
      else if (!overDelivered) refuse(beyondUndelivered(reference, rest));
    } else if (line.movesStock) {
      const rest = out.get(line.article);
      if (rest !== undefined && quantity > rest) refuse(beyondSold(reference, rest));
      else if (rest !== undefined) out.set(line.article, rest - quantity);
      else if (change && sold.some(({ article }) => article !== null))
        workspace.warn(change, 'article', notInvoiced(reference));
    }
  }
}

function reviewAmounts(workspace: Workspace, invoice: Invoice, notes: readonly Invoice[]): void {
  const alike = notes.filter(({ currency }) => currency === invoice.currency);
  const isCredit = ({ localTotal }: Invoice): boolean => localTotal.startsWith('-');
  const signed = (note: Invoice): bigint => (isCredit(note) ? -cents(note.total) : cents(note.total));
  const excess =
    -cents(invoice.total) -
    sumOf(
      alike.filter(({ total }) => !total.startsWith('-')),
      signed,
    );
  const last = alike.findLast((note) => isCredit(note) && note.id < 0);
  const change = last && workspace.changeOf(salesInvoices, last.id);
  if (change && excess > 0n) workspace.warn(change, 'invoice', overCredited(invoice.reference, excess));
}
