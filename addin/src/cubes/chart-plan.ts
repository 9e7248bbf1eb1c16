// What a cross-table's chart shows. Floats place its marks; the figures that it names stay exact.

import type { FieldView } from '../api/contract.js';
import { type CrossView, type Figure, sumOf } from './cross-view.js';

const MOST_SERIES = 7;
const MOST_BARS = 12;
const TICKS = 4;

export interface Series {
  readonly id: string;
  readonly label: string;
  /** One for each category. */
  readonly figures: readonly Figure[];
}

export interface ChartPlan {
  /** Time runs across, in order. Anything else lies in bars, the largest first. */
  readonly overTime: boolean;
  readonly categories: readonly { readonly id: string; readonly label: string; readonly total: Figure }[];
  /** Stacked. */
  readonly series: readonly Series[];
  /** How many categories there are, shown or not. */
  readonly allCategories: number;
  /** Round figures that take in every stack, and zero. */
  readonly ticks: readonly number[];
}

export const isTime = (field: FieldView | undefined): boolean =>
  field?.type === 'date' || field?.name === 'year' || field?.name === 'month';

const sizeOf = (figure: Figure): number => Math.abs(Number(figure));

export function planChart(view: CrossView, others: string): ChartPlan {
  const columns = view.columns.map((column, at) => ({ ...column, total: view.totals.cells[at] ?? null }));
  const turned = isTime(view.across[0]) && !(view.down[0]?.type === 'date' || view.down[0]?.name === 'month');
  const overTime = turned || isTime(view.down[0]);
  const [along, stacked] = turned ? [columns, view.rows] : [view.rows, columns];
  const figureAt = (category: number, part: number): Figure =>
    view.rows[turned ? part : category]?.cells[turned ? category : part] ?? null;
  const largestFirst = (items: readonly { total: Figure }[]): number[] =>
    [...items.keys()].sort(
      (left, right) => sizeOf(items[right]?.total ?? null) - sizeOf(items[left]?.total ?? null),
    );

  const shown = overTime ? [...along.keys()] : largestFirst(along).slice(0, MOST_BARS);
  const categories = shown.flatMap((category) => along[category] ?? []);
  const parts = stacked.length > MOST_SERIES ? largestFirst(stacked) : [...stacked.keys()];
  const lumped = parts.length > MOST_SERIES ? parts.splice(MOST_SERIES - 1) : [];
  const seriesOf = (id: string, label: string, members: readonly number[]): Series => ({
    id,
    label,
    figures: shown.map((category) => sumOf(members.map((part) => figureAt(category, part)))),
  });
  const series = parts.map((part) => seriesOf(stacked[part]?.id ?? '', stacked[part]?.label ?? '', [part]));
  if (lumped.length > 0) series.push(seriesOf('others', others, lumped));
  if (series.length === 0)
    series.push({ id: 'total', label: view.measure.label, figures: categories.map(({ total }) => total) });

  const ends = categories.flatMap((_, category) =>
    stackOf(series, category).flatMap(({ from, to }) => [from, to]),
  );
  const low = ends.reduce((least, end) => Math.min(least, end), 0);
  const high = ends.reduce((most, end) => Math.max(most, end), 0);
  return { overTime, categories, series, allCategories: along.length, ticks: ticksBetween(low, high) };
}

export interface Piece {
  /** Among the series. */
  readonly turn: number;
  readonly figure: string;
  readonly from: number;
  readonly to: number;
}

/** What is above zero piles up from it, and what is below piles down. */
export function stackOf(series: readonly Series[], category: number): Piece[] {
  let [above, below] = [0, 0];
  return series.flatMap(({ figures }, turn) => {
    const figure = figures[category];
    const size = Number(figure);
    if (!figure || size === 0) return [];
    if (size > 0) above += size;
    else below += size;
    return size > 0
      ? { turn, figure, from: above - size, to: above }
      : { turn, figure, from: below, to: below - size };
  });
}

export function ticksBetween(low: number, high: number): number[] {
  const rough = (high - low || 1) / TICKS;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 2.5, 5].find((factor) => factor * power >= rough) ?? 10);
  const first = Math.floor(low / step);
  const last = Math.max(first + 1, Math.ceil(high / step));
  return Array.from({ length: last - first + 1 }, (_, turn) =>
    Number(((first + turn) * step).toPrecision(12)),
  );
}
