// Builds the vouchers of some invoices, and runs on each every check that can be made before sending.

import type { Books } from '../../catalog/workspace.js';
import { todayIn } from '../../values/dates.js';
import type { Environment } from '../sales/fiscal-fields.js';
import type { Invoice } from '../sales/invoices.js';
import { type Billing, billingOf } from './billing.js';
import { EXPORT_TYPES, exportBuilder } from './build-export.js';
import { voucherOf } from './build-voucher.js';
import { checkAmounts } from './check-amounts.js';
import { beforeLast, checkEnrolment, checkPeriods, checkWindow } from './check-dates.js';
import { awaitsAuthorisation, CreditCaps, checkNote } from './check-notes.js';
import { checkBuyer, checkCreditInvoice, checkCurrency } from './check-parties.js';
import { type Objection, objection, ourObjection, THEN_RETRY } from './objections.js';
import type { ExportVoucher, Voucher } from './voucher.js';
import type { VoucherType } from './voucher-types.js';

export const ARCA_TIME_ZONE = 'America/Argentina/Buenos_Aires';

export interface Occasion {
  readonly environment: Environment;
  /** For invoices of one series: the date of its last voucher, if it is known. */
  readonly lastDate?: string | null;
  /** By ARCA's currency code. */
  readonly officialRates?: ReadonlyMap<string, string>;
  /** A code granted ahead has a point of sale of its own, whatever the invoice's series has. */
  readonly underCaea?: boolean;
  /** Nothing is being sent: this is a warning at push, or a preview. */
  readonly foreseeing?: boolean;
}

export interface DrawnVoucher {
  readonly invoice: Invoice;
  readonly type: VoucherType;
  readonly pointOfSale: number;
  readonly voucher: Voucher | ExportVoucher;
  readonly objections: readonly Objection[];
  /** The document that a note cites, while that has no number. */
  readonly awaits: Invoice | undefined;
}

export function isExport(voucher: Voucher | ExportVoucher): voucher is ExportVoucher {
  return 'lines' in voucher;
}

/** Credit notes use up their invoice in the order given. */
export async function drawVouchers(
  books: Books,
  invoices: readonly Invoice[],
  occasion: Occasion,
): Promise<DrawnVoucher[]> {
  const billing = await billingOf(books, invoices);
  const caps = await CreditCaps.of(books, billing, occasion.foreseeing === true);
  const exportOf = await exportBuilder(
    books,
    invoices.filter(({ letter }) => letter === 'E'),
    billing,
  );
  const today = todayIn(ARCA_TIME_ZONE);
  return invoices.map((invoice) => {
    const type = billing.typeOf(invoice);
    const voucher = type.letter === 'E' ? exportOf(invoice) : voucherOf(invoice, billing);
    const { lastDate } = occasion;
    const objections = [
      ...checkEnrolment(invoice.date, billing.settings),
      ...checkWindow(invoice.date, type, isExport(voucher) ? voucher.exportType : voucher.concept, today),
      ...(lastDate && invoice.date < lastDate ? [beforeLast(lastDate)] : []),
      ...checkCurrency(voucher, billing, today, occasion.officialRates?.get(voucher.currency)),
      ...(isExport(voucher)
        ? checkExport(voucher, type, billing)
        : [
            ...checkSeries(invoice, type, billing, occasion),
            ...checkBuyer(voucher, invoice, type, billing),
            ...checkAmounts(voucher, type, billing.codes),
            ...checkPeriods(voucher, invoice),
            ...checkCreditInvoice(voucher, invoice, type, billing, today),
          ]),
      ...(type.kind === 'invoice'
        ? []
        : [...checkNote(invoice, type, billing, occasion.environment), ...caps.check(invoice)]),
    ];
    if (type.kind === 'credit' && objections.every(({ warns }) => warns)) caps.count(invoice);
    const earlier = type.kind === 'invoice' ? undefined : billing.corrected.get(invoice.invoice);
    return {
      invoice,
      type,
      pointOfSale: billing.pointOfSaleOf(invoice),
      voucher,
      objections,
      awaits: earlier && awaitsAuthorisation(earlier) ? earlier : undefined,
    };
  });
}

function* checkSeries(
  invoice: Invoice,
  type: VoucherType,
  billing: Billing,
  occasion: Occasion,
): Generator<Objection> {
  const { codes, settings } = billing;
  if (!codes.isValid('voucher-types', type.code, invoice.date))
    yield objection(
      10007,
      'type',
      `el tipo de comprobante ${type.code} no está vigente en «Códigos de ARCA». Revise «Tipo».`,
      `voucher type ${type.code} is not in force in "ARCA codes". Check "Type".`,
    );
  if (occasion.underCaea) return;
  const pointOfSale = billing.pointOfSaleOf(invoice);
  // The list is empty until it is refreshed, and homologation takes any point of sale.
  const listed = occasion.environment === 'production' && codes.list('points-of-sale').length > 0;
  const unfit = listed && !codes.isValid('points-of-sale', pointOfSale, invoice.date);
  if (unfit || pointOfSale === settings.caeaPointOfSale)
    yield objection(
      10005,
      'series',
      `el punto de venta ${pointOfSale} no está habilitado para pedir CAE por web services. Corríjalo en «Talonarios», o actualice «Códigos de ARCA», ${THEN_RETRY.es}`,
      `point of sale ${pointOfSale} is not enabled to ask for a CAE by web service. Fix it in "Series", or refresh "ARCA codes", ${THEN_RETRY.en}`,
    );
}

function* checkExport(
  voucher: ExportVoucher,
  { kind }: VoucherType,
  { codes }: Billing,
): Generator<Objection> {
  if (voucher.destination === 0)
    yield ourObjection(
      'export-destination',
      'customer',
      `Una exportación necesita un país de «Códigos de ARCA». Complete «País de destino» en «Datos de clientes para ARCA» ${THEN_RETRY.es}`,
      `An export needs a country of "ARCA codes". Fill in "Destination country" in "Customer details for ARCA" ${THEN_RETRY.en}`,
    );
  if (!voucher.customerTaxId && !voucher.countryTaxId)
    yield ourObjection(
      'export-tax-id',
      'customer',
      `Falta la identificación fiscal del cliente. Complétela en «Clientes», o «CUIT del país» en «Datos de clientes para ARCA», ${THEN_RETRY.es}`,
      `The customer has no tax id. Fill it in, in "Customers", or "Country's CUIT" in "Customer details for ARCA", ${THEN_RETRY.en}`,
    );
  if (!voucher.customerAddress)
    yield ourObjection(
      'export-address',
      'address',
      'Una exportación necesita el domicilio del cliente. Complete «Domicilio».',
      `An export needs the customer's address. Fill in "Address".`,
    );
  const needsIncoterm = kind === 'invoice' && voucher.exportType === EXPORT_TYPES.goods;
  if (voucher.incoterm ? !codes.isValid('incoterms', voucher.incoterm, voucher.date) : needsIncoterm) {
    const known = codes
      .list('incoterms')
      .map(({ code }) => code)
      .join(', ');
    yield ourObjection(
      'export-incoterm',
      'incoterm',
      `Escriba en «Incoterm» uno de estos: ${known}.`,
      `Type one of these in "Incoterm": ${known}.`,
    );
  }
  if (voucher.permits?.some(({ id }) => !/^[A-Z\d]{16}$/i.test(id)))
    yield ourObjection(
      'export-permit',
      'shippingPermit',
      'Un permiso de embarque tiene 16 letras y números. Corrija «Permiso de embarque».',
      'A shipping permit has 16 letters and digits. Fix "Shipping permit".',
    );
}
