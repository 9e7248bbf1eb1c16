// Negative-stock control: no change may leave a warehouse short, on its own day or on any later one.

import { recordOf, type Workspace } from '../../catalog/workspace.js';
import { groupBy } from '../../values/batches.js';
import { spokenDate } from '../../values/dates.js';
import { figure } from '../../values/decimal.js';
import { type Problem, problem } from '../../values/faults.js';
import { absolute } from '../../values/money.js';
import { ACTION } from '../../values/workbook-parts.js';
import { CONTESTS, contested } from '../documents/contests.js';
import { articles } from './articles.js';
import type { LedgerRow } from './ledger.js';
import { placeOf, quantityOf, units } from './quantities.js';
import type { LedgerChange, Stretch } from './replay.js';
import { warehouses } from './warehouses.js';

interface Shortage {
  readonly article: string;
  readonly warehouse: string;
  readonly date: string;
  readonly held: string;
  readonly document: string;
  readonly needed: string;
}

const shortOfStock = ({ article, warehouse, date, held, document, needed }: Shortage): Problem =>
  contested(
    CONTESTS.stock,
    'insufficient-stock',
    `El ${spokenDate(date).es} hay ${figure(held).es} de «${article}» en el depósito «${warehouse}», y «${document}» necesita ${figure(needed).es}. Baje la cantidad, o cargue la entrada que falta con esa fecha o una anterior.`,
    `On ${date} warehouse "${warehouse}" has ${held} of "${article}", and "${document}" needs ${needed}. Lower the quantity, or load the missing entry with that date or an earlier one.`,
  );

const neededLater = ({ article, warehouse, date, held, document, needed }: Shortage): Problem =>
  contested(
    CONTESTS.stock,
    'insufficient-stock',
    `Con este cambio, el ${spokenDate(date).es} habría ${figure(held).es} de «${article}» en el depósito «${warehouse}», y «${document}» necesita ${figure(needed).es}. Corrija antes ese comprobante, o cargue la entrada que falta.`,
    `With this change, on ${date} warehouse "${warehouse}" would have ${held} of "${article}", and "${document}" needs ${needed}. Fix that document first, or load the missing entry.`,
  );

const goesNegative = ({ article, warehouse, date, held, document, needed }: Shortage): Problem =>
  problem(
    'negative-stock',
    `«${article}» queda en negativo en el depósito «${warehouse}»: el ${spokenDate(date).es} hay ${figure(held).es} y «${document}» necesita ${figure(needed).es}. Cargue la entrada que falta.`,
    `"${article}" goes negative in warehouse "${warehouse}": on ${date} there are ${held} and "${document}" needs ${needed}. Load the missing entry.`,
  );

/** An article in a warehouse, day by day. */
interface Timeline {
  readonly article: number;
  readonly warehouse: number;
  readonly days: readonly string[];
  /** At the end of each day. */
  readonly balances: bigint[];
  readonly exits: readonly LedgerRow[];
}

/** What one change adds to a timeline's days, from one position to just before another. */
interface Shift {
  readonly change: LedgerChange;
  readonly timeline: Timeline;
  readonly start: number;
  readonly end: number;
  readonly by: bigint;
}

/**
 * Starts from the stored balances with all that the plan adds, and lets its documents take from
 * them one by one, oldest first. So each shortage falls on the line that causes it, and a refused
 * document leaves its stock to those that follow.
 */
export async function refuseShortages(
  stretches: readonly Stretch[],
  changes: readonly LedgerChange[],
  workspace: Workspace,
): Promise<void> {
  const doubtful = stretches.filter(goesBelowZero);
  if (doubtful.length === 0) return;
  const shifts = shiftsIn(doubtful, changes);
  const named = await workspace.byId(articles, new Set(shifts.map(({ timeline }) => timeline.article)));
  const codes = new Map((await workspace.all(warehouses)).map(({ id, code }) => [id, code]));
  /** The rows whose taking is not in the timelines, because it waits its turn or was refused. */
  const waiting = new Set<number>();
  for (const shift of shifts.filter(({ by }) => by < 0n)) {
    apply(shift, -shift.by);
    waiting.add(shift.change.id);
  }

  for (const ofDocument of inTurn(shifts)) {
    const taken: Shift[] = [];
    const warnings: [LedgerChange, Problem][] = [];
    let refused = false;
    for (const shift of ofDocument.filter(({ by }) => by < 0n)) {
      const { change, timeline } = shift;
      const day = firstShortDay(shift);
      // An undo may bring back the moves of a deleted article, and is refused for that.
      const article = named.get(timeline.article);
      if (day !== undefined && article) {
        const { needer, ...figures } = shortageOn(day, shift, waiting);
        const shortage = {
          ...figures,
          article: article.code,
          warehouse: codes.get(timeline.warehouse) ?? '',
        };
        if (!article.allowsNegativeStock) {
          const objection = needer === change.id ? shortOfStock(shortage) : neededLater(shortage);
          workspace.fault(change, fieldToBlame(change), objection);
          refused = true;
          continue;
        }
        warnings.push([change, goesNegative(shortage)]);
      }
      apply(shift, shift.by);
      waiting.delete(change.id);
      taken.push(shift);
    }
    if (!refused)
      for (const [change, warning] of warnings) workspace.warn(change, fieldToBlame(change), warning);
    for (const shift of refused ? [...taken, ...ofDocument.filter(({ by }) => by > 0n)] : []) {
      apply(shift, -shift.by);
      waiting.add(shift.change.id);
    }
  }
}

/** Within a day entries come first, so a balance that dips and recovers is only a false alarm. */
function goesBelowZero({ opening, moves }: Stretch): boolean {
  const balances = new Map(opening);
  for (const { warehouse, quantity } of moves) {
    const balance = (balances.get(warehouse) ?? 0n) + units(quantity);
    if (balance < 0n) return true;
    balances.set(warehouse, balance);
  }
  return [...opening.values()].some((balance) => balance < 0n);
}

interface Movement {
  readonly change: LedgerChange;
  readonly row: LedgerRow;
  readonly by: bigint;
}

/** For the places that the plan leaves negative and worse off on some day. */
function shiftsIn(stretches: readonly Stretch[], changes: readonly LedgerChange[]): Shift[] {
  const byArticle = new Map(stretches.map((stretch) => [stretch.article, stretch]));
  const movements: Movement[] = [];
  for (const change of changes) {
    const { before, after } = change;
    if (before && byArticle.has(before.article))
      movements.push({ change, row: before, by: -units(before.quantity) });
    if (after && byArticle.has(after.article))
      movements.push({ change, row: after, by: units(after.quantity) });
  }

  const shifts = [...groupBy(movements, ({ row }) => placeOf(row)).values()].flatMap((ofPlace) => {
    const { article, warehouse } = (ofPlace[0] as Movement).row;
    const { opening, moves } = byArticle.get(article) as Stretch;
    const here = moves.filter((move) => move.warehouse === warehouse);
    const days = [...new Set([...here, ...ofPlace.map(({ row }) => row)].map(({ date }) => date))].sort();
    const positions = new Map(days.map((day, position) => [day, position]));
    const positionOf = ({ date }: LedgerRow): number => positions.get(date) ?? 0;
    const balances = runningTotals(
      days.length,
      here.map((move) => [positionOf(move), units(move.quantity)]),
    ).map((total) => total + (opening.get(warehouse) ?? 0n));
    const moved = runningTotals(
      days.length,
      ofPlace.map(({ row, by }) => [positionOf(row), by]),
    );
    if (!balances.some((balance, day) => balance < 0n && (moved[day] ?? 0n) < 0n)) return [];

    const exits = here.filter(({ quantity }) => quantity.startsWith('-'));
    const timeline = { article, warehouse, days, balances, exits };
    return [...groupBy(ofPlace, ({ change }) => change)].flatMap(([change, steps]) => {
      let by = 0n;
      return steps
        .sort((a, b) => positionOf(a.row) - positionOf(b.row))
        .map((step, position): Shift => {
          const next = steps[position + 1];
          by += step.by;
          const end = next ? positionOf(next.row) : days.length;
          return { change, timeline, start: positionOf(step.row), end, by };
        })
        .filter((shift) => shift.start < shift.end && shift.by !== 0n);
    });
  });
  const order = new Map(changes.map((change, position) => [change, position]));
  return shifts.sort((a, b) => (order.get(a.change) ?? 0) - (order.get(b.change) ?? 0));
}

function runningTotals(length: number, steps: readonly (readonly [number, bigint])[]): bigint[] {
  const daily = new Array<bigint>(length).fill(0n);
  for (const [day, by] of steps) daily[day] = (daily[day] ?? 0n) + by;
  let total = 0n;
  return daily.map((by) => {
    total += by;
    return total;
  });
}

/** Each document's shifts: by the first day on which it takes, transfers first, and then as written. */
function inTurn(shifts: readonly Shift[]): Shift[][] {
  const documents = groupBy(
    shifts,
    ({ change }) => `${recordOf(change).source} ${recordOf(change).document}`,
  );
  const turnOf = ({ change, timeline, start }: Shift): string =>
    `${timeline.days[start]} ${change.after?.kind === 'exit' ? 1 : 0}`;
  return [...documents.values()]
    .map((own) => ({
      own,
      turn:
        own
          .filter(({ by }) => by < 0n)
          .map(turnOf)
          .sort()[0] ?? '',
    }))
    .sort((a, b) => Number(a.turn > b.turn) - Number(a.turn < b.turn))
    .map(({ own }) => own);
}

function apply({ timeline: { balances }, start, end }: Shift, by: bigint): void {
  for (let day = start; day < end; day++) balances[day] = (balances[day] as bigint) + by;
}

function firstShortDay({ timeline: { balances }, start, end, by }: Shift): number | undefined {
  const needed = -by;
  for (let day = start; day < end; day++) if ((balances[day] as bigint) < needed) return day;
  return undefined;
}

/** The exit that goes without: the change's own if it is of that day, or else the first that finds too little. */
function shortageOn(
  day: number,
  { change, timeline, by }: Shift,
  waiting: ReadonlySet<number>,
): Omit<Shortage, 'article' | 'warehouse'> & { needer: number } {
  const date = timeline.days[day] ?? '';
  const { after } = change;
  const own = after?.date === date && after.quantity.startsWith('-') && placeOf(after) === placeOf(timeline);
  const made = own ? [after] : timeline.exits.filter((each) => each.date <= date && !waiting.has(each.id));
  let exit = made.pop() ?? recordOf(change);
  let held = (timeline.balances[day] ?? 0n) + by + absolute(units(exit.quantity));
  while (held < 0n && made.at(-1)?.date === date) {
    exit = made.pop() as LedgerRow;
    held += absolute(units(exit.quantity));
  }
  const needed = absolute(units(exit.quantity));
  return {
    date,
    needer: exit.id,
    document: exit.document,
    needed: quantityOf(needed),
    held: quantityOf(held),
  };
}

function fieldToBlame({ before, after }: LedgerChange): string {
  if (!after) return ACTION;
  if (!before || before.quantity !== after.quantity) return 'quantity';
  if (before.article !== after.article) return 'article';
  if (before.warehouse === after.warehouse) return 'date';
  return after.kind === 'transfer-in' ? 'destination' : 'warehouse';
}
