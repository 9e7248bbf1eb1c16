// Each article's moves in a period, after what it started the period with.

import type { ValuesOf } from '../../catalog/fields.js';
import type { Inquiry } from '../../catalog/inquiry.js';
import { between, type Filters, pick } from '../../catalog/query.js';
import { addDays } from '../../values/dates.js';
import { cents } from '../../values/money.js';
import { FROM, TO } from '../documents/fields.js';
import type { Holding } from '../stock/average.js';
import { type LedgerRow, stockLedger } from '../stock/ledger.js';
import { units } from '../stock/quantities.js';
import { averagesOn, movesByArticle } from '../stock/stored-moves.js';
import type { ArticleScope, Listed } from './scope.js';

export const PERIOD = { from: FROM, to: TO } as const;

export interface History {
  readonly article: Listed;
  readonly opening: Holding;
  /** In every warehouse, in costing order. */
  readonly moves: readonly LedgerRow[];
}

/** For the articles that had stock or moved. The opening counts only the moves that pass `counted`. */
export async function* historiesOf(
  { from, to }: ValuesOf<typeof PERIOD>,
  { listed, where }: ArticleScope,
  inquiry: Inquiry,
  counted: Filters = [],
): AsyncGenerator<History> {
  const eve = from === null ? '' : addDays(from, -1);
  const totals = await inquiry.query({
    from: stockLedger,
    where: [...where, ['date', '<=', eve]],
    select: {
      article: pick.number('article'),
      quantity: pick.sum('quantity', counted),
      value: pick.sum('value', counted),
    },
  });
  const before = new Map(totals.map((total) => [total.article, total]));
  const averageOn = await averagesOn(
    inquiry,
    totals.map(({ article }) => ({ article, date: eve })),
  );

  // Both come in the order of the articles' codes.
  const histories = movesByArticle(inquiry, [...where, ...between('date', from, to)]);
  try {
    let next = await histories.next();
    for (const article of listed) {
      const moves = !next.done && next.value[0]?.article === article.id ? next.value : [];
      if (moves.length > 0) next = await histories.next();
      const { quantity = null, value = null } = before.get(article.id) ?? {};
      const opening = {
        quantity: units(quantity),
        value: cents(value),
        average: averageOn(article.id, eve) ?? null,
      };
      if (moves.length > 0 || opening.quantity !== 0n) yield { article, opening, moves };
    }
  } finally {
    await histories.return(undefined);
  }
}
