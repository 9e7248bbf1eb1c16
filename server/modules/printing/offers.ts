// Quotes, orders and delivery notes, which are not tax documents.

import type { Inquiry } from '../../catalog/inquiry.js';
import { definePrintout } from '../../catalog/printout.js';
import { cents } from '../../values/money.js';
import type { Printable } from '../../values/printable.js';
import { deliveryNotes } from '../sales/delivery-notes.js';
import type { Header } from '../sales/fields.js';
import { salesOrders } from '../sales/orders.js';
import { salesQuotes } from '../sales/quotes.js';
import { DELIVERIES, ORDERS, QUOTES, type Stage } from '../sales/stages.js';
import { salesLinesOf } from './sales-lines.js';
import { remark, stationeryOf } from './stationery.js';
import { numberLine, type Voice } from './voice.js';

const DELIVERY_NAMES = { AR: 'Remito', PE: 'Nota de entrega', ES: 'Albarán' } as const;

/** `own` gives what only its kind has. Its details come first, and its marks are added. */
async function printAll<Document extends Header>(
  inquiry: Inquiry,
  stage: Stage,
  documents: readonly Document[],
  own: (document: Document, voice: Voice) => Pick<Printable, 'title'> & Partial<Printable>,
): Promise<Printable[]> {
  const stationery = await stationeryOf(inquiry, documents);
  const lines = await salesLinesOf(inquiry, stage, documents);
  const voice = stationery.voiceIn(inquiry.language);
  const vatName = voice.text(stationery.vatName);

  function priced(document: Header): Pick<Printable, 'lines' | 'totals' | 'total' | 'totalNotes'> {
    const [vat, withVat] = [cents(document.vat), document.includesVat === true];
    const itemised = vat !== 0n && !withVat;
    const { table, subtotal, adjustments } = lines.priced(voice, document, {
      withVat,
      rates: itemised ? vatName : undefined,
    });
    const steps = [...adjustments, ...(itemised ? voice.amount(vatName, vatName, vat) : [])];
    const { total, totalNotes } = stationery.total(voice, document, cents(document.total));
    const included = voice.say(`Los precios incluyen ${vatName}.`, 'Prices include VAT.');
    return {
      lines: table,
      totals: steps.length > 0 ? [[subtotal, ...steps]] : [],
      total,
      totalNotes: vat !== 0n && withVat ? [included, ...totalNotes] : totalNotes,
    };
  }

  return documents.map((document) => {
    const { details = [], marks = [], ...rest } = own(document, voice);
    const blank = stationery.blank(voice, document.date);
    const { buyerName: name, buyerTaxId } = document;
    // Whoever carries the goods need not see their prices.
    const showsPrices = stage !== DELIVERIES;
    return {
      ...blank,
      ...(showsPrices ? priced(document) : { lines: lines.unpriced(voice, document) }),
      ...rest,
      number: numberLine(voice, document.number ?? document.reference),
      party: stationery.party(voice, { ...document, name, taxId: buyerTaxId ?? undefined }),
      details: [
        ...details,
        ...lines.dealFacts(voice, document),
        ...(showsPrices ? stationery.currencyFacts(voice, document) : []),
        ...lines.sourceFacts(voice, document),
        ...voice.fact('Referencia', 'Reference', document.number && document.reference),
      ],
      remarks: remark(voice.say('Observaciones', 'Notes'), document.notes),
      marks: [...marks, ...blank.marks],
    };
  });
}

export const quotePrintout = definePrintout({
  table: salesQuotes,
  print: (quotes, inquiry) =>
    printAll(inquiry, QUOTES, quotes, ({ validUntil }, voice) => ({
      title: voice.say(inquiry.country === 'PE' ? 'Cotización' : 'Presupuesto', 'Quote'),
      details: voice.fact('Válido hasta', 'Valid until', voice.date(validUntil)),
    })),
});

export const orderPrintout = definePrintout({
  table: salesOrders,
  print: (orders, inquiry) =>
    printAll(inquiry, ORDERS, orders, ({ deliveryDate, status }, voice) => ({
      title: voice.say('Pedido', 'Order'),
      details: voice.fact('Fecha de entrega', 'Delivery date', voice.date(deliveryDate)),
      marks: status === 'void' ? [voice.say('Anulado', 'Void')] : [],
    })),
});

export const deliveryPrintout = definePrintout({
  table: deliveryNotes,
  print: (notes, inquiry) =>
    printAll(inquiry, DELIVERIES, notes, (_note, voice) => ({
      title: voice.say(DELIVERY_NAMES[inquiry.country], 'Delivery note'),
      signatures: [
        voice.say('Recibí conforme', 'Received in good order'),
        voice.say('Aclaración y documento', 'Name and id'),
        voice.say('Fecha', 'Date'),
      ],
    })),
});
