// The sample company's year of trading, recorded month by month as its accountant would have.

import type { Desk } from '../../changes/desk.js';
import type { Planner } from '../../changes/plan.js';
import { planProcess } from '../../changes/process.js';
import { jsonBook } from '../../sheets/given-books.js';
import { dayOfMonth } from '../../values/dates.js';
import type { Values } from '../../values/value.js';
import { pushPlanner } from '../planners.js';
import { Dice } from './dice.js';
import { Counter } from './sales.js';
import { monthsUpTo, shopIn } from './shop.js';
import { collections, payments } from './treasury.js';

function pushing(subject: string, tablesFor: (desk: Desk) => Promise<Record<string, Values[]>>): Planner {
  return async (desk) => {
    const tables = Object.entries(await tablesFor(desk)).map(([name, rows]) => ({ name, rows }));
    return pushPlanner({ subject, book: jsonBook(tables.filter(({ rows }) => rows.length > 0)) })(desk);
  };
}

/** Each is committed before the next is planned. */
export async function yearOfTrading(desk: Desk, today: string): Promise<Planner[]> {
  const counter = new Counter(await shopIn(desk.stored), new Dice(), today);
  const months = monthsUpTo(today).flatMap((month) => {
    const { invoices, entries, bought } = counter.trade(month);
    const sales = pushing(`Ventas y compras de ${month.name}`, async ({ queries }) => ({
      'journal-entries': await payments(month, bought, queries),
      'stock-movements': entries,
      'sales-invoices': invoices,
    }));
    return [sales, pushing(`Cobranzas de ${month.name}`, ({ queries }) => collections(month, queries))];
  });
  const until = dayOfMonth(today, 31, -1);
  return [
    ...months,
    (at) => planProcess(at, at.catalog.process('post-cost-of-sales'), { until }),
    pushing('Pedidos y presupuestos', async () => counter.openWork()),
  ];
}
