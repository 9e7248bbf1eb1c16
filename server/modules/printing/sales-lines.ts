// The lines of quotes, orders, delivery notes and invoices, as a table.

import type { Inquiry } from '../../catalog/inquiry.js';
import { groupBy } from '../../values/batches.js';
import { placesOf } from '../../values/decimal.js';
import { cents } from '../../values/money.js';
import type { Fact, PrintedColumn, PrintedTable } from '../../values/printable.js';
import { units, vatRates } from '../company/reference-tables.js';
import type { Header, Line, SourceField } from '../sales/fields.js';
import { STAGES, type Stage } from '../sales/stages.js';
import { articles } from '../stock/articles.js';
import { paymentTerms } from '../terms/payment-terms.js';
import { agents } from '../trading/agents.js';
import { type ShownPrices, shownPrices, type TypedLine } from './shown-prices.js';
import { joined, type Voice } from './voice.js';

const SOURCES = {
  quote: ['Presupuesto', 'Quote'],
  order: ['Pedido', 'Order'],
  deliveryNote: ['Remito', 'Delivery note'],
  invoice: ['Factura', 'Invoice'],
} as const;

const SOURCES_NAMED = 6;

export type Column = PrintedColumn & { readonly cells: readonly string[] };

/** Leaves out the columns that no row fills. */
export function tableOf(columns: readonly Column[]): PrintedTable {
  const filled = columns.filter(({ kind, cells }) => kind === 'prose' || cells.some(Boolean));
  return {
    columns: filled.map(({ heading, kind }) => ({ heading, kind })),
    rows: (filled[0]?.cells ?? []).map((_, row) => filled.map(({ cells }) => cells[row] ?? '')),
  };
}

export interface Showing {
  readonly withVat: boolean;
  /** The heading of a column with each line's rate, if there is to be one. */
  readonly rates?: string | undefined;
}

export async function salesLinesOf(inquiry: Inquiry, stage: Stage, headers: readonly Header[]) {
  const ids = headers.map(({ id }) => id);
  const all: Line[] = (await inquiry.where(stage.lines, 'document', ids)).sort((a, b) => a.line - b.line);
  const byDocument = groupBy(all, ({ document }) => document);
  const sold = await inquiry.byId(articles, new Set(all.flatMap(({ article }) => article ?? [])));
  const measures = new Map((await inquiry.all(units)).map(({ id, code }) => [id, code]));
  const percents = new Map((await inquiry.all(vatRates)).map(({ id, rate }) => [id, rate]));
  const terms = await inquiry.byId(paymentTerms, new Set(headers.flatMap((header) => header.terms ?? [])));
  const sellers = await inquiry.byId(agents, new Set(headers.flatMap(({ agent }) => agent ?? [])));
  const earlier = new Map<SourceField, Map<number, Header>>();
  for (const source of stage.sources)
    earlier.set(
      source,
      await inquiry.byId(STAGES[source].header, new Set(all.flatMap((line) => line[source] ?? []))),
    );

  const linesOf = ({ id }: Header): Line[] => byDocument.get(id) ?? [];
  const isText = ({ article, price, amount }: Line): boolean =>
    article === null && amount === '0' && (price ?? '0') === '0';

  function goods(voice: Voice, lines: readonly Line[]): Column[] {
    const cells = (write: (line: Line) => string | undefined): string[] =>
      lines.map((line) => write(line) ?? '');
    const articleOf = ({ article }: Line) => sold.get(article ?? 0);
    return [
      { heading: voice.say('Código', 'Code'), kind: 'code', cells: cells((line) => articleOf(line)?.code) },
      {
        heading: voice.say('Descripción', 'Description'),
        kind: 'prose',
        cells: cells((line) => line.description ?? articleOf(line)?.name),
      },
      {
        heading: voice.say('Cant.', 'Qty'),
        kind: 'figure',
        cells: cells((line) => (isText(line) ? '' : voice.number(line.quantity ?? '0'))),
      },
      {
        heading: voice.say('Unid.', 'Unit'),
        kind: 'code',
        cells: cells((line) => measures.get(articleOf(line)?.unit ?? 0)),
      },
    ];
  }

  function pricesOf(header: Header & { interest?: string | null }, withVat: boolean): ShownPrices {
    const lines = linesOf(header).map(
      (line): TypedLine => ({
        quantity: line.quantity ?? '0',
        price: line.price ?? '0',
        discount: line.discount,
        fixedDiscount: line.fixedDiscount,
        amount: cents(line.amount),
        vatPercent: line.vatTreatment === 'taxed' ? (percents.get(line.vatRate ?? 0) ?? null) : null,
      }),
    );
    const document = {
      lines,
      includesVat: header.includesVat === true,
      discount: header.documentDiscount,
      freight: cents(header.freight),
      interest: cents(header.interest ?? null),
      net: cents(header.net),
      vat: cents(header.vat),
      rounding: inquiry.country === 'AR' ? 'half-even' : 'half-away',
    } as const;
    return shownPrices(document, withVat);
  }

  return {
    percentOf: (vatRate: number | null): string => percents.get(vatRate ?? 0) ?? '0',
    unpriced: (voice: Voice, header: Header): PrintedTable => tableOf(goods(voice, linesOf(header))),

    /** `adjustments` lead from the lines to the net, and are empty if nothing comes between them. */
    priced(voice: Voice, header: Header, { withVat, rates }: Showing) {
      const lines = linesOf(header);
      const shown = pricesOf(header, withVat);
      const figures = (heading: string, write: (priced: TypedLine, line: Line) => string): Column => ({
        heading,
        kind: 'figure',
        cells: lines.map((line, position) =>
          isText(line) ? '' : write(shown.lines[position] as TypedLine, line),
        ),
      });
      const rateOf = ({ vatPercent }: TypedLine, { vatTreatment }: Line): string => {
        if (vatPercent !== null) return voice.percent(vatPercent);
        return vatTreatment === 'untaxed' ? voice.say('No grav.', 'Untaxed') : voice.say('Exento', 'Exempt');
      };
      const discountOf = ({ discount, fixedDiscount }: TypedLine): string =>
        joined(
          [
            discount !== '0' && discount && voice.percent(discount),
            cents(fixedDiscount) !== 0n && voice.money(cents(fixedDiscount)),
          ],
          ' + ',
        );
      const places = shown.lines.reduce((most, { price }) => Math.max(most, placesOf(price)), 2);
      const table = tableOf([
        ...goods(voice, lines),
        figures(voice.say('Precio unit.', 'Unit price'), ({ price }) => voice.number(price, places)),
        figures(voice.say('Bonif.', 'Discount'), discountOf),
        ...(rates ? [figures(rates, rateOf)] : []),
        figures(voice.say('Importe', 'Amount'), ({ amount }) => voice.money(amount)),
      ]);
      let sum = 0n;
      const sums = shown.lines.map(({ amount }) => {
        sum += amount;
        return voice.money(sum);
      });
      const share = header.documentDiscount ? ` ${voice.percent(header.documentDiscount)}` : '';
      const adjustments = [
        ...voice.amount(`Bonificación${share}`, `Discount${share}`, -shown.discount),
        ...voice.amount('Flete', 'Freight', shown.freight),
        ...voice.amount('Intereses', 'Interest', shown.interest),
      ];
      return {
        table: { ...table, carried: { label: voice.say('Transporte', 'Carried forward'), sums } },
        subtotal: { label: 'Subtotal', value: voice.money(shown.subtotal) },
        adjustments,
      };
    },

    dealFacts: (voice: Voice, header: Header): Fact[] => [
      ...voice.fact('Condición de venta', 'Terms', terms.get(header.terms ?? 0)?.name),
      ...voice.fact('Vendedor', 'Agent', sellers.get(header.agent ?? 0)?.name),
    ],

    /** The documents that its lines come from. */
    sourceFacts: (voice: Voice, header: Header): Fact[] =>
      stage.sources.flatMap((source) => {
        const cited = [
          ...new Set(linesOf(header).flatMap((line) => earlier.get(source)?.get(line[source] ?? 0) ?? [])),
        ];
        const numbers = cited.slice(0, SOURCES_NAMED).map(({ number, reference }) => number ?? reference);
        const more = cited.length - numbers.length;
        const [es, en] = SOURCES[source];
        return voice.fact(
          es,
          en,
          joined([...numbers, more > 0 && voice.say(`y ${more} más`, `and ${more} more`)], ', '),
        );
      }),
  };
}
