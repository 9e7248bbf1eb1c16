// Invoices and their notes, in every country.

import { definePrintout } from '../../catalog/printout.js';
import { groupBy } from '../../values/batches.js';
import type { Country } from '../../values/countries.js';
import { compareDecimals } from '../../values/decimal.js';
import { cents, sumOf } from '../../values/money.js';
import type { Fact, Printable, Remark } from '../../values/printable.js';
import { byDueDate } from '../current-account/items.js';
import { instalments } from '../current-account/receivables.js';
import type { Item } from '../current-account/side.js';
import { environmentOf, markOf } from '../fiscal/settings.js';
import { type DocumentType, documentTypes } from '../sales/document-types.js';
import { type Invoice, type InvoiceTax, salesInvoices, salesTaxes } from '../sales/invoices.js';
import { INVOICES } from '../sales/stages.js';
import { perceptions } from '../trading/perceptions.js';
import { arcaVouchersOf } from './arca-voucher.js';
import { salesLinesOf } from './sales-lines.js';
import { remark, stationeryOf } from './stationery.js';
import { joined, numberLine, type Voice } from './voice.js';

function titleOf(
  { kind, internal, name }: DocumentType,
  { letter }: Invoice,
  country: Country,
  voice: Voice,
): string {
  if (internal) return name;
  if (kind === 'debit') return voice.say('Nota de débito', 'Debit note');
  if (kind === 'credit')
    return voice.say(country === 'ES' ? 'Factura rectificativa' : 'Nota de crédito', 'Credit note');
  return country === 'PE' && letter === 'B'
    ? voice.say('Boleta de venta', 'Sales receipt')
    : voice.say('Factura', 'Invoice');
}

/** What stands in for the seal of an invoice that we hold no authorisation for, and the mark that goes with it. */
function unsealed(invoice: Invoice, country: Country, voice: Voice): { seal: Remark; marks: string[] } {
  const { fiscalStatus, issuedElsewhere, authorization } = invoice;
  const copy = (es: string, en: string) => ({
    seal: { text: voice.say(es, en), facts: voice.fact('Autorización', 'Authorisation', authorization) },
    marks: [voice.say('Copia', 'Copy')],
  });
  if (issuedElsewhere)
    return copy(
      'Se emitió en otro sistema. Esta copia no reemplaza al original.',
      'It was issued by another system. This copy does not replace the original.',
    );
  if (fiscalStatus !== null && fiscalStatus !== 'authorized') {
    const text = voice.say(
      'No está autorizado: no vale como comprobante.',
      'It is not authorised, and is not a tax document.',
    );
    return { seal: { text }, marks: [voice.say('Borrador', 'Draft')] };
  }
  if (country !== 'AR') return { seal: {}, marks: [] };
  return copy(
    'No es un comprobante electrónico. Esta copia no reemplaza al original.',
    'It is not an electronic document. This copy does not replace the original.',
  );
}

function scheduleOf(dues: readonly Item[], voice: Voice): Remark[] {
  const facts = dues.map(({ dueDate, amount }, position) => ({
    label: `${position + 1}. ${voice.say('Vence el', 'Due on')} ${voice.date(dueDate)}`,
    value: voice.money(cents(amount)),
  }));
  return dues.length > 1 ? [{ heading: voice.say('Cuotas', 'Instalments'), facts }] : [];
}

export const invoicePrintout = definePrintout({
  table: salesInvoices,
  async print(invoices, inquiry, issued) {
    const { country } = inquiry;
    const stationery = await stationeryOf(inquiry, invoices);
    const lines = await salesLinesOf(inquiry, INVOICES, invoices);
    const types = new Map((await inquiry.all(documentTypes)).map((type) => [type.id, type]));
    const typeOf = ({ type }: Invoice): DocumentType => types.get(type ?? 0) as DocumentType;
    const regimes = new Map((await inquiry.all(perceptions)).map(({ id, name }) => [id, name]));
    const taxes = await inquiry.where(
      salesTaxes,
      'invoice',
      invoices.map(({ id }) => id),
    );
    const taxesOf = groupBy(
      taxes.sort((a, b) => a.line - b.line),
      ({ invoice }) => invoice,
    );
    const items = await inquiry.where(
      instalments,
      'document',
      invoices.map(({ reference }) => reference),
    );
    const duesOf = groupBy(
      items.sort(byDueDate),
      ({ source, document }) => source === salesInvoices.name && document,
    );
    const corrected = await inquiry.byId(
      salesInvoices,
      new Set(invoices.flatMap(({ invoice }) => invoice ?? [])),
    );
    const environment = await environmentOf(inquiry);
    const arcaOf = country === 'AR' ? await arcaVouchersOf(inquiry, invoices, issued, stationery) : undefined;

    function vatFacts(own: readonly InvoiceTax[], voice: Voice): Fact[] {
      const baseOf = (kind: InvoiceTax['kind']) =>
        sumOf(own, (tax) => (tax.kind === kind ? cents(tax.base) : 0n));
      const rates = own
        .flatMap((tax) =>
          tax.kind === 'vat' && tax.base !== '0' ? { ...tax, rate: lines.percentOf(tax.vatRate) } : [],
        )
        .sort((a, b) => compareDecimals(b.rate, a.rate));
      const on = (base: string): string =>
        rates.length > 1 ? `${voice.say('sobre', 'on')} ${voice.money(cents(base))}` : '';
      return [
        ...voice.amount(country === 'ES' ? 'Base imponible' : 'Neto gravado', 'Taxed net', baseOf('vat')),
        ...voice.amount(country === 'PE' ? 'Exonerado' : 'Exento', 'Exempt', baseOf('exempt')),
        ...voice.amount(country === 'PE' ? 'Inafecto' : 'No gravado', 'Untaxed', baseOf('untaxed')),
        ...rates.map(({ rate, base, amount }) => ({
          label: joined([voice.text(stationery.vatName), voice.percent(rate), on(base)], ' '),
          value: voice.money(cents(amount)),
        })),
      ];
    }

    function amountsOf(
      invoice: Invoice,
      itemised: boolean,
      voice: Voice,
    ): Pick<Printable, 'lines' | 'totals'> {
      const own = taxesOf.get(invoice.id) ?? [];
      const rates = itemised && invoice.vat !== '0' ? voice.text(stationery.vatName) : undefined;
      const { table, subtotal, adjustments } = lines.priced(voice, invoice, { withVat: !itemised, rates });
      const perceived = own
        .filter(({ kind }) => kind === 'perception')
        .map(({ perception, percent, amount }) => ({
          label: joined([regimes.get(perception ?? 0), percent && voice.percent(percent)], ' '),
          value: voice.money(cents(amount)),
        }));
      const needsSubtotal = adjustments.length > 0 || (!itemised && perceived.length > 0);
      return {
        lines: table,
        totals: [
          [...(needsSubtotal ? [subtotal] : []), ...adjustments],
          [...(itemised ? vatFacts(own, voice) : []), ...perceived],
        ],
      };
    }

    function correctedFacts({ invoice }: Invoice, voice: Voice): Fact[] {
      const earlier = corrected.get(invoice ?? 0);
      if (!earlier) return [];
      const name = `${titleOf(typeOf(earlier), earlier, country, voice)} ${earlier.number ?? earlier.reference}`;
      return voice.fact(
        'Corrige a',
        'Corrects',
        `${name} ${voice.say('del', 'of')}\u00a0${voice.date(earlier.date)}`,
      );
    }

    return invoices.map((invoice): Printable => {
      const type = typeOf(invoice);
      const arca = type.internal ? undefined : arcaOf?.(invoice);
      const voice = stationery.voiceIn(arca?.language ?? inquiry.language);
      const blank = stationery.blank(voice, invoice.date, arca?.issuer);
      const total = cents(invoice.total);
      const owes = type.kind !== 'credit' && !type.internal;
      const dues = owes ? (duesOf.get(invoice.reference) ?? []) : [];
      const dueDate = arca?.dueDate ?? (dues.length === 1 ? dues[0]?.dueDate : undefined);
      const { billedName: name, billedTaxId: taxId } = invoice;
      // An unanswered document may yet give its number back.
      const number =
        invoice.fiscalStatus === 'unknown' ? null : invoice.number?.replace(arca ? /^[A-Z] / : /^/, '');
      const common = {
        ...blank,
        ...amountsOf(invoice, !type.internal && (arca?.itemisesVat ?? true), voice),
        ...stationery.total(voice, invoice, total),
        title: titleOf(type, invoice, country, voice),
        number: number ? numberLine(voice, number) : voice.say('Sin número', 'Not numbered'),
        party: stationery.party(voice, { ...invoice, name, taxId, status: arca?.buyerStatus }),
        details: [
          ...correctedFacts(invoice, voice),
          ...(owes ? lines.dealFacts(voice, invoice) : []),
          ...voice.fact('Vencimiento del pago', 'Payment due', voice.date(dueDate)),
          ...(arca?.details ?? []),
          ...stationery.currencyFacts(voice, invoice),
          ...lines.sourceFacts(voice, invoice),
          ...voice.fact('Referencia', 'Reference', invoice.reference),
        ],
        remarks: [
          ...stationery.inWords(voice, invoice, total),
          ...(arca?.remarks ?? []),
          ...scheduleOf(dues, voice),
          ...remark(voice.say('Cómo pagar', 'How to pay'), owes ? stationery.settings?.howToPay : null),
          ...remark(voice.say('Observaciones', 'Notes'), invoice.notes),
        ],
      };
      if (type.internal) return common;
      const { seal, marks } = arca?.seal ? { seal: arca.seal, marks: [] } : unsealed(invoice, country, voice);
      const test = markOf(invoice.fiscalEnvironment ?? environment);
      const legend = stationery.settings?.legend;
      return {
        ...common,
        subtitle: arca?.subtitle,
        emblem: arca?.emblem,
        banner: arca?.banner,
        legends: [...(legend ? [{ text: legend }] : []), ...(arca?.legends ?? [])],
        seal,
        marks: test ? [...marks, voice.text(test)] : marks,
      };
    });
  },
});
