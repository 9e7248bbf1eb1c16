import type { Inquiry } from '../../catalog/inquiry.js';
import type { Discrepancy, Proof } from '../../catalog/proof.js';
import { type Answer, pick, type Query, type Term } from '../../catalog/query.js';
import { say, type Text } from '../../values/language.js';
import { QUANTITY_PLACES, scaled, unscaled } from '../../values/money.js';
import { ledgerLines } from '../ledger/entries.js';
import { stockLedger } from '../stock/ledger.js';
import { deliveryNoteLines } from './delivery-note-lines.js';
import { deliveryNotes } from './delivery-notes.js';
import { salesInvoiceLines, salesInvoices, salesTaxes } from './invoices.js';

type Figures = {
  readonly document: Term<string>;
  readonly plus: Term<string>;
  readonly minus?: Term<string>;
};

/** Compares, document by document, the figure that one query gives with that of another. */
async function compare(
  inquiry: Inquiry,
  what: Text,
  expected: Query<Figures>,
  found: Query<Figures>,
  turned = false,
): ReturnType<Proof['run']> {
  const sides = new Map<string, [bigint, bigint]>();
  for (const [side, query] of [expected, found].entries()) {
    for await (const batch of inquiry.stream(query)) {
      for (const { document, plus, minus } of batch as (Answer<Figures> & { minus?: string })[]) {
        const pair = sides.get(document) ?? [0n, 0n];
        const figure = scaled(plus, QUANTITY_PLACES) - scaled(minus ?? null, QUANTITY_PLACES);
        pair[side as 0 | 1] += turned && side === 1 ? -figure : figure;
        sides.set(document, pair);
      }
    }
  }
  const discrepancies: Discrepancy[] = [];
  for (const [document, [should, is]] of sides) {
    if (should === is) continue;
    const subject = say(`${document}: ${what.es}`, `${document}: ${what.en}`);
    discrepancies.push({
      subject,
      expected: unscaled(should, QUANTITY_PLACES),
      found: unscaled(is, QUANTITY_PLACES),
    });
  }
  return { compared: sides.size, discrepancies };
}

function together(results: Awaited<ReturnType<Proof['run']>>[]): Awaited<ReturnType<Proof['run']>> {
  return {
    compared: Math.max(...results.map(({ compared }) => compared)),
    discrepancies: results.flatMap(({ discrepancies }) => discrepancies),
  };
}

const ofHeaders = (field: string, where: Query['where'] = []): Query<Figures> => ({
  from: salesInvoices,
  where,
  select: { document: pick.text('reference'), plus: pick.text(field) },
});

const invoicesAddUp: Proof = {
  name: 'invoices-add-up',
  label: say(
    'Cada factura suma sus renglones y sus impuestos',
    'Every invoice adds up its lines and its taxes',
  ),
  run: async (inquiry) =>
    together([
      await compare(inquiry, say('renglones', 'lines'), ofHeaders('localTotal'), {
        from: salesInvoiceLines,
        select: { document: pick.text('document.reference'), plus: pick.sum('localTotal') },
      }),
      await compare(inquiry, say('impuesto', 'VAT'), ofHeaders('localVat'), {
        from: salesTaxes,
        select: {
          document: pick.text('invoice.reference'),
          plus: pick.sum('localAmount', [['kind', '=', 'vat']]),
        },
      }),
    ]),
};

const invoicesPosted: Proof = {
  name: 'invoices-posted',
  label: say('Cada factura debita su total al cliente', 'Every invoice debits its total to the customer'),
  run: (inquiry) =>
    compare(inquiry, say('asiento', 'entry'), ofHeaders('localTotal', [['ignoreAccounting', '=', false]]), {
      from: ledgerLines,
      where: [
        ['entry.source', '=', salesInvoices.name],
        ['customer', '!=', null],
      ],
      select: { document: pick.text('entry.document'), plus: pick.sum('debit'), minus: pick.sum('credit') },
    }),
};

const moved = (source: string): Query<Figures> => ({
  from: stockLedger,
  where: [['source', '=', source]],
  select: { document: pick.text('document'), plus: pick.sum('quantity') },
});

const salesMoved: Proof = {
  name: 'sales-moved',
  label: say(
    'El stock movió lo que dicen las facturas y los remitos',
    'Stock moved what invoices and delivery notes say',
  ),
  async run(inquiry) {
    const tracked = ['article.tracksStock', '=', true] as const;
    const document = pick.text('document.reference');
    const invoiced: Query<Figures> = {
      from: salesInvoiceLines,
      where: [tracked, ['movesStock', '=', true]],
      select: { document, plus: pick.sum('signedQuantity') },
    };
    const delivered: Query<Figures> = {
      from: deliveryNoteLines,
      where: [tracked],
      select: { document, plus: pick.sum('quantity') },
    };
    const units = say('unidades', 'units');
    return together([
      await compare(inquiry, units, invoiced, moved(salesInvoices.name), true),
      await compare(inquiry, units, delivered, moved(deliveryNotes.name), true),
    ]);
  },
};

export const salesProofs: readonly Proof[] = [invoicesAddUp, invoicesPosted, salesMoved];
