// A cross-table in the user's words, with the subtotals of its outer rows. Figures stay exact decimals.

import { groupBy } from '../../../server/values/batches.js';
import type { CrossTable, CubeView, FieldView, Value } from '../api/contract.js';
import type { Formats } from '../text/formats.js';

export type Figure = string | null;

export interface CrossRow {
  readonly id: string;
  readonly label: string;
  /** One for each column. Null where there is nothing to add. */
  readonly cells: readonly Figure[];
  readonly total: Figure;
  /** With two fields down, the rows that this one totals. */
  readonly within: readonly CrossRow[];
}

export interface CrossView {
  readonly measure: FieldView;
  readonly down: readonly FieldView[];
  readonly across: readonly FieldView[];
  readonly rows: readonly CrossRow[];
  /** None if no field goes across: then the rows' totals say it all. */
  readonly columns: readonly { readonly id: string; readonly label: string }[];
  readonly totals: Pick<CrossRow, 'cells' | 'total'>;
  /** The most that any figure has, so that their decimal marks line up. */
  readonly places: number;
}

const placesOf = (figure: Figure): number => figure?.split('.')[1]?.length ?? 0;

export function sumOf(figures: readonly Figure[]): Figure {
  const present = figures.filter((figure) => figure !== null);
  if (present.length === 0) return null;
  const places = present.reduce((most, figure) => Math.max(most, placesOf(figure)), 0);
  let sum = 0n;
  for (const figure of present)
    sum += BigInt(figure.replace('.', '') + '0'.repeat(places - placesOf(figure)));
  const digits = String(sum < 0n ? -sum : sum).padStart(places + 1, '0');
  const point = digits.length - places;
  return `${sum < 0n ? '-' : ''}${digits.slice(0, point)}${places > 0 ? '.' : ''}${digits.slice(point)}`;
}

export function crossViewOf(cube: CubeView, table: CrossTable, formats: Formats, blank: string): CrossView {
  const fieldsNamed = (names: readonly string[]): FieldView[] =>
    names.flatMap(
      (wanted) => [...cube.dimensions, ...cube.measures].find(({ name }) => name === wanted) ?? [],
    );
  const [measure] = fieldsNamed([table.measure]);
  if (!measure) throw new Error(`${cube.name} has no measure ${table.measure}`);
  const [down, across] = [fieldsNamed(table.rows), fieldsNamed(table.columns)];
  const labelOf = (key: readonly Value[], fields: readonly FieldView[]): string =>
    key.map((value, level) => formats.value(fields[level], value) || blank).join(' · ');
  const columnKeys = across.length > 0 ? table.columnKeys : [];
  const inner = down.length > 1 ? 1 : 0;

  const details = table.rowKeys.map((key, position) => ({
    outer: key[0] ?? null,
    id: JSON.stringify(key),
    label: labelOf(key.slice(inner), down.slice(inner)),
    cells: table.cells[position]?.slice(0, columnKeys.length) ?? [],
    total: table.rowTotals[position] ?? null,
    within: [],
  }));
  const subtotal = ([outer, within]: [Value, CrossRow[]]): CrossRow => ({
    id: JSON.stringify(outer),
    label: labelOf([outer], down),
    cells: columnKeys.map((_, column) => sumOf(within.map(({ cells }) => cells[column] ?? null))),
    total: sumOf(within.map(({ total }) => total)),
    within,
  });
  return {
    measure,
    down,
    across,
    rows: inner > 0 ? [...groupBy(details, ({ outer }) => outer)].map(subtotal) : details,
    columns: columnKeys.map((key) => ({ id: JSON.stringify(key), label: labelOf(key, across) })),
    totals: { cells: table.columnTotals.slice(0, columnKeys.length), total: table.total },
    places: table.cells
      .flat()
      .reduce((most, cell) => Math.max(most, placesOf(cell)), measure.shownPlaces ?? 0),
  };
}
