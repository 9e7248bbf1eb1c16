import { boolean, choice, date, decimal, text, type ValuesOf } from '../../catalog/fields.js';
import type { Inquiry } from '../../catalog/inquiry.js';
import { defineReport } from '../../catalog/report.js';
import { batchesOf, groupBy } from '../../values/batches.js';
import { say } from '../../values/language.js';
import { amountOf, type Cents, divide, sumOf, unscaled } from '../../values/money.js';
import { FROM, ORIGIN, TO } from '../documents/fields.js';
import { unitCostOf, worth } from '../stock/average.js';
import { costFinder } from '../stock/purchase-costs.js';
import { quantityOf } from '../stock/quantities.js';
import {
  BASES,
  BASIS,
  type Exchange,
  exchangeFor,
  LISTS,
  SHOWN_IN,
  unitCostsOn,
} from '../valuation/cost-bases.js';
import { onHand } from '../valuation/holdings.js';
import {
  ARTICLE_COLUMNS,
  ARTICLE_SCOPE,
  amountColumn,
  articleScope,
  columnsOf,
  quantityColumn,
} from '../valuation/scope.js';
import { type Sold, soldIn } from './cost-figures.js';

const PARAMETERS = {
  from: FROM,
  to: TO,
  documents: choice({
    label: say('Comprobantes', 'Documents'),
    help: say(
      'A unos u otros se suman las salidas de stock que son costo de ventas.',
      'To either are added the stock exits that are cost of sales.',
    ),
    choices: {
      invoices: { label: say('Facturas y notas', 'Invoices and notes') },
      stock: { label: say('Los que movieron stock', 'Those that moved stock') },
    },
    default: 'invoices',
  }),
  basis: choice({
    ...BASIS,
    choices: {
      ...BASES,
      'last-purchase-then': {
        label: say('Última compra a la fecha de cada venta', "Last purchase at each sale's date"),
      },
    },
  }),
  lists: LISTS,
  prorated: boolean({
    label: say('Prorratea descuentos y recargos', 'Prorates discounts and charges'),
    help: say(
      'Reparte entre los renglones la bonificación general, el flete y los intereses.',
      "Shares the document's discount, freight and interest among its lines.",
    ),
    default: true,
  }),
  detail: boolean({ label: say('Detalla comprobantes', 'Lists documents'), default: false }),
  ...SHOWN_IN,
  ...ARTICLE_SCOPE,
} as const;

const percentColumn = (es: string, en: string) =>
  decimal({ label: say(es, en), places: 2, shown: 2, percent: true });

/** To two places. Null over nothing, where there is no percentage. */
function percentOfBase(part: Cents, base: Cents): string | null {
  return base === 0n ? null : unscaled(divide(part * 10_000n, base), 2);
}

type Costing = (same: readonly Sold[]) => Cents;

async function costingFor(
  { basis, lists, to }: ValuesOf<typeof PARAMETERS>,
  ids: readonly number[],
  exchange: Exchange,
  inquiry: Inquiry,
): Promise<Costing> {
  if (basis === 'average') return (same) => sumOf(same, ({ cost }) => cost);
  if (basis === 'last-purchase-then') {
    const find = await costFinder(inquiry, ids);
    return (same) =>
      sumOf(same, (each) =>
        worth(each.quantity, unitCostOf(find(each.article, 'last-purchase', each.date).price ?? '0')),
      );
  }
  const costOf = await unitCostsOn({ basis, lists, date: to ?? inquiry.today }, ids, exchange, inquiry);
  return (same) =>
    worth(
      sumOf(same, ({ quantity }) => quantity),
      costOf(same[0]?.article ?? 0) ?? 0n,
    );
}

export const costOfSales = defineReport({
  name: 'cost-of-sales',
  label: say('Costo de ventas', 'Cost of sales'),
  help: say(
    'Las unidades vendidas de cada artículo, su costo, su venta sin impuestos y la utilidad sobre el costo.',
    "Each article's units sold, their cost, their sales net of tax, and the profit on cost.",
  ),
  parameters: PARAMETERS,
  fields: {
    ...ARTICLE_COLUMNS,
    date: date({ label: say('Fecha', 'Date') }),
    document: text({ label: ORIGIN.document.label, width: 14 }),
    quantity: quantityColumn('Cantidad', 'Quantity'),
    sales: amountColumn('Ventas', 'Sales'),
    cost: amountColumn('Costo', 'Cost'),
    profit: amountColumn('Utilidad', 'Profit'),
    profitPercent: percentColumn('Utilidad %', 'Profit %'),
    costPercent: percentColumn('Costo sobre ventas %', 'Cost to sales %'),
    adjustment: amountColumn('Ajuste del costo', 'Cost adjustment'),
    balance: quantityColumn('Saldo', 'Balance'),
  },
  omits: ({ detail }) => (detail ? ['balance'] : ['date', 'document']),
  async *rows(parameters, inquiry) {
    const { to, basis, detail } = parameters;
    const { listed, where } = await articleScope(parameters, inquiry, true);
    const byDocument = detail || basis === 'last-purchase-then';
    const sold = groupBy(
      await soldIn({ ...parameters, articles: where, byDocument }, inquiry),
      ({ article }) => article,
    );
    const exchange = await exchangeFor({ ...parameters, date: to ?? inquiry.today }, inquiry);
    const costOf = await costingFor(parameters, [...sold.keys()], exchange, inquiry);
    const held = await onHand(inquiry, where, to);

    for (const batch of batchesOf(listed.filter(({ id }) => sold.has(id)))) {
      yield batch.flatMap((article) => {
        const own = groupBy(sold.get(article.id) ?? [], (each) =>
          detail ? `${each.date} ${each.document} ${each.source}` : '',
        );
        return [...own]
          .sort(([a], [b]) => (a < b ? -1 : 1))
          .flatMap(([, same]) => {
            const quantity = sumOf(same, (each) => each.quantity);
            const [sales, cost] = [
              exchange.toShown(sumOf(same, (each) => each.sales)),
              exchange.toShown(costOf(same)),
            ];
            const adjustment =
              basis === 'average' ? exchange.toShown(sumOf(same, (each) => each.adjustment)) : 0n;
            if ([quantity, sales, cost, adjustment].every((figure) => figure === 0n)) return [];
            return {
              ...columnsOf(article),
              date: detail ? (same[0]?.date ?? null) : null,
              document: detail ? (same[0]?.document ?? null) : null,
              quantity: quantityOf(quantity),
              sales: amountOf(sales),
              cost: amountOf(cost),
              profit: amountOf(sales - cost),
              profitPercent: percentOfBase(sales - cost, cost),
              costPercent: percentOfBase(cost, sales),
              adjustment: amountOf(adjustment),
              balance: detail || !article.tracksStock ? null : quantityOf(held.total(article.id)),
            };
          });
      });
    }
  },
});
