import { type Answer, type Filters, given, pick, type Queries } from '../../../catalog/query.js';
import { type Cents, cents } from '../../../values/money.js';
import { compareText } from '../../current-account/items.js';
import { allocations, instalments } from '../../current-account/receivables.js';

const COLUMNS = {
  id: pick.number('id'),
  owner: pick.number('customer'),
  customer: pick.text('customer.code'),
  name: pick.text('customer.name'),
  date: pick.text('date'),
  document: pick.text('document'),
  type: pick.text('type'),
  instalment: pick.number('number'),
  dueDate: pick.text('dueDate'),
  currency: pick.text('currency.code'),
  balance: pick.text('balance'),
  localBalance: pick.text('localBalance'),
} as const;

export type OpenAt = Omit<Answer<typeof COLUMNS>, 'balance' | 'localBalance'> & {
  balance: Cents;
  localBalance: Cents;
};

/**
 * The items that had a balance at the end of a day, by customer and due date. It goes back from
 * today's balances, so that years of settled items are never read.
 */
export async function openAt(queries: Queries, day: string, customer: number | null): Promise<OpenAt[]> {
  const since = new Map<number, [Cents, Cents]>();
  for (const [end, own, sign] of [
    ['instalment', 'amount', 1n],
    ['applied', 'spent', -1n],
  ] as const) {
    const undone = await queries.query({
      from: allocations,
      where: [['date', '>', day], [`${end}.date`, '<=', day], given(`${end}.customer`, '=', customer)],
      select: { id: pick.number(end), amount: pick.sum(own), local: pick.sum('localAmount') },
    });
    for (const { id, amount, local } of undone) {
      const [balance, localBalance] = since.get(id) ?? [0n, 0n];
      since.set(id, [balance + sign * cents(amount), localBalance + sign * cents(local)]);
    }
  }
  const open = new Map<number, OpenAt>();
  const candidates: Filters = [
    ['localBalance', '!=', '0'],
    since.size > 0 ? ['id', 'in', new Set(since.keys())] : undefined,
  ];
  for (const filter of candidates.filter(Boolean)) {
    const where: Filters = [filter, ['date', '<=', day], given('customer', '=', customer)];
    for await (const rows of queries.stream({ from: instalments, where, select: COLUMNS })) {
      for (const row of rows) {
        const [balance, local] = since.get(row.id) ?? [0n, 0n];
        const localBalance = cents(row.localBalance) + local;
        if (localBalance !== 0n)
          open.set(row.id, { ...row, balance: cents(row.balance) + balance, localBalance });
      }
    }
  }
  return [...open.values()].sort(
    (a, b) => compareText(a.customer, b.customer) || compareText(a.dueDate, b.dueDate) || a.id - b.id,
  );
}
