// An invoice as ARCA takes it. Every amount is one that the books already hold: none is worked out again.

import { dayOfMonth, endOfMonth } from '../../values/dates.js';
import { roundTo } from '../../values/decimal.js';
import { amountOf, cents, divide, sumOf } from '../../values/money.js';
import { hasElevenDigits } from '../../values/tax-ids.js';
import { isDni } from '../company/tax-id-rules.js';
import { OCCASIONAL } from '../parties/customers.js';
import type { Invoice, InvoiceTax } from '../sales/invoices.js';
import type { Billing } from './billing.js';
import type { AssociatedVoucher, Buyer, OptionalDatum, OtherTaxRow, Period, Voucher } from './voucher.js';
import { numberParts, type VoucherType } from './voucher-types.js';

export const ID_TYPES = { cuit: 80, foreign: 91, passport: 94, dni: 96, none: 99 } as const;
export const UNCATEGORISED = { id: '23000000000', condition: 7, tax: 13 } as const;
export const OPTIONALS = { annulment: '22', transmission: '27', cbu: '2101', alias: '2102' } as const;
export const PESOS = 'PES';

const CONCEPT_CODES = { goods: 1, services: 2, both: 3 } as const;
const MONTHS_LATER = { previous: -1, current: 0, next: 1 } as const;
const VAT_CONDITIONS = {
  registered: 1,
  exempt: 4,
  'final-consumer': 5,
  monotributo: 6,
  uncategorised: 7,
  foreign: 9,
  'law-19640': 10,
  'social-monotributo': 13,
  'outside-vat': 15,
  promoted: 16,
} as const;
const TAX_DESCRIPTION_LENGTH = 80;

export function buyerOf({ billedTaxId: id, customer }: Invoice, billing: Billing): Buyer {
  if (id === null) return { idType: ID_TYPES.none, id: '0' };
  const party = billing.customers.get(customer ?? 0);
  const declared = party?.code === OCCASIONAL ? null : party?.idType;
  if (declared === 'passport') return { idType: ID_TYPES.passport, id };
  if (declared !== 'other' && hasElevenDigits(id)) return { idType: ID_TYPES.cuit, id };
  return { idType: declared !== 'other' && isDni('AR', id) ? ID_TYPES.dni : ID_TYPES.foreign, id };
}

/** Empty for a currency that "ARCA codes" lacks. */
export function currencyOf({ currency }: Invoice, { currencies, codes }: Billing): string {
  return codes.standingFor('currencies', currencies.get(currency)?.code ?? '') ?? '';
}

/** What a note cites. Nothing if the corrected document has no fiscal number, as an opening balance. */
export function associatedOf(invoice: Invoice, billing: Billing): Required<AssociatedVoucher> | undefined {
  const earlier = billing.corrected.get(invoice.invoice);
  const parts = earlier?.letter ? numberParts(earlier.number) : undefined;
  if (!earlier || !parts || billing.typeOf(invoice).kind === 'invoice') return undefined;
  return { type: billing.typeOf(earlier).code, ...parts, issuer: billing.company.taxId, date: earlier.date };
}

function typedPeriod({ serviceFrom, serviceTo }: Invoice): Period | undefined {
  return serviceFrom && serviceTo ? { from: serviceFrom, to: serviceTo } : undefined;
}

/** A note that gives no period is about the same services as its invoice. */
function servicePeriodOf(invoice: Invoice, { corrected, settings }: Billing): Period {
  const sale = corrected.get(invoice.invoice) ?? invoice;
  const from = dayOfMonth(sale.date, 1, MONTHS_LATER[settings.servicePeriod]);
  return typedPeriod(invoice) ?? typedPeriod(sale) ?? { from, to: endOfMonth(from) };
}

export function conceptOf(invoice: Invoice, { corrected, settings }: Billing): keyof typeof CONCEPT_CODES {
  return invoice.concept ?? corrected.get(invoice.invoice)?.concept ?? settings.concept;
}

function optionalsOf(invoice: Invoice, { kind }: VoucherType, { settings }: Billing): OptionalDatum[] {
  if (kind !== 'invoice')
    return [{ id: OPTIONALS.annulment, value: invoice.creditInvoice === 'annulment' ? 'S' : 'N' }];
  const given = { cbu: settings.cbu, alias: settings.cbuAlias, transmission: settings.transmission };
  return (['cbu', 'alias', 'transmission'] as const).flatMap((name) => {
    const value = given[name];
    return value === null ? [] : { id: OPTIONALS[name], value };
  });
}

function otherTaxRowOf(tax: InvoiceTax, vatCondition: number, billing: Billing): OtherTaxRow {
  const regime = billing.perceptions.get(tax.perception);
  const ofUncategorised = regime?.tax === 'vat' && vatCondition === UNCATEGORISED.condition;
  // An amount that was typed has no rate, and ARCA asks for one.
  const implied = tax.base === '0' ? '0' : amountOf(divide(cents(tax.amount) * 10_000n, cents(tax.base)));
  return {
    id: ofUncategorised
      ? UNCATEGORISED.tax
      : Number(billing.codes.standingFor('taxes', regime?.tax ?? '') ?? 0),
    description: regime?.name.slice(0, TAX_DESCRIPTION_LENGTH),
    base: tax.base,
    rate: tax.percent === null ? implied : roundTo(tax.percent, 2),
    amount: tax.amount,
  };
}

/** Its number is 0 until it is sent. A code that "ARCA codes" lacks is 0 or empty, which the checks refuse. */
export function voucherOf(invoice: Invoice, billing: Billing): Voucher {
  const type = billing.typeOf(invoice);
  const taxes = (billing.taxes.get(invoice.id) ?? []).toSorted((a, b) => a.line - b.line);
  const ofKind = (kind: InvoiceTax['kind']): InvoiceTax[] =>
    taxes.filter((tax) => tax.kind === kind && (tax.base !== '0' || tax.amount !== '0'));
  // Class C shows no VAT, and its whole subtotal goes as net.
  const baseOf = (kind: InvoiceTax['kind']): string =>
    type.letter === 'C' ? '0' : amountOf(sumOf(ofKind(kind), ({ base }) => cents(base)));
  const buyer = buyerOf(invoice, billing);
  const special =
    buyer.id === UNCATEGORISED.id ? 'uncategorised' : billing.details.get(invoice.customer)?.vatCondition;
  const vatCondition = VAT_CONDITIONS[special ?? invoice.billedStatus ?? 'final-consumer'];
  const concept = conceptOf(invoice, billing);
  const voucher: Voucher = {
    concept: CONCEPT_CODES[concept],
    buyer,
    vatCondition,
    number: 0,
    date: invoice.date,
    total: invoice.total,
    untaxed: baseOf('untaxed'),
    net: type.letter === 'C' ? invoice.net : baseOf('vat'),
    exempt: baseOf('exempt'),
    otherTaxes: invoice.otherTaxes,
    vat: invoice.vat,
    currency: currencyOf(invoice, billing),
    exchangeRate: invoice.exchangeRate ?? '1',
    otherTaxRows: ofKind('perception').map((tax) => otherTaxRowOf(tax, vatCondition, billing)),
    vatRows: (type.letter === 'C' ? [] : ofKind('vat')).map(({ vatRate, base, amount }) => ({
      id: Number(billing.codes.standingFor('vat-rates', billing.vatRates.get(vatRate)?.rate ?? '') ?? 0),
      base,
      amount,
    })),
  };
  if (voucher.currency !== PESOS) voucher.paidInCurrency = invoice.paidInCurrency === true;
  if (concept !== 'goods') voucher.servicePeriod = servicePeriodOf(invoice, billing);
  const isCredit = type.family === 'credit';
  const falls = isCredit && type.kind === 'invoice' ? true : concept !== 'goods';
  const forbidden = isCredit && type.kind !== 'invoice' && invoice.creditInvoice !== 'annulment';
  if (falls && !forbidden) voucher.dueDate = billing.dueDateOf(invoice);
  if (isCredit) voucher.optionals = optionalsOf(invoice, type, billing);

  const associated = associatedOf(invoice, billing);
  if (associated) voucher.associated = [associated];
  else if (type.kind !== 'invoice' && !isCredit) {
    const day = billing.corrected.get(invoice.invoice)?.date;
    voucher.associatedPeriod = typedPeriod(invoice) ?? (day ? { from: day, to: day } : undefined);
  }
  return voucher;
}
