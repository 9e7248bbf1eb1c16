// Everything that the vouchers of some invoices are built from, read in whole batches.

import type { FieldDeclarations } from '../../catalog/fields.js';
import type { Row, Table } from '../../catalog/table.js';
import type { Books } from '../../catalog/workspace.js';
import { groupBy } from '../../values/batches.js';
import { absolute, cents } from '../../values/money.js';
import { settingsIn } from '../company/company.js';
import { currencies, vatRates } from '../company/reference-tables.js';
import { instalments } from '../current-account/receivables.js';
import { series } from '../documents/series.js';
import { customers } from '../parties/customers.js';
import { documentTypes } from '../sales/document-types.js';
import { type Invoice, salesInvoices, salesTaxes } from '../sales/invoices.js';
import { perceptions } from '../trading/perceptions.js';
import { Codes } from './codes.js';
import { arcaCustomers, arcaSettings, arcaThresholds, type Threshold } from './settings.js';
import { type Family, type Letter, typeFor, typeWithCode, type VoucherType } from './voucher-types.js';

async function allById<F extends FieldDeclarations>(books: Books, table: Table<F>) {
  return new Map<number | null, Row<F>>((await books.all(table)).map((record) => [record.id, record]));
}

/** Enough to tell which type of voucher each invoice is, and so its series. */
export async function typingOf(books: Books, invoices: readonly Invoice[]) {
  const [settings] = await books.all(arcaSettings);
  if (!settings) throw new Error('The company has no ARCA settings');
  const thresholds = (await books.all(arcaThresholds)).sort((a, b) => b.validFrom.localeCompare(a.validFrom));
  const types = await allById(books, documentTypes);
  const seriesById = await allById(books, series);
  const details = new Map<number | null, Row<typeof arcaCustomers.declaredFields>>(
    (await books.all(arcaCustomers)).map((row) => [row.customer, row]),
  );
  const corrected: ReadonlyMap<number | null, Invoice> = await books.byId(
    salesInvoices,
    new Set(invoices.flatMap(({ invoice }) => invoice ?? [])),
  );

  const thresholdOn = (name: Threshold['threshold'], day: string): Threshold | undefined =>
    thresholds.find(({ threshold, validFrom }) => threshold === name && validFrom <= day);

  function needsCreditInvoice({ customer, date, localTotal }: Invoice): boolean {
    const minimum = details.get(customer)?.takesCreditInvoices && thresholdOn('credit-invoice', date);
    return minimum ? absolute(cents(localTotal)) >= cents(minimum.amount) : false;
  }

  function familyOf(invoice: Invoice, followsCorrected: boolean): Family {
    const earlier = followsCorrected ? corrected.get(invoice.invoice) : undefined;
    if (invoice.creditInvoice !== null && invoice.creditInvoice !== 'no') return 'credit';
    const followed = earlier && typeOf(earlier, false).family;
    if (followed && (followed !== 'credit' || invoice.creditInvoice === null)) return followed;
    const sentHere = !invoice.issuedElsewhere;
    const isInvoice = types.get(invoice.type)?.kind === 'invoice';
    if (sentHere && isInvoice && invoice.creditInvoice === null && needsCreditInvoice(invoice))
      return 'credit';
    return invoice.letter === 'M' || (sentHere && settings?.subjectToWithholding) ? 'withheld' : 'ordinary';
  }

  /** What it was sent as, or else what it would be. */
  function typeOf(invoice: Invoice, followsCorrected = true): VoucherType {
    if (invoice.voucherType !== null) return typeWithCode(invoice.voucherType);
    const letter = (['B', 'C', 'E'] as Letter[]).find((each) => each === invoice.letter) ?? 'A';
    const kind = types.get(invoice.type)?.kind ?? 'invoice';
    return typeFor(letter, kind, familyOf(invoice, followsCorrected && kind !== 'invoice'));
  }

  return {
    settings,
    company: settingsIn(books),
    types,
    details,
    corrected,
    thresholdOn,
    needsCreditInvoice,
    typeOf: (invoice: Invoice): VoucherType => typeOf(invoice),
    pointOfSaleOf: (invoice: Invoice): number => seriesById.get(invoice.series)?.pointOfSale ?? 1,
  };
}

export type Billing = Awaited<ReturnType<typeof billingOf>>;

export async function billingOf(books: Books, invoices: readonly Invoice[]) {
  const typing = await typingOf(books, invoices);
  const onTerms = invoices.filter(
    (invoice) =>
      invoice.dueDate === null &&
      invoice.terms !== null &&
      ((invoice.concept ?? typing.corrected.get(invoice.invoice)?.concept ?? typing.settings.concept) !==
        'goods' ||
        typing.typeOf(invoice).family === 'credit'),
  );
  const dues = groupBy(
    await books.where(
      instalments,
      'document',
      onTerms.map(({ reference }) => reference),
    ),
    ({ source, document }) => (source === salesInvoices.name ? document : null),
  );
  const taxes = await books.where(
    salesTaxes,
    'invoice',
    invoices.map(({ id }) => id),
  );
  return {
    ...typing,
    codes: await Codes.of(books),
    currencies: await allById(books, currencies),
    vatRates: await allById(books, vatRates),
    perceptions: await allById(books, perceptions),
    customers: await books.byId(customers, new Set(invoices.map(({ customer }) => customer ?? 0))),
    taxes: groupBy(taxes, ({ invoice }) => invoice),
    /** When its first instalment falls due. */
    dueDateOf: ({ dueDate, reference, date }: Invoice): string =>
      dueDate ?? (dues.get(reference) ?? []).map((item) => item.dueDate).sort()[0] ?? date,
  };
}
