// Reads the committed stock ledger by SQL, only as far back as a question needs.

import { type Filters, pick, type Queries } from '../../catalog/query.js';
import { groupBy } from '../../values/batches.js';
import { inCostingOrder, type UnitCost, unitCostOf } from './average.js';
import { type LedgerRow, stockLedger } from './ledger.js';

const WHOLE_ROW = Object.fromEntries(
  ['id', ...stockLedger.fields.map(({ name }) => name)].map((name) => [name, pick.text(name)]),
);

export async function storedMoves(queries: Queries, where: Filters): Promise<LedgerRow[]> {
  return (await queries.query({ from: stockLedger, where, select: WHOLE_ROW })) as unknown as LedgerRow[];
}

/** Each article's moves in costing order, by the article's code, holding one article at a time. */
export async function* movesByArticle(queries: Queries, where: Filters): AsyncGenerator<LedgerRow[]> {
  const select = { ...WHOLE_ROW, code: pick.text('article.code') };
  let moves: LedgerRow[] = [];
  for await (const batch of queries.stream({ from: stockLedger, where, select, order: ['code'] })) {
    for (const move of batch as unknown as LedgerRow[]) {
      if (moves[0] && moves[0].article !== move.article) {
        yield moves.sort(inCostingOrder);
        moves = [];
      }
      moves.push(move);
    }
  }
  if (moves.length > 0) yield moves.sort(inCostingOrder);
}

export interface ArticleOnDate {
  readonly article: number;
  readonly date: string;
}

/** Null for an article that had no cost yet, and undefined for what was not asked. */
export type Averages = (article: number, date: string) => UnitCost | null | undefined;

/** The averages at the end of those days. It makes a query for each day, not for each article. */
export async function averagesOn(queries: Queries, questions: readonly ArticleOnDate[]): Promise<Averages> {
  const answers = new Map<string, UnitCost | null>();
  const found: (ArticleOnDate & { lastDay: string | null })[] = [];
  for (const [date, ofDate] of groupBy(questions, (each) => each.date)) {
    for (const { article } of ofDate) answers.set(`${article} ${date}`, null);
    const lastDays = await queries.query({
      from: stockLedger,
      where: [
        ['article', 'in', new Set(ofDate.map(({ article }) => article))],
        ['date', '<=', date],
      ],
      select: { article: pick.number('article'), lastDay: pick.max<string>('date') },
    });
    for (const { article, lastDay } of lastDays) found.push({ article, date, lastDay });
  }
  for (const [lastDay, ofDay] of groupBy(found, (each) => each.lastDay)) {
    const moves = await storedMoves(queries, [
      ['article', 'in', new Set(ofDay.map(({ article }) => article))],
      ['date', '=', lastDay],
    ]);
    const latest = new Map(moves.sort(inCostingOrder).map(({ article, average }) => [article, average]));
    for (const { article, date } of ofDay) {
      const average = latest.get(article);
      if (average) answers.set(`${article} ${date}`, unitCostOf(average));
    }
  }
  return (article, date) => answers.get(`${article} ${date}`);
}
