// Quantities by article and warehouse, totalled in SQL.

import type { Inquiry } from '../../catalog/inquiry.js';
import { type Filters, pick } from '../../catalog/query.js';
import type { Table } from '../../catalog/table.js';
import { remember } from '../../values/batches.js';
import { sumOf } from '../../values/money.js';
import { stockCommitments } from '../stock/commitments.js';
import { stockBalances, stockLedger } from '../stock/ledger.js';
import { units } from '../stock/quantities.js';

export class Holdings {
  readonly #byArticle = new Map<number, Map<number, bigint>>();

  static async of(inquiry: Inquiry, from: Table, where: Filters): Promise<Holdings> {
    const holdings = new Holdings();
    const totals = await inquiry.query({
      from,
      where,
      select: {
        article: pick.number('article'),
        warehouse: pick.number('warehouse'),
        quantity: pick.sum('quantity'),
      },
    });
    for (const { article, warehouse, quantity } of totals)
      remember(holdings.#byArticle, article, () => new Map()).set(warehouse, units(quantity));
    return holdings;
  }

  in(article: number, warehouse: number): bigint {
    return this.#byArticle.get(article)?.get(warehouse) ?? 0n;
  }

  total(article: number): bigint {
    return sumOf(this.#byArticle.get(article)?.values() ?? [], (quantity) => quantity);
  }
}

/** At the end of a day, or after every move recorded if it is null. */
export function onHand(inquiry: Inquiry, where: Filters, date: string | null = null): Promise<Holdings> {
  return date === null
    ? Holdings.of(inquiry, stockBalances, where)
    : Holdings.of(inquiry, stockLedger, [...where, ['date', '<=', date]]);
}

export async function pending(
  inquiry: Inquiry,
  where: Filters,
): Promise<{ committed: Holdings; toReceive: Holdings }> {
  return {
    committed: await Holdings.of(inquiry, stockCommitments, [...where, ['kind', '=', 'committed']]),
    toReceive: await Holdings.of(inquiry, stockCommitments, [...where, ['kind', '=', 'to-receive']]),
  };
}
