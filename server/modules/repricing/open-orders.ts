// Carries a change of list prices into the orders that were taken at the old ones.

import { given } from '../../catalog/query.js';
import { type ProcessWorkspace, surviving } from '../../catalog/workspace.js';
import { groupBy } from '../../values/batches.js';
import { type Problem, problem } from '../../values/faults.js';
import { series } from '../documents/series.js';
import { priceLists } from '../price-lists/price-lists.js';
import type { Options } from '../pricing/options.js';
import { customerPrices, prices } from '../pricing/prices.js';
import { type Order, salesOrderLines, salesOrders } from '../sales/orders.js';

const OPEN = ['entered', 'reviewed', 'approved', 'disapproved'];

const PARTLY_INVOICED = problem(
  'order-invoiced',
  'El pedido ya está facturado en parte.',
  'The order is already partly invoiced.',
);
const FROM_THE_WEB = problem('web-order', 'Es un pedido web.', 'It is a web order.');
const EXCLUDED_SERIES = problem(
  'series-excluded',
  'Su talonario no actualiza pedidos.',
  'Its series does not reprice orders.',
);

const AGREED_PRICE = problem(
  'agreed-price',
  'Su precio no era el de la lista, o el propio del cliente.',
  "Its price was not the list's, or the customer's own.",
);

export async function repriceOrders(options: Options, workspace: ProcessWorkspace): Promise<void> {
  const list = (await workspace.byId(priceLists, [options.list])).get(options.list);
  const orders = await workspace.find(salesOrders, [
    ['priceList', '=', options.list],
    ['state', 'in', OPEN],
    given('date', '>=', options.ordersFrom),
  ]);
  if (!list || orders.length === 0) return;
  const allLines = await workspace.where(
    salesOrderLines,
    'document',
    orders.map(({ id }) => id),
  );
  const linesOf = groupBy(allLines, (line) => line.document);
  const ordered = new Set(allLines.map(({ article }) => article));
  const changed = surviving(workspace.changesOf(prices)).filter(({ after }) => ordered.has(after.article));
  const general = new Map(changed.map((change) => [change.after.article, change]));
  const own = new Map(
    (await workspace.where(customerPrices, 'article', ordered))
      .filter((row) => row.list === list.id)
      .map((row) => [`${row.customer} ${row.article}`, row]),
  );
  const excluded = new Set((await workspace.all(series)).flatMap(({ id, repriced }) => (repriced ? [] : id)));

  for (const order of orders) {
    const lines = linesOf.get(order.id) ?? [];
    const invoiced = lines.some((line) => (line.invoiced ?? '0') !== '0');
    const obstacle = obstacleTo(order, invoiced, excluded);
    // A price in another currency, or on the other side of VAT, equals the list's only by chance.
    const comparable = order.currency === list.currency && order.includesVat === list.includesVat;
    for (const line of lines) {
      const agreed = own.get(`${order.customer} ${line.article}`);
      const agreedChange = agreed && workspace.changeOf(customerPrices, agreed.id);
      // A customer's price that this very run creates is not one that the order could have had.
      const hadItsOwn = agreed && agreedChange?.before !== null;
      const change = hadItsOwn ? agreedChange : general.get(line.article ?? 0);
      if (!change?.before || !change.after || change.before.price === change.after.price) continue;
      const reason =
        obstacle ?? (comparable && line.price === change.before.price ? undefined : AGREED_PRICE);
      if (reason) workspace.skip(salesOrderLines, line, 'price', reason);
      else workspace.update(salesOrderLines, line, { price: change.after.price });
    }
  }
}

function obstacleTo(order: Order, invoiced: boolean, excluded: ReadonlySet<number>): Problem | undefined {
  if (invoiced) return PARTLY_INVOICED;
  if (order.web) return FROM_THE_WEB;
  return excluded.has(order.series ?? 0) ? EXCLUDED_SERIES : undefined;
}
