// What an automatic note says, and the VAT that it bears.

import type { Books, Records } from '../../catalog/workspace.js';
import { groupBy } from '../../values/batches.js';
import { amountOf, type Cents, cents, percentOf, spread } from '../../values/money.js';
import { isLocalOnly } from '../current-account/attach-notes.js';
import { PURPOSES } from '../current-account/fields.js';
import { receivables } from '../current-account/receivables.js';
import type { Item } from '../current-account/side.js';
import { type DocumentType, signOf } from '../sales/document-types.js';
import {
  type Invoice,
  type InvoiceLine,
  type InvoiceTax,
  salesInvoices,
  salesTaxes,
} from '../sales/invoices.js';
import { type Masters, mastersOf } from '../sales/masters.js';
import { taxationOf, vatExemptionOf } from '../sales/taxation.js';
import type { Adjustment } from './adjustments.js';

/** Finds the invoice or note that an item belongs to. */
export async function invoicesOf(
  records: Records,
  items: readonly Item[],
): Promise<(item: Item) => Invoice | undefined> {
  const isSale = ({ source }: Item): boolean => source === salesInvoices.name;
  const references = new Set(items.filter(isSale).map(({ document }) => document));
  const found = await records.where(salesInvoices, 'reference', references);
  const byReference = new Map(found.map((invoice) => [invoice.reference, invoice]));
  return (item) => (isSale(item) ? byReference.get(item.document) : undefined);
}

function interestLine({ settings, company }: Masters): Pick<InvoiceLine, 'vatTreatment' | 'vatRate'> {
  return { vatTreatment: 'taxed', vatRate: settings.interestVatRate ?? company.defaultVatRate };
}

/** The VAT that an item's interest note will have, to the cent, so that the same receipt can pay it. */
export async function interestVatFinder(
  books: Books,
  items: readonly Item[],
): Promise<(item: Item, interest: Cents) => Cents> {
  const masters = await mastersOf(books);
  await masters.learnCustomers(items.map(receivables.partyOf));
  const invoiceOf = await invoicesOf(books, items);
  return (item, interest) => {
    // The note's own type decides, even when the debt is an internal opening balance.
    const note = { ...(invoiceOf(item) as Invoice), type: null };
    const taxation = taxationOf(interestLine(masters), vatExemptionOf(note, masters), masters);
    return taxation.kind === 'vat' ? percentOf(interest, taxation.percent, masters.rounding) : 0n;
  };
}

/** Shares an amount that includes VAT among the invoice's rates, as the invoice's own total is. */
function followingRates(amount: Cents, taxes: readonly InvoiceTax[]): Partial<InvoiceLine>[] {
  const bases = taxes.filter(({ kind, base }) => kind !== 'perception' && cents(base) > 0n);
  if (bases.length === 0) return [{ price: amountOf(amount) }];
  const shares = spread(
    amount,
    bases.map((tax) => cents(tax.base) + cents(tax.amount)),
  );
  return bases.flatMap(({ kind, vatRate }, position) => {
    const vatTreatment = kind === 'exempt' || kind === 'untaxed' ? kind : 'taxed';
    return shares[position] ? { price: amountOf(shares[position]), vatTreatment, vatRate } : [];
  });
}

export type NoteDrafter = (
  adjustment: Adjustment,
  instalment: Item,
  type: DocumentType,
) => { header: Partial<Invoice>; lines: Partial<InvoiceLine>[] };

export async function noteDrafter(books: Books, instalments: readonly Item[]): Promise<NoteDrafter> {
  const masters = await mastersOf(books);
  const invoiceOf = await invoicesOf(books, instalments);
  const ids = instalments.flatMap((item) => invoiceOf(item)?.id ?? []);
  const taxesOf = groupBy(await books.where(salesTaxes, 'invoice', ids), ({ invoice }) => invoice);
  return ({ purpose, date, currency, amount }, instalment, type) => {
    const invoice = invoiceOf(instalment);
    const figure = signOf(type) * cents(amount);
    const isInterest = purpose === 'late-interest';
    const taxes = type.internal
      ? []
      : (taxesOf.get(invoice?.id ?? 0) ?? []).toSorted((a, b) => a.line - b.line);
    const lines = isInterest
      ? [{ price: amountOf(figure), ...interestLine(masters) }]
      : followingRates(figure, taxes);
    const description = `${PURPOSES[purpose].label.es}: ${instalment.code}`;
    return {
      header: {
        date,
        type: type.id,
        customer: receivables.partyOf(instalment),
        invoice: invoice?.id ?? null,
        currency,
        exchangeRate: isLocalOnly(purpose) ? '1' : instalment.rate,
        includesVat: !isInterest,
        perceived: type.internal ? null : '0',
        commission: '0',
      },
      lines: lines.map((line) => ({ ...line, description, quantity: '1', discount: '0' })),
    };
  };
}
