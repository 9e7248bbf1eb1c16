// An export invoice as WSFEXv1 takes it, with its lines.

import type { Books } from '../../catalog/workspace.js';
import { groupBy } from '../../values/batches.js';
import { amountOf, cents, sumOf } from '../../values/money.js';
import { units } from '../company/reference-tables.js';
import { lineAmount } from '../documents/amounts.js';
import { type Invoice, type InvoiceLine, salesInvoiceLines } from '../sales/invoices.js';
import { articles } from '../stock/articles.js';
import { paymentTerms } from '../terms/payment-terms.js';
import type { Billing } from './billing.js';
import { associatedOf, conceptOf, currencyOf, PESOS } from './build-voucher.js';
import type { ExportLine, ExportVoucher } from './voucher.js';

export const EXPORT_TYPES = { goods: 1, services: 2, both: 4 } as const;

const LANGUAGES = { spanish: 1, english: 2, portuguese: 3 } as const;
const UNITS = { none: 0, units: 7, other: 98, discount: 99 } as const;

/** Its number and request id are 0 until it is sent. */
export async function exportBuilder(
  books: Books,
  invoices: readonly Invoice[],
  billing: Billing,
): Promise<(invoice: Invoice) => ExportVoucher> {
  const lines = await books.where(
    salesInvoiceLines,
    'document',
    invoices.map(({ id }) => id),
  );
  const linesOf = groupBy(lines, ({ document }) => document);
  const sold = await books.byId(articles, new Set(lines.flatMap(({ article }) => article ?? [])));
  const measures = await books.byId(units, new Set([...sold.values()].flatMap(({ unit }) => unit ?? [])));
  const terms = await books.byId(paymentTerms, new Set(invoices.flatMap((invoice) => invoice.terms ?? [])));

  function lineOf(line: InvoiceLine): ExportLine {
    const article = sold.get(line.article ?? 0);
    const description = line.description ?? article?.name ?? '-';
    const [quantity, price] = [line.quantity ?? '0', line.price ?? '0'];
    if (quantity === '0' || line.amount.startsWith('-')) return adjustment(description, cents(line.amount));
    const discount =
      lineAmount({ quantity, price, discount: null, fixedDiscount: null }, 'half-even') - cents(line.amount);
    const unit = article && billing.codes.standingFor('units', measures.get(article.unit ?? 0)?.code ?? '');
    // ARCA takes no negative discount, so a line with a surcharge goes as one lot.
    if (discount < 0n) return adjustment(`${description} (${quantity})`, cents(line.amount));
    return {
      code: article?.code,
      description,
      quantity,
      unit: article ? Number(unit ?? UNITS.other) : UNITS.units,
      price,
      discount: amountOf(discount),
      total: line.amount,
    };
  }

  return (invoice) => {
    const type = billing.typeOf(invoice);
    const own = (linesOf.get(invoice.id) ?? []).toSorted((a, b) => a.line - b.line);
    const charges = [
      adjustment('Flete', cents(invoice.freight)),
      adjustment('Intereses', cents(invoice.interest)),
      adjustment('Percepciones', cents(invoice.otherTaxes)),
    ];
    const listed = [...own.map(lineOf), ...charges.filter(({ total }) => total !== '0')];
    const rest = cents(invoice.total) - sumOf(listed, ({ total }) => cents(total));
    const details = billing.details.get(invoice.customer);
    const destination = Number(billing.codes.named('countries', details?.destination ?? '')?.code ?? 0);
    const exportType = EXPORT_TYPES[conceptOf(invoice, billing)];
    const [isInvoice, ofGoods] = [type.kind === 'invoice', exportType === EXPORT_TYPES.goods];
    const permits = invoice.shippingPermit?.split(/[\s,;]+/).filter(Boolean) ?? [];
    const associated = associatedOf(invoice, billing);
    const currency = currencyOf(invoice, billing);
    return {
      requestId: 0,
      type: type.code,
      pointOfSale: billing.pointOfSaleOf(invoice),
      number: 0,
      date: invoice.date,
      exportType,
      ...(isInvoice &&
        ofGoods && { hasPermit: permits.length > 0, permits: permits.map((id) => ({ id, destination })) }),
      destination,
      customerName: invoice.billedName ?? '',
      countryTaxId: details?.countryTaxId ?? undefined,
      customerAddress: invoice.address?.slice(0, 300) ?? '',
      customerTaxId: invoice.billedTaxId ?? undefined,
      currency,
      exchangeRate: invoice.exchangeRate ?? '1',
      ...(isInvoice && currency !== PESOS && { paidInCurrency: invoice.paidInCurrency === true }),
      total: invoice.total,
      ...(associated && {
        associated: [
          {
            type: associated.type,
            pointOfSale: associated.pointOfSale,
            number: associated.number,
            issuer: associated.issuer,
          },
        ],
      }),
      paymentTerms: terms.get(invoice.terms ?? 0)?.name.slice(0, 50) ?? 'Contado',
      incoterm: invoice.incoterm ?? undefined,
      language: LANGUAGES[details?.language ?? 'spanish'],
      lines: rest === 0n ? listed : [...listed, adjustment('Bonificación general', rest)],
      ...(isInvoice && !ofGoods && { paymentDate: billing.dueDateOf(invoice) }),
    };
  };
}

/** An amount with no quantity: a charge, a discount if negative, or a line of text alone. */
function adjustment(description: string, amount: bigint): ExportLine {
  const total = amountOf(amount);
  if (amount > 0n)
    return { description, quantity: '1', unit: UNITS.other, price: total, discount: '0', total };
  const unit = amount === 0n ? UNITS.none : UNITS.discount;
  return { description, quantity: '0', unit, price: '0', discount: '0', total };
}
