// Works out again the part of the stock ledger that a plan's changes can reach.

import { pick } from '../../catalog/query.js';
import type { Change, Explanation, Step, Workspace } from '../../catalog/workspace.js';
import { groupBy, remember } from '../../values/batches.js';
import { addDays } from '../../values/dates.js';
import { say } from '../../values/language.js';
import { type Cents, cents } from '../../values/money.js';
import { Averager, inCostingOrder, monthAfter, monthOf } from './average.js';
import { methodFinder } from './closings.js';
import { type LedgerRow, stockLedger } from './ledger.js';
import { units } from './quantities.js';
import { type ArticleOnDate, averagesOn, storedMoves } from './stored-moves.js';

export type LedgerChange = Change<typeof stockLedger.declaredFields>;

/** One article, from the first day on which the plan changes it. */
export interface Stretch {
  readonly article: number;
  readonly from: string;
  /** What each warehouse held the night before, and what it was all worth. */
  readonly opening: Map<number, bigint>;
  openingValue: Cents;
  /** As the plan leaves them, in costing order. */
  readonly moves: LedgerRow[];
}

/** `starts` gives each article's first day. */
export async function stretchesFrom(
  starts: ReadonlyMap<number, string>,
  workspace: Workspace,
): Promise<Stretch[]> {
  const stretches = new Map<number, Stretch>();
  for (const [article, from] of starts)
    stretches.set(article, { article, from, opening: new Map(), openingValue: 0n, moves: [] });

  const changed = new Set<number>();
  for (const { id, before, after } of workspace.changesOf(stockLedger)) {
    if (before) changed.add(id);
    const stretch = after && stretches.get(after.article);
    if (stretch && after.date >= stretch.from) stretch.moves.push(after);
  }

  const recorded = [...stretches.values()].filter(({ article }) => article > 0);
  for (const [from, ofDay] of groupBy(recorded, (stretch) => stretch.from)) {
    const ofArticles = ['article', 'in', ofDay.map(({ article }) => article)] as const;
    const totals = await workspace.stored.query({
      from: stockLedger,
      where: [ofArticles, ['date', '<', from]],
      select: {
        article: pick.number('article'),
        warehouse: pick.number('warehouse'),
        quantity: pick.sum('quantity'),
        value: pick.sum('value'),
      },
    });
    for (const { article, warehouse, quantity, value } of totals) {
      const stretch = stretches.get(article) as Stretch;
      stretch.opening.set(warehouse, units(quantity));
      stretch.openingValue += cents(value);
    }
    for (const move of await storedMoves(workspace.stored, [ofArticles, ['date', '>=', from]])) {
      if (!changed.has(move.id)) stretches.get(move.article)?.moves.push(move);
    }
  }
  for (const { moves } of stretches.values()) moves.sort(inCostingOrder);
  return [...stretches.values()];
}

/** Gives every move of the stretches its cost. */
export async function restamp(stretches: readonly Stretch[], workspace: Workspace): Promise<void> {
  const methodOn = await methodFinder(workspace);
  const isMonthly = (date: string): boolean => methodOn(date) === 'monthly';
  const eves = new Map<string, string>();
  const eveOf = (date: string): string => remember(eves, date, () => addDays(date, -1));

  const questions: ArticleOnDate[] = [];
  for (const { article, from, opening, moves } of stretches) {
    if (opening.size === 0) continue;
    const months = new Set<string>(isMonthly(from) ? [monthOf(from)] : []);
    for (const { returnOf } of moves) {
      if (returnOf !== null && monthOf(returnOf) < monthOf(from)) months.add(monthAfter(returnOf));
    }
    questions.push({ article, date: eveOf(from) });
    for (const month of months) questions.push({ article, date: eveOf(`${month}-01`) });
  }
  const averageOn = await averagesOn(workspace.stored, questions);

  for (const { article, from, opening, openingValue, moves } of stretches) {
    let quantity = 0n;
    for (const held of opening.values()) quantity += held;
    const past = {
      holding: { quantity, value: openingValue, average: averageOn(article, eveOf(from)) ?? null },
      averageBefore: (month: string) =>
        month > monthOf(from) ? undefined : (averageOn(article, eveOf(`${month}-01`)) ?? null),
    };
    const averager = new Averager(past, isMonthly);
    for (const move of moves) workspace.update(stockLedger, move, averager.stamp(move), EXPLAINED);
  }
}

const explain: Explanation = (change): Record<string, Step[]> => {
  const move = change.after as LedgerRow | null;
  if (!move || move.kind === 'revaluation') return {};
  const steps: Step[] = [
    { label: say('Cantidad', 'Quantity'), value: move.affected ?? move.quantity },
    {
      label:
        move.price === null
          ? say('Por el costo promedio', 'Times the average cost')
          : say('Por el precio del comprobante', "Times the document's price"),
      value: move.unitCost ?? '0',
    },
    { label: say('Costo, al centavo', 'Cost, to the cent'), value: move.cost ?? '0' },
  ];
  return { cost: steps };
};

const EXPLAINED = { explain } as const;
