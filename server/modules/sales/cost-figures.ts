// Units, cost and sales by article, totalled in SQL from the documents that give them.

import type { Inquiry } from '../../catalog/inquiry.js';
import { type Answer, between, type Filters, pick, type Terms } from '../../catalog/query.js';
import type { Table } from '../../catalog/table.js';
import { type Cents, cents, divide, percentage, percentOf, toLocal, WHOLE } from '../../values/money.js';
import { stockLedger } from '../stock/ledger.js';
import { stockMovements } from '../stock/movements.js';
import { units } from '../stock/quantities.js';
import { deliveryNoteLines } from './delivery-note-lines.js';
import { deliveryNotes } from './delivery-notes.js';
import { salesInvoiceLines, salesInvoices } from './invoices.js';

export interface Sold {
  readonly article: number;
  /** These three only if asked for by document. */
  readonly date: string | null;
  readonly document: string | null;
  readonly source: string | null;
  readonly quantity: bigint;
  /** As the stock ledger has it. */
  readonly cost: Cents;
  readonly adjustment: Cents;
  readonly sales: Cents;
}

export interface Asked {
  readonly from: string | null;
  readonly to: string | null;
  readonly articles: Filters;
  readonly documents: 'invoices' | 'stock';
  /** Whether sales take their share of the document's discount and charges. */
  readonly prorated: boolean;
  readonly byDocument: boolean;
}

export async function soldIn(asked: Asked, inquiry: Inquiry): Promise<Sold[]> {
  const delivered = asked.documents === 'stock' ? await deliveredSales(asked, inquiry) : [];
  return [...(await invoiced(asked, inquiry)), ...delivered, ...(await moved(asked, inquiry))];
}

/** Totals of a table of document lines. */
async function totalsOf<const S extends Terms>(
  { from, to, articles, byDocument }: Asked,
  inquiry: Inquiry,
  lines: Table,
  where: Filters,
  select: S,
): Promise<(Answer<S> & { article: number; date?: string; document?: string })[]> {
  const document = byDocument
    ? { date: pick.text('document.date'), document: pick.text('document.reference') }
    : {};
  const totals = await inquiry.query({
    from: lines,
    where: [...articles, ['article', '!=', null], ...between('document.date', from, to), ...where],
    select: { ...select, ...document, article: pick.number('article') } as Terms,
  });
  return totals as (Answer<S> & { article: number })[];
}

async function invoiced(asked: Asked, inquiry: Inquiry): Promise<Sold[]> {
  const ofStock = asked.documents === 'stock';
  const moving: Filters = [
    ['movesStock', '=', true],
    ['article.tracksStock', '=', true],
  ];
  const totals = await totalsOf(asked, inquiry, salesInvoiceLines, ofStock ? moving : [], {
    kind: pick.text('document.type.kind'),
    movesStock: pick.flag('movesStock'),
    quantity: pick.sum('signedQuantity'),
    cost: pick.sum('localCost'),
    net: pick.sum('localNet'),
    prorated: pick.sum('localProrated'),
  });
  return totals.map(
    ({ article, date = null, document = null, kind, movesStock, quantity, cost, net, prorated }) => ({
      article,
      date,
      document,
      source: document && salesInvoices.name,
      // A note that moves no goods corrects the price, and not the units sold.
      quantity: kind === 'invoice' || movesStock ? units(quantity) : 0n,
      cost: cents(cost),
      adjustment: 0n,
      sales: cents(net) - (asked.prorated ? 0n : cents(prorated)),
    }),
  );
}

/** Delivery notes at their own prices. Their units and cost come from the ledger. */
async function deliveredSales(asked: Asked, inquiry: Inquiry): Promise<Sold[]> {
  const totals = await totalsOf(asked, inquiry, deliveryNoteLines, [['article.tracksStock', '=', true]], {
    rate: pick.optionalText('document.exchangeRate'),
    includesVat: pick.flag('document.includesVat'),
    discount: pick.optionalText('document.documentDiscount'),
    treatment: pick.optionalText('vatTreatment'),
    vat: pick.optionalText('vatRate.rate'),
    amount: pick.sum('amount'),
  });
  return totals.map(
    ({ article, date = null, document = null, rate, includesVat, discount, treatment, vat, amount }) => {
      const included = includesVat && treatment === 'taxed' ? percentage(vat) : 0n;
      const net = divide(cents(amount) * WHOLE, WHOLE + included);
      const sales = toLocal(net - (asked.prorated ? percentOf(net, discount) : 0n), rate ?? '1');
      const source = document && deliveryNotes.name;
      return { article, date, document, source, quantity: 0n, cost: 0n, adjustment: 0n, sales };
    },
  );
}

/** The exits that no invoice line accounts for, and every move's adjustment. */
async function moved(
  { from, to, articles, documents, byDocument }: Asked,
  inquiry: Inquiry,
): Promise<Sold[]> {
  const counted: Filters = [
    ['costOfSales', '=', true],
    documents === 'stock' ? ['source', '!=', salesInvoices.name] : ['source', '=', stockMovements.name],
  ];
  const totals = {
    article: pick.number('article'),
    quantity: pick.sum('quantity', counted),
    cost: pick.sum('cost', counted),
    stamped: pick.sum('cost'),
    value: pick.sum('value'),
  };
  const document = { date: pick.text('date'), document: pick.text('document'), source: pick.text('source') };
  const answers: (Answer<typeof totals> & Partial<Answer<typeof document>>)[] = await inquiry.query({
    from: stockLedger,
    where: [...articles, ...between('date', from, to)],
    select: byDocument ? { ...totals, ...document } : totals,
  });
  return answers.map(({ article, date = null, document: reference = null, source = null, ...sums }) => ({
    article,
    date,
    document: reference,
    source,
    quantity: -units(sums.quantity),
    cost: -cents(sums.cost),
    adjustment: cents(sums.stamped) - cents(sums.value),
    sales: 0n,
  }));
}
